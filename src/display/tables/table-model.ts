// A table as plain data at full precision, apart from how it is shown.
import type { OpenInterval } from "../../base/results.ts";
import { formatInterval, formatNumber, formatP, MISSING } from "../format.ts";

/** A number with a format of its own, where a column holds several kinds, or with the letters of a comparison. */
export interface TableEntry {
  value: number | null;
  kind: "number" | "p";
  decimals?: number;
  letters?: string;
  /** Printed around it. A spreadsheet still gets the number. */
  brackets?: "()" | "[]";
}

export type TableValue = string | number | OpenInterval | TableEntry | null | undefined;

export interface TableColumn {
  label: string;
  kind: "text" | "number" | "count" | "p" | "interval";
  decimals?: number;
  /** What the heading means. */
  hint?: string;
}

/** The first column names the rows. */
export interface TableModel {
  title: string;
  columns: TableColumn[];
  rows: TableValue[][];
  /** The rows that each close a group, as an error closes its stratum. */
  groupEnds?: number[];
  /** The rows that each only name the group below them. */
  headings?: number[];
  /** By row, what one with no printed name holds, for those who cannot see its brackets. */
  unprintedNames?: Record<number, string>;
  /** Its values stand in the middle of their columns, as is usual where some are in brackets. */
  isCentred?: boolean;
  /** A footnote, which goes wherever the table is printed. */
  note?: string;
}

export function isEntry(value: TableValue): value is TableEntry {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function lettersOf(value: TableValue): string {
  return (isEntry(value) && value.letters) || "";
}

/** The length of each column's longest letters, or 0. */
export function letterWidths({ columns, rows }: TableModel): number[] {
  return columns.map((_, place) => rows.reduce((most, row) => Math.max(most, lettersOf(row[place]).length), 0));
}

/** For a format that sets the letters apart. */
export function formatWithoutLetters(value: TableValue, column: TableColumn): string {
  if (!isEntry(value)) return formatValue(value, column);
  const [digits, { brackets }] = [formatValue(value.value, { ...value, label: "" }), value];
  return brackets ? brackets[0] + digits + brackets[1] : digits;
}

export function formatValue(value: TableValue, column: TableColumn): string {
  if (isEntry(value)) return `${formatWithoutLetters(value, column)} ${lettersOf(value)}`.trimEnd();
  if (value === null || value === undefined) return MISSING;
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return formatInterval(value, column.decimals);
  if (column.kind === "p") return formatP(value);
  return formatNumber(value, column.kind === "count" ? 0 : column.decimals);
}

const naturalOrder = new Intl.Collator("en", { numeric: true });

/** Missing values go last in either direction. */
export function compareValues(first: TableValue, second: TableValue, direction: 1 | -1): number {
  const [left, right] = [first, second].map((value) =>
    Array.isArray(value) ? (value[0] ?? -Number.MAX_VALUE) : isEntry(value) ? value.value : value,
  );
  if (left == null || right == null) return Number(left == null) - Number(right == null);
  if (typeof left === "number" && typeof right === "number") return direction * (left - right);
  return direction * naturalOrder.compare(String(left), String(right));
}

export type TableField<Row> = TableColumn & { value: (row: Row) => TableValue; when?: boolean };

/** A table from records, leaving out the columns that do not apply. */
export function tableOf<Row>(title: string, records: readonly Row[], fields: TableField<Row>[]): TableModel {
  const shown = fields.filter(({ when }) => when !== false);
  return {
    title,
    columns: shown.map(({ label, kind, decimals, hint }) => ({ label, kind, decimals, hint })),
    rows: records.map((record) => shown.map(({ value }) => value(record))),
  };
}

/** Degrees of freedom that need not be whole. */
export const DF_COLUMN = { label: "df", kind: "number", decimals: 1 } as const;
