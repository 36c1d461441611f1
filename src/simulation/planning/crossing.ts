// Plans with two sets of blocks: Latin squares, crossovers and stepped wedges.
import { range, sum } from "../../base/algebra.ts";
import type { Random } from "../../base/random.ts";

/** With the field book's names for the blocks, and for those across them. */
export const CROSSINGS = {
  square: { title: "Latin square", block: "row", across: "column" },
  crossover: { title: "Crossover", block: "subject", across: "period" },
  wedge: { title: "Stepped wedge", block: "cluster", across: "period" },
};
export type Crossing = keyof typeof CROSSINGS;

export const MAX_STEPS = 20;
export const MAX_CROSSED_TREATMENTS = 20;

/** Williams's order, in which each treatment follows every other equally often: 0, 1, n − 1, 2, n − 2 and so on. */
const williams = (count: number): number[] =>
  range(count).map((at) => (at % 2 ? (at + 1) / 2 : (count - at / 2) % count));

/** The orders that the blocks get, each equally often. A wedge has `count` steps, and the others that many treatments. */
export function sequencesOf(crossing: Crossing, count: number): number[][] {
  if (crossing === "wedge") return range(count).map((step) => range(count + 1).map((period) => Number(period > step)));
  return range(count).map((shift) => williams(count).map((treatment) => (treatment + shift) % count));
}

/** The share of a treatment's information that the two sets of blocks leave. It is 1 in a square. */
export function efficiencyOf(crossing: Crossing, steps: number): number {
  if (crossing !== "wedge") return 1;
  const left = sequencesOf(crossing, steps).flatMap((own) =>
    own.map((treated, period) => treated - sum(own) / (steps + 1) - period / steps + 0.5),
  );
  return (4 * sum(left.map((value) => value ** 2))) / left.length;
}

/** By block and place. The order in which it uses its random numbers is a promise. */
export function dealSequences(crossing: Crossing, count: number, blocks: number, random: Random): number[][] {
  const sequences = sequencesOf(crossing, count);
  // With an odd number of treatments, it takes a second square in reverse to balance what follows what.
  const isReversed = (block: number): boolean =>
    crossing === "crossover" && count % 2 === 1 && Math.floor(block / count) % 2 === 1;
  const dealt = random
    .shuffle(range(blocks))
    .map((block) => (isReversed(block) ? sequences[block % count].toReversed() : sequences[block % count]));
  if (crossing === "wedge") return dealt;
  const names = random.shuffle(range(count));
  const places = crossing === "square" ? random.shuffle(range(count)) : range(count);
  return dealt.map((own) => places.map((place) => names[own[place]]));
}
