// How strongly the data speak for an effect, in the same words on the page and in the report.

import { rejects } from "../base/rejects.ts";
import type { Effect, JointTest, TwoStageTerm } from "../base/results.ts";
import type { Dimensions } from "../design/dimensions.ts";
import { assignmentsOf } from "../randomization/assignments.ts";
import { statedP } from "./format.ts";

export interface Question {
  test: JointTest & { term?: TwoStageTerm };
  /** The effects that the joint test covers. */
  rows: Pick<Effect, "frt">[];
  dimensions: Dimensions;
  level: number;
  /** From the randomization test of the ANOVA's F, where there is one. */
  anovaP?: number;
}

export interface Verdict {
  words: string;
  /** The test rejects at the chosen level. */
  found: boolean;
  /** The p-value behind the words, and its kind. */
  basis: string;
  /** Explains other results that seem to contradict the words. */
  caveat: string | null;
}

const BASES = {
  joint: "randomization",
  bonferroni: "clearest effect’s Bonferroni",
  adjusted: "clearest contrast’s adjusted",
  large: "large-sample",
} as const;

interface Leading {
  p: number;
  kind: keyof typeof BASES;
}

/**
 * With one block more than it has contrasts, a joint test has one degree of freedom for error and misses even huge
 * effects. The rule reads the design alone, so the verdict keeps its level.
 */
function isStarved({ test, dimensions }: Question): boolean {
  return dimensions.clustering === "blocks" && test.df > 1 && dimensions.blocks - test.df < 2;
}

/**
 * A term answers for its own effects. Their step-down p-values range over all three terms, so that a large effect of
 * a whole-plot factor with 16 assignments would hold every one of them above 1/8.
 */
function clearestRow({ test, rows }: Question): Leading | null {
  const tested = rows.flatMap(({ frt }) => frt ?? []);
  if (tested.length === 0) return null;
  if (!test.term) return { p: Math.min(...tested.map(({ pAdjusted }) => pAdjusted)), kind: "adjusted" };
  return { p: Math.min(1, ...tested.map(({ p }) => p * tested.length)), kind: "bonferroni" };
}

/** Randomization comes first, as the safer test; without a useful joint one, the clearest row serves. */
function leadingP(question: Question): Leading | null {
  const { test } = question;
  const clearest = clearestRow(question);
  if (clearest && (!test.frt || isStarved(question))) return clearest;
  if (test.frt) return { p: test.frt.p, kind: "joint" };
  return test.p === null ? null : { p: test.p, kind: "large" };
}

/** A large p is never called evidence of no effect. */
function wordsFor({ p, kind }: Leading, { test, dimensions, level }: Question): string {
  if (rejects(p, level)) return rejects(10 * p, level) ? "Strong evidence" : "Some evidence";
  const outOfReach = test.term === "A" && kind !== "large" && !rejects(assignmentsOf(dimensions, "a").smallestP, level);
  return outOfReach ? "Too few whole-plots to tell" : "No clear evidence";
}

function caveatFor({ p, kind }: Leading, { test, level, anovaP }: Question): string | null {
  const found = rejects(p, level);
  if (anovaP !== undefined && rejects(anovaP, level) !== found) {
    const here = found ? "judges each effect by its own error" : "does not suppose that, and so needs more replicates";
    return `The ANOVA’s F says otherwise (randomization ${statedP(anovaP)}). It pools the errors of all treatments, as if each acted alike everywhere. The verdict here ${here}.`;
  }
  if (kind !== "joint" && test.frt && rejects(test.frt.p, level) !== found) {
    return `The joint test (${statedP(test.frt.p)}) is not used here: with so few blocks it can miss even a huge effect.`;
  }
  if (kind === "joint" && test.p !== null && rejects(test.p, level) !== found) {
    const limit = found ? "" : ", though it can detect little when whole-plots are very few";
    return `The large-sample test says otherwise (${statedP(test.p)}), and these intervals are of that kind. The randomization test assumes less${limit}.`;
  }
  return null;
}

/** Null where no test applies. */
export function verdictOf(question: Question): Verdict | null {
  const leading = leadingP(question);
  if (!leading) return null;
  return {
    words: wordsFor(leading, question),
    found: rejects(leading.p, question.level),
    basis: `${BASES[leading.kind]} ${statedP(leading.p)}`,
    caveat: caveatFor(leading, question),
  };
}
