import { sum } from "../base/algebra.ts";
import type { Redraw } from "../base/settings.ts";

import { type Counts, digitsOf, exactWays, logFactorial, logWays } from "./kernel/ways.ts";

export interface Assignments {
  /** Null past 2^53. */
  count: number | null;
  log10: number;
  /** The least p that full enumeration can give a factorial effect. */
  smallestP: number;
}

export function stagesOf(redraw: Redraw): { redrawA: boolean; redrawB: boolean } {
  return { redrawA: redraw !== "b", redrawB: redraw !== "a" };
}

/**
 * Where a factor's T levels are equally common everywhere, renaming them gives other assignments with the same
 * statistic: an effect's two levels can swap, and the rest can take any order.
 */
function logTies(sizes: Int32Array, levels: number): number {
  const balanced = sizes.every((size, index) => size === sizes[index - (index % levels)]);
  return balanced ? Math.LN2 + logFactorial(levels - 2) : 0;
}

/** Counts the assignments of the two stages in Zhao and Ding, section 7.2, block by block. */
export function assignmentsOf(shape: Counts, redraw: Redraw): Assignments {
  const stages = stagesOf(redraw);
  const digits = digitsOf(shape, stages);
  const log = sum(digits.map(({ groupSizes }) => logWays(groupSizes)));
  const ties =
    (stages.redrawA ? logTies(shape.blockArmSize, shape.levelsA) : 0) +
    (stages.redrawB ? logTies(shape.groupSize, shape.levelsB) : 0);
  const countable = log < Math.log(Number.MAX_SAFE_INTEGER);
  const count = countable ? digits.reduce((product, { groupSizes }) => product * exactWays(groupSizes), 1) : null;
  const smallestP = count === null ? Math.exp(ties - log) : Math.round(Math.exp(ties)) / count;
  return { count, log10: log / Math.LN10, smallestP };
}
