import type { Note } from "../../base/note.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { countOf } from "../../base/text.ts";
import type { Table } from "../../intake/table.ts";
import { nameRows } from "../../intake/wording.ts";

/** What the steps from a table to an experiment share. */
export interface Build {
  table: Table;
  options: DesignOptions;
  notes: Note[];
  /** 0 for each row that is still in the analysis, −1 for one left out; so it is also a `Groups`' codes. */
  kept: Int32Array;
}

/** The file's numbers for the rows that are still in and pass the test. */
export function fileRowsWhere({ table, kept }: Build, test: (row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0; row < kept.length; row++) if (kept[row] === 0 && test(row)) rows.push(table.fileRows[row]);
  return rows;
}

/** Leaves out the rows that pass the test, and returns the file's numbers for them. */
export function leaveOut(build: Build, test: (row: number) => boolean): number[] {
  const rows = fileRowsWhere(build, test);
  if (rows.length > 0) for (let row = 0; row < build.kept.length; row++) if (test(row)) build.kept[row] = -1;
  return rows;
}

/** "3 rows (rows 4, 9 and 12)". */
export function countRows(rows: number[]): string {
  return `${countOf(rows.length, "row")} (${nameRows(rows)})`;
}
