// The number that a cell of text most likely stands for.
import type { Fix } from "../base/note.ts";
import { withDigits } from "../base/spelling.ts";
import type { Column } from "./column.ts";
import { asCorrections } from "./corrections.ts";
import { type DecimalMark, parseNumber } from "./numbers.ts";
import type { Table } from "./table.ts";
import { quote, quoteAll } from "./wording.ts";

interface Likely {
  value: number;
  /** What follows the number, or "<" for a value below a limit. */
  mark: string;
}

function likelyOf(text: string, decimal: DecimalMark): Likely | null {
  const [, below, digits, unit] =
    /^([<≤]=?)?\s*([-−]?[\d.,]+)\s*([\p{L}°µ*?][\p{L}°µ²³/*?. ]*)?$/u.exec(withDigits(text)) ?? [];
  const value = digits === undefined ? Number.NaN : parseNumber(digits, decimal);
  if (Number.isNaN(value)) return null;
  return below ? { value: value / 2, mark: "<" } : { value, mark: unit ?? "" };
}

/** None unless every text has one. Two different units are no slip, since their numbers are not on one scale. */
export function likelyNumberFixes(table: Table, column: Column, texts: string[]): Fix[] {
  const { mark: decimal } = column.style;
  const found = texts.map((text) => likelyOf(text, decimal));
  if (!found.every((one) => one !== null)) return [];
  const marks = new Set(found.map(({ mark }) => mark));
  if ([...marks].filter((mark) => /^[\p{L}°µ]/u.test(mark)).length > 1) return [];
  const written = found.map(({ value }) => String(value).replace(".", decimal));
  const isBelow = marks.size === 1 && marks.has("<");
  const one = `Read ${quote(texts[0])} as ${written[0]}${isBelow ? ", half the limit" : ""}`;
  const several = `Read ${quoteAll(texts, 3)} as ${isBelow ? "half their limits" : marks.has("<") ? "their numbers, or half their limits" : "their numbers"}`;
  const corrections = texts.flatMap((from, at) => asCorrections(table, column.name, from, written[at]));
  return [
    {
      label: texts.length > 1 ? several : one,
      change: { corrections: [...table.options.corrections, ...corrections] },
    },
  ];
}
