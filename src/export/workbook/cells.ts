// A table as rows of typed cells. A number keeps every digit, and its format shows the digits that the page shows.
import type { CellObject } from "write-excel-file/universal";
import { formatNumber, isNumber, MISSING } from "../../display/format.ts";
import { isEntry, type TableColumn, type TableModel } from "../../display/tables/table-model.ts";
import { type SingleValue, singleValued } from "../single-valued.ts";

const LONGEST_TEXT = 32_767;
/** In letters. No column is narrower than a line of its heading. */
export const HEADING_LINE = 13;
const [LINE_HEIGHT, MOST_LINES] = [13, 5];
const P_FORMAT = '[<0.0001]"< 0.0001";[<0.01]0.0000;0.000';

/** The format keeps it text when the cell is edited, too. */
export function textCell(text: string, looks: CellObject = {}): CellObject {
  const value = text.slice(0, LONGEST_TEXT);
  return { ...looks, type: String, value, ...(text.length < 256 && { format: "@" }) };
}

function formatOf(value: number, { kind, decimals }: Pick<TableColumn, "kind" | "decimals">): string {
  if (kind === "p") return P_FORMAT;
  const shown = formatNumber(value, kind === "count" ? 0 : decimals);
  return shown.includes("e") ? "0.00E+00" : `#,##0${shown.replace(/^[^.]*/, "").replace(/\d/g, "0")}`;
}

/** Each section of the format gets them, after its condition. */
function inBrackets(format: string, [open, close]: string): string {
  return format.replace(/(\[[^\]]*\])?([^;]+)/g, `$1"${open}"$2"${close}"`).replaceAll('""', "");
}

/** Text would crowd a number before it. */
function sideOf({ kind }: TableColumn, place: number): CellObject {
  return kind === "text" ? { align: "left", ...(place > 0 && { indent: 1 }) } : { align: "right" };
}

function cellOf(given: SingleValue, column: TableColumn, place: number): CellObject {
  const value = isEntry(given) ? given.value : given;
  if (isNumber(value)) {
    const format = formatOf(value, isEntry(given) ? given : column);
    return {
      type: Number,
      value,
      format: isEntry(given) && given.brackets ? inBrackets(format, given.brackets) : format,
    };
  }
  if (value === "") return {};
  return textCell(typeof value === "string" ? value : MISSING, sideOf(column, place));
}

/** The headings, and then the rows. */
export function tableCells(table: TableModel): CellObject[][] {
  const { columns, rows } = singleValued(table);
  // Not every program makes a row higher for text that wraps.
  const lines = Math.min(
    MOST_LINES,
    Math.max(...columns.slice(1).map(({ label }) => Math.ceil(label.length / HEADING_LINE)), 1),
  );
  const head = columns.map((column, place) =>
    textCell(column.label, {
      ...sideOf(column, place),
      height: 3 + LINE_HEIGHT * lines,
      fontWeight: "bold",
      wrap: true,
      alignVertical: "bottom",
      topBorderStyle: "thin",
      bottomBorderStyle: "thin",
    }),
  );
  const body = rows.map((row, at) =>
    row.map(
      (value, place): CellObject => ({
        ...cellOf(value, columns[place], place),
        ...(table.headings?.includes(at) && { fontWeight: "bold" }),
        ...((at === rows.length - 1 || table.groupEnds?.includes(at)) && { bottomBorderStyle: "thin" }),
      }),
    ),
  );
  return [head, ...body];
}
