import { range } from "../../base/algebra.ts";
import type { MeanPair } from "../../base/means-results.ts";
import { rejects } from "../../base/rejects.ts";

const ALPHABET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

function letterName(index: number): string {
  const round = Math.floor(index / ALPHABET.length);
  return ALPHABET[index % ALPHABET.length] + (round === 0 ? "" : round + 1);
}

/**
 * A compact letter display by Piepho's (2004) insert-and-absorb: two items share a letter exactly when they are not
 * listed as different. The first letter goes to the group of item 0, so items should come in the order to be shown.
 */
export function compactLetters(count: number, different: [number, number][]): string[][] {
  const bit = (item: number): bigint => 1n << BigInt(count - 1 - item);
  let groups = [(1n << BigInt(count)) - 1n];
  // Far pairs first: they cut the groups down early, which keeps their number small.
  for (const [first, second] of different.toSorted((a, b) => Math.abs(b[0] - b[1]) - Math.abs(a[0] - a[1]))) {
    const both = bit(first) | bit(second);
    const kept = groups.filter((group) => (group & both) !== both);
    const halves = groups
      .filter((group) => (group & both) === both)
      .flatMap((group) => [group ^ bit(first), group ^ bit(second)]);
    groups = [...kept, ...halves.filter((half) => !kept.some((group) => (half & group) === half))];
  }
  groups.sort((a, b) => (a > b ? -1 : 1));
  return range(count).map((item) => groups.flatMap((group, index) => (group & bit(item) ? [letterName(index)] : [])));
}

/** Parallel to `members`, with "a" for the highest. Null where two means have estimates but no test. */
export function familyLetters(
  members: number[],
  estimateOf: (mean: number) => number | null,
  pairs: Pick<MeanPair, "first" | "second" | "pAdjusted">[],
  level: number,
): string[][] | null {
  const ranked = members
    .filter((mean) => estimateOf(mean) !== null)
    .sort((left, right) => (estimateOf(right) ?? 0) - (estimateOf(left) ?? 0));
  const rankOf = new Map(ranked.map((mean, rank) => [mean, rank]));
  const among = pairs.filter(({ first, second }) => rankOf.has(first) && rankOf.has(second));
  if (among.length < (ranked.length * (ranked.length - 1)) / 2) return null;
  const letters = compactLetters(
    ranked.length,
    among
      .filter(({ pAdjusted }) => rejects(pAdjusted, level))
      .map(({ first, second }) => [rankOf.get(first), rankOf.get(second)] as [number, number]),
  );
  return members.map((mean) => letters[rankOf.get(mean) ?? -1] ?? []);
}
