import type { SheetValue } from "./grid.ts";

export type DecimalMark = "." | ",";

const LONGEST_NUMBER = 64;
const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/;
const DRESSED = /^([-+]?)[$€£¥]? ?([-+]?[\d.,][\d.,' ]*?)([eE][-+]?\d+)? ?[%$€£¥]?$/;
/** A group never starts with 0, so "0,435" has no thousands mark. Indian grouping (12,34,567) passes too. */
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[-+]?[1-9](\d{0,2}([,' ]\d{3})+|\d?(,\d\d)+,\d{3})(\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}([.' ]\d{3})+(,\d*)?$/,
};

const finite = (value: number): number => (Number.isFinite(value) ? value : Number.NaN);

/** The cell's value when `mark` is the decimal mark, or NaN if it is then no finite number. */
export function parseNumber(cell: SheetValue, mark: DecimalMark): number {
  if (typeof cell === "number") return finite(cell);
  if (cell.length > LONGEST_NUMBER) return Number.NaN;
  if (PLAIN.test(cell) && (mark === "." || !cell.includes("."))) return finite(Number(cell));
  const parts = DRESSED.exec(cell.normalize("NFKC").replace(/[−–]/g, "-").replaceAll("’", "'"));
  if (!parts) return Number.NaN;
  const [, sign, written, exponent = ""] = parts;
  const other = mark === "." ? "," : ".";
  const isGrouped = exponent === "" && GROUPED[mark].test(written);
  const digits = isGrouped ? written.replaceAll(other, "").replace(/[' ]/g, "") : written;
  const plain = sign + digits.replace(mark, ".") + exponent;
  return digits.includes(other) || !PLAIN.test(plain) ? Number.NaN : finite(Number(plain));
}

/** 0.12 as "12%". A fourth decimal keeps "1.234%" from being taken for a thousand. */
export function percentText(share: number): string {
  return `${Number((100 * share).toPrecision(15))}%`.replace(/(?<=\.\d{3})%/, "0%");
}

export function looksNumeric(cell: SheetValue): boolean {
  return !Number.isNaN(parseNumber(cell, ".")) || !Number.isNaN(parseNumber(cell, ","));
}
