import type { Data } from "plotly.js";
import { type LessonLook, lessonAxis, lessonCanvas } from "./lesson-lanes.ts";
import { levelSymbol } from "./look.ts";
import { type ChartSpec, LEGEND_ABOVE } from "./spec.ts";

export interface NamedMeans {
  name: string;
  means: number[];
}

/** In each cell, a mark for each formula and a bar for the regression, which runs through one of them. */
export function routesChart(cells: string[], formulas: NamedMeans[], fit: NamedMeans, look: LessonLook): ChartSpec {
  const { em } = look;
  const values = formulas.flatMap(({ means }) => means);
  const marks = formulas.map(
    ({ name, means }, place): Data => ({
      type: "scatter",
      mode: "markers",
      name,
      x: means.map((_, cell) => cell + (place - 1) * 0.24),
      y: means,
      marker: {
        symbol: `${levelSymbol(place)}-open`,
        size: 1.15 * em,
        color: look.ink,
        line: { width: em / 8 },
      },
    }),
  );
  const bars: Data = {
    type: "scatter",
    mode: "lines",
    name: fit.name,
    x: fit.means.flatMap((_, cell) => [cell - 0.4, cell + 0.4, null]),
    y: fit.means.flatMap((mean) => [mean, mean, null]),
    line: { color: look.emphasis, width: em / 4 },
  };
  return {
    data: [bars, ...marks],
    layout: lessonCanvas(look, {
      margin: { l: 3.6 * em, r: 4, t: (look.width < 46 * em ? 4 : 2.4) * em, b: 4.6 * em },
      showlegend: true,
      legend: { ...LEGEND_ABOVE, y: 1 },
      xaxis: lessonAxis(look, {
        label: "Treatment",
        range: [-0.5, cells.length - 0.5],
        tickvals: [...cells.keys()],
        ticktext: cells.map((cell) => cell.replace(" and ", " and<br>").replace(" only", "<br>only")),
        tickangle: 0,
        showline: true,
      }),
      yaxis: lessonAxis(look, {
        label: "Estimated mean score",
        range: [Math.floor(2 * Math.min(...values) - 0.3) / 2, Math.ceil(2 * Math.max(...values) + 0.3) / 2],
        showgrid: true,
        nticks: 8,
      }),
    }),
  };
}
