// Which of a term's means are compared with each other. It follows from the design alone.

import { sum } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import type { Design, Term } from "../../design/design.ts";
import { comparedFactors } from "../../design/terms.ts";

/** In one family. Past this, letters are too many to read. */
export const MOST_MEANS = 100;

/** Null for all the means as one family; then, for an interaction, each factor that is compared at levels of the rest. */
export function comparisonsIn({ factors }: Design, term: Term): (number | null)[] {
  return [null, ...(term.length > 1 ? comparedFactors(factors, term) : [])];
}

export function heldFactors(term: Term, compared: number | null): number[] {
  return compared === null ? [] : term.filter((other) => other !== compared);
}

/** The means that agree on the `held` factors. `levels` are by mean and factor. */
export function familiesOf(levels: number[][], held: number[]): number[][] {
  const families = new Map<string, number[]>();
  for (const [mean, own] of levels.entries()) {
    const key = held.map((factor) => own[factor]).join();
    cached(families, key, () => []).push(mean);
  }
  return [...families.values()];
}

export function pairsAmong(members: number[]): [first: number, second: number][] {
  return members.flatMap((first, at) => members.slice(at + 1).map((second): [number, number] => [first, second]));
}

export function pairCountOf(families: number[][]): number {
  return sum(families.map(({ length }) => (length * (length - 1)) / 2));
}
