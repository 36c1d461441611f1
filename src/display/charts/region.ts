import type { Data } from "plotly.js";
import type { Effect } from "../../base/results.ts";
import type { ConfidenceRegion } from "../../randomization/summary-types.ts";
import { type Look, withOpacity } from "./look.ts";
import { axis, type ChartSpec, canvas } from "./spec.ts";

/** The pairs of values that the joint test does not reject, with the estimate and "no effect" marked. */
export function regionChart(region: ConfidenceRegion, effects: [Effect, Effect], level: number, look: Look): ChartSpec {
  const { x, y, p } = region;
  const contour = (threshold: number, width: number): Data =>
    ({
      type: "contour",
      x,
      y,
      z: p,
      // A constraint shades the side that fails it.
      contours: { type: "constraint", operation: "<", value: threshold },
      fillcolor: withOpacity(look.emphasis, 0.16),
      line: { color: look.emphasis, width },
      hovertemplate: "(%{x:.4~g}, %{y:.4~g})<br>p = %{z:.3f}<extra></extra>",
    }) as Data;
  const point = (at: [number, number], text: string, symbol: string, above: boolean): Data => ({
    type: "scatter",
    mode: "text+markers",
    x: [at[0]],
    y: [at[1]],
    text: [text],
    textposition: above ? "top center" : "bottom center",
    textfont: { color: look.ink },
    marker: { color: look.ink, size: 8, symbol },
    hoverinfo: "skip",
  });
  const zeroLine = { zeroline: true, zerolinecolor: look.muted, showline: true };
  return {
    data: [
      contour(1 - level, 2),
      ...(level > 0.5 ? [contour(0.5, 0.5)] : []),
      point([effects[0].estimate, effects[1].estimate], "estimate", "circle", effects[1].estimate >= 0),
      point([0, 0], "no effect", "x", effects[1].estimate < 0),
    ],
    layout: canvas(look, Math.min(420, Math.max(300, look.width * 0.75)), {
      xaxis: axis(look, effects[0].label, zeroLine),
      yaxis: axis(look, effects[1].label, zeroLine),
    }),
  };
}
