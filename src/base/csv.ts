// The one writer of delimited text.
export type Field = string | number | null | undefined;

/** A spreadsheet would run these as formulas, quoted or not. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;
/** And it would rewrite these as numbers, dates or truth values. */
const REWRITTEN = /^([\d.($]|(true|false)$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ -]?\d+$)/i;

/** Labels that match one of the `risks` get the `guard` in front, unless they are just a number. */
function delimited(rows: Iterable<readonly Field[]>, separator: string, guard: string, risks: RegExp[]): string {
  const fieldText = (field: Field): string => {
    if (typeof field !== "string") return Number.isFinite(field) ? String(field) : "";
    const isRisky =
      risks.some((risk) => risk.test(field)) && !(Number.isFinite(Number(field)) && String(Number(field)) === field);
    const text = isRisky ? guard + field : field;
    return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return Array.from(rows, (row) => `${row.map(fieldText).join(separator)}\r\n`).join("");
}

/**
 * Numbers are at full precision. A leading tab keeps a label as text in a spreadsheet; it does not show, and reading
 * the file here trims it. Excel reads UTF-8 only after a byte-order mark. A file that is `forEditing` will be saved
 * again from a spreadsheet, so every label must survive that.
 */
export function toCsv(rows: Iterable<readonly Field[]>, { forEditing = false } = {}): string {
  const text = delimited(rows, ",", "\t", forEditing ? [FORMULA, REWRITTEN] : [FORMULA]);
  return forEditing || /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

/** For pasting, where tabs part the cells and so an apostrophe has to be the guard. */
export function toPastedCells(rows: Iterable<readonly Field[]>): string {
  return delimited(rows, "\t", "'", [FORMULA]);
}
