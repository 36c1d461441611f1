// A table for other programs. Spreadsheets get every digit; documents get the digits that the page shows.

import { type Field, toCsv, toPastedCells } from "../base/csv.ts";
import { formatValue, isEntry, type TableModel } from "../display/tables/table-model.ts";
import { singleValued } from "./single-valued.ts";

function fields(table: TableModel): Field[][] {
  const { columns, rows } = singleValued(table);
  const body = rows.map((row) => row.map((value) => (isEntry(value) ? value.value : value)));
  return [columns.map(({ label }) => label), ...body];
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
  const note = table.note ? `\n${markdownText(table.note.replace(/\s+/g, " "))}\n` : "";
  return [head, rule, ...body].map((row) => `| ${row.join(" | ")} |\n`).join("") + note;
}
