import { range } from "../../base/algebra.ts";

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
