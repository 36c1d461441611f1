import type { OpenInterval } from "../../base/results.ts";
import type { EffectDistribution } from "../../randomization/summary-types.ts";
import { type Look, withOpacity } from "./look.ts";
import { dots, polyline, shading } from "./marks.ts";
import { axis, type ChartSpec, canvas, horizontalLine, verticalLine } from "./spec.ts";

export type Curve = NonNullable<EffectDistribution["curve"]>;

/** Fixed, so that the slider under the chart lines up with its axis. */
export const CURVE_MARGIN = { l: 48, r: 16, t: 12, b: 44 };

export function curveRange({ effect }: Curve): [number, number] {
  return [effect[0], effect[effect.length - 1]];
}

/** p at a value, read between the two nearest points of the curve. Beyond the curve it is the p of the nearer end. */
export function pAt({ effect, p }: Curve, value: number): number {
  const right = effect.findIndex((at) => at >= value);
  if (right <= 0) return right === 0 ? p[0] : p[p.length - 1];
  const share = (value - effect[right - 1]) / (effect[right] - effect[right - 1]);
  return p[right - 1] + share * (p[right] - p[right - 1]);
}

/** The interval's ends are known more finely than the curve, so adding them keeps the two in agreement. */
export function withEnds({ effect, p }: Curve, interval: OpenInterval, level: number): Curve {
  const ends = interval.flatMap((end) => (end === null || effect.includes(end) ? [] : [[end, 1 - level]]));
  const points = [...effect.map((at, point) => [at, p[point]]), ...ends].sort(([left], [right]) => left - right);
  return { effect: points.map(([at]) => at), p: points.map(([, value]) => value) };
}

interface CurveInput {
  curve: Curve;
  interval: OpenInterval;
  level: number;
  /** The value under the handle. */
  tested: number;
  axisTitle: string;
}

export function pCurveChart({ curve, interval, level, tested, axisTitle }: CurveInput, look: Look): ChartSpec {
  const [from, to] = curveRange(curve);
  const [low, high] = [Math.max(from, interval[0] ?? from), Math.min(to, interval[1] ?? to)];
  const inside = [low, ...curve.effect.filter((at) => at > low && at < high), high];
  const handle = { color: look.ink, size: 9, line: { color: look.surface, width: 1.5 } };
  return {
    data: [
      shading({ x: inside, y: inside.map((at) => pAt(curve, at)) }, withOpacity(look.emphasis, 0.16)),
      polyline({ x: curve.effect, y: curve.p }, { color: look.emphasis, width: 2 }),
      dots({ x: [tested], y: [pAt(curve, tested)], marker: handle }),
    ],
    layout: canvas(look, 300, {
      margin: CURVE_MARGIN,
      hovermode: false,
      xaxis: axis(look, axisTitle, { range: [from, to], automargin: false, showline: true }),
      yaxis: axis(look, "Randomization p", { range: [0, 1.03], automargin: false }),
      shapes: [
        horizontalLine(1 - level, { color: look.soft, width: 1, dash: "dash" }),
        verticalLine(tested, { color: look.ink, width: 1.2 }),
      ],
      annotations: [
        {
          text: `p = ${Number((1 - level).toFixed(7))}`,
          bgcolor: look.surface,
          yshift: 1,
          xref: "paper",
          x: 1,
          xanchor: "right",
          y: 1 - level,
          yanchor: "bottom",
          showarrow: false,
        },
      ],
    }),
  };
}
