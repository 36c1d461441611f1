// A table for other programs. Spreadsheets get every digit; documents get the digits that the page shows.

import { type Field, toCsv, toPastedCells } from "../base/csv.ts";
import { formatValue, type TableModel } from "../display/table-model.ts";

/** An interval takes two columns, so that its ends are numbers. */
function fields({ columns, rows }: TableModel): Field[][] {
  const head = columns.flatMap(({ label, kind }) =>
    kind === "interval" ? [`${label}, lower`, `${label}, upper`] : label,
  );
  const body = rows.map((row) =>
    row.flatMap((value, place): Field[] => {
      if (Array.isArray(value)) return value.map((end) => end ?? "unbounded");
      return columns[place].kind === "interval" ? [value, null] : [value];
    }),
  );
  return [head, ...body];
}

export function tableCsv(table: TableModel): string {
  return toCsv(fields(table));
}

export function tableForSpreadsheet(table: TableModel): string {
  return toPastedCells(fields(table));
}

/** The heading and the rows as they are shown, padded so that the source can be read too. */
export function shownValues({ columns, rows }: TableModel, escaped: (text: string) => string): string[][] {
  const values = [
    columns.map(({ label }) => label),
    ...rows.map((row) => columns.map((column, place) => formatValue(row[place], column))),
  ].map((row) => row.map((text) => escaped(text.replace(/[\s\p{Cc}]+/gu, " "))));
  const widths = columns.map((_, place) => values.reduce((most, row) => Math.max(most, row[place].length), 3));
  return values.map((row) =>
    row.map((text, place) =>
      columns[place].kind === "text" ? text.padEnd(widths[place]) : text.padStart(widths[place]),
    ),
  );
}

function markdownText(text: string): string {
  return text.replace(/[\\`*_[\]|~^$&@]|<(?! )/g, "\\$&");
}

export function tableMarkdown(table: TableModel): string {
  const [head, ...body] = shownValues(table, markdownText);
  const rule = head.map(({ length }, place) =>
    table.columns[place].kind === "text" ? ":".padEnd(length, "-") : ":".padStart(length, "-"),
  );
  return [head, rule, ...body].map((row) => `| ${row.join(" | ")} |\n`).join("");
}
