// Single values of the outcome, addressed as the user sees them: by a column and a row of the file.

import type { RowsByColumn } from "../../base/settings.ts";
import { findColumn, indexOfName } from "../../intake/find-column.ts";
import { sourceColumn } from "../../intake/stack.ts";
import type { Table } from "../../intake/table.ts";
import { nameRows, placeOf } from "../../intake/wording.ts";
import { type Build, leaveOut } from "./build.ts";

/** Whether a row of the table has its outcome among the listed values. */
export function isListed(table: Table, outcome: string, listed: RowsByColumn): (row: number) => boolean {
  const columnOf = sourceColumn(table, outcome);
  const sets = Object.entries(listed).map(([column, rows]) => ({ column, rows: new Set(rows) }));
  return (row) =>
    sets.some(({ column, rows }) => rows.has(table.fileRows[row]) && indexOfName(column, [columnOf(row)]) === 0);
}

/** The list, with the outcome of these rows of the table added. */
export function listing(table: Table, outcome: string, listed: RowsByColumn, rows: number[]): RowsByColumn {
  const columnOf = sourceColumn(table, outcome);
  const all = new Map(Object.entries(listed).map(([column, some]) => [column, new Set(some)]));
  for (const row of rows)
    all.set(columnOf(row), (all.get(columnOf(row)) ?? new Set<number>()).add(table.fileRows[row]));
  return Object.fromEntries([...all].map(([column, some]) => [column, [...some].sort((x, y) => x - y)]));
}

/** Leaves out the values that the user chose to, and says so. Other outcomes keep those rows. */
export function leaveOutValues(build: Build, outcome: string): void {
  const { table, options } = build;
  const entries = Object.entries(options.leaveOutValues);
  if (entries.length === 0) return;
  const without = (names: string[]): { leaveOutValues: RowsByColumn } => ({
    leaveOutValues: Object.fromEntries(entries.filter(([column]) => indexOfName(column, names) < 0)),
  });
  const known = [...table.columns, ...table.options.wideColumns.map((name) => ({ name }))];
  for (const [column] of entries)
    findColumn(known, column, () => [{ label: `Leave out no values of ${column}`, change: without([column]) }]);

  const columnOf = sourceColumn(table, outcome);
  const own = [...new Set([outcome, ...table.options.wideColumns.map((_, at) => columnOf(at))])];
  const asked = entries.flatMap(([column, rows]) => (indexOfName(column, own) < 0 ? [] : rows));
  const strays = asked.filter((row) => !table.fileRows.includes(row)).sort((x, y) => x - y);
  if (strays.length > 0) {
    const message = `The table has no ${nameRows(strays)}, so no value of ${outcome} is left out there. Rows are numbered as in the file, with its header.`;
    build.notes.push({ code: "no-such-row", severity: "warning", message, place: { column: outcome } });
  }
  const rows = leaveOut(build, isListed(table, outcome, options.leaveOutValues));
  if (rows.length === 0) return;
  build.notes.push({
    code: "values-left-out",
    severity: "info",
    message: `Left out by choice: ${outcome} in ${nameRows(rows)}. Say so, and why, when you report the results.`,
    place: placeOf(rows, outcome),
    fixes: [{ label: rows.length > 1 ? "Put them back" : "Put it back", change: without(own) }],
  });
}
