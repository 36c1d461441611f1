// What the field's coordinates, or else the order of the rows, say about which combinations formed plots.

import { range } from "../../base/algebra.ts";
import type { Groups } from "../../intake/labels.ts";
import { crossGroups, firstRows } from "../../intake/labels.ts";
import type { Candidate } from "../guess/candidates.ts";
import { inOneOrder, isCoded, jointly, standTogether } from "../guess/relations.ts";
import type { Told } from "./told.ts";

/** Evidence that the rows which share a block and some factors were one plot. It is negative where they were not. */
export type PlotEvidence = (factors: Candidate[]) => number;

export const ON_THE_MAP = 4;
export const IN_FIELD_ORDER = 2.5;
/** A sorted table hints at no more than how its owner thinks of it. */
const SORTED = 1;
const APART = -0.7;
const MOST_ROWS_MAPPED = 20_000;

/** The share of the groups whose bounding rectangle holds no other row of their block. */
function compactShare(groups: Groups, blocks: Groups, [xs, ys]: Float64Array[]): number {
  const boxes = range(groups.count).map(() => [Infinity, -Infinity, Infinity, -Infinity]);
  const ofBlock = range(blocks.count).map((): number[] => []);
  for (const [row, group] of groups.codes.entries()) {
    if (group < 0 || Number.isNaN(xs[row] + ys[row])) continue;
    const [left, right, low, high] = boxes[group];
    boxes[group] = [Math.min(left, xs[row]), Math.max(right, xs[row]), Math.min(low, ys[row]), Math.max(high, ys[row])];
    ofBlock[blocks.codes[row]].push(row);
  }
  const compact = firstRows(groups).filter((first, group) => {
    const [left, right, low, high] = boxes[group];
    const intrudes = (row: number): boolean =>
      groups.codes[row] !== group && xs[row] >= left && xs[row] <= right && ys[row] >= low && ys[row] <= high;
    return !ofBlock[blocks.codes[first]].some(intrudes);
  });
  return compact.length / groups.count;
}

/** The groups follow one another along the field's rows, or along its columns, as plots that wrap round a row's end do. */
function runAlongField(groups: Groups, blocks: Groups, [xs, ys]: Float64Array[]): boolean {
  return [
    [xs, ys],
    [ys, xs],
  ].some(([outer, inner]) => {
    const order = Int32Array.from(groups.codes.keys()).sort(
      (left, right) => outer[left] - outer[right] || inner[left] - inner[right],
    );
    const [sorted, within] = [groups, blocks].map(({ codes, count }) => ({
      codes: order.map((row) => codes[row]),
      count,
    }));
    return standTogether(sorted, within);
  });
}

/** `top` is the blocks, and `plots` what else a plot's name needs, such as a counter. */
export function plotEvidence(
  { rows, places: map }: Pick<Told, "rows" | "places">,
  top: Groups,
  plots: Groups[],
  all: Candidate[],
  times: Candidate[],
): PlotEvidence {
  const places = rows <= MOST_ROWS_MAPPED ? map : undefined;
  const within = jointly(rows, [top, ...plots, ...times]);
  const isStandardOrder = all.every(isCoded);
  return (factors) => {
    const groups = crossGroups([top, ...plots, ...factors]);
    if (places) {
      const share = compactShare(groups, top, places);
      if (share >= 0.85 || runAlongField(groups, top, places)) return ON_THE_MAP;
      return share < 0.6 ? -ON_THE_MAP : 0;
    }
    const runs = crossGroups([groups, ...times]);
    const rest = jointly(
      rows,
      all.filter((one) => !factors.includes(one)),
    );
    const outer = jointly(rows, factors);
    if (!standTogether(runs, within)) {
      // Strips cross every plot of a block in one order, and each block has an order of its own.
      const across = crossGroups([within, rest]);
      const areStrips = standTogether(across, within) && inOneOrder(across, groups) && !inOneOrder(across, outer);
      return areStrips ? IN_FIELD_ORDER : APART;
    }
    if (!inOneOrder(runs, rest) || !inOneOrder(within, outer)) return IN_FIELD_ORDER;
    return isStandardOrder ? 0.15 : SORTED;
  };
}
