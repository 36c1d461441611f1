// The tables of a web page, which many programs save under the name .xls.
import { Parser } from "htmlparser2";
import { Refusal } from "../../base/note.ts";
import type { ReadingOptions } from "../../base/settings.ts";
import { type SheetValue, tidyText } from "../grid.ts";
import { checkRepeatedCells } from "../limits.ts";
import { parseNumber, percentText } from "../numbers.ts";
import type { Source } from "../table.ts";
import { decodeMarkup } from "./markup.ts";
import { readSheets } from "./sheets.ts";

type Attributes = Record<string, string | undefined>;

const BREAKS = new Set(["br", "p", "div", "li"]);
const NOT_SHOWN = new Set(["script", "style"]);
/** As in a browser. */
const WIDEST_SPAN = 1000;

/** Excel and LibreOffice show a rounded number, and keep the exact one in an attribute. So they do a date's serial. */
function cellValue(shown: string, attributes: Attributes): SheetValue {
  const exact = parseNumber(attributes["x:num"] ?? attributes.sdval ?? attributes["data-v"] ?? "", ".");
  if (Number.isNaN(exact) || attributes["data-t"] === "s") return shown;
  if (shown.includes("%")) return percentText(exact);
  if (/^(#+|-)$/.test(shown)) return exact;
  const digits = /\d(?:[\d.,' ]*\d)?(?:e[-+]?\d+)?/i.exec(shown.replace(/^\D*?[.,](?=\d)/, "0."))?.[0] ?? "";
  const slack = /e/i.test(digits) ? Math.abs(exact) / 2 : 0.5;
  const isRounding = [parseNumber(digits, "."), parseNumber(digits, ",")].some(
    (value) => Math.abs(value - Math.abs(exact)) <= slack,
  );
  return isRounding && !/\d:\d/.test(shown) ? exact : shown;
}

const spanOf = (written: string | undefined): number => Math.max(1, Number.parseInt(written ?? "", 10) || 1);

class HtmlTable {
  readonly rows: SheetValue[][] = [];
  cell?: { text: string; attributes: Attributes };
  private column = 0;
  private spanned = 0;
  /** For each column, the last row that a cell from above reaches. */
  private readonly coveredTo: number[] = [];

  startRow(): void {
    this.endCell();
    this.rows.push([]);
    this.column = 0;
  }

  startCell(attributes: Attributes): void {
    this.endCell();
    if (this.rows.length === 0) this.startRow();
    this.cell = { text: "", attributes };
  }

  endCell(): void {
    if (!this.cell) return;
    const { text, attributes } = this.cell;
    const row = this.rows.length - 1;
    for (; this.coveredTo[this.column] >= row; this.column++) this.spanned++;
    this.rows[row][this.column] = cellValue(tidyText(text), attributes);
    const [across, down] = [Math.min(spanOf(attributes.colspan), WIDEST_SPAN), spanOf(attributes.rowspan)];
    this.spanned += across - 1;
    checkRepeatedCells(this.spanned);
    for (let step = 0; step < across; step++) this.coveredTo[this.column++] = row + down - 1;
    this.cell = undefined;
  }
}

function parseTables(html: string): HtmlTable[] {
  const [tables, open]: HtmlTable[][] = [[], []];
  let isShown = true;
  const write = (text: string): void => {
    const cell = open.at(-1)?.cell;
    if (cell && isShown) cell.text += text;
  };
  new Parser({
    ontext: write,
    onopentag(name, attributes) {
      if (name === "table") {
        open.push(new HtmlTable());
        tables.push(open[open.length - 1]);
      } else if (name === "tr") open.at(-1)?.startRow();
      else if (name === "td" || name === "th") open.at(-1)?.startCell(attributes);
      else if (BREAKS.has(name)) write(" ");
      else if (NOT_SHOWN.has(name)) isShown = false;
    },
    onclosetag(name) {
      if (name === "table") open.pop()?.endCell();
      else if (name === "td" || name === "th") open.at(-1)?.endCell();
      else if (NOT_SHOWN.has(name)) isShown = true;
    },
  }).end(html);
  return tables;
}

export function readHtml(bytes: Uint8Array, options: ReadingOptions): Source {
  const { text, encoding, notes } = decodeMarkup(bytes, options.encoding);
  const sheets = parseTables(text).map(({ rows }, at) => ({ name: `Sheet${at + 1}`, hidden: false, rows: () => rows }));
  if (sheets.length === 0) {
    const message = "This file is a web page with no table in it. If Excel opens it, save it there as .xlsx or CSV.";
    throw new Refusal("unknown-format", message);
  }
  const source = readSheets(sheets, options.sheet);
  return { ...source, encoding, notes: [...notes, ...source.notes] };
}
