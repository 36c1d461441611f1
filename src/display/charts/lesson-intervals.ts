import type { Data } from "plotly.js";
import type { Series } from "../../simulation/repetitions.ts";
import { type Lane, type LessonLook, lanesChart } from "./lesson-lanes.ts";
import type { ChartSpec } from "./spec.ts";

export interface IntervalsRow {
  name: string;
  series: Series;
}

function excludesZero({ estimate, reach }: Series, rep: number): boolean {
  return Math.abs(estimate[rep]) > reach[rep];
}

/** One interval for each experiment. The axis keeps to ±`span` if it can, so that a slider moves only the intervals. */
export function intervalsChart(rows: IntervalsRow[], span: number, look: LessonLook): ChartSpec {
  const ends = rows.flatMap(({ series }) => [...series.estimate.map((at, rep) => Math.abs(at) + series.reach[rep])]);
  const top = Math.max(span, ...ends);
  const lanes = rows.map(({ name, series }, row): Lane => {
    const { estimate, reach } = series;
    const reps = [...estimate.keys()];
    const size = Math.min(0.6 * look.em, (0.75 * look.width) / reps.length);
    const marks = (missed: boolean): Data => {
      const own = reps.filter((rep) => excludesZero(series, rep) === missed);
      // Vermilion, which no lesson uses for a level.
      const color = missed ? look.levels[5] : look.soft;
      return {
        type: "scatter",
        mode: "markers",
        x: own.map((rep) => rep + 1),
        y: own.map((rep) => estimate[rep]),
        error_y: {
          type: "data",
          array: own.map((rep) => reach[rep]),
          color,
          width: 0,
          thickness: size / (missed ? 2.5 : 6),
        },
        marker: {
          size: 0.65 * size,
          color: missed ? color : look.surface,
          line: { color, width: size / 6 },
        },
      };
    };
    const last = row === rows.length - 1;
    return {
      title: name,
      x: { range: [0, reps.length + 1], label: last ? "Experiment" : undefined, showline: last },
      y: { range: [-top, top], label: "Estimated effect", showgrid: true, nticks: 5 },
      lines: [{ y: 0, line: { color: look.ink, width: look.em / 12 } }],
      data: [marks(false), marks(true)],
    };
  });
  return lanesChart(lanes, look);
}
