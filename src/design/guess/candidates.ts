import { sum } from "../../base/algebra.ts";
import type { Column } from "../../intake/column.ts";
import { crossGroups, firstRows, type Groups, groupSizes } from "../../intake/labels.ts";
import { nameSuggests } from "../../intake/name-hints.ts";
import type { Table } from "../../intake/table.ts";

/** A column that could name a level, a whole-plot or a block. */
export interface Candidate extends Groups {
  name: string;
  /** The name, and what the labels add to it: "I, II, III" and "Block 1" are how blocks are written. */
  clue: string;
  position: number;
  /** Its labels are 1, 2, 3 and so on, as those of places are. */
  countsUp: boolean;
  column: Column;
}

const MOST_CANDIDATES = 40;
const MOST_DOSES = 12;
const BLOCK_LABEL = /^([IVX]+|[Bb]lock ?\d+)$/;

export const namesOf = (columns: Candidate[]): string[] => columns.map(({ name }) => name);

export function candidateOf(table: Table, column: Column, labels = column.labels()): Candidate {
  const { codes: written, count, names } = labels;
  const codes = column.writtenOnce ? written.slice() : written;
  if (column.writtenOnce) for (let row = 1; row < codes.length; row++) if (codes[row] < 0) codes[row] = codes[row - 1];
  const clue = count > 2 && names.every((name) => BLOCK_LABEL.test(name)) ? `${column.name} block` : column.name;
  const countsUp = names.every((name) => /^[1-9]\d*$/.test(name) && Number(name) <= count);
  return { name: column.name, clue, countsUp, position: table.columns.indexOf(column), column, codes, count };
}

/** One label and blanks, in a pattern that no chance would give: a treatment, and its absence. */
export function hasBlankLevel(column: Column, { rowCount }: Table): boolean {
  return column.distinct === 1 && column.tally.missing >= rowCount / 4 && !column.writtenOnce;
}

export function findCandidates(table: Table): Candidate[] {
  const mayLabel = ({ name, kind, tally, distinct, writtenOnce }: Column): boolean => {
    if (tally.missing > table.rowCount / 2 && !writtenOnce) return false;
    if (kind === "text" || nameSuggests(name, "wholePlot")) return true;
    return !nameSuggests(name, "outcome") && (!tally.fractional || (distinct !== null && distinct <= MOST_DOSES));
  };
  return table.columns
    .filter(mayLabel)
    .slice(0, MOST_CANDIDATES)
    .map((column) => candidateOf(table, column))
    .filter(({ count }) => count >= 2 && count <= 0.6 * table.rowCount);
}

/**
 * How nearly `inner` is constant within each group of `outer`: the share of rows that carry their group's commonest
 * value, and how many values are commonest somewhere. A slip in a few rows should not hide the design.
 */
export function constancy(outer: Groups, inner: Groups): { share: number; levels: number } {
  const pairs = crossGroups([outer, inner]);
  const [sizes, largest, level] = [groupSizes(pairs), new Int32Array(outer.count), new Int32Array(outer.count)];
  for (const [pair, row] of firstRows(pairs).entries()) {
    const group = outer.codes[row];
    if (sizes[pair] > largest[group]) [largest[group], level[group]] = [sizes[pair], inner.codes[row]];
  }
  return { share: sum(largest) / sum(sizes), levels: new Set(level).size };
}

/**
 * How nearly each group of `outer` holds every value of `inner`, leaving aside values so rare that they are likely
 * slips. It is `balanced` where nearly every pair has one number of rows.
 */
export function coverage(outer: Groups, inner: Groups): { share: number; levels: number; balanced: boolean } {
  const pairs = crossGroups([outer, inner]);
  const [sizes, groups, rows] = [groupSizes(pairs), new Int32Array(inner.count), new Int32Array(inner.count)];
  for (const [pair, row] of firstRows(pairs).entries()) {
    groups[inner.codes[row]]++;
    rows[inner.codes[row]] += sizes[pair];
  }
  const isUsual = (_: number, level: number): boolean => groups[level] > outer.count / 3;
  const levels = groups.filter(isUsual).length;
  const share = (sum(groups.filter(isUsual)) / (levels * outer.count)) * (sum(rows.filter(isUsual)) / sum(rows));
  const middle = sizes.toSorted()[sizes.length >> 1];
  const balanced = sizes.filter((size) => size === middle).length >= 0.9 * sizes.length;
  return { share: levels < 2 ? 0 : share, levels, balanced };
}
