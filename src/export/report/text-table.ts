// The page's tables and number formats, as plain text.

import { formatNumber, formatP, isNumber, type MaybeNumber, MISSING } from "../../display/format.ts";
import {
  formatValue,
  isEntry,
  lettersOf,
  letterWidths,
  type TableColumn,
  type TableModel,
  type TableValue,
} from "../../display/tables/table-model.ts";

/** Users' labels could hold escape sequences, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** A number copied from a terminal should be one that other programs read. */
export function copyable(figures: string): string {
  return figures.replaceAll("−", "-").replaceAll(",", "");
}

export function numberText(value: MaybeNumber, decimals?: number): string {
  return copyable(formatNumber(value, decimals));
}

/** Where the page says "< 0.0001", this gives the number. */
function pText(p: MaybeNumber): string {
  if (!isNumber(p) || p >= 0.0001) return formatP(p);
  return p < 1e-300 ? "<1e-300" : p.toExponential(1);
}

function valueText(value: TableValue, column: TableColumn): string {
  if (typeof value === "string") return printable(value);
  if (isEntry(value)) return valueText(value.value, { ...value, label: "" });
  return column.kind === "p" && isNumber(value) ? pText(value) : copyable(formatValue(value, column));
}

/** Text is aligned left and numbers right. A column with nothing to show is left out. */
export function textTable(table: TableModel): string {
  const { title, columns, rows, note } = table;
  const letters = letterWidths(table);
  const padded = columns.flatMap((column, place) => {
    const values = rows.map((row) => valueText(row[place], column));
    if (values.every((text) => text === MISSING || text === "")) return [];
    const texts = values.map((text, at) =>
      letters[place] > 0 ? `${text} ${lettersOf(rows[at][place]).padEnd(letters[place])}` : text,
    );
    const all = [printable(column.label), ...texts];
    const width = all.reduce((widest, text) => Math.max(widest, text.length), 0);
    const ruled = all.toSpliced(1, 0, "─".repeat(width));
    const isText = column.kind === "text" && letters[place] === 0;
    return [ruled.map((text) => (isText ? text.padEnd(width) : text.padStart(width)))];
  });
  const lines = (padded[0] ?? []).map((_, line) => padded.map((texts) => texts[line]).join("  "));
  return [printable(title), ...lines, ...(note ? [printable(note)] : [])].map((line) => line.trimEnd()).join("\n");
}
