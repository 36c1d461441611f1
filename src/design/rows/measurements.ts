import { type Fix, Refusal } from "../../base/note.ts";
import { DECIMAL_NAMES } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import type { Column } from "../../intake/column.ts";
import { likelyNumberFixes } from "../../intake/likely-numbers.ts";
import { looksNumeric } from "../../intake/numbers.ts";
import { UNSAVED_FORMULA, UNSAVED_FORMULA_ADVICE } from "../../intake/unsaved-formulas.ts";
import { nameRows, placeOf, quote, quoteAll } from "../../intake/wording.ts";
import { type Build, countRows, fileRowsWhere, leaveOut } from "./build.ts";
import { missingFix } from "./settle-labels.ts";

const MOST_TEXTS_TO_OFFER = 5;
const MOST_TEXTS_READ = 200;
const CODE_FOR_MISSING = /^(-9{2,}|9{3,})$/;
/** Squares of larger numbers, summed, would overflow. */
const LARGEST = 1e100;

function adviceOn(texts: string[], column: Column): string {
  if (texts.includes(UNSAVED_FORMULA)) return UNSAVED_FORMULA_ADVICE;
  if (texts.every(looksNumeric)) {
    return `Its decimal mark is taken to be a ${DECIMAL_NAMES[column.style.mark]}, and one mark must serve the whole column.`;
  }
  if (texts.every((text) => /^(\([\d.,]+\)|[\d.,]+-)$/.test(text)))
    return "Write a negative number with a minus sign in front.";
  if (column.kind === "text") return "Choose a column of numbers, or code these as numbers.";
  return `Correct ${texts.length > 1 ? "these cells, or treat them" : "it, or treat it"} as missing.`;
}

function refuseText(build: Build, column: Column, isText: (row: number) => boolean): void {
  const rows = fileRowsWhere(build, isText);
  if (rows.length === 0) return;
  const seen = new Set<string>();
  for (let row = 0; row < build.kept.length && seen.size <= MOST_TEXTS_READ; row++) {
    if (build.kept[row] === 0 && isText(row)) seen.add(String(column.cell(row)));
  }
  const texts = [...seen];
  const fixes: Fix[] = [];
  if (build.table.options.decimal !== null && texts.every(looksNumeric))
    fixes.push({ label: "Guess the decimal mark", change: { decimal: null } });
  if (texts.length <= MOST_TEXTS_READ && !texts.every(looksNumeric))
    fixes.push(...likelyNumberFixes(build.table, column, texts));
  if (texts.length <= MOST_TEXTS_TO_OFFER && column.tally.numbers > 0) fixes.push(missingFix(build, texts));
  const found =
    texts.length > MOST_TEXTS_TO_OFFER ? `${texts.slice(0, 3).map(quote).join(", ")} and other text` : quoteAll(texts);
  const message = `${column.name} must hold numbers, but ${nameRows(rows)} ${rows.length > 1 ? "have" : "has"} ${found}. ${adviceOn(texts, column)}`;
  throw new Refusal("not-a-number", message, { place: placeOf(rows, column.name), fixes });
}

/** "12%" beside "0.12" may be the same share or a hundredth of it. */
function refuseMixedPercents(build: Build, column: Column, values: Float64Array): void {
  if (column.tally.percents === 0) return;
  const rows = fileRowsWhere(
    build,
    (row) => values[row] !== 0 && Math.abs(values[row]) <= 1 && !String(column.cell(row)).endsWith("%"),
  );
  if (rows.length === 0) return;
  const message = `${column.name} holds percentages, but ${nameRows(rows)} ${rows.length > 1 ? "have" : "has"} no percent sign and could be a fraction of 1. Write every value the same way.`;
  throw new Refusal("mixed-percents", message, { place: placeOf(rows, column.name) });
}

/** A run of nines far from every other value is an old way to write "missing". */
function warnOfCodes(build: Build, { name }: Column, values: Float64Array): void {
  const isCode = (value: number): boolean =>
    Math.abs(value) >= 99 && Number.isInteger(value) && CODE_FOR_MISSING.test(String(value));
  const others = values.reduce((most, value) => (Math.abs(value) > most && !isCode(value) ? Math.abs(value) : most), 0);
  const noNegatives = values.every((value) => !(value < 0) || isCode(value));
  const isStray = (value: number): boolean =>
    isCode(value) && (Math.abs(value) > 2 * others || (value < 0 && noNegatives));
  const rows = fileRowsWhere(build, (row) => isStray(values[row]));
  if (rows.length === 0) return;
  const codes = [...new Set(values.filter(isStray))].map(String);
  const message = `${name} is ${listOf(codes)} in ${nameRows(rows)}, far from its other values. That is used as a measurement, but it may be a code for a missing one.`;
  build.notes.push({
    code: "missing-value-code",
    severity: "warning",
    message,
    place: placeOf(rows, name),
    fixes: [missingFix(build, codes)],
  });
}

/** The column as numbers, with NaN where one is missing. Any other text in a row that is still in is refused. */
export function readNumbers(build: Build, column: Column): Float64Array {
  const { doubt, notes } = column.style;
  if (doubt) throw new Refusal(doubt.code, doubt.message, doubt);
  const values = column.numbers();
  refuseText(build, column, (row) => Number.isNaN(values[row]) && !column.isMissing(row));
  const huge = fileRowsWhere(build, (row) => Math.abs(values[row]) > LARGEST);
  if (huge.length > 0) {
    const message = `${column.name} is beyond ±${LARGEST} in ${nameRows(huge)}, too large to compute with. Correct it, or use a larger unit.`;
    throw new Refusal("number-too-large", message, { place: placeOf(huge, column.name) });
  }
  refuseMixedPercents(build, column, values);
  warnOfCodes(build, column, values);
  build.notes.push(...notes);
  return values;
}

/** Leaves out the rows with a gap in this column, and says so. */
export function leaveOutGaps(
  build: Build,
  column: string,
  code: string,
  isGap: (row: number) => boolean,
  fixes?: Fix[],
): void {
  const rows = leaveOut(build, isGap);
  if (rows.length === 0) return;
  if (!build.kept.includes(0)) {
    const message = `${column} is missing in every row that could be used. Fill it in, or choose another column.`;
    throw new Refusal("no-values", message, { place: { column } });
  }
  const message = `Left out for a missing ${column}: ${countRows(rows)}. The results assume that the treatments did not cause ${rows.length > 1 ? "these gaps" : "this gap"}.`;
  build.notes.push({ code, severity: "warning", message, place: placeOf(rows, column), fixes });
}
