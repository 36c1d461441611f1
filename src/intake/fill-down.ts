import type { Problem } from "../base/note.ts";
import { listOf } from "../base/text.ts";
import type { CellColumn, Column } from "./column.ts";
import { findColumn } from "./find-column.ts";

export function fillDown(columns: CellColumn[], rowCount: number, names: readonly string[]): CellColumn[] {
  const undo = [{ label: "Do not fill labels down", change: { fillDown: null } }];
  const chosen = new Set(names.map((name) => findColumn(columns, name, () => undo)));
  return columns.map((column) => {
    if (!chosen.has(column)) return column;
    const from = new Int32Array(rowCount);
    for (let row = 1; row < rowCount; row++) from[row] = column.cell(row) === "" ? from[row - 1] : row;
    return { ...column, cell: (row) => column.cell(from[row]) };
  });
}

/** The column opens with an entry, and nearly every entry has blank cells under it. */
function looksWrittenOnce(column: Column, rowCount: number, step: number): boolean {
  if (column.tally.missing < 0.4 * rowCount || column.cell(0) === "") return false;
  let [entries, followed, lastEntry, longest] = [0, 0, 0, 0];
  for (let row = 0; row < rowCount; row += step) {
    if (column.cell(row) === "") longest = Math.max(longest, row - lastEntry);
    else {
      [entries, lastEntry] = [entries + 1, row];
      if (row + step < rowCount && column.cell(row + step) === "") followed++;
    }
  }
  return entries >= 2 && followed >= 0.8 * entries && longest <= 5 * (rowCount / entries);
}

/** Measurements with many gaps are suspected only beside labels that are written once. Looks at every `step`th row. */
export function findWrittenOnce(columns: Column[], rowCount: number, step: number): Column[] {
  const suspects = columns.filter((column) => looksWrittenOnce(column, rowCount, step));
  return suspects.some(({ kind, tally }) => kind === "text" || !tally.fractional) ? suspects : [];
}

export function fillDownQuestion(columns: Column[]): Problem {
  const names = columns.filter(({ writtenOnce }) => writtenOnce).map(({ name }) => name);
  return {
    code: "labels-written-once",
    message: `In ${listOf(names)}, each label seems to be written once, above blank or merged cells. Every row needs its own labels. Fill them down, unless the blanks are really unknown.`,
    place: { column: names[0] },
    fixes: [
      { label: "Fill the labels down", change: { fillDown: names } },
      { label: "Treat the blanks as missing", change: { fillDown: [] } },
    ],
  };
}
