import type { OpenInterval } from "../base/results.ts";
import {
  lettersOf,
  letterWidths,
  type TableColumn,
  type TableModel,
  type TableValue,
} from "../display/tables/table-model.ts";

export type SingleValue = Exclude<TableValue, OpenInterval>;

/** For a spreadsheet, an interval takes two columns and letters take their own, so that every number stands alone. */
export function singleValued(table: TableModel): { columns: TableColumn[]; rows: SingleValue[][] } {
  const widths = letterWidths(table);
  const columns = table.columns.flatMap((column, place): TableColumn[] => {
    const { label, kind } = column;
    if (kind === "interval") return ["lower", "upper"].map((end) => ({ ...column, label: `${label}, ${end}` }));
    return widths[place] > 0
      ? [
          { ...column, kind: "number" },
          { label: `${label}, letters`, kind: "text" },
        ]
      : [column];
  });
  const rows = table.rows.map((row, at) =>
    row.flatMap((value, place): SingleValue[] => {
      if (place === 0 && table.unprintedNames?.[at]) return [table.unprintedNames[at]];
      if (Array.isArray(value)) return value.map((end) => end ?? "unbounded");
      if (table.columns[place].kind === "interval") return [value, null];
      return widths[place] > 0 ? [value, lettersOf(value)] : [value];
    }),
  );
  return { columns, rows };
}
