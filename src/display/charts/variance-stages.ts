import type { Data } from "plotly.js";
import type { ExactVariance } from "../../simulation/study.ts";
import { formatNumber } from "../format.ts";
import { type Look, withOpacity } from "./look.ts";
import { monteCarloBars } from "./simulated.ts";
import { axis, type ChartSpec, canvas, LEGEND_ABOVE } from "./spec.ts";

export interface VarianceRow extends ExactVariance {
  label: string;
  /** The variance of the simulated estimates, and its Monte Carlo error. */
  simulated: number;
  mcError: number;
  /** The mean of the variances that the simulated experiments reported. */
  estimated: number;
}

/** Lemma 1's parts end to end, with the simulated values just below the points that they should reach. */
export function varianceStagesChart(rows: VarianceRow[], look: Look): ChartSpec {
  const hover = (name: string, part: Exclude<keyof VarianceRow, "label">): Partial<Data> => ({
    name,
    x: rows.map((row) => row[part]),
    hoverinfo: "text",
    hovertext: rows.map((row) => `${name}<br><b>${formatNumber(row[part])}</b>`),
  });
  const bar = (name: string, part: keyof ExactVariance, marker: object): Data =>
    ({
      ...hover(name, part),
      type: "bar",
      orientation: "h",
      y: [...rows.keys()],
      width: 0.4,
      marker,
    }) as Data;
  const dots = { type: "scatter", mode: "markers", y: rows.map((_, row) => row + 0.32) };
  const narrow = look.width < 560;
  return {
    data: [
      bar("Whole-plot stage", "wholePlotStage", { color: look.emphasis }),
      bar("Sub-plot stage", "subPlotStage", { color: withOpacity(look.emphasis, 0.5) }),
      bar("Gap", "gap", {
        color: look.grid,
        pattern: { shape: "/", bgcolor: look.grid, fgcolor: look.soft, size: 6, solidity: 0.15 },
      }),
      {
        ...hover("Simulated variance", "simulated"),
        ...dots,
        marker: { color: look.ink, size: 7 },
        error_x: monteCarloBars(
          rows.map(({ mcError }) => mcError),
          look.ink,
        ),
      } as Data,
      {
        ...hover("Mean squared SE", "estimated"),
        ...dots,
        marker: { color: look.ink, size: 9, symbol: "diamond-open" },
      } as Data,
    ],
    layout: canvas(look, narrow ? 340 : 270, {
      barmode: "stack",
      margin: { l: 8, r: 14, t: narrow ? 70 : 30, b: 44 },
      showlegend: true,
      legend: LEGEND_ABOVE,
      xaxis: axis(look, "Variance of the estimate", {
        rangemode: "tozero",
        showline: true,
        tickangle: 0,
        nticks: narrow ? 5 : 10,
      }),
      yaxis: axis(look, "", {
        range: [rows.length - 0.4, -0.45],
        tickvals: [...rows.keys()],
        ticktext: rows.map(({ label }) => (narrow ? label.replace(" ", "<br>") : label)),
        showgrid: false,
      }),
    }),
  };
}
