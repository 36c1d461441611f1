import { Refusal } from "../base/note.ts";
import { formatCount } from "../base/text.ts";

export const LIMITS = {
  fileBytes: 250e6,
  unpackedBytes: 300e6,
  rows: 2_500_000,
  columns: 2_000,
  /** Rows times columns. */
  values: 125_000_000,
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

const megabytes = (bytes: number): string => `${formatCount(Math.ceil(bytes / 1e6))} MB`;

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new Refusal(
    "file-too-large",
    `The file is ${megabytes(bytes)}, and the limit is ${megabytes(LIMITS.fileBytes)}. Save a copy with only the columns that the analysis needs.`,
  );
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= LIMITS.unpackedBytes) return;
  throw new Refusal(
    "file-too-large",
    `The file unpacks to ${megabytes(bytes)} or more, and the limit is ${megabytes(LIMITS.unpackedBytes)}. Save the data as CSV, which takes far less room.`,
  );
}

export function checkTableSize(rows: number, columns: number): void {
  if (rows > LIMITS.rows) {
    throw new Refusal(
      "too-many-rows",
      `The table has more than ${formatCount(LIMITS.rows)} rows, which is the limit. Average repeated measurements first, or analyse a part of the experiment.`,
    );
  }
  if (columns > LIMITS.columns || rows * columns > LIMITS.values) {
    throw new Refusal(
      "too-many-columns",
      `The table has ${formatCount(columns)} columns. The limits are ${formatCount(LIMITS.columns)} columns and ${formatCount(LIMITS.values)} values in all. Save a copy with only the columns that the analysis needs.`,
    );
  }
}
