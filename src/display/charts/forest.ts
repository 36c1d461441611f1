import type { Estimate } from "../../base/results.ts";
import { decimalsFor, formatInterval, formatNumber } from "../format.ts";
import { type DrawableSpec, drawableCanvas, type Trace, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour } from "./look.ts";
import { dots, textAt } from "./marks.ts";
import { errorBars, LETTER_WIDTH, plain, rangeWithZero, verticalLine, wrapped } from "./spec.ts";

export interface ForestRow extends Pick<Estimate, "estimate" | "se" | "ci"> {
  label: string;
  /** The level of the whole-plot factor that the row is about, if there is one. */
  level?: number;
  /** A gap opens where this changes. */
  group?: string;
}

const LINE_HEIGHT = 14;

/** Estimates with their intervals, one a row. An interval that holds zero has a hollow mark. The axis spans `scale`. */
export function forestChart(rows: ForestRow[], axisTitle: string, look: Look, scale = rows): DrawableSpec {
  const longest = Math.max(...rows.map(({ label }) => label.length));
  // Long labels would squeeze the intervals, so they go above them.
  const labelsAbove = longest * LETTER_WIDTH > 0.45 * look.width;
  const lines = rows.map(({ label }) => wrapped(label, Math.floor(look.width / LETTER_WIDTH) - 2, 3));
  const mostLines = Math.max(...lines.map(({ length }) => length));
  const rowHeight = labelsAbove
    ? 34 + (LINE_HEIGHT + 6) * (mostLines - 1)
    : Math.max(19, Math.min(36, 290 / rows.length));
  const positions: number[] = [];
  for (const [index, row] of rows.entries()) {
    positions.push(index === 0 ? 0 : positions[index - 1] + (row.group === rows[index - 1].group ? 1 : 1.5));
  }
  const extent = (positions.at(-1) ?? 0) + 1.4;
  const decimals = decimalsFor(rows.map(({ se }) => se));

  const data = [...new Set(rows.map(({ level }) => level))].map((level): Trace => {
    const own = rows.filter((row) => row.level === level);
    const colour = level === undefined ? look.ink : levelColour(look, level);
    return dots({
      x: own.map(({ estimate }) => estimate),
      y: positions.filter((_, index) => rows[index].level === level),
      error_x: errorBars(own, colour),
      marker: {
        size: 8,
        color: own.map(({ ci }) => (ci && (ci[0] > 0 || ci[1] < 0) ? colour : look.surface)),
        line: { color: colour, width: 1.8 },
      },
      hovertext: own.map(
        ({ label, estimate, ci }) =>
          `${plain(label)}<br><b>${formatNumber(estimate, decimals)}</b> (${formatInterval(ci, decimals)})`,
      ),
    });
  });
  const annotations = lines.flatMap((own, index) =>
    own.map((text, line) =>
      textAt({
        text,
        xref: "paper",
        x: 0,
        xanchor: "left",
        y: positions[index],
        yshift: LINE_HEIGHT * (own.length - line),
        bgcolor: look.surface,
        font: { color: look.ink },
      }),
    ),
  );
  const top = labelsAbove ? -0.9 : -0.7;
  return {
    data,
    layout: drawableCanvas(look, Math.round(extent * rowHeight) + 56, {
      xaxis: xAxis(look, axisTitle, {
        range: rangeWithZero(scale.flatMap(({ estimate, ci }) => ci ?? estimate)),
        showline: true,
        // Powers of ten make wide labels.
        nticks: decimals > 7 ? 4 : 7,
      }),
      yaxis: yAxis(look, "", {
        range: [top + extent, top],
        tickvals: positions,
        ticktext: rows.map(({ label }) => plain(label)),
        tickfont: { color: look.ink },
        showticklabels: !labelsAbove,
        showgrid: false,
      }),
      shapes: [verticalLine(0, { color: look.soft, width: 1 })],
      annotations: labelsAbove ? annotations : [],
    }),
  };
}
