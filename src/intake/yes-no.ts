// Which labels of a column say yes, and which say no.

import { foldSpelling } from "../base/spelling.ts";
import { groupSizes, type Labels, naturalOrder, renameLabels } from "./labels.ts";
import { isMissingNumber } from "./missing.ts";
import { looksNumeric } from "./numbers.ts";
import { UNSAVED_FORMULA } from "./unsaved-formulas.ts";

const YES = /^(1|\+|y|yes|t|true|j|ja|wahr|o|oui|vrai|s|s[iíì]|sim|verdadero|verdadeiro|vero|waar|tak|да|是|はい)$/;
const NO = /^(0|-|n|no|none|f|false|nein|nee|nej|nei|falsch|non|faux|n[aã]o|falso|onwaar|nie|нет|否|いいえ)$/;
/** Of two other labels, the one that says that nothing happened. It only picks the default, which a note then states. */
const NEGATIVE =
  /^(no|not|non|never|did ?n[o'’]t)\b|^(un|absent$|neg|declin|refus|reject|fail|incorrect|wrong|dead$|died$)/i;
/** Two labels that cover less than this are some of several categories, and the rest are no slips. */
const LEAST_COVER = 0.75;

/** A column's answers, with the spellings of each merged under the commonest. */
export interface Answers extends Labels {
  /** Indices into `names`. Any other label is a stray. */
  no: number;
  yes: number;
  /** Both are words for yes and no, and so not a matter of choice. */
  isSpelt: boolean;
}

/** Without the gaps. "None" and "-" are an answer where the column would otherwise have just one. */
function withoutGaps(labels: Labels): Labels {
  const others = new Set(labels.names.filter((name) => !isMissingNumber(name)).map(foldSpelling));
  const isAnswer = (name: string): boolean =>
    others.size === 1 && (name === "-" ? others.has("+") : name === "None" && ![...others].some(looksNumeric));
  return renameLabels(labels, (name) => (isMissingNumber(name) && !isAnswer(name) ? null : name));
}

/** The commonest first. Ties go by name, so that the order of the rows plays no part. */
function byFrequency(labels: Labels): string[] {
  const sizes = groupSizes(labels);
  const size = new Map(labels.names.map((name, code) => [name, sizes[code]]));
  return naturalOrder(labels.names).sort((x, y) => (size.get(y) as number) - (size.get(x) as number));
}

/** The same for the spellings of one answer. */
export function answerKey(name: string, isSpelt: boolean): string {
  const folded = foldSpelling(name);
  return isSpelt && YES.test(folded) ? "yes" : isSpelt && NO.test(folded) ? "no" : folded;
}

/** Null unless two answers fill most of the rows that have one. */
export function answersIn(written: Labels): Answers | null {
  const present = withoutGaps(written);
  const ranked = byFrequency(present);
  const isSpelt = [YES, NO].every((words) => ranked.some((name) => words.test(foldSpelling(name))));
  const usual = new Map(ranked.toReversed().map((name) => [answerKey(name, isSpelt), name]));
  const labels = renameLabels(present, (name) => usual.get(answerKey(name, isSpelt)) as string);
  const pair = isSpelt
    ? ["no", "yes"].map((key) => usual.get(key) as string)
    : naturalOrder(byFrequency(labels).slice(0, 2));
  if (pair.length < 2 || pair.includes(UNSAVED_FORMULA)) return null;
  if (!isSpelt && NEGATIVE.test(pair[1]) && !NEGATIVE.test(pair[0])) pair.reverse();
  const [no, yes] = pair.map((name) => labels.names.indexOf(name));
  const sizes = groupSizes(labels);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const isCovered = sizes[no] + sizes[yes] >= LEAST_COVER * total || (isSpelt && labels.count === 3);
  return isCovered ? { ...labels, no, yes, isSpelt } : null;
}
