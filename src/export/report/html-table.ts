import {
  formatValue,
  formatWithoutLetters,
  lettersOf,
  letterWidths,
  type TableModel,
} from "../../display/tables/table-model.ts";
import { CONTINUED } from "./document.ts";
import { type Markup, markup } from "./markup.ts";
import { inColumnRuns, leastWidths } from "./printed-table.ts";

/** A table with more rows may run over a page's end. */
const KEPT_TOGETHER = 20;
/** A longer interval may take two lines on paper. */
const UNBROKEN_LETTERS = 17;
const PAGE_ROWS = 36;
const HALF_WIDTH_LETTERS = 56;
const FULL_WIDTH_LETTERS = 112;

function oneTable(table: TableModel): Markup {
  const { title, columns, rows, groupEnds, headings } = table;
  const letters = letterWidths(table);
  const head = columns.map(
    ({ label, kind }, place) => markup`<th scope="col" class="${letters[place] > 0 ? "number" : kind}">${label}</th>`,
  );
  const body = rows.map((row, at) => {
    if (headings?.includes(at))
      return markup`<tr class="heading"><th class="text" colspan="${columns.length}">${formatValue(row[0], columns[0])}</th></tr>\n`;
    const values = columns.map((column, place) => {
      const words = formatValue(row[place], column);
      if (place === 0) return markup`<th scope="row" class="text"><span>${words}</span></th>`;
      if (letters[place] > 0)
        return markup`<td>${formatWithoutLetters(row[place], column)} <span class="letters" style="width:${letters[place]}ch">${lettersOf(row[place])}</span></td>`;
      if (column.kind === "text") return markup`<td class="text">${words}</td>`;
      return words.length > UNBROKEN_LETTERS ? markup`<td class="long">${words}</td>` : markup`<td>${words}</td>`;
    });
    return markup`<tr${groupEnds?.includes(at) && markup` class="end"`}>${values}</tr>\n`;
  });
  return markup`<div class="table${rows.length <= KEPT_TOGETHER && " short"}${table.isCentred && " centred"}" tabindex="0"><table><caption>${title}</caption>
<thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>\n`;
}

/** A long, narrow table comes in parts, to be set in two columns. */
function sideBySide(model: TableModel): Markup[] {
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
      title: at === 0 ? title : CONTINUED,
      columns,
      rows: rows.slice(at * size, (at + 1) * size),
      groupEnds: model.groupEnds?.map((end) => end - at * size),
    }),
  );
}

/** Each row of the result stands across the page. */
export function htmlTables(model: TableModel): Markup[][] {
  if (!model.headings) return [sideBySide(model)];
  const widths = leastWidths(model, 24).map((width) => width + 3);
  return inColumnRuns(model, widths, FULL_WIDTH_LETTERS).map((part, at) => [
    oneTable(at === 0 ? part : { ...part, title: CONTINUED }),
  ]);
}
