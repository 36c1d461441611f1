import { useMemo } from "react";
import { withRandomization } from "../../analysis/merge.ts";
import type { Analysis } from "../../analysis/result.ts";
import type { SchemeResult } from "../../base/results.ts";
import { hasValidP } from "../../randomization/draws.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import { useStore } from "./store.ts";

/** The page estimates one scheme, and `estimate` refuses when that one fails. */
export function resultOf(analysis: Analysis): SchemeResult {
  const [result] = analysis.results;
  if ("error" in result) throw new Error(result.error);
  return result;
}

/** The result with the randomization p-values so far. Its caller renders about ten times a second during a run. */
export function useTestedResult(analysis: Analysis): SchemeResult {
  const summary = useStore((state) => state.test.summary);
  return useMemo(() => resultOf(summary ? withRandomization(analysis, summary) : analysis), [analysis, summary]);
}

/** The randomization tests of the ANOVA's F ratios, once they have valid p-values. */
export function useAnovaTests(): TestSummary["anova"] | undefined {
  return useStore(({ test }) => (hasValidP(test.summary) ? test.summary.anova : undefined));
}
