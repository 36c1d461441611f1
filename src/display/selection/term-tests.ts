import type { Lead } from "../../base/settings.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import type { Distribution } from "../charts/histogram.ts";

/** The draws of one test of the term at `at`. The classical test has none, nor has a term that the draws cannot test. */
export function termDistribution({ terms }: TestSummary, at: number, test: Lead): Distribution | null {
  const tests = terms.at(at);
  return (
    { anova: tests?.plotMeans ?? tests?.aligned ?? tests?.anova, studentized: tests?.joint, classical: null }[test] ??
    null
  );
}
