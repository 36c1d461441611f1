import { type CompiledPairs, type CompiledTest, familyKey, type StatisticIndex } from "./compiled-test.ts";
import { countOffsets, type Tally } from "./counts.ts";
import { pValue } from "./draws.ts";
import { HISTOGRAM_LENGTH } from "./histogram.ts";
import { invert, type Refinement } from "./inversion.ts";
import type { EffectDistribution, JointDistribution, RedrawnPairs, TestSummary } from "./summary-types.ts";

/**
 * The step-down of Westfall and Young (1993, algorithm 2.8), on statistics in place of p-values: a p is never below
 * that of a more extreme statistic of its family.
 */
function adjustedPs(compiled: CompiledTest, { counts, draws, exact }: Tally): Map<string, Map<number, number>> {
  const at = countOffsets(compiled);
  const setAside = counts[at.setAside];
  return new Map(
    compiled.families.map((family, place) => {
      const adjusted = new Map<number, number>();
      let p = 0;
      for (const [rank, index] of family.entries()) {
        p = Math.max(p, pValue(counts[at.stepDown(place, rank)] - setAside, draws - setAside, exact));
        adjusted.set(index, p);
      }
      return [familyKey(family), adjusted];
    }),
  );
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
  // The statistics of a draw that is set aside are NaN, so it was counted as undefined, and as extreme.
  const setAside = counts[at.setAside];
  const hasGaps = Boolean(compiled.kernel.dealing?.totals?.gaps.length);
  const joint = (index: StatisticIndex): JointDistribution | null => {
    if (index === null) return null;
    const { observed, df, denominatorDf, histogram } = compiled.statistics[index];
    const p = pValue(counts[at.extreme(index)] - setAside, draws - setAside, exact);
    const [undefinedDraws, below, ...bins] = counts.subarray(
      at.histogram(index),
      at.histogram(index) + HISTOGRAM_LENGTH,
    );
    const above = bins.pop() ?? 0;
    const monteCarloError = exact ? 0 : Math.sqrt((p * (1 - p)) / (draws - setAside + 1));
    return {
      p,
      monteCarloError,
      undefinedDraws: undefinedDraws - setAside,
      ...(hasGaps && { setAside }),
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
    return { ...rest, pAdjusted: rest.p, ...interval };
  };
  const singles = new Map<StatisticIndex, EffectDistribution | null>();
  const tableIn = (all: StatisticIndex[], rows: StatisticIndex[]): (EffectDistribution | null)[] => {
    const family = adjusted.get(familyKey(all));
    return rows.map((index) => {
      const row = singles.get(index) ?? single(index);
      singles.set(index, row);
      return index === null || row === null ? null : { ...row, pAdjusted: family?.get(index) ?? row.p };
    });
  };
  const table = (rows: StatisticIndex[]): (EffectDistribution | null)[] => tableIn(rows, rows);
  const pairsOf = (comparison: CompiledPairs): RedrawnPairs => {
    if ("reason" in comparison) return comparison;
    const families = comparison.families.map((all) => {
      const pairs = all.flatMap(({ statistic, ...pair }) =>
        statistic !== null && Number.isFinite(compiled.statistics[statistic].observed) ? { ...pair, statistic } : [],
      );
      const family = adjusted.get(familyKey(pairs.map(({ statistic }) => statistic)));
      return pairs.map(({ first, second, statistic }) => {
        const p = pValue(counts[at.extreme(statistic)] - setAside, draws - setAside, exact);
        return { first, second, p, pAdjusted: family?.get(statistic) ?? p };
      });
    });
    return { ...comparison, families };
  };
  const { balance } = compiled;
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
    schemes: compiled.schemes.map((scheme) => ({
      scheme: scheme.scheme,
      covariateParts: scheme.covariateParts,
      effects: table(scheme.effects),
      joint: scheme.joint.map(joint),
      contrasts: scheme.contrasts.map((set) => ({ rows: table(set.rows), joint: joint(set.joint) })),
    })),
    contrasts: compiled.contrasts.map(table),
    ...(balance && { balance: balance.map((rows) => tableIn(balance.flat(), rows)) }),
    terms: compiled.terms.map((term) => ({
      anova: joint(term.anova),
      aligned: joint(term.aligned),
      ...(term.plotMeans !== undefined && { plotMeans: joint(term.plotMeans) }),
      joint: joint(term.joint),
      effects: table(term.effects),
      ...(term.pairs && { pairs: term.pairs.map(pairsOf) }),
    })),
  };
}
