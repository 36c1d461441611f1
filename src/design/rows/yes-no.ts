// Reads a column of two answers as 0 and 1.

import { type Fix, Refusal } from "../../base/note.ts";
import { without } from "../../base/records.ts";
import { blankLevelFix } from "../../intake/blank-levels.ts";
import type { Column } from "../../intake/column.ts";
import { columnNamed } from "../../intake/find-column.ts";
import { firstRows, type Labels } from "../../intake/labels.ts";
import { looksNumeric } from "../../intake/numbers.ts";
import { nameRows, placeOf, quote, quoteAll } from "../../intake/wording.ts";
import { type Answers, answerKey, answersIn } from "../../intake/yes-no.ts";
import type { YesNo } from "../design.ts";
import { type Build, fileRowsWhere } from "./build.ts";
import { readNumbers } from "./measurements.ts";
import { missingFix, relabelFix, relabelled } from "./settle-labels.ts";

/** More kinds of label than this are no spellings of two answers. */
const MOST_LABELS = 40;

/** The answers of a column whose cells are numbers, with or without value labels. */
function codedAnswers(column: Column, answers: Answers): Answers | null {
  const numbers = column.numbers();
  const codes = Array.from(firstRows(answers), (row) => numbers[row]);
  const [no, yes] = [codes[answers.no], codes[answers.yes]];
  if (answers.count > 2) {
    // No, partly and yes make a scale. No, yes and "refused" do not.
    const isScale = codes.every((code) => (code - no) * (code - yes) <= 0);
    return column.hasValueLabels && answers.isSpelt && !isScale ? answers : null;
  }
  const goesByCode = !answers.isSpelt || (Math.min(no, yes) === 0 && Math.max(no, yes) === 1);
  return goesByCode && no > yes ? { ...answers, no: answers.yes, yes: answers.no, isSpelt: false } : answers;
}

function answersOf(column: Column, labelsOf: () => Labels): Answers | null {
  if ((column.distinct ?? Number.POSITIVE_INFINITY) > MOST_LABELS) return null;
  const answers = answersIn(labelsOf());
  if (!answers) return null;
  if (column.tally.text === 0) return codedAnswers(column, answers);
  const isMeasure = (name: string): boolean =>
    looksNumeric(name) || /^[<>≤≥(]?\s*[\d.,]+(\s*\p{L}{0,3}|\))$/u.test(name);
  const { names, no, yes, isSpelt } = answers;
  // Numbers with a slip among them are refused as numbers, which says more.
  if (column.kind === "number") return isSpelt && answers.count === 2 ? answers : null;
  return isSpelt || ![names[no], names[yes]].some(isMeasure) ? answers : null;
}

/** Two answers and no third, however they are written. `readYesNo` takes such a column. */
export function hasTwoAnswers(column: Column, labels?: Labels): boolean {
  return answersOf(column, () => labels ?? column.labels())?.count === 2;
}

function refuseStrays(build: Build, column: Column, { names, codes, no, yes }: Answers): void {
  const { name } = column;
  const isStray = (row: number): boolean => codes[row] >= 0 && codes[row] !== no && codes[row] !== yes;
  const rows = fileRowsWhere(build, isStray);
  if (rows.length === 0) return;
  const found = new Set(codes.filter((_, row) => build.kept[row] === 0 && isStray(row)));
  const kinds = new Set([...found].map((code) => answerKey(names[code], false)));
  const written = relabelled(build, column).names;
  const strays = written.filter((label) => kinds.has(answerKey(label, false)));
  const them = strays.length > 1 ? "them" : "it";
  const message = `${name} is ${quote(names[yes])} or ${quote(names[no])}, but ${nameRows(rows)} ${rows.length > 1 ? "have" : "has"} ${quoteAll(strays, 5)}. Read ${them} as one of the two, or treat ${them} as missing.`;
  const fixes = [missingFix(build, strays), ...[yes, no].map((to) => relabelFix(build, name, strays, names[to]))];
  throw new Refusal("not-yes-or-no", message, { place: placeOf(rows, name), fixes });
}

function valuesOf(build: Build, column: Column, answers: Answers): YesNo & { values: Float64Array } {
  refuseStrays(build, column, answers);
  const { table, options } = build;
  const { name } = column;
  const { names, codes, isSpelt } = answers;
  const [written, chosen] = Object.entries(options.baseline).find(
    ([key]) => columnNamed(table.columns, key) === column,
  ) ?? [name, names[answers.no]];
  const pair = [answers.no, answers.yes];
  const at = pair.findIndex((code) => answerKey(names[code], isSpelt) === answerKey(chosen, isSpelt));
  if (at < 0) {
    const message = `${name} has no answer ${quote(chosen)}. Its answers are ${quoteAll(pair.map((code) => names[code]))}.`;
    const fixes = [{ label: "Use the usual baseline", change: { baseline: without(options.baseline, written) } }];
    throw new Refusal("unknown-level", message, { place: { column: name }, fixes });
  }
  const [no, yes] = [pair[at], pair[1 - at]];
  if (names[no] !== "0" || names[yes] !== "1") {
    const other: Fix = {
      label: `Count ${quote(names[no])} instead`,
      change: { baseline: { ...options.baseline, [written]: names[yes] } },
    };
    const message = `In ${name}, ${quote(names[yes])} counts as 1 and ${quote(names[no])} as 0, so its mean is the share that is ${quote(names[yes])}.`;
    build.notes.push({ code: "yes-or-no", severity: "info", message, place: { column: name }, fixes: [other] });
  }
  const values = Float64Array.from(codes, (code) => (code === yes ? 1 : code === no ? 0 : Number.NaN));
  return { values, yes: names[yes], no: names[no] };
}

/** A column that only marks the yeses cannot be told from one whose other answers were lost. */
function refuseOneAnswer({ table }: Build, column: Column): void {
  if (column.distinct !== 1 || column.tally.missing === 0 || column.tally.text === 0) return;
  const [label] = column.labels().names;
  if (!column.labels().codes.includes(-1)) return;
  const message = `${column.name} is either ${quote(label)} or blank. Say whether a blank means no, or choose another column.`;
  const fixes = [blankLevelFix(table, column.name)];
  throw new Refusal("not-yes-or-no", message, { place: { column: column.name }, fixes });
}

/**
 * The column as 0 and 1 over the table's rows, with NaN where it is missing, and the label of each. `baseline` may name
 * the answer that is 0. Anything but two answers is refused.
 */
export function readYesNo(build: Build, column: Column): YesNo & { values: Float64Array } {
  const answers = answersOf(column, () => relabelled(build, column));
  if (answers) return valuesOf(build, column, answers);
  refuseOneAnswer(build, column);
  const found = (column.distinct ?? 0) > 0 ? `holds ${quoteAll(column.labels().names, 5)}` : "does not";
  const message = `${column.name} must hold two answers, such as yes and no or 1 and 0, but it ${found}. Correct it, or choose another column.`;
  throw new Refusal("not-yes-or-no", message, { place: { column: column.name } });
}

/** Plain numbers other than 0 and 1 are amounts, even where there are only two of them. */
export function mayBeYesNo({ tally: { text, least, most, percents }, hasValueLabels }: Column): boolean {
  return text > 0 || hasValueLabels || (least === 0 && most === 1 && percents === 0);
}

/** Releases analysed labelled codes such as 1 and 2 as numbers, and calls that say nothing of codes keep that. */
function staysCoded({ options }: Build, { tally: { text, least, most } }: Column): boolean {
  return text === 0 && (least !== 0 || most !== 1) && options.levelOrder !== "codes";
}

/** The outcome as numbers: 0 and 1 where it is yes or no. */
export function readOutcome(build: Build, column: Column): { values: Float64Array; yesNo?: YesNo } {
  const answers =
    mayBeYesNo(column) && !staysCoded(build, column) && answersOf(column, () => relabelled(build, column));
  if (answers) {
    const { values, ...yesNo } = valuesOf(build, column, answers);
    return { values, yesNo };
  }
  refuseOneAnswer(build, column);
  return { values: readNumbers(build, column) };
}
