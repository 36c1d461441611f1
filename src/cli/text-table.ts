// The page's tables and number formats, as plain text.
import { formatNumber, formatP, isNumber, type MaybeNumber, MISSING } from "../display/format.ts";
import {
  formatValue,
  isEntry,
  type TableColumn,
  type TableModel,
  type TableValue,
} from "../display/tables/table-model.ts";
import { printable } from "./messages.ts";

/** A number copied from a terminal should be one that other programs read. */
export function copyable(figures: string): string {
  return figures.replaceAll("−", "-").replaceAll(",", "");
}

export function numberText(value: MaybeNumber, decimals?: number): string {
  return copyable(formatNumber(value, decimals));
}

/** Where the page says "< 0.0001", this gives the number. */
export function pText(p: MaybeNumber): string {
  if (!isNumber(p) || p >= 0.0001) return formatP(p);
  return p < 1e-300 ? "<1e-300" : p.toExponential(1);
}

function valueText(value: TableValue, column: TableColumn): string {
  if (typeof value === "string") return printable(value);
  if (isEntry(value)) return `${numberText(value.value, value.decimals)} ${value.letters ?? ""}`.trimEnd();
  return column.kind === "p" && isNumber(value) ? pText(value) : copyable(formatValue(value, column));
}

/** Text is aligned left and numbers right. A column with nothing to show is left out. */
export function textTable({ title, columns, rows }: TableModel): string {
  const padded = columns.flatMap((column, place) => {
    const texts = rows.map((row) => valueText(row[place], column));
    if (texts.every((text) => text === MISSING || text === "")) return [];
    const all = [printable(column.label), ...texts];
    const width = all.reduce((widest, text) => Math.max(widest, text.length), 0);
    const ruled = all.toSpliced(1, 0, "─".repeat(width));
    return [ruled.map((text) => (column.kind === "text" ? text.padEnd(width) : text.padStart(width)))];
  });
  const lines = (padded[0] ?? []).map((_, line) => padded.map((texts) => texts[line]).join("  "));
  return [printable(title), ...lines].map((line) => line.trimEnd()).join("\n");
}

/** A table with a line under it for each remark that there is. */
export function withRemarks(table: TableModel, remarks: (string | null | undefined)[]): string {
  return [textTable(table), ...remarks.flatMap((remark) => (remark ? printable(remark) : []))].join("\n");
}
