// Tells who took a treatment up from who was dealt it.

import type { Column } from "../../intake/column.ts";
import type { Groups } from "../../intake/labels.ts";
import { answersIn } from "../../intake/yes-no.ts";
import { determines } from "../guess/relations.ts";
import { hasTwoAnswers, mayBeYesNo } from "../rows/yes-no.ts";

/** A second randomized factor has the same share at each level of the first, so it comes near neither bound. */
const LEAST_DIFFERENCE = 0.25;
const LEAST_Z = 3;

function follows(answers: Groups, factor: Groups): boolean {
  const [rows, ones] = [new Int32Array(factor.count), new Int32Array(factor.count)];
  for (const [row, level] of factor.codes.entries()) {
    if (level < 0 || answers.codes[row] < 0) continue;
    rows[level]++;
    ones[level] += answers.codes[row];
  }
  const levels = [...rows.keys()].filter((level) => rows[level] > 0);
  const share = (level: number): number => ones[level] / rows[level];
  const [low, ...rest] = levels.sort((x, y) => share(x) - share(y));
  const high = rest.at(-1);
  if (high === undefined || levels.every((level) => share(level) % 1 === 0)) return false;
  const pooled = (ones[low] + ones[high]) / (rows[low] + rows[high]);
  const error = Math.sqrt(pooled * (1 - pooled) * (1 / rows[low] + 1 / rows[high]));
  return share(high) - share(low) >= Math.max(LEAST_DIFFERENCE, LEAST_Z * error);
}

/** The factor inside the whole-plots that a column of two answers follows closely, but not exactly. */
export function factorTakenUp<Factor extends Groups>(
  column: Column,
  plots: Groups,
  inner: Factor[],
): Factor | undefined {
  const answers = mayBeYesNo(column) && hasTwoAnswers(column) && answersIn(column.labels());
  return answers && !determines(plots, answers) ? inner.find((factor) => follows(answers, factor)) : undefined;
}
