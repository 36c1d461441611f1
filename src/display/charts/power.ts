import type { Data } from "plotly.js";
import type { PowerPoint } from "../../simulation/planning/power.ts";
import { formatNumber } from "../format.ts";
import type { Look } from "./look.ts";
import { axis, type ChartSpec, canvas, horizontalLine, titledLegend } from "./spec.ts";

export interface PowerCurve {
  name: string;
  /** The curve that the user's own design lies on. */
  own: boolean;
  points: PowerPoint[];
}

export interface PowerChartInput {
  curves: PowerCurve[];
  /** What tells the curves apart. */
  legend: string;
  over: "wholePlots" | "plotSize" | "replicates";
  overTitle: string;
  describe: (point: PowerPoint) => string;
  figure: "power" | "width";
  current: PowerPoint;
  target: number;
  outcome: string;
}

export function powerChart(input: PowerChartInput, look: Look): ChartSpec {
  const { curves, legend, over, overTitle, describe, figure, current, target, outcome } = input;
  const trace = (points: PowerPoint[]): Partial<Data> => ({
    type: "scatter",
    x: points.map((point) => point[over]),
    y: points.map((point) => point[figure]),
    hoverinfo: "text",
    hovertext: points.map(
      (point) =>
        `${describe(point)}<br>Power <b>${formatNumber(100 * point.power, 0)}%</b>, width <b>${formatNumber(point.width)}</b>`,
    ),
  });
  const dashes = ["dot", "dash"] as const;
  const others = curves.filter(({ own }) => !own);
  const lines = curves.map((curve) => ({
    ...trace(curve.points),
    name: curve.name,
    mode: "lines",
    line: curve.own
      ? { color: look.emphasis, width: 2.5 }
      : { color: look.soft, width: 1.3, dash: dashes[others.indexOf(curve) % 2] },
  }));
  const marker = { color: look.emphasis, size: 11, line: { color: look.surface, width: 2 } };
  const dot = { ...trace([current]), mode: "markers", showlegend: false, cliponaxis: false, marker };
  const all = curves.flatMap(({ points }) => points);
  // Two replicates give intervals so wide that they would flatten the rest.
  const widest = Math.min(Math.max(...all.map(({ width }) => width)), 2.5 * current.width);
  const isPower = figure === "power";
  return {
    data: [...lines, dot] as Data[],
    layout: canvas(look, 270, {
      margin: { l: 56, r: 34, t: 30, b: 44 },
      showlegend: curves.length > 1,
      legend: titledLegend(legend),
      xaxis: axis(look, overTitle, {
        range: [0, Math.max(...all.map((point) => point[over]))],
        showline: true,
      }),
      yaxis: isPower
        ? axis(look, "Power", { range: [0, 1.03], tickformat: ".0%" })
        : axis(look, outcome.length > 20 ? "Width" : `Width, in ${outcome}`, { range: [0, 1.05 * widest] }),
      shapes: isPower ? [horizontalLine(target, { color: look.ink, width: 1 })] : [],
      annotations: isPower ? [{ text: "Goal", xref: "paper", x: 1, xanchor: "left", y: target, showarrow: false }] : [],
    }),
  };
}
