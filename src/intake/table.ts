import type { Note } from "../base/note.ts";
import type { ReadingOptions } from "../base/settings.ts";
import type { Column } from "./column.ts";
import type { Grid } from "./grid.ts";

export type Progress = (fraction: number) => void;

/** What a reader makes of a file, before the table in it is found. */
export interface Source {
  format: "text" | "workbook" | "stata" | "spss";
  grid: Grid;
  notes: Note[];
  encoding?: string;
  separator?: string;
  sheet?: string;
  sheets?: string[];
  /** Each column's index in the sheet, since wide gaps are closed up. */
  sheetColumns?: number[];
  /** For formats that keep the column names apart from the rows. */
  variables?: { name: string; valueLabels?: Map<number, string> }[];
}

/** How the file was split into cells, whether by guess or by choice. Null where the format has no such thing. */
export interface Parsing {
  format: Source["format"];
  sheets: string[];
  sheet: string | null;
  encoding: string | null;
  separator: string | null;
}

export interface Reading extends Parsing {
  decimal: "." | "," | null;
  headerRow: number | null;
  lastRow: number | null;
}

/** The names of the columns that stacking made. */
export interface Stacked {
  factors: string[];
  outcome: string;
}

export interface Table {
  rowCount: number;
  columns: Column[];
  /** Each row's number in the file. It never descends, and repeats where wide columns were stacked. */
  fileRows: Int32Array;
  /** The columns that are not in the file, but were stacked or computed. */
  made: string[];
  stacked?: Stacked;
  options: ReadingOptions;
  reading: Reading;
  notes: Note[];
}
