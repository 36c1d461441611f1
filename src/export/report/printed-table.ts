import { formatCount } from "../../base/text.ts";
import type { TableModel } from "../../display/table-model.ts";

const MOST_ROWS = 500;

/** As much of a table as a report prints, with a note of what is left out. */
export function printedTable(table: TableModel): TableModel {
  if (table.rows.length <= MOST_ROWS) return table;
  const cut = `The first ${MOST_ROWS} of ${formatCount(table.rows.length)} rows. The workbook has them all.`;
  return { ...table, rows: table.rows.slice(0, MOST_ROWS), note: table.note ? `${table.note} ${cut}` : cut };
}
