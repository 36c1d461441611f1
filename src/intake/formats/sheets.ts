// From the sheets of a workbook, or the tables of a web page, to the grid of the one with the data.
import { type Fix, type Note, Refusal } from "../../base/note.ts";
import { indexOfName } from "../find-column.ts";
import { Grid, type SheetValue } from "../grid.ts";
import { checkFileShape } from "../limits.ts";
import { looksNumeric } from "../numbers.ts";
import type { Source } from "../table.ts";
import { quote, quoteAll } from "../wording.ts";

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Both the list of rows and each row may have holes. */
  rows: () => SheetValue[][];
}

const FEWEST_ROWS_OF_DATA = 4;
/** A longer run of empty columns is closed up, so that a stray cell far to the right costs one column. */
const WIDEST_GAP = 100;
const LONGEST_WALK = 256;

/** As `forEach`, but it does not walk the holes of a long array. */
export function eachPresent<Item>(items: Item[], visit: (item: Item, index: number) => void): void {
  if (items.length <= LONGEST_WALK) items.forEach(visit);
  else for (const index of Object.keys(items).map(Number)) if (index >= 0) visit(items[index], index);
}

const isFilled = (cell: SheetValue): boolean => typeof cell === "number" || /\S/.test(cell);

/** How many rows could be rows of an experiment. */
function dataRows(sheet: Sheet): number {
  const isData = (cells: SheetValue[]): boolean => cells.length >= 3 && cells.some(looksNumeric);
  return Object.values(sheet.rows()).filter((row) => isData(Object.values(row).filter(isFilled))).length;
}

function chooseSheet(sheets: Sheet[], chosen: string | null): { sheet: string; notes: Note[] } {
  const names = sheets.map(({ name }) => name);
  const use = (sheet: string): Fix => ({ label: `Read sheet ${quote(sheet)}`, change: { sheet } });
  if (chosen !== null) {
    const sheet = names[indexOfName(chosen, names)] ?? (names.includes(chosen) ? chosen : names[Number(chosen) - 1]);
    if (sheet !== undefined) return { sheet, notes: [] };
    const message = `The workbook has no sheet ${quote(chosen)}. Its sheets are ${quoteAll(names, 20)}.`;
    throw new Refusal("unknown-sheet", message, { fixes: names.slice(0, 4).map(use) });
  }
  if (names.length === 1) return { sheet: names[0], notes: [] };
  const ranked = sheets
    .map((sheet) => ({ ...sheet, rows: dataRows(sheet) }))
    .sort((x, y) => Number(y.rows > 0) - Number(x.rows > 0) || Number(x.hidden) - Number(y.hidden) || y.rows - x.rows);
  const sheet = ranked[0].name;
  const others = ranked
    .slice(1)
    .filter(({ rows }) => rows >= FEWEST_ROWS_OF_DATA)
    .map(({ name }) => name);
  if (others.length === 0) return { sheet, notes: [] };
  const message = `Sheet ${quote(sheet)} was read. ${quoteAll(others)} also ${others.length > 1 ? "hold tables" : "holds a table"}, so check that this is the right one.`;
  return {
    sheet,
    notes: [{ code: "several-sheets", severity: "warning", message, fixes: others.slice(0, 3).map(use) }],
  };
}

/** The sheet's columns that the grid keeps, and its last row that holds anything. */
function extentOf(rows: SheetValue[][]): { columns: number[]; lastRow: number } {
  const used = new Set<number>();
  let lastRow = -1;
  eachPresent(rows, (cells, row) =>
    eachPresent(cells, (cell, column) => {
      if (!isFilled(cell)) return;
      used.add(column);
      lastRow = row;
    }),
  );
  checkFileShape(lastRow + 1, used.size, 0);
  const columns: number[] = [];
  for (const column of [...used].sort((x, y) => x - y)) {
    const next = (columns.at(-1) ?? -1) + 1;
    for (let kept = column - next > WIDEST_GAP ? column : next; kept <= column; kept++) columns.push(kept);
  }
  return { columns, lastRow };
}

export function readSheets(sheets: Sheet[], chosen: string | null): Source {
  const names = sheets.map(({ name }) => name);
  const { sheet, notes } = chooseSheet(sheets, chosen);
  const rows = sheets[names.indexOf(sheet)].rows();
  const { columns, lastRow } = extentOf(rows);
  const grid = new Grid();
  for (let row = 0; row <= lastRow; row++) {
    const cells = rows[row] ?? [];
    const length = cells.length === 0 ? 0 : columns.findLastIndex((column) => isFilled(cells[column] ?? "")) + 1;
    grid.add(columns.slice(0, length).map((column) => cells[column] ?? ""));
  }
  return { format: "workbook", grid: grid.close(), notes, sheet, sheets: names, sheetColumns: columns };
}
