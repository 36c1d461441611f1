// Cells that the user has corrected. The file stays as it is, and each correction names the text that it replaces.
import type { Fix, Note } from "../base/note.ts";
import type { Correction } from "../base/settings.ts";
import type { CellColumn } from "./column.ts";
import { columnNamed, findColumn } from "./find-column.ts";
import { tidyText } from "./grid.ts";
import { sourceColumn } from "./stack.ts";
import type { Table } from "./table.ts";
import { nameRows, placeOf, quote } from "./wording.ts";

const shown = (text: string): string => (text === "" ? "a blank" : quote(text));

/** Where a file's cells are numbers, a correction that reads as one must be one too, or it would make a label of its own. */
function asCell(column: CellColumn, was: string | number, text: string): string | number {
  const code = [...(column.valueLabels ?? [])].find(([, label]) => label === text)?.[0];
  const isNumber = typeof was === "number" && text !== "" && Number.isFinite(Number(text));
  return code ?? (isNumber ? Number(text) : text);
}

/** The columns with their corrections, and a note on each. One that finds no such cell changes nothing, and warns. */
export function withCorrections(
  columns: CellColumn[],
  fileRows: Int32Array,
  corrections: Correction[],
): { columns: CellColumn[]; notes: Note[] } {
  const changed = new Map<CellColumn, Map<number, string | number>>();
  const notes = corrections.map((correction): Note => {
    const { row: wanted, from, to } = correction;
    const fixes = [
      { label: "Undo this correction", change: { corrections: corrections.filter((other) => other !== correction) } },
    ];
    const column = findColumn(columns, correction.column, () => fixes);
    const cells = changed.get(column) ?? new Map<number, string | number>();
    const rows: number[] = [];
    for (const row of wanted === null ? fileRows.keys() : [fileRows.indexOf(wanted)].filter((at) => at >= 0)) {
      const cell = cells.get(row) ?? column.cell(row);
      if (((typeof cell === "number" && column.valueLabels?.get(cell)) || String(cell)) !== tidyText(from)) continue;
      cells.set(row, asCell(column, cell, tidyText(to)));
      rows.push(fileRows[row]);
    }
    changed.set(column, cells);
    if (rows.length > 0) {
      const message = `Corrected: ${column.name} in ${nameRows(rows)}, from ${shown(from)} to ${shown(to)}.`;
      return { code: "cell-corrected", severity: "info", message, place: placeOf(rows, column.name), fixes };
    }
    const message = `${column.name} has no ${from === "" ? "blank" : quote(from)}${wanted === null ? "" : ` in row ${wanted}`}, so the correction to ${shown(to)} was not made.`;
    return { code: "correction-unused", severity: "warning", message, place: { column: column.name }, fixes };
  });
  const corrected = (column: CellColumn): CellColumn => {
    const cells = changed.get(column);
    return cells ? { ...column, cell: (row) => cells.get(row) ?? column.cell(row) } : column;
  };
  return { columns: columns.map(corrected), notes };
}

/** For every cell of a column that holds this text. A stacked outcome lies in several columns of the file. */
export function asCorrections(table: Table, name: string, from: string, to: string): Correction[] {
  const [column, columnOf] = [columnNamed(table.columns, name), sourceColumn(table, name)];
  const sources = new Set<string>();
  for (let row = 0; column && row < table.rowCount; row++) if (column.text(row) === from) sources.add(columnOf(row));
  return [...sources].map((source) => ({ column: source, row: null, from, to }));
}

/** Gives these rows of the file another label. None for a column that is not the file's own. */
export function correctionFixes(table: Table, name: string, rows: number[], to: string): Fix[] {
  const column = table.columns.find((one) => one.name === name);
  if (!column || table.made.includes(name)) return [];
  const added = [...new Set(rows)].map((row) => ({
    column: name,
    row,
    from: column.text(table.fileRows.indexOf(row)),
    to,
  }));
  return [
    {
      label: `Correct ${nameRows(rows)} to ${quote(to)}`,
      change: { corrections: [...table.options.corrections, ...added] },
    },
  ];
}
