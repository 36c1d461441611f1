import { formatCount } from "../../base/text.ts";
import { formatValue, type TableModel } from "../../display/tables/table-model.ts";

const MOST_ROWS = 500;

/** As much of a table as a report prints, with a note of what is left out. */
export function printedTable(table: TableModel): TableModel {
  if (table.rows.length <= MOST_ROWS) return table;
  const cut = `The first ${MOST_ROWS} of ${formatCount(table.rows.length)} rows. The workbook has them all.`;
  return { ...table, rows: table.rows.slice(0, MOST_ROWS), note: table.note ? `${table.note} ${cut}` : cut };
}

/** A table too wide for `room` as few, even runs of its columns. Each repeats the first, and the last has the note. */
export function inColumnRuns(table: TableModel, widths: number[], room: number): TableModel[] {
  const others = [...widths.keys()].slice(1);
  const runsOf = (size: number): number[][] =>
    Array.from({ length: Math.ceil(others.length / size) }, (_, at) => [
      0,
      ...others.slice(at * size, (at + 1) * size),
    ]);
  const fits = (run: number[]): boolean => run.reduce((total, place) => total + widths[place], 0) <= room;
  let most = others.length;
  while (most > 1 && !runsOf(most).every(fits)) most -= 1;
  if (most === others.length) return [table];
  const even = runsOf(Math.ceil(others.length / Math.ceil(others.length / most)));
  const runs = even.every(fits) ? even : runsOf(most);
  return runs.map((run, at) => ({
    ...table,
    columns: run.map((place) => table.columns[place]),
    rows: table.rows.map((row) => run.map((place) => row[place])),
    note: at === runs.length - 1 ? table.note : undefined,
  }));
}

/** In letters: the longest word of a heading, or the longest value. Text may wrap, so it counts up to `longestText`. */
export function leastWidths({ columns, rows, headings }: TableModel, longestText: number): number[] {
  const body = rows.filter((_, at) => !headings?.includes(at));
  return columns.map((column, place) => {
    const longest = body.reduce((most, row) => Math.max(most, formatValue(row[place], column).length), 0);
    const word = Math.min(longestText, Math.max(...column.label.split(" ").map(({ length }) => length)));
    return Math.max(word, column.kind === "text" ? Math.min(longest, longestText) : longest);
  });
}
