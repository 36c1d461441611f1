// A table as plain data at full precision, apart from how it is shown.
import type { OpenInterval } from "../base/results.ts";
import { formatInterval, formatNumber, formatP, MISSING } from "./format.ts";

export type TableValue = string | number | OpenInterval | null | undefined;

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
  /** A footnote, which goes wherever the table is printed. */
  note?: string;
}

export function formatValue(value: TableValue, column: TableColumn): string {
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
    Array.isArray(value) ? (value[0] ?? -Number.MAX_VALUE) : value,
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
