import { sum } from "../base/algebra.ts";
import type { Redraw } from "../base/settings.ts";
import { dimensionsOf } from "../estimation/design-based/dimensions.ts";
import type { Experiment } from "../estimation/design-based/experiment.ts";
import { type Counts, digitsOf, exactWays, logFactorial, logWays } from "./kernel/ways.ts";
import { piecesOf } from "./pieces.ts";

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
  return balanced && levels > 1 ? Math.LN2 + logFactorial(levels - 2) : 0;
}

/** `digits` has the group sizes of each independent choice. `ties` is the logarithm of those that share a statistic. */
export function countAssignments(digits: Int32Array[], ties: number): Assignments {
  const log = sum(digits.map(logWays));
  const countable = log < Math.log(Number.MAX_SAFE_INTEGER);
  const count = countable ? digits.reduce((product, groupSizes) => product * exactWays(groupSizes), 1) : null;
  const smallestP = count === null ? Math.exp(ties - log) : Math.round(Math.exp(ties)) / count;
  return { count, log10: log / Math.LN10, smallestP };
}

/** Counts the assignments of the two stages in Zhao and Ding, section 7.2, block by block. */
export function assignmentsOf(shape: Counts, redraw: Redraw): Assignments {
  const stages = stagesOf(redraw);
  const ties =
    (stages.redrawA ? logTies(shape.blockArmSize, shape.levelsA) : 0) +
    (stages.redrawB ? logTies(shape.groupSize, shape.levelsB) : 0);
  return countAssignments(
    digitsOf(shape, stages).map(({ groupSizes }) => groupSizes),
    ties,
  );
}

/** Of the draws of a two-stage view. Where shares move, these are the equally likely ways to cut the whole-plots into pieces. */
export function assignmentsOfView(experiment: Experiment, redraw: Redraw): Assignments {
  const dimensions = dimensionsOf(experiment);
  if (!experiment.shares) return assignmentsOf(dimensions, redraw);
  const { count, sizes } = piecesOf(experiment, dimensions);
  const all = assignmentsOf({ ...dimensions, levelsB: count, groupSize: sizes }, redraw);
  // Many of those ways give the observed assignment, and all of them tie with it.
  return {
    ...all,
    smallestP:
      assignmentsOf(dimensions, "b").smallestP / (redraw === "b" ? 1 : 10 ** assignmentsOf(dimensions, "a").log10),
  };
}
