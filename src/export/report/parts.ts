// The report's building blocks.
import type { Note } from "../../base/note.ts";
import { formatCount } from "../../base/text.ts";
import type { DrawableSpec } from "../../display/charts/drawable.ts";
import { CHART_COLOURS, type Look } from "../../display/charts/look.ts";
import { formatValue, type TableModel } from "../../display/table-model.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { svgChart } from "./svg-chart.ts";

const MOST_ROWS = 500;
/** A table with more rows may run over a page's end. */
const KEPT_TOGETHER = 20;
/** A longer interval may take two lines on paper. */
const UNBROKEN_LETTERS = 17;
const PAGE_ROWS = 36;
const HALF_WIDTH_LETTERS = 56;
const [WIDE, NARROW] = [720, 350];

export function section(title: string, content: Content): Markup {
  return markup`<section><h2>${title}</h2>\n${content}</section>\n`;
}

export function remark(words: Content): Markup {
  return markup`<p class="remark">${words}</p>\n`;
}

/** One paragraph of those that apply, or nothing. */
export function remarks(sentences: (string | false | null | undefined)[]): Content {
  const given = [...new Set(sentences)].filter(Boolean);
  return given.length > 0 && remark(given.join(" "));
}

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

/** A long, narrow table is set in two columns. */
export function table(model: TableModel): Content {
  const { title, columns } = model;
  const rows = model.rows.slice(0, MOST_ROWS);
  const letters = columns.reduce(
    (total, column, place) =>
      total + 2 + Math.max(column.label.length, ...rows.map((row) => formatValue(row[place], column).length)),
    0,
  );
  const count =
    rows.length > KEPT_TOGETHER && letters <= HALF_WIDTH_LETTERS ? 2 * Math.ceil(rows.length / (2 * PAGE_ROWS)) : 1;
  const size = Math.ceil(rows.length / count);
  const parts = Array.from({ length: count }, (_, at) =>
    oneTable({
      title: at === 0 ? title : "Continued",
      columns,
      rows: rows.slice(at * size, (at + 1) * size),
      groupEnds: model.groupEnds?.map((end) => end - at * size),
    }),
  );
  return [
    count > 1 ? abreast(parts) : parts,
    rows.length < model.rows.length &&
      remark(
        `The first ${MOST_ROWS} of ${formatCount(model.rows.length)} rows. The app and the command line give them all.`,
      ),
  ];
}

type Chart = (look: Look) => DrawableSpec;

function drawn(chart: Chart, width: number, title: string): Markup {
  return svgChart(chart({ ...CHART_COLOURS.light, width }), title);
}

/** Drawn twice, since a wide picture shrunk to a phone could not be read. */
export function picture(title: string, draw: (width: number) => Content, caption?: string): Markup {
  return markup`<figure><h3>${title}</h3><div class="wide">${draw(WIDE)}</div><div class="narrow">${draw(NARROW)}</div>
${caption && markup`<figcaption>${caption}</figcaption>`}</figure>\n`;
}

export function figure(title: string, chart: Chart, caption?: string): Markup {
  return picture(title, (width) => drawn(chart, width, title), caption);
}

/** One of two abreast. */
export function smallFigure(title: string, chart: Chart, aside?: string): Markup {
  return markup`<figure><h3>${title} <span>${aside}</span></h3>${drawn(chart, NARROW, title)}</figure>\n`;
}

export function abreast(items: Content[]): Content {
  return items.map((item, at) => at % 2 === 0 && markup`<div class="pair">${item}${items[at + 1]}</div>\n`);
}

export function facts(entries: Record<string, Content> | [name: string, value: Content][]): Markup {
  const given = (Array.isArray(entries) ? entries : Object.entries(entries)).filter(([, value]) => value);
  return markup`<dl>${given.map(([name, value]) => markup`<dt>${name}</dt><dd>${value}</dd>\n`)}</dl>\n`;
}

export function notesOf(notes: Note[], severity: Note["severity"]): Markup[] {
  const messages = new Set(notes.filter((note) => note.severity === severity).map(({ message }) => message));
  return [...messages].map(
    (message) =>
      markup`<p class="note ${severity}">${severity === "warning" && markup`<b>Warning.</b> `}${message}</p>\n`,
  );
}
