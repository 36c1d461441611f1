// The one writer of delimited text.
export type Field = string | number | null | undefined;

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function fieldText(field: Field): string {
  if (typeof field !== "string") return Number.isFinite(field) ? String(field) : "";
  // A spreadsheet would run such a label as a formula, quoted or not. The apostrophe keeps it text.
  const text = /^\s*[=+\-@＝＋－＠]/.test(field) && !PLAIN_NUMBER.test(field) ? `'${field}` : field;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function delimited(rows: Iterable<readonly Field[]>, separator: "," | "\t"): string {
  return Array.from(rows, (row) => `${row.map(fieldText).join(separator)}\r\n`).join("");
}

/** Numbers are at full precision. Excel reads UTF-8 only after a byte-order mark, so text beyond ASCII gets one. */
export function toCsv(rows: Iterable<readonly Field[]>): string {
  const text = delimited(rows, ",");
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
