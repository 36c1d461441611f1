import { formatNumber } from "../format.ts";
import type { BareStratum } from "../tables/bare-strata.ts";
import { type DrawableSpec, drawableCanvas, xAxis, yAxis } from "./drawable.ts";
import type { Look } from "./look.ts";
import { dots, polyline, textBeside } from "./marks.ts";
import { LETTER_WIDTH, plain } from "./spec.ts";

/** The largest terms are always named. Further down, the points lie too close for a line of text each. */
const NAMED = { least: 3, most: 6 };

/** Sizes run across and scores up, so that each of the largest terms has a row of its own for its name. */
export function halfNormalChart({ terms, slope }: BareStratum, outcome: string, look: Look): DrawableSpec {
  const largest = terms[terms.length - 1];
  const [right, top] = [1.06 * largest.size || 1, largest.score + 0.2];
  const lineTop = Math.min(top, right / slope);
  const standing = terms.filter(({ standsOut }) => standsOut).length;
  const letters = Math.floor((0.4 * look.width) / LETTER_WIDTH);
  const names = terms.slice(-Math.min(NAMED.most, Math.max(NAMED.least, standing))).map(({ label, size, score }) => {
    const [shift, anchor] = size > right / 2 ? ([-0.025, "right"] as const) : ([0.025, "left"] as const);
    return textBeside(plain(label, letters), size + shift * right, score, anchor, look);
  });
  return {
    data: [
      polyline({ x: [0, slope * lineTop], y: [0, lineTop] }, { color: look.soft, width: 1 }),
      dots({
        x: terms.map(({ size }) => size),
        y: terms.map(({ score }) => score),
        marker: { size: 8, color: terms.map(({ standsOut }) => (standsOut ? look.emphasis : look.soft)) },
        hovertext: terms.map(({ label, size }) => `${plain(label)}<br><b>${formatNumber(size)}</b>`),
      }),
    ],
    layout: drawableCanvas(look, 340, {
      xaxis: xAxis(look, `Size of effect on ${outcome}`, { range: [-0.02 * right, right], showline: true, nticks: 6 }),
      yaxis: yAxis(look, "Half-normal score", { range: [-0.06, top] }),
      annotations: names,
    }),
  };
}
