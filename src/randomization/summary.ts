import type { CompiledTest, StatisticIndex } from "./compiled-test.ts";
import { countOffsets, type Tally } from "./counts.ts";
import { pValue } from "./draws.ts";
import { HISTOGRAM_LENGTH } from "./histogram.ts";
import { invert, type Refinement } from "./inversion.ts";
import type { EffectDistribution, JointDistribution, TestSummary } from "./summary-types.ts";

/**
 * The step-down of Westfall and Young (1993, algorithm 2.8), on statistics in place of p-values: a p is never below
 * that of a more extreme statistic of its family.
 */
function adjustedPs(compiled: CompiledTest, { counts, draws, exact }: Tally): Map<number, number> {
  const at = countOffsets(compiled);
  const adjusted = new Map<number, number>();
  for (const family of compiled.families) {
    let p = 0;
    for (const index of family) {
      p = Math.max(p, pValue(counts[at.stepDown(index)], draws, exact));
      adjusted.set(index, p);
    }
  }
  return adjusted;
}

export function summarize(
  compiled: CompiledTest,
  tally: Tally,
  target: number,
  refinement: Refinement | null = null,
): TestSummary {
  const { counts, draws, exact } = tally;
  const at = countOffsets(compiled);
  const adjusted = adjustedPs(compiled, tally);
  const joint = (index: StatisticIndex): JointDistribution | null => {
    if (index === null) return null;
    const { observed, df, denominatorDf, histogram } = compiled.statistics[index];
    const p = pValue(counts[at.extreme(index)], draws, exact);
    const [undefinedDraws, below, ...bins] = counts.subarray(
      at.histogram(index),
      at.histogram(index) + HISTOGRAM_LENGTH,
    );
    const above = bins.pop() ?? 0;
    const monteCarloError = exact ? 0 : Math.sqrt((p * (1 - p)) / (draws + 1));
    return {
      p,
      monteCarloError,
      undefinedDraws,
      observed,
      df,
      denominatorDf,
      histogram: { ...histogram, counts: bins, below, above },
    };
  };
  const single = (index: StatisticIndex): EffectDistribution | null => {
    const distribution = joint(index);
    if (index === null || distribution === null) return null;
    const { df: _one, denominatorDf: _none, ...rest } = distribution;
    const { inversion } = compiled.statistics[index];
    const interval = inversion === null ? {} : invert(compiled, tally, inversion, rest.p, refinement);
    return { ...rest, pAdjusted: adjusted.get(index) ?? rest.p, ...interval };
  };
  const { count, log10, smallestP } = compiled.assignments;
  return {
    exact,
    draws,
    redraw: compiled.redraw,
    seed: compiled.seed,
    assignments: count,
    log10Assignments: log10,
    smallestP: exact ? smallestP : Math.max(smallestP, 1 / (draws + 1)),
    target,
    complete: draws >= target,
    anova: Object.fromEntries(compiled.anova.map(([term, index]) => [term, joint(index)])),
    schemes: compiled.schemes.map((scheme) => ({
      scheme: scheme.scheme,
      effects: scheme.effects.map(single),
      joint: scheme.joint.map(joint),
      contrasts: scheme.contrasts.map((set) => ({ rows: set.rows.map(single), joint: joint(set.joint) })),
    })),
  };
}
