// How columns of labels stand to one another. A slip in a few rows, or a few lost ones, must not hide a relation.
import { range, sum } from "../../base/algebra.ts";
import { crossGroups, firstRows, type Groups, groupSizes } from "../../intake/labels.ts";
import { type Candidate, constancy } from "./candidates.ts";

const largest = (sizes: Int32Array): number => sizes.reduce((most, size) => Math.max(most, size), 0);

/** The groups of rows that agree on all the parts; one group if there are none. */
export function jointly(rows: number, parts: readonly Groups[]): Groups {
  return crossGroups(parts.length > 1 ? parts : [{ codes: new Int32Array(rows), count: 1 }, ...parts]);
}

/** Each group of `outer` has one value of `inner`. */
export function determines(outer: Groups, inner: Groups): boolean {
  const rows = outer.codes.length;
  const slips = Math.round((1 - constancy(outer, inner).share) * rows);
  return slips === 0 || (slips <= 0.08 * (rows - outer.count) && slips <= 0.15 * (rows - largest(groupSizes(inner))));
}

/** Nearly all rows are in groups of about one size, as those of a designed column are and a measured one's are not. */
export function isBalanced(groups: Groups): boolean {
  const sizes = groupSizes(groups).sort();
  const rows = sum(sizes);
  let middle = 0;
  for (let below = sizes[0]; below < rows / 2; below += sizes[middle]) middle++;
  const usual = sizes[middle];
  const alike = sizes.filter((size) => Math.abs(size - usual) <= 0.35 * usual);
  return usual >= 2 && alike.length >= 2 && sum(alike) >= 0.85 * rows;
}

/** The commonest size of a group, and how many groups have it. */
export function usualSize(groups: Groups): { size: number; groups: number } {
  const tally = new Map<number, number>();
  for (const size of groupSizes(groups)) tally.set(size, (tally.get(size) ?? 0) + 1);
  const [size, count] = [...tally].reduce((best, one) => (one[1] > best[1] ? one : best), [0, 0]);
  return { size, groups: count };
}

/** Each value of `inner` has one number of rows in every group of `outer`, as only a design arranges. */
export function crossesEvenly(outer: Groups, inner: Groups, least = 0.7): boolean {
  const pairs = crossGroups([outer, inner]);
  const sizes = groupSizes(pairs);
  const tallies = Array.from({ length: inner.count }, () => new Map<number, number>());
  for (const [pair, row] of firstRows(pairs).entries()) {
    const tally = tallies[inner.codes[row]];
    tally.set(sizes[pair], (tally.get(sizes[pair]) ?? 0) + 1);
  }
  return sum(tallies.map((tally) => Math.max(0, ...tally.values()))) >= least * outer.count * inner.count;
}

/** The same groups over one row of each of `units`. */
export function overUnits(units: Groups, { codes, count }: Groups): Groups {
  return { codes: firstRows(units).map((row) => codes[row]), count };
}

/** How often the value changes from one row to the next of the same group of `within`. */
export function changes({ codes }: Groups, within: Groups): number {
  const last = new Int32Array(within.count).fill(-1);
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const group = within.codes[row];
    if (group < 0 || codes[row] < 0) continue;
    if (last[group] >= 0 && last[group] !== codes[row]) count++;
    last[group] = codes[row];
  }
  return count;
}

/** Inside each group of `within`, the rows of each of `groups` follow one another. */
export function standTogether(groups: Groups, within: Groups): boolean {
  return changes(groups, within) <= 1.1 * (groups.count - within.count);
}

/** The values of `inner` come in one order in every group of `outer`, as they do in a sorted table and not in a field. */
export function inOneOrder(outer: Groups, inner: Groups): boolean {
  const last = new Int32Array(outer.count).fill(-1);
  const followers: number[][] = Array.from({ length: inner.count }, () => []);
  const leaders = new Int32Array(inner.count);
  for (const row of firstRows(crossGroups([outer, inner]))) {
    const [from, to] = [last[outer.codes[row]], inner.codes[row]];
    if (from >= 0) {
      followers[from].push(to);
      leaders[to]++;
    }
    last[outer.codes[row]] = to;
  }
  // One order exists if no chain of steps comes back to its start, and then all the values can be taken off in turn.
  const ordered = range(inner.count).filter((value) => leaders[value] === 0);
  for (const value of ordered) for (const next of followers[value]) if (--leaders[next] === 0) ordered.push(next);
  return ordered.length === inner.count;
}

/** Each group of `outer` goes through its groups of `inner` in turn and then again, as when a table is stacked. */
export function inOneSequence(outer: Groups, inner: Groups): boolean {
  const last = new Int32Array(outer.count).fill(-1);
  const next = new Int32Array(inner.count).fill(-1);
  for (let row = 0; row < outer.codes.length; row++) {
    const group = outer.codes[row];
    const from = last[group];
    const to = inner.codes[row];
    if (group < 0 || to < 0) continue;
    if (from >= 0 && next[from] >= 0 && next[from] !== to) return false;
    if (from >= 0) next[from] = to;
    last[group] = to;
  }
  return true;
}

/** Levels such as − and +, or −1, 0 and 1, which only a designed factor has. */
export function isCoded({ column }: Candidate): boolean {
  const { names } = column.labels();
  const hasMirror = (name: string): boolean => names.some((other) => Number(other) === -Number(name));
  return names.length <= 5 && (names.every(hasMirror) || names.toSorted().join("") === "+-");
}
