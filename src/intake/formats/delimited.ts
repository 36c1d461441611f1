import Papa from "papaparse";
import { Refusal } from "../../base/note.ts";
import type { ReadingOptions } from "../../base/settings.ts";
import { Grid } from "../grid.ts";
import { checkFileShape, checkTableSize, LIMITS } from "../limits.ts";
import type { Progress, Source } from "../table.ts";
import { quote } from "../wording.ts";
import { decodeText } from "./encoding.ts";

const CHUNK = 1 << 18;
const LONGEST_ROW = 1 << 22;
const SAMPLE = 1 << 16;
/** In order of trust: a comma may be a decimal mark, and a space may be part of a label. */
const SEPARATORS = ["\t", ";", "|", ",", " "];
const LINE_END = /\r{0,2}\n|\r/g;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?=\n)/i;
const WORD = /"((?:[^"\\]|""|\\.)*)"(?=\s|$)|\S+/g;

interface Parsed {
  rows: string[][];
  /** How much of the text those rows took. */
  used: number;
  /** The first of them with a quotation mark that does not close. */
  badRow?: number;
}

function parseWords(text: string, more: boolean): Parsed {
  const used = more ? text.lastIndexOf("\n") + 1 : text.length;
  const lines = text.slice(0, used).split("\n");
  const words = (line: string): string[] =>
    Array.from(line.matchAll(WORD), ([word, quoted]) => quoted?.replace(/["\\]"/g, '"') ?? word);
  return { rows: (more ? lines.slice(0, -1) : lines).map(words), used };
}

/** PapaParse sees a quotation mark only straight after the separator, so a space before one moves inside it. */
function moveSpacesInsideQuotes(text: string, separator: string): string {
  if (!",;|".includes(separator) || !text.includes(`${separator} "`)) return text;
  // Each quoted cell is matched whole, so that nothing inside one is taken for the start of another.
  const start = `(?<=^|[${separator}\\n])"|(?<=[${separator}]) "(?!"[^"${separator}\\n])`;
  const quotedCell = new RegExp(`(?:${start})[^"]*(?:""[^"]*)*"?`, "g");
  return text.replace(quotedCell, (cell) => (cell[0] === " " ? `" ${cell.slice(2)}` : cell));
}

/** With `more` to come, the unfinished last row is left for the next call. */
function parseRows(text: string, separator: string, more: boolean): Parsed {
  if (separator === " ") return parseWords(text, more);
  const padded = moveSpacesInsideQuotes(text, separator);
  const parser = new Papa.Parser({ delimiter: separator, newline: "\n" });
  const { data, errors, meta } = parser.parse(padded, 0, more) as Papa.ParseResult<string[]>;
  return { rows: data, used: meta.cursor, badRow: errors.find(({ row = 0 }) => row < data.length)?.row };
}

function guessSeparator(text: string): string {
  const fits = SEPARATORS.map((separator) => {
    const widths = new Map<number, number>();
    for (const row of parseRows(text.slice(0, SAMPLE), separator, false).rows) {
      if (row.length > 1 && !row[0].startsWith("# ")) widths.set(row.length, (widths.get(row.length) ?? 0) + 1);
    }
    const [width, exact] = [...widths].sort((x, y) => y[1] - x[1])[0] ?? [0, 0];
    // Rows of other widths count a little, as some programs leave out the empty cells at a row's end.
    const rows = [...widths].reduce((sum, [other, count]) => sum + count * (other === width ? 1 : 0.7), 0);
    return { separator, width, exact, score: width < 3 ? rows / 2 : rows };
  });
  const best = Math.max(...fits.map(({ score }) => score));
  const likely = fits.filter(({ score }) => score >= 0.75 * best);
  // A mark that fills one column's cells is missing from the header, and makes fewer columns than the real one.
  const chosen = likely.find((one) => !likely.some((other) => other.exact > one.exact && other.width > one.width));
  return best > 0 && chosen ? chosen.separator : ",";
}

/**
 * Counting is many times quicker than parsing, so a table that is too large is refused before that work. `isWhole` says
 * that the user has left no row out.
 */
function checkShape(text: string, separator: string, isWhole: boolean): void {
  if (text.length <= LIMITS.rows) return;
  const [mark, quotation, lineEnd] = [separator, '"', "\n"].map((character) => character.charCodeAt(0));
  let [rows, cells, inRow, filled, widest, isQuoted, isBlank] = [0, 0, 1, 0, 0, false, true];
  let inFullRows = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quotation) isQuoted = !isQuoted;
    else if (isQuoted || (code !== lineEnd && (code !== mark || separator === " "))) isBlank = false;
    else {
      if (!isBlank) filled++;
      isBlank = true;
      if (code === mark) inRow++;
      else {
        rows++;
        cells += inRow;
        // Titles and remarks fill few of their cells.
        if (2 * filled > inRow) inFullRows += inRow;
        widest = Math.max(widest, inRow);
        [inRow, filled] = [1, 0];
      }
    }
  }
  // A stray quotation mark can run rows together here, so the width is left for the parser to judge.
  const width = Math.min(widest, LIMITS.columns);
  checkFileShape(rows, width, cells);
  if (isWhole) checkTableSize(0, width, inFullRows - width);
}

function unclosedQuote(row: number): Refusal {
  return new Refusal(
    "unclosed-quote",
    `Row ${row} has a quotation mark that does not close where its cell ends, so the rows after it cannot be told apart. Remove the mark or close it.`,
    { place: { rows: [row] } },
  );
}

export function readDelimited(bytes: Uint8Array, options: ReadingOptions, onProgress: Progress): Source {
  const { text: decoded, encoding, notes } = decodeText(bytes, options.encoding);
  const head = decoded.slice(0, 4096);
  if (head.replace(/[^\p{Cc}]|[\t\n\r]/gu, "").length > head.length / 20 + 2) {
    throw new Refusal(
      "unknown-format",
      "This file is not a table that can be read here. Use CSV or other delimited text, a workbook (.xlsx, .xls, .ods), Stata (.dta) or SPSS (.sav).",
    );
  }
  const lines = decoded.includes("\r") ? decoded.replace(LINE_END, "\n") : decoded;
  const text = lines.replace(SEPARATOR_LINE, "");
  const separator = options.separator ?? SEPARATOR_LINE.exec(lines)?.[1] ?? guessSeparator(text);
  if (separator.length !== 1 || /["\r\n\ufeff]/.test(separator)) {
    const fixes = [{ label: "Guess the separator", change: { separator: null } }];
    throw new Refusal("bad-separator", `${quote(separator)} cannot separate cells. Use one character.`, { fixes });
  }

  checkShape(text, separator, options.headerRow === null && options.lastRow === null && options.skipRows.length === 0);
  const grid = new Grid();
  for (let start = 0, size = CHUNK, more = true; more;) {
    more = start + size < text.length;
    const { rows, used, badRow } = parseRows(text.slice(start, start + size), separator, more);
    if (badRow !== undefined) throw unclosedQuote(grid.rowCount + badRow + 1);
    if (more && used === 0 && size >= LONGEST_ROW) {
      const message = `Row ${grid.rowCount + 1} runs on for megabytes. Look there for a quotation mark that does not close.`;
      throw new Refusal("endless-row", message, { place: { rows: [grid.rowCount + 1] } });
    }
    for (const row of rows) grid.add(row);
    [start, size] = [start + used, used === 0 ? 2 * size : CHUNK];
    onProgress(more ? start / text.length : 1);
  }
  return { format: "text", grid: grid.close(), notes, encoding, separator };
}

/** The first lines of a text, each as one cell. */
export function readLines(bytes: Uint8Array, options: ReadingOptions, count: number): Source {
  const { text, encoding } = decodeText(bytes, options.encoding);
  const grid = new Grid();
  for (const line of text.split(LINE_END, Math.min(count, LIMITS.rows))) grid.add([line.slice(0, 500)]);
  return { format: "text", grid: grid.close(), notes: [], encoding };
}
