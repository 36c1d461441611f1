// Which randomization distributions to show for the terms.
import type { TermResult } from "../../base/term-results.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import type { Distribution } from "../charts/histogram.ts";

export interface LabelledTest {
  label: string;
  term: TermResult;
  /** Null where the redraws cannot test it. */
  distribution: Distribution | null | undefined;
}

/** `leading` is the test behind each verdict, which no draws give where the classical test leads. */
export type TestKind = "leading" | "anova" | "joint" | "effects";

export function termTests(terms: readonly TermResult[], summary: TestSummary, kind: TestKind): LabelledTest[] {
  return terms.flatMap((term, index): LabelledTest[] => {
    const { label, verdict, effects } = term;
    const tests = summary.terms[index];
    if (kind === "effects")
      return effects.map((effect, at) => ({ label: effect.label, term, distribution: tests?.effects[at] }));
    const ofF = tests?.aligned ?? tests?.anova;
    const leading = { anova: ofF, studentized: tests?.joint, classical: null }[verdict.lead];
    return [{ label, term, distribution: { leading, anova: ofF, joint: tests?.joint }[kind] }];
  });
}
