import { dot, range, sum } from "../../base/algebra.ts";
import { criticalValue, twoSidedP } from "../../base/distributions.ts";
import { rejects } from "../../base/rejects.ts";
import { cellWeights, levelDifference, levelIndicator, levelMean, levelName } from "../design-based/cell-weights.ts";
import type { Sample } from "../design-based/sample.ts";
import { pairsAmong } from "../means/families.ts";
import { compactLetters } from "../means/letters.ts";
import { StudentizedRange } from "../means/studentized-range.ts";
import { type ErrorModel, varianceOf } from "./error-model.ts";
import type { Comparisons, DifferenceError, MeansTable, PairComparison } from "./result.ts";

/**
 * The tables of one factor: averaged over the other, then within each of its levels. Pairs are adjusted by Tukey's
 * studentized range (Miller, 1981), as in R's TukeyHSD.
 */
function tablesOf({ experiment, outcome }: Sample, errors: ErrorModel, which: "A" | "B", level: number): MeansTable[] {
  const [factor, other] =
    which === "A" ? [experiment.factorA, experiment.factorB] : [experiment.factorB, experiment.factorA];
  const { levels } = factor;
  const distribution = levels.length > 2 ? new StudentizedRange(levels.length) : null;
  const pairs = pairsAmong(range(levels.length)).map(([first, second]) => ({
    first,
    second,
    ...levelDifference(factor, second, first),
  }));
  return [null, ...range(other.levels.length)].map((at) => {
    const rest = at === null ? levelMean(other) : levelIndicator(other, at);
    const spread = (own: number[]): number[] => (which === "A" ? cellWeights(own, rest) : cellWeights(rest, own));
    const measure = (weights: number[]): { estimate: number; se: number } => ({
      estimate: dot(weights, errors.fit.cellMeans) * outcome.scale,
      se: Math.sqrt(varianceOf(errors, weights)) * outcome.scale,
    });
    const compared = pairs.map(({ first, second, weights }): PairComparison => {
      const row = spread(weights);
      const [{ estimate, se }, df] = [measure(row), errors.df(row)];
      const p = twoSidedP(estimate / se, df);
      // Far in the tail the integral loses its digits, but the answer lies between p and Bonferroni's bound.
      const tukey = distribution?.tail((Math.SQRT2 * Math.abs(estimate)) / se, df) ?? p;
      const pAdjusted = tukey < 1e-9 ? Math.min(p * pairs.length, 1e-9) : Math.max(p, tukey);
      const reach = se * (distribution ? distribution.quantile(level, df) / Math.SQRT2 : criticalValue(level, df));
      return {
        first: levels[first],
        second: levels[second],
        estimate,
        se,
        df,
        p,
        pAdjusted,
        ci: [estimate - reach, estimate + reach],
      };
    });
    const means = levels.map((name, index) => {
      const { estimate, se } = measure(spread(levelIndicator(factor, index)));
      return { level: name, estimate: estimate + outcome.centre, se };
    });
    const ranked = means.toSorted((a, b) => b.estimate - a.estimate);
    const rank = means.map((mean) => ranked.indexOf(mean));
    const different = pairs.filter((_, index) => rejects(compared[index].pAdjusted, level));
    const letters = compactLetters(
      levels.length,
      different.map(({ first, second }) => [rank[first], rank[second]]),
    );
    return {
      factor: which,
      within: at === null ? null : other.levels[at],
      label:
        at === null
          ? `${factor.name}, averaged over ${other.name}`
          : `${factor.name} at ${levelName(other, other.levels[at])}`,
      means: means.map((mean, index) => ({ ...mean, letters: letters[rank[index]] })),
      pairs: compared,
    };
  });
}

function differenceError({ experiment }: Sample, tables: MeansTable[], level: number): DifferenceError {
  const [{ factor, within }] = tables;
  const names = [experiment.factorA.name, experiment.factorB.name];
  const [name, other] = factor === "A" ? names : names.reverse();
  const pairs = tables.flatMap((table) => table.pairs);
  const se = sum(pairs.map((pair) => pair.se)) / pairs.length;
  const df = sum(pairs.map((pair) => pair.df)) / pairs.length;
  return {
    factor,
    withinOther: within !== null,
    label: within === null ? `Two ${name} means` : `Two ${name} means at one level of ${other}`,
    se,
    df,
    lsd: criticalValue(level, df) * se,
    varies: pairs.some((pair) => Math.abs(pair.se - se) > 1e-6 * se),
  };
}

export function comparisonsOf(
  sample: Sample,
  errors: ErrorModel,
  basis: Comparisons["basis"],
  level: number,
): Comparisons {
  const [ofA, ofB] = (["A", "B"] as const).map((which) => tablesOf(sample, errors, which, level));
  const kinds = [ofA.slice(0, 1), ofB.slice(0, 1), ofB.slice(1), ofA.slice(1)];
  const source = basis === "anova" ? "the ANOVA's error mean squares" : "the mixed model";
  return {
    basis,
    method: `Tukey–Kramer tests within each table at the ${Number((100 * (1 - level)).toFixed(6))}% level, with standard errors from ${source} and Satterthwaite's degrees of freedom. Letters by Piepho's insert-and-absorb method: means that share one are not shown to differ.`,
    differences: kinds.map((tables) => differenceError(sample, tables, level)),
    tables: kinds.flat(),
  };
}
