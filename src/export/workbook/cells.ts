// A table as rows of typed cells. A number keeps every digit, and its format shows the digits that the page shows.
import type { CellObject } from "write-excel-file/universal";
import { formatNumber, isNumber, MISSING } from "../../display/format.ts";
import { isEntry, type TableColumn, type TableModel } from "../../display/table-model.ts";
import { type SingleValue, singleValued } from "../single-valued.ts";

const LONGEST_TEXT = 32_767;
const P_FORMAT = '[<0.0001]"< 0.0001";[<0.01]0.0000;0.000';

/** The format keeps it text when the cell is edited, too. */
export function textCell(text: string, looks: CellObject = {}): CellObject {
  // Excel reads _x0041_ as "A", unless its underscore is itself written that way.
  const value = text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_").slice(0, LONGEST_TEXT);
  return { ...looks, type: String, value, ...(text.length < 256 && { format: "@" }) };
}

function formatOf(value: number, { kind, decimals }: Pick<TableColumn, "kind" | "decimals">): string {
  if (kind === "p") return P_FORMAT;
  const shown = formatNumber(value, kind === "count" ? 0 : decimals);
  return shown.includes("e") ? "0.00E+00" : `#,##0${shown.replace(/^[^.]*/, "").replace(/\d/g, "0")}`;
}

function cellOf(given: SingleValue, column: TableColumn): CellObject {
  const value = isEntry(given) ? given.value : given;
  if (isNumber(value)) return { type: Number, value, format: formatOf(value, isEntry(given) ? given : column) };
  if (value === "") return {};
  return textCell(typeof value === "string" ? value : MISSING, { align: column.kind === "text" ? "left" : "right" });
}

/** The headings, and then the rows. */
export function tableCells(table: TableModel): CellObject[][] {
  const { columns, rows } = singleValued(table);
  const head = columns.map(({ label, kind }) =>
    textCell(label, {
      fontWeight: "bold",
      wrap: true,
      align: kind === "text" ? "left" : "right",
      alignVertical: "bottom",
      topBorderStyle: "thin",
      bottomBorderStyle: "thin",
    }),
  );
  const body = rows.map((row, at) =>
    row.map(
      (value, place): CellObject => ({
        ...cellOf(value, columns[place]),
        ...(table.headings?.includes(at) && { fontWeight: "bold" }),
        ...((at === rows.length - 1 || table.groupEnds?.includes(at)) && { bottomBorderStyle: "thin" }),
      }),
    ),
  );
  return [head, ...body];
}
