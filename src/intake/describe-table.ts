import type { Note } from "../base/note.ts";
import { type Column, MOST_COUNTED } from "./column.ts";
import { parsingOf } from "./read-source.ts";
import type { Parsing, Reading, Source, Stacked, Table } from "./table.ts";

const EXAMPLES = 6;
const LONGEST_SHOWN = 500;
const ROWS_SEARCHED_FOR_EXAMPLES = 20_000;

export interface ColumnSummary {
  name: string;
  kind: "number" | "text";
  /** Distinct values; counting stops at 50,000, and `distinctCapped` says when it did. */
  distinct: number;
  distinctCapped: boolean;
  /** The first few of them. */
  examples: string[];
  /** Cells that are blank or read "NA" and the like. */
  missing: number;
}

/** What the page needs to know of a table: small, plain data. */
export interface TableSummary {
  rowCount: number;
  columns: ColumnSummary[];
  /** Present where some column has labels over codes, as in Stata and SPSS. */
  hasValueLabels?: true;
  made: string[];
  stacked?: Stacked;
  reading: Reading;
  notes: Note[];
}

export interface PreviewRow {
  /** As in the file, and so as in a `Place`. */
  number: number;
  cells: string[];
}

function describeColumn(column: Column, rowCount: number): ColumnSummary {
  const examples = new Set<string>();
  for (let row = 0; row < Math.min(rowCount, ROWS_SEARCHED_FOR_EXAMPLES) && examples.size < EXAMPLES; row++) {
    if (column.cell(row) !== "") examples.add(column.text(row).slice(0, 60));
  }
  return {
    name: column.name,
    kind: column.kind,
    distinct: column.distinct ?? MOST_COUNTED,
    distinctCapped: column.distinct === null,
    examples: [...examples],
    missing: column.tally.missing,
  };
}

export function describeTable({ rowCount, columns, made, stacked, reading, notes }: Table): TableSummary {
  return {
    rowCount,
    columns: columns.map((column) => describeColumn(column, rowCount)),
    ...(columns.some((column) => column.hasValueLabels) && { hasValueLabels: true }),
    made,
    ...(stacked && { stacked }),
    reading,
    notes,
  };
}

/** Up to `count` rows of the table, from index `from`. */
export function previewRows(table: Table, from: number, count: number): PreviewRow[] {
  const start = Math.max(0, from);
  return Array.from(table.fileRows.subarray(start, start + count), (number, offset) => ({
    number,
    cells: table.columns.map((column) => column.text(start + offset).slice(0, LONGEST_SHOWN)),
  }));
}

/** The index of the first row of the table at or after this row of the file. */
export function indexOfFileRow({ fileRows }: Table, number: number): number {
  const index = fileRows.findIndex((row) => row >= number);
  return index < 0 ? fileRows.length - 1 : index;
}

/** A file before the table in it is found: titles, header and all. */
export interface FileSummary {
  rowCount: number;
  /** For each column, the length of its longest text near the top. */
  lengths: number[];
  parsing: Parsing;
}

export function previewFileRows({ grid }: Source, from: number, count: number): PreviewRow[] {
  return Array.from({ length: Math.min(count, grid.rowCount - from) }, (_, offset) => ({
    number: from + offset + 1,
    cells: grid.row(from + offset).map((cell) => String(cell).slice(0, LONGEST_SHOWN)),
  }));
}

export function describeFile(source: Source): FileSummary {
  const top = previewFileRows(source, 0, 40);
  const longest = (column: number): number => Math.max(0, ...top.map(({ cells }) => cells[column]?.length ?? 0));
  const lengths = Array.from({ length: source.grid.width }, (_, column) => longest(column));
  return { rowCount: source.grid.rowCount, lengths, parsing: parsingOf(source) };
}
