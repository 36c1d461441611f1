// Weights on the levels of a factor, and on the combinations of two.

import { range, sum } from "../base/algebra.ts";
import type { Factor } from "../design/design.ts";

/** A weighted sum of cell means. */
export interface LabelledWeights {
  label: string;
  weights: number[];
}

/** Weights on the cells from weights on the levels of each factor. */
export function cellWeights(overA: number[], overB: number[]): number[] {
  // Adding 0 turns −0 into 0.
  return overA.flatMap((a) => overB.map((b) => a * b + 0));
}

export function levelMean({ levels }: Factor): number[] {
  return levels.map(() => 1 / levels.length);
}

export function levelIndicator({ levels }: Factor, level: number): number[] {
  return levels.map((_, index) => Number(index === level));
}

export function levelDifference({ levels }: Factor, level: number, reference: number): LabelledWeights {
  return {
    label: `${levels[level]} − ${levels[reference]}`,
    weights: levels.map((_, index) => Number(index === level) - Number(index === reference)),
  };
}

/** Each level but the baseline, against the baseline. */
export function againstBaseline(factor: Factor): (LabelledWeights & { level: string })[] {
  return range(factor.levels.length)
    .filter((level) => level !== factor.baseline)
    .map((level) => ({ level: factor.levels[level], ...levelDifference(factor, level, factor.baseline) }));
}

/** "diet fat"; a sign parts the two only where spaces would hide the join. */
export function levelName({ name }: Factor, level: string): string {
  return /\s/.test(name + level) ? `${name} = ${level}` : `${name} ${level}`;
}

export function sumsToZero(weights: number[]): boolean {
  return Math.abs(sum(weights)) <= 1e-12 * sum(weights.map(Math.abs));
}
