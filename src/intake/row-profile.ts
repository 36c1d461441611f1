import { countEach } from "../base/algebra.ts";
import type { Grid, SheetValue } from "./grid.ts";
import { isMissingNumber } from "./missing.ts";
import { looksNumeric } from "./numbers.ts";

export const SAMPLE_ROWS = 300;
const RULE = /^(:?-{3,}:?|={3,}|)$/;

export const filled = (row: readonly SheetValue[]): SheetValue[] => row.filter((cell) => cell !== "");

/** Empty, or only the dashes that underline a header in Markdown. */
export function isBlankRow(grid: Grid, row: number): boolean {
  for (let column = 0; column < grid.length(row); column++) {
    if (!RULE.test(String(grid.cell(row, column)))) return false;
  }
  return true;
}

const commonest = (values: number[]): number =>
  [...countEach(values)].sort((x, y) => y[1] - x[1] || y[0] - x[0])[0]?.[0] ?? 0;

/** What a row of data looks like in this file, learnt from its first and last rows. */
export class RowProfile {
  /** Cells in a usual row, with and without the blank ones. */
  readonly length: number;
  readonly filled: number;
  private readonly columns: { numeric: boolean; repeats: boolean; seen: Map<SheetValue, number> }[];

  constructor(grid: Grid, rows: readonly number[]) {
    const ends = rows.length > 2 * SAMPLE_ROWS ? [...rows.slice(0, SAMPLE_ROWS), ...rows.slice(-SAMPLE_ROWS)] : rows;
    const all = ends.map((row) => grid.row(row));
    // Titles and remarks could outnumber the rows of a small table.
    const fuller = all.filter((row) => filled(row).length > 1);
    const sample = fuller.length > 0 ? fuller : all;
    this.length = commonest(sample.map((row) => row.length));
    this.filled = commonest(sample.map((row) => filled(row).length));
    // A header that is printed again further down must not pass for a label that recurs.
    const unique = [...new Map(sample.map((row) => [row.join("\t"), row])).values()];
    this.columns = Array.from({ length: grid.width }, (_, column) => {
      const cells = unique.map((row) => row[column] ?? "").filter((cell) => !isMissingNumber(String(cell)));
      const seen = new Map<SheetValue, number>();
      for (const cell of cells) seen.set(cell, (seen.get(cell) ?? 0) + 1);
      const numeric = cells.filter(looksNumeric).length > cells.length / 2;
      const repeats = cells.filter((cell) => seen.get(cell) !== 1).length > cells.length / 2;
      return { numeric, repeats, seen };
    });
  }

  /** How many of the row's cells are like their column, and how many are not. */
  compare(row: readonly SheetValue[]): { like: number; unlike: number } {
    let [like, unlike] = [0, 0];
    for (const [column, cell] of row.entries()) {
      const { numeric, repeats, seen } = this.columns[column];
      if (isMissingNumber(String(cell))) continue;
      if (numeric ? looksNumeric(cell) : (seen.get(cell) ?? 0) > 1) like++;
      else if (numeric || repeats) unlike++;
    }
    return { like, unlike };
  }

  /** "#1" may be a label and "#N/A" a gap, so a full row is a comment only if a space follows the sign. */
  isComment(row: readonly SheetValue[]): boolean {
    const first = String(row[0] ?? "");
    return first.startsWith("#") && (/^#+ \D/.test(first) || filled(row).length === 1 || this.compare(row).like === 0);
  }
}
