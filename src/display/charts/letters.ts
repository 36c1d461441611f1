import type { Factor } from "../../design/design.ts";
import { decimalsFor, formatNumber } from "../format.ts";
import type { LetteredFamily, LetteredMean } from "../tables/means-tables.ts";
import { type DrawableSpec, drawableCanvas, type Scatter, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour } from "./look.ts";
import { dots, textBeside } from "./marks.ts";
import { errorBars, LETTER_WIDTH, plain, wrapped } from "./spec.ts";

/** More means than this get no row and no label of their own. */
export const MOST_NAMED_MEANS = 45;

type Estimated = LetteredMean & { estimate: number; se: number };

function marks(means: Estimated[], colours: string[], size: number, look: Look): Scatter {
  const decimals = decimalsFor(means.map(({ se }) => se));
  const bars = means.map(({ estimate, se }) => ({ estimate, ci: [estimate - se, estimate + se] as [number, number] }));
  return dots({
    x: means.map(({ estimate }) => estimate),
    y: means.map((_, row) => row + 1),
    error_x: errorBars(bars, look.muted, size / 5),
    marker: { size, color: colours },
    hovertext: means.map(
      ({ name, estimate, letters }) => `${plain(name)}<br><b>${formatNumber(estimate, decimals)}</b> ${letters}`,
    ),
  });
}

/**
 * One row a mean, with one standard error either side, and its letters in a column on the right. Very many are drawn by
 * rank alone, with those that share a letter with the highest picked out. `coloured` is the factor that has colours.
 */
export function lettersChart(
  family: LetteredFamily,
  coloured: Pick<Factor, "name" | "levels">,
  outcome: string,
  look: Look,
): DrawableSpec {
  const means = family.means.filter((mean): mean is Estimated => mean.estimate !== null && mean.se !== null);
  const low = Math.min(...means.map(({ estimate, se }) => estimate - se));
  const high = Math.max(...means.map(({ estimate, se }) => estimate + se));
  const pad = 0.05 * (high - low) || 1;
  const across = (right: number): DrawableSpec["layout"]["xaxis"] =>
    xAxis(look, `Mean ${outcome}`, { range: [low - pad, right], showline: true, nticks: 6 });
  if (means.length > MOST_NAMED_MEANS) {
    const colours = means.map(({ letters }) => (/^(a(?!\d)|\*)/.test(letters) ? look.emphasis : look.soft));
    return {
      data: [marks(means, colours, 4, look)],
      layout: drawableCanvas(look, 620, {
        xaxis: across(high + pad),
        yaxis: yAxis(look, `Rank of ${family.heading}`, { range: [1.02 * means.length, -0.02 * means.length] }),
      }),
    };
  }
  const rowHeight = Math.max(17, Math.min(40, 240 / means.length));
  const labels = means.map(({ name }) =>
    wrapped(name, Math.floor((0.3 * look.width) / LETTER_WIDTH), Math.floor(rowHeight / 17)),
  );
  const plotWidth = look.width - 50 - LETTER_WIDTH * Math.max(...labels.flat().map(({ length }) => length));
  const letterWidth = 8 + 1.15 * LETTER_WIDTH * Math.max(...means.map(({ letters }) => letters.length));
  const letterShare = Math.min(0.45, letterWidth / plotWidth);
  const room = Math.ceil((letterShare * plotWidth) / LETTER_WIDTH);
  const letters = means.map((mean, row) => textBeside(plain(mean.letters, room), high + pad, row + 1, "left", look));
  const colours = means.map(({ levels }) => {
    const level = coloured.levels.indexOf(levels[coloured.name]);
    return level < 0 ? look.ink : levelColour(look, level);
  });
  return {
    data: [marks(means, colours, means.length > 20 ? 6 : 9, look)],
    layout: drawableCanvas(look, Math.round(rowHeight * (means.length + 0.4)) + 56, {
      xaxis: across(low - pad + (high - low + 2 * pad) / (1 - letterShare)),
      yaxis: yAxis(look, family.heading, {
        range: [means.length + 0.7, 0.3],
        tickvals: means.map((_, row) => row + 1),
        ticktext: labels.map((lines) => lines.join("<br>")),
        tickfont: { color: look.ink },
      }),
      annotations: letters.filter(({ text }) => text !== ""),
    }),
  };
}
