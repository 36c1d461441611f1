// The verdict on a set of contrasts. Terms have theirs from analysis/verdicts/verdict.ts.

import { evidenceWords } from "../../analysis/verdicts/verdict.ts";
import { rejects } from "../../base/rejects.ts";
import type { Contrast, JointTest } from "../../base/results.ts";
import type { Dimensions } from "../../estimation/design-based/dimensions.ts";
import { statedP } from "../format.ts";

export interface Question {
  test: JointTest;
  /** The contrasts that the joint test covers. */
  rows: Pick<Contrast, "frt">[];
  dimensions: Dimensions;
  level: number;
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

interface Leading {
  p: number;
  kind: "joint" | "clearest" | "large";
}

/**
 * With one block more than it has contrasts, a joint test has one degree of freedom for error and misses even huge
 * effects. The rule reads the design alone, so the verdict keeps its level.
 */
function isStarved({ test, dimensions }: Question): boolean {
  return dimensions.clustering === "blocks" && test.df > 1 && dimensions.blocks - test.df < 2;
}

/** Randomization comes first, as the safer test; without a useful joint one, the clearest contrast serves. */
function leadingP(question: Question): Leading | null {
  const { test, rows } = question;
  const adjusted = rows.flatMap(({ frt }) => frt?.pAdjusted ?? []);
  if (adjusted.length > 0 && (!test.frt || isStarved(question))) return { p: Math.min(...adjusted), kind: "clearest" };
  if (test.frt) return { p: test.frt.p, kind: "joint" };
  return test.p === null ? null : { p: test.p, kind: "large" };
}

function basisOf({ p, kind }: Leading): string {
  if (kind === "clearest") return `${statedP(p)} for the clearest contrast, allowing for the others`;
  return `${kind === "joint" ? "randomization" : "large-sample"} ${statedP(p)}`;
}

function caveatFor({ p, kind }: Leading, { test, level }: Question): string | null {
  const found = rejects(p, level);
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
    words: evidenceWords(leading.p, question.level),
    found: rejects(leading.p, question.level),
    basis: basisOf(leading),
    caveat: caveatFor(leading, question),
  };
}
