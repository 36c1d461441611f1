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
}

export function formatCell(cell: TableValue, column: TableColumn): string {
  if (cell === null || cell === undefined) return MISSING;
  if (typeof cell === "string") return cell;
  if (Array.isArray(cell)) return formatInterval(cell, column.decimals);
  if (column.kind === "p") return formatP(cell);
  return formatNumber(cell, column.kind === "count" ? 0 : column.decimals);
}

const naturalOrder = new Intl.Collator("en", { numeric: true });

/** Missing cells go last in either direction. */
export function compareCells(first: TableValue, second: TableValue, direction: 1 | -1): number {
  const [left, right] = [first, second].map((cell) => (Array.isArray(cell) ? (cell[0] ?? -Number.MAX_VALUE) : cell));
  if (left == null || right == null) return Number(left == null) - Number(right == null);
  if (typeof left === "number" && typeof right === "number") return direction * (left - right);
  return direction * naturalOrder.compare(String(left), String(right));
}

export type TableField<Row> = TableColumn & { cell: (row: Row) => TableValue; when?: boolean };

/** A table from records, leaving out the columns that do not apply. */
export function tableOf<Row>(title: string, records: readonly Row[], fields: TableField<Row>[]): TableModel {
  const shown = fields.filter(({ when }) => when !== false);
  return {
    title,
    columns: shown.map(({ label, kind, decimals, hint }) => ({ label, kind, decimals, hint })),
    rows: records.map((record) => shown.map(({ cell }) => cell(record))),
  };
}
