import { Refusal } from "../base/note.ts";
import { formatCount } from "../base/text.ts";

export const LIMITS = {
  fileBytes: 250e6,
  unpackedBytes: 300e6,
  rows: 2_500_000,
  columns: 2_000,
  /** Rows times columns. */
  values: 125_000_000,
  /** Cells that a workbook writes once and says to repeat or to span. */
  repeatedCells: 5_000_000,
  factors: 12,
  stages: 6,
  strata: 15,
  terms: 255,
  /** Combinations of the factors' levels. */
  cells: 4096,
  /** The same, for the design-based schemes. */
  designBasedCells: 400,
  covariateColumns: 50,
} as const;

/** Room for a header, titles and totals, in a file whose table is not yet found. */
const SPARE_ROWS = 100;
const KEEP_FEWER_COLUMNS = "Save a copy with only the columns that the analysis needs.";

const megabytes = (bytes: number): string => `${formatCount(Math.ceil(bytes / 1e6))} MB`;

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  const message = `The file is ${megabytes(bytes)}, and the limit is ${megabytes(LIMITS.fileBytes)}. ${KEEP_FEWER_COLUMNS}`;
  throw new Refusal("file-too-large", message);
}

export function checkStreamSize(bytesSoFar: number): void {
  if (bytesSoFar <= LIMITS.fileBytes) return;
  throw new Refusal(
    "file-too-large",
    `The input runs past the limit of ${megabytes(LIMITS.fileBytes)}. ${KEEP_FEWER_COLUMNS}`,
  );
}

export function checkRepeatedCells(cells: number): void {
  if (cells <= LIMITS.repeatedCells) return;
  throw new Refusal(
    "file-too-large",
    `The workbook repeats or merges ${formatCount(cells)} cells or more, and the limit is ${formatCount(LIMITS.repeatedCells)}. Whole rows or columns may have been filled by accident. Copy the table alone to a new workbook, or save it as CSV.`,
  );
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= LIMITS.unpackedBytes) return;
  throw new Refusal(
    "file-too-large",
    `The file unpacks to ${megabytes(bytes)} or more, and the limit is ${megabytes(LIMITS.unpackedBytes)}. Save the data as CSV, which takes far less room.`,
  );
}

export function checkTableSize(rows: number, columns: number, values = rows * columns): void {
  if (rows > LIMITS.rows) {
    throw new Refusal(
      "too-many-rows",
      `The table has more than ${formatCount(LIMITS.rows)} rows, which is the limit. Average repeated measurements first, or analyse a part of the experiment.`,
    );
  }
  if (columns > LIMITS.columns) {
    const message = `The table has ${formatCount(columns)} columns, and the limit is ${formatCount(LIMITS.columns)}. ${KEEP_FEWER_COLUMNS}`;
    throw new Refusal("too-many-columns", message);
  }
  if (values > LIMITS.values) {
    const message = `The table has more than ${formatCount(LIMITS.values)} values, counting rows times columns, which is the limit. ${KEEP_FEWER_COLUMNS}`;
    // Programs know this limit by the same code as that on columns.
    throw new Refusal("too-many-columns", message);
  }
}

/** Refuses a file whose table is sure to pass a limit, before that table is found. */
export function checkFileShape(rows: number, columns: number, cells: number): void {
  checkTableSize(rows - SPARE_ROWS, columns, cells - SPARE_ROWS * columns);
}
