// The power of the verdict on a term of any planned layout, with a normal error for each size of unit.
import { leadOf, type TermFacts } from "../../analysis/verdicts/lead.ts";
import { sum } from "../../base/algebra.ts";
import { criticalValue } from "../../base/distributions.ts";
import type { Lead } from "../../base/settings.ts";
import { fPower, meanSdShare } from "./noncentral.ts";
import { holdsAll, type PlannedStratum, type PlannedTerm, type Skeleton } from "./skeleton.ts";

export interface TermPower {
  lead: Lead;
  power: number;
  /** The mean width, from end to end, of the interval that the verdict shows for one effect. */
  width: number;
}

/** The power for an effect of this size, given the standard deviation of each stratum's own error. */
export type PowerOf = (effect: number, sds: number[]) => TermPower;

/** The variance of one of a term's effects: a difference between two levels of each of its factors. */
export function effectVariance({ strata }: Skeleton, term: PlannedTerm, sds: number[]): number {
  const { stages } = strata[term.stratum];
  const ofMean = sum(strata.map((inner, at) => (holdsAll(inner.stages, stages) ? sds[at] ** 2 / inner.units : 0)));
  return (2 ** term.factors.length * term.cells * ofMean) / term.efficiency;
}

/**
 * A randomization test has the power of an F test of a smaller size: only some of its p-values reject, and few of them
 * make a rough critical value. The allowance for that is fitted to simulation, and docs/evidence.md checks it.
 */
function sizeOfDraws(smallestP: number, level: number): number {
  const steps = Math.floor((1 - level) / Math.max(smallestP, 1e-9) + 1e-6);
  return steps * Math.max(smallestP, 1e-9) * (1 - 0.3 / Math.sqrt(steps));
}

/** The error df of the verdict's test, and of one of its intervals. */
function errorDfs({ clusters }: Skeleton, term: PlannedTerm, error: PlannedStratum, lead: Lead): number[] {
  const { df, groupDf, groupShare } = term;
  if (lead !== "studentized" || !clusters) return [error.df, error.df];
  // Hotelling's T². Each group of clusters has a covariance of its own, on fewer df.
  return [(clusters.df * (df + 1)) / (df + groupDf) - df + 1, clusters.df * groupShare];
}

/** About the mean of Greenhouse and Geisser's estimate where no correction is needed, which still costs some power. */
function usualEpsilon({ df, repeatedDf }: PlannedStratum): number {
  return (df + 2) / (df + repeatedDf * (repeatedDf + 1));
}

/**
 * The effect lies between two levels of each of the term's factors, with any other level midway. No other pattern with
 * so large an effect is harder to find. Null where the term has no error to be tested against.
 */
export function termPower(skeleton: Skeleton, term: PlannedTerm, level: number): PowerOf | null {
  const { df, smallestP, stratum } = term;
  const means = term.isInner ? skeleton.plotMeans : null;
  const error = (means ?? skeleton).strata[stratum];
  if (error.df === 0) return null;
  const facts: TermFacts = {
    df,
    smallestP,
    clusters: skeleton.clusters,
    anova: !means || means.canRedraw ? { isComplete: true } : null,
    shape: "equal",
    needsPlotMeans: means !== null,
    isInner: term.isInner,
    hasCovariates: false,
    hasWeights: false,
  };
  const { lead } = leadOf(facts, { lead: "auto", level });
  const [testDf, intervalDf] = errorDfs(skeleton, term, error, lead);
  const power =
    lead === "classical" || smallestP === null
      ? fPower(df, testDf, 1 - level, usualEpsilon(error))
      : fPower(df, testDf, sizeOfDraws(smallestP, level));
  const reach = criticalValue(level, intervalDf) * meanSdShare(intervalDf);
  return (effect, sds) => {
    const se = Math.sqrt(effectVariance(skeleton, term, sds));
    return { lead, power: power((effect / se) ** 2), width: 2 * reach * se };
  };
}
