import type { EffectRandomization, RandomizationP, SchemeResult, TwoStageTerm } from "../base/results.ts";
import { hasValidP } from "../randomization/draws.ts";
import type { EffectDistribution, SchemeDistributions, TestSummary } from "../randomization/summary-types.ts";
import type { Analysis } from "./result.ts";

function pOf(distribution: RandomizationP | null): RandomizationP | null {
  if (!distribution) return null;
  const { p, monteCarloError, undefinedDraws } = distribution;
  return { p, monteCarloError, undefinedDraws };
}

function effectOf(distribution: EffectDistribution | null): EffectRandomization | null {
  if (!distribution) return null;
  const { p, pAdjusted, ci, monteCarloError, undefinedDraws } = distribution;
  return { p, pAdjusted, ...(ci ? { ci } : {}), monteCarloError, undefinedDraws };
}

function mergeScheme(result: SchemeResult, tests: SchemeDistributions, summary: TestSummary): SchemeResult {
  const { exact, draws, redraw, seed, assignments, log10Assignments, smallestP } = summary;
  return {
    ...result,
    effects: result.effects.map((effect, index) => ({ ...effect, frt: effectOf(tests.effects[index]) })),
    joint: result.joint.map((test, index) => ({ ...test, frt: pOf(tests.joint[index]) })),
    contrasts: result.contrasts.map((set, index) => ({
      ...set,
      rows: set.rows.map((row, at) => ({ ...row, frt: effectOf(tests.contrasts[index].rows[at]) })),
      joint: { ...set.joint, frt: pOf(tests.contrasts[index].joint) },
    })),
    frt: { exact, draws, redraw, seed, assignments, log10Assignments, smallestP },
  };
}

/** Adds the randomization results to the analysis that the test was planned from. */
export function withRandomization(analysis: Analysis, summary: TestSummary): Analysis {
  if (!hasValidP(summary)) return analysis;
  const results = analysis.results.map((result) => {
    const tests = summary.schemes.find(({ scheme }) => scheme === result.scheme);
    return "error" in result || !tests ? result : mergeScheme(result, tests, summary);
  });
  const { modelBased } = analysis;
  if (!modelBased?.anova) return { ...analysis, results };
  const anova = modelBased.anova.map((row) => ({
    ...row,
    frt: pOf(summary.anova[row.source as TwoStageTerm] ?? null),
  }));
  return { ...analysis, results, modelBased: { ...modelBased, anova } };
}
