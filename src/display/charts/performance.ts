import type { Data, LayoutAxis } from "plotly.js";
import type { Performance, SimulatedEffect, SimulatedScheme } from "../../simulation/study.ts";
import type { Look } from "./look.ts";
import { monteCarloBars } from "./simulated.ts";
import { axis, type ChartSpec, canvas, rangeWithZero, verticalLine } from "./spec.ts";

export interface SchemeRow extends SimulatedEffect {
  scheme: SimulatedScheme;
}

export interface PerformanceInput {
  rows: SchemeRow[];
  figure: "bias" | "sd" | "coverage";
  level: number;
  /** The schemes that the reader should look at. */
  marked: (row: SchemeRow) => boolean;
  format: (value: number) => string;
}

function figureAxis({ rows, figure, level }: PerformanceInput, look: Look): Partial<LayoutAxis> {
  const ends = rows.flatMap((row) => [-2, 2].map((sign) => row[figure] + sign * row.mcError[figure]));
  const shared = { showline: true, nticks: 6, tickangle: 0 };
  if (figure === "sd") {
    const top = Math.max(...ends, ...rows.map(({ meanSe }) => meanSe));
    return axis(look, "True SD ● and mean standard error ◇", { ...shared, range: [0, 1.06 * top] });
  }
  if (figure === "bias") {
    // Never so narrow that a trifling bias fills the chart.
    const reach = 0.15 * Math.min(...rows.map(({ sd }) => sd));
    return axis(look, "Mean estimate less the truth", { ...shared, range: rangeWithZero([...ends, -reach, reach]) });
  }
  const low = Math.min(...ends, level - 0.05);
  return axis(look, `${100 * level}% intervals that hold the truth`, {
    ...shared,
    range: [low - 0.04 * (1 - low), 1 + 0.03 * (1 - low)],
    tickformat: ".0%",
  });
}

/** One figure of merit for each scheme, with a little space between the fits. */
export function performanceChart(input: PerformanceInput, look: Look): ChartSpec {
  const { rows, figure, level, marked, format } = input;
  const fitOf = ({ scheme }: SchemeRow): string => scheme.split(".")[0];
  const fits = [...new Set(rows.map(fitOf))];
  const placed = rows.map((row, index) => ({ ...row, y: index + 0.5 * fits.indexOf(fitOf(row)), marked: marked(row) }));
  const extent = (placed.at(-1)?.y ?? 0) + 1.4;
  const dots = (own: typeof placed, name: keyof Performance, colour: string): Data => ({
    type: "scatter",
    mode: "markers",
    x: own.map((row) => row[name]),
    y: own.map(({ y }) => y),
    error_x: monteCarloBars(
      own.map(({ mcError }) => mcError[name]),
      colour,
    ),
    marker: { color: colour, ...(name === "meanSe" ? { symbol: "diamond-open", size: 9 } : { size: 7 }) },
    hoverinfo: "text",
    hovertext: own.map((row) => `${row.scheme}<br><b>${format(row[name])}</b> ± ${format(2 * row.mcError[name])}`),
  });
  const data = [false, true].flatMap((isMarked) => {
    const own = placed.filter((row) => row.marked === isMarked);
    const colour = isMarked ? look.emphasis : look.soft;
    return [dots(own, figure, colour), ...(figure === "sd" ? [dots(own, "meanSe", colour)] : [])];
  });
  const target = { bias: [0], sd: [], coverage: [level] }[figure];
  return {
    data,
    layout: canvas(look, Math.round(extent * (rows.length > 6 ? 21 : 30)) + 52, {
      margin: { l: 68, r: 14, t: 4, b: 44 },
      xaxis: figureAxis(input, look),
      yaxis: axis(look, "", {
        range: [extent - 0.7, -0.7],
        tickvals: placed.map(({ y }) => y),
        ticktext: placed.map((row) =>
          row.marked ? `<b><span style="color:${look.emphasis}">${row.scheme}</span></b>` : row.scheme,
        ),
        automargin: false,
      }),
      shapes: target.map((x) => verticalLine(x, { color: look.ink, width: 1 })),
    }),
  };
}
