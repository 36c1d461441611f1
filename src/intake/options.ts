/** How to read the file. Every option is guessed when it is null. Rows are numbered as in the file, from 1. */
export interface ReadingOptions {
  sheet: string | null;
  /** A name that `TextDecoder` knows, such as "windows-1251". */
  encoding: string | null;
  /** One character. A space stands for any run of spaces and tabs. */
  separator: string | null;
  decimal: "." | "," | null;
  /** The row that holds the column names; 0 when there is none. */
  headerRow: number | null;
  lastRow: number | null;
  skipRows: number[];
  /** Cell contents that mean "missing", besides the usual ones. */
  missingValues: string[];
  /** Columns whose numbers are only labels, so that as covariates they are categories. */
  labelColumns: string[];
  /** Columns whose blank cells repeat the label above. When null, a column that looks like that raises a question. */
  fillDown: string[] | null;
  /** Columns that each hold the outcome at one level of a factor, to be stacked. */
  wideColumns: string[];
  /** Names for the two columns that stacking makes. */
  wideFactor: string | null;
  wideOutcome: string | null;
}

export const DEFAULT_READING: ReadingOptions = {
  sheet: null,
  encoding: null,
  separator: null,
  decimal: null,
  headerRow: null,
  lastRow: null,
  skipRows: [],
  missingValues: [],
  labelColumns: [],
  fillDown: null,
  wideColumns: [],
  wideFactor: null,
  wideOutcome: null,
};
