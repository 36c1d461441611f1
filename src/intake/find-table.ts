import { type Note, Refusal } from "../base/note.ts";
import type { ReadingOptions } from "../base/settings.ts";
import { countOf } from "../base/text.ts";
import type { CellColumn } from "./column.ts";
import { type Grid, type SheetValue, tidyText } from "./grid.ts";
import { checkTableSize } from "./limits.ts";
import { nameSuggests } from "./name-hints.ts";
import { looksNumeric } from "./numbers.ts";
import { filled, isBlankRow, RowProfile, SAMPLE_ROWS } from "./row-profile.ts";
import type { Source } from "./table.ts";
import { noteUnsavedFormulas } from "./unsaved-formulas.ts";
import { capitalise, nameRows, placeOf, quote, quoteAll } from "./wording.ts";

/** The table inside a file: its named columns, and which rows are data. */
export interface FoundTable {
  columns: CellColumn[];
  fileRows: Int32Array;
  headerRow: number | null;
  notes: Note[];
}

const numbered = (rows: readonly number[]): number[] => rows.map((row) => row + 1);

/** The header's index in the grid (−1 for none), and the index at which the data start. */
function findHeader(grid: Grid, rows: number[], profile: RowProfile): { header: number; start: number } {
  const wide = rows
    .slice(0, SAMPLE_ROWS)
    .map((index) => ({ index, cells: grid.row(index) }))
    .filter(({ cells }) => filled(cells).length > profile.filled / 2)
    .map((row) => ({ ...row, ...profile.compare(row.cells), comment: profile.isComment(row.cells) }));
  const isData = (at: number): boolean => !wide[at] || (!wide[at].comment && wide[at].like > wide[at].unlike);
  const firstData = wide.findIndex((_, at) => isData(at) && (isData(at + 1) || isData(at + 2)));
  const leading = wide.slice(0, firstData < 0 ? 1 : firstData);
  // Of group names, names and units, the names are the most varied.
  const variety = ({ cells, comment }: (typeof wide)[number]): number =>
    new Set(filled(cells)).size - Math.abs(cells.length - profile.length) - Number(comment);
  const best = leading.toSorted((x, y) => variety(y) - variety(x))[0];
  const first = firstData < 0 ? undefined : wide[firstData];
  // A header may look like data: that of a wide table is mostly numbers, and a column may be named for a level.
  const isFirstBetter = first && first.unlike > 0 && (!best || variety(best) < variety(first) - 1);
  const header = isFirstBetter ? first : best;
  if (!header) return first ? { header: -1, start: first.index } : { header: rows[0], start: rows[0] + 1 };
  const below = header.index + 1;
  const hasUnits = first && below < grid.rowCount && profile.compare(grid.row(below)).like === 0;
  return { header: header.index, start: hasUnits ? below + 1 : below };
}

/** How many of the last rows are remarks or totals. */
function countTrailing(grid: Grid, rows: number[], profile: RowProfile): number {
  const isRemark = (cells: SheetValue[]): boolean => {
    const { like, unlike } = profile.compare(cells);
    const words = filled(cells).filter((cell) => !looksNumeric(cell));
    if (unlike > 0 && words.length === 1 && nameSuggests(String(words[0]), "summary")) return true;
    return like === 0 || (unlike > like && cells.length !== profile.length);
  };
  const count = rows
    .slice(-SAMPLE_ROWS)
    .reverse()
    .findIndex((row) => !isRemark(grid.row(row)));
  return Math.max(count, 0);
}

/** R's write.table gives its row names no header, so every row is one cell longer than the header. */
function hasBareRowNames({ grid, separator }: Source, rows: number[], headerLength: number): boolean {
  const sample = rows.slice(0, SAMPLE_ROWS);
  // Serial numbers and a column of unquoted decimal commas have the same shape.
  const holdsDigits = (column: number): boolean =>
    sample.every((row) => /^-?\d+$/.test(String(grid.cell(row, column))));
  const digits = Array.from({ length: separator === "," ? headerLength : 0 }, (_, column) => holdsDigits(column + 1));
  if (digits.some((isDigits, column) => isDigits && digits[column + 1])) return false;
  return (
    sample.every((row) => grid.length(row) === headerLength + 1) &&
    sample.some((row) => grid.cell(row, headerLength) !== "") &&
    new Set(sample.map((row) => grid.cell(row, 0))).size === sample.length
  );
}

/** A cell too many or too few moves the others into the wrong columns. */
function checkLengths({ grid, separator }: Source, rows: number[], expected: number, options: ReadingOptions): Note[] {
  const overflows = (row: number): boolean =>
    grid.length(row) > expected && filled(grid.row(row).slice(expected)).length > 0;
  const short = numbered(rows.filter((row) => grid.length(row) < expected));
  const long = numbered(rows.filter(overflows));
  const faulty = long.length > 0 || separator !== " " ? long : short;
  if (faulty.length > 0) {
    const cause =
      faulty === short
        ? "With spaces between cells, an empty one needs a mark such as NA."
        : `A cell that holds the separator ${quote(separator ?? "")}, as a label or a decimal comma may, needs quotation marks around it.`;
    const message = `The header has ${countOf(expected, "cell")}, but ${nameRows(faulty)} ${faulty.length > 1 ? "have" : "has"} ${faulty === short ? "fewer" : "more"}, so values would land in the wrong columns. ${cause}`;
    const fix = { label: `Leave out ${nameRows(faulty)}`, change: { skipRows: [...options.skipRows, ...faulty] } };
    throw new Refusal("ragged-rows", message, { place: placeOf(faulty), fixes: faulty.length <= 20 ? [fix] : [] });
  }
  if (short.length === 0) return [];
  const message = `${capitalise(nameRows(short))} ${short.length > 1 ? "have" : "has"} fewer cells than the header. The last cells are taken as empty; check that none is missing from the middle.`;
  return [{ code: "short-rows", severity: "warning", message, place: placeOf(short) }];
}

function nameColumns(
  { grid, variables, sheetColumns }: Source,
  header: string[],
  rows: Int32Array,
  notes: Note[],
): CellColumn[] {
  const columns: CellColumn[] = [];
  const [taken, renamed] = [new Set<string>(), [] as string[]];
  for (let index = 0; index < Math.max(grid.width, header.length); index++) {
    const cell = (row: number): SheetValue => grid.cell(rows[row], index);
    if (!header[index] && rows.every((_, row) => cell(row) === "")) continue;
    const stem = header[index] || `Column ${(sheetColumns?.[index] ?? index) + 1}`;
    let name = stem;
    for (let copy = 2; taken.has(name) || (name !== header[index] && header.includes(name)); copy++)
      name = `${stem} (${copy})`;
    if (header[index] && name !== stem) renamed.push(name);
    taken.add(name);
    columns.push({ name, cell, valueLabels: variables?.[index]?.valueLabels });
  }
  if (renamed.length > 0) {
    const message = `Some columns share a name, so the later ones are called ${quoteAll(renamed)}.`;
    notes.push({ code: "duplicate-headers", severity: "warning", message, place: { column: renamed[0] } });
  }
  return columns;
}

/** Splits the rows of a text file or a sheet into a header, data, and the rest. */
function locateTable(
  source: Source,
  used: number[],
  options: ReadingOptions,
  notes: Note[],
): { header: number; names: string[]; rows: number[] } {
  const { grid } = source;
  const given = options.headerRow;
  const profile = new RowProfile(grid, given ? used.filter((row) => row >= given - 1) : used);
  const { header, start } = given === null ? findHeader(grid, used, profile) : { header: given - 1, start: given };
  const names = header < 0 || header >= grid.rowCount ? [] : grid.row(header).map(String);
  const isAside = (row: number): boolean => {
    const first = String(grid.cell(row, 0));
    if (first.startsWith("#") && profile.isComment(grid.row(row))) return true;
    return first === names[0] && names.every((name, column) => String(grid.cell(row, column)) === name);
  };
  const rows = used.filter((row) => row >= start && !isAside(row));
  if (options.lastRow === null) rows.length -= countTrailing(grid, rows, profile);

  const isData = new Uint8Array(grid.rowCount);
  for (const row of rows) isData[row] = 1;
  const aside = used.filter((row) => !isData[row] && row !== header);
  if (aside.length > 0) {
    const message = `${capitalise(nameRows(numbered(aside)))} ${aside.length > 1 ? "are" : "is"} not read as data: titles, units, totals and remarks such as ${quote(filled(grid.row(aside[0])).join(" "))} are left out.`;
    notes.push({ code: "rows-not-data", severity: "info", message, place: placeOf(numbered(aside)) });
  }
  if (header < 0 && given === null) {
    const message = `Row ${start + 1} looks like data, so the table is read as having no header and its columns are numbered.`;
    const fixes = [{ label: `Use row ${start + 1} as the header`, change: { headerRow: start + 1 } }];
    notes.push({ code: "no-header", severity: "warning", message, fixes });
  }
  if (source.format === "text" && rows.length > 0) {
    if (header >= 0 && hasBareRowNames(source, rows, names.length)) names.unshift("");
    const expected = header < 0 ? profile.length : names.length;
    notes.push(...checkLengths(source, rows, expected, options));
  }
  return { header, names, rows };
}

export function findTable(source: Source, options: ReadingOptions): FoundTable {
  const { grid, variables } = source;
  const notes: Note[] = [];
  const skipped = new Set(options.skipRows);
  const used: number[] = [];
  for (let row = 0; row < Math.min(grid.rowCount, options.lastRow ?? grid.rowCount); row++) {
    if (!skipped.has(row + 1) && !isBlankRow(grid, row)) used.push(row);
  }
  const { header, names, rows } =
    variables || used.length === 0
      ? { header: null, names: variables?.map(({ name }) => tidyText(name)) ?? [], rows: used }
      : locateTable(source, used, options, notes);
  if (rows.length === 0) {
    const bounded = options.headerRow !== null || options.lastRow !== null;
    const where = source.sheet === undefined ? "The file" : `Sheet ${quote(source.sheet)}`;
    throw new Refusal(
      "no-rows",
      `${where} has no rows of data${names.length > 0 ? " under its header" : ""}. A table needs a row for each measurement.`,
      {
        fixes: bounded ? [{ label: "Find the table's rows again", change: { headerRow: null, lastRow: null } }] : [],
      },
    );
  }
  const left = [...skipped].filter((row) => row <= grid.rowCount).sort((x, y) => x - y);
  if (left.length > 0) {
    const fixes = [{ label: "Put them back", change: { skipRows: [] } }];
    notes.push({
      code: "rows-skipped",
      severity: "info",
      message: `Left out as you asked: ${nameRows(left)}.`,
      place: placeOf(left),
      fixes,
    });
  }
  checkTableSize(rows.length, filled(names).length);
  const indices = Int32Array.from(rows);
  const columns = nameColumns(source, names, indices, notes);
  checkTableSize(rows.length, columns.length);
  const fileRows = indices.map((row) => row + 1);
  if (source.format === "workbook") notes.push(...noteUnsavedFormulas(columns, fileRows));
  return { columns, fileRows, headerRow: header === null ? null : header + 1, notes };
}
