import type { Annotations } from "plotly.js";
import type { LevelMean } from "../../estimation/model-based/result.ts";
import { decimalsFor, formatNumber } from "../format.ts";
import type { Look } from "./look.ts";
import { axis, type ChartSpec, canvas, LETTER_WIDTH, plain, wrapped } from "./spec.ts";

export interface LetteredMean extends LevelMean {
  letterText: string;
  colour(look: Look): string;
}

/** One row a level, with its mean, one standard error either side, and its letters in a column on the right. */
export function lettersChart(means: LetteredMean[], factor: string, outcome: string, look: Look): ChartSpec {
  const decimals = decimalsFor(means.map(({ se }) => se));
  const rowHeight = Math.max(17, Math.min(40, 240 / means.length));
  const letterWidth = Math.min(
    0.35 * look.width,
    16 + 1.15 * LETTER_WIDTH * Math.max(...means.map(({ letterText }) => letterText.length)),
  );
  const letters = means.map(
    ({ letterText }, row): Partial<Annotations> => ({
      text: plain(letterText, Math.floor(letterWidth / LETTER_WIDTH)),
      xref: "paper",
      x: 1,
      xanchor: "left",
      xshift: 6,
      y: row,
      showarrow: false,
      font: { color: look.ink, size: 12 },
    }),
  );
  return {
    data: [
      {
        type: "scatter",
        mode: "markers",
        x: means.map(({ estimate }) => estimate),
        y: [...means.keys()],
        error_x: { type: "data", array: means.map(({ se }) => se), color: look.muted, thickness: 1.8, width: 0 },
        marker: { size: means.length > 20 ? 6 : 9, color: means.map(({ colour }) => colour(look)) },
        hoverinfo: "text",
        hovertext: means.map(
          ({ level, estimate, letterText }) =>
            `${plain(level)}<br><b>${formatNumber(estimate, decimals)}</b> ${letterText}`,
        ),
      },
    ],
    layout: canvas(look, Math.round(rowHeight * (means.length + 0.4)) + 56, {
      margin: { l: 8, r: letterWidth, t: 8, b: 40 },
      xaxis: axis(look, `Mean ${outcome}`, { showline: true, nticks: 6 }),
      yaxis: axis(look, factor, {
        range: [means.length - 0.3, -0.7],
        tickvals: [...means.keys()],
        ticktext: means.map(({ level }) =>
          wrapped(level, Math.floor((0.3 * look.width) / LETTER_WIDTH), Math.floor(rowHeight / 17)).join("<br>"),
        ),
        tickfont: { color: look.ink },
      }),
      annotations: letters,
    }),
  };
}
