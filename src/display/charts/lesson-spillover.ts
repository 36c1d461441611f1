import type { Data, Layout } from "plotly.js";
import type { SpilloverTrial } from "../../simulation/lessons/spillover-study.ts";
import { formatPercent } from "../format.ts";
import { type LessonLook, lessonAxis, lessonCanvas } from "./lesson-lanes.ts";
import { levelColour, levelSymbol } from "./look.ts";
import { type ChartSpec, LEGEND_ABOVE } from "./spec.ts";

export const PUPIL_GROUPS = ["Not tutored", "Tutored"];

/** Mean scores by the share tutored, with the two gaps measured off at the right. The axis keeps to `span` if it can. */
export function spilloverChart({ means }: SpilloverTrial, span: [number, number], look: LessonLook): ChartSpec {
  const { em } = look;
  const shares = means[0].map(({ share }) => share);
  const top = Math.max(...shares);
  const control = means[0][0].estimate;
  const [untutored, tutored] = means.map((line) => line[line.length - 1].estimate);
  const ends = means.flat().flatMap(({ estimate, ci }) => ci ?? estimate);
  const lines = means.map((line, group): Data => {
    const color = levelColour(look, group);
    return {
      type: "scatter",
      mode: "lines+markers",
      name: PUPIL_GROUPS[group],
      x: line.map(({ share }) => share),
      y: line.map(({ estimate }) => estimate),
      error_y: {
        type: "data",
        array: line.map(({ estimate, ci }) => (ci ? ci[1] - estimate : 0)),
        color,
        width: 0,
        thickness: em / 8,
      },
      line: { color, width: em / 6 },
      marker: { symbol: levelSymbol(group), size: 0.85 * em, color },
    };
  });
  const gaps = [
    { text: "gap between<br>schoolmates", from: untutored, to: tutored, x: 1.1 * top, color: look.ink },
    { text: "spillover", from: control, to: untutored, x: 1.06 * top, color: look.emphasis },
  ];
  const guide = { color: look.soft, width: em / 12, dash: "dot" } as const;
  const shapes: Layout["shapes"] = [
    { type: "line", x0: 0, x1: gaps[1].x, y0: control, y1: control, line: guide },
    ...[untutored, tutored].map((y) => ({ type: "line" as const, x0: top, x1: gaps[0].x, y0: y, y1: y, line: guide })),
    ...gaps.map(({ from, to, x, color }) => ({
      type: "line" as const,
      x0: x,
      x1: x,
      y0: from,
      y1: to,
      line: { color, width: em / 4 },
    })),
  ];
  // A negative spillover lies beside the other gap, so its name goes below them both.
  const heights = [(untutored + tutored) / 2, control < untutored ? (control + untutored) / 2 : untutored];
  const annotations: Layout["annotations"] = gaps.map(({ text, color }, at) => ({
    text,
    x: gaps[0].x,
    y: heights[at],
    xanchor: "left",
    xshift: 0.4 * em,
    align: "left",
    showarrow: false,
    font: { color, weight: 600 },
  }));
  return {
    data: lines,
    layout: lessonCanvas(look, {
      margin: { l: 3.6 * em, r: 7.2 * em, t: 2.4 * em, b: 3.6 * em },
      showlegend: true,
      legend: { ...LEGEND_ABOVE, y: 1, traceorder: "reversed" },
      shapes,
      annotations,
      xaxis: lessonAxis(look, {
        label: "Share of the school tutored",
        range: [-0.08 * top, 1.12 * top],
        tickvals: shares,
        ticktext: shares.map((share) => formatPercent(share)),
        showline: true,
      }),
      yaxis: lessonAxis(look, {
        label: "Mean score",
        range: [Math.min(span[0], Math.min(...ends) - 0.1), Math.max(span[1], Math.max(...ends) + 0.1)],
        showgrid: true,
        nticks: 8,
      }),
    }),
  };
}
