import gammaln from "@stdlib/math-base-special-gammaln";
import type { DrawShape, DrawSource } from "./spec.ts";

/** One independent choice of an assignment: stage I in a block, or stage II in a whole-plot. */
export interface Digit {
  stage: "a" | "b";
  index: number;
  groupSizes: Int32Array;
}

/** The counts that say how many assignments there are. `Dimensions` has them too. */
export type Counts = Pick<DrawShape, "levelsA" | "levelsB" | "blockArmSize" | "groupSize">;

export function digitsOf(shape: Counts, { redrawA, redrawB }: Omit<DrawSource, "seed">): Digit[] {
  const split = (stage: Digit["stage"], sizes: Int32Array, levels: number): Digit[] =>
    Array.from({ length: sizes.length / levels }, (_, index) => ({
      stage,
      index,
      groupSizes: sizes.subarray(index * levels, (index + 1) * levels),
    }));
  return [
    ...(redrawB ? split("b", shape.groupSize, shape.levelsB) : []),
    ...(redrawA ? split("a", shape.blockArmSize, shape.levelsA) : []),
  ];
}

export function logFactorial(count: number): number {
  return gammaln(count + 1);
}

/** The logarithm of the multinomial coefficient. */
export function logWays(groupSizes: Int32Array): number {
  const total = groupSizes.reduce((sum, size) => sum + size, 0);
  return groupSizes.reduce((log, size) => log - logFactorial(size), logFactorial(total));
}

/** The multinomial coefficient, exactly. Only for those below 2^53, which keeps the loop short. */
export function exactWays(groupSizes: Int32Array): number {
  const [largest, ...others] = groupSizes.toSorted().reverse();
  let [ways, placed] = [1n, BigInt(largest)];
  for (const size of others) for (let item = 1n; item <= size; item++) ways = (ways * ++placed) / item;
  return Number(ways);
}
