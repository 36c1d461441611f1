import { formatValue, type TableModel } from "../../display/table-model.ts";
import { type Markup, markup } from "./markup.ts";

/** A table with more rows may run over a page's end. */
export const KEPT_TOGETHER = 20;
/** A longer interval may take two lines on paper. */
const UNBROKEN_LETTERS = 17;
const PAGE_ROWS = 36;
const HALF_WIDTH_LETTERS = 56;

function oneTable({ title, columns, rows, groupEnds }: TableModel): Markup {
  const head = columns.map(({ label, kind }) => markup`<th scope="col" class="${kind}">${label}</th>`);
  const body = rows.map((row, at) => {
    const values = columns.map((column, place) => {
      const words = formatValue(row[place], column);
      if (place === 0) return markup`<th scope="row" class="text"><span>${words}</span></th>`;
      if (column.kind === "text") return markup`<td class="text">${words}</td>`;
      return words.length > UNBROKEN_LETTERS ? markup`<td class="long">${words}</td>` : markup`<td>${words}</td>`;
    });
    return markup`<tr${groupEnds?.includes(at) && markup` class="end"`}>${values}</tr>\n`;
  });
  return markup`<div class="table${rows.length <= KEPT_TOGETHER && " short"}" tabindex="0"><table><caption>${title}</caption>
<thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>\n`;
}

/** A long, narrow table comes in parts, to be set in two columns. */
export function htmlTables(model: TableModel): Markup[] {
  const { title, columns, rows } = model;
  const letters = columns.reduce(
    (total, column, place) =>
      total + 2 + Math.max(column.label.length, ...rows.map((row) => formatValue(row[place], column).length)),
    0,
  );
  const count =
    rows.length > KEPT_TOGETHER && letters <= HALF_WIDTH_LETTERS ? 2 * Math.ceil(rows.length / (2 * PAGE_ROWS)) : 1;
  const size = Math.ceil(rows.length / count);
  return Array.from({ length: count }, (_, at) =>
    oneTable({
      title: at === 0 ? title : "Continued",
      columns,
      rows: rows.slice(at * size, (at + 1) * size),
      groupEnds: model.groupEnds?.map((end) => end - at * size),
    }),
  );
}
