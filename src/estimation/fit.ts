// What every analysis gives. Effects, means, letters, contrasts and curves are written against this, and no more.

import { Matrix } from "ml-matrix";
import { criticalValue, finiteDf, twoSidedP } from "../base/distributions.ts";
import type { FTest } from "../base/means-results.ts";
import type { Applied } from "../base/note.ts";
import type { Estimate, Interval } from "../base/results.ts";
import { combined, type Estimand } from "./estimands.ts";

export interface Measure {
  /** In the outcome's units. */
  estimate: number;
  /** 0 where the data show no variation to estimate it from. */
  se: number;
  /** `NORMAL_DF` for the normal reference. */
  df: number;
}

export interface Estimator {
  /** Null where the data cannot estimate it. */
  measure(estimand: Estimand): Measure | null;
  /** That independent contrasts are all zero. Null where they cannot be tested together. */
  test(contrasts: Estimand[]): FTest | null;
}

export interface Fit<TermTest = unknown> extends Estimator {
  /** Of the design's term at this index, with whatever else the analysis has to say of it. */
  testOfTerm(term: number): Applied<TermTest>;
  /** Where its errors come from and what they assume, in whole sentences. */
  assumptions: string;
}

/** A variance is a quadratic form, so those of single estimands and of their sums settle it. Null where one has none. */
export function covarianceUnder(fit: Pick<Fit, "measure">, estimands: Estimand[]): Matrix | null {
  const varianceOf = (estimand: Estimand): number => (fit.measure(estimand)?.se ?? Number.NaN) ** 2;
  const variances = estimands.map(varianceOf);
  const covariance = Matrix.diag(variances);
  for (const [i, one] of estimands.entries()) {
    for (let j = 0; j < i; j++) {
      const entry = (varianceOf(combined([one, estimands[j]], [1, 1])) - variances[i] - variances[j]) / 2;
      covariance.set(i, j, entry).set(j, i, entry);
    }
  }
  return Number.isNaN(covariance.sum()) ? null : covariance;
}

export function intervalOf({ estimate, se, df }: Measure, level: number): Interval {
  const reach = criticalValue(level, df) * se;
  return [estimate - reach, estimate + reach];
}

/** The t or normal inference on one estimate. */
export function inferenceOn(measure: Measure, level: number): Estimate {
  const { estimate, se, df } = measure;
  if (se === 0) return { estimate, se: null, df: null, p: null, ci: null };
  return { estimate, se, df: finiteDf(df), p: twoSidedP(estimate / se, df), ci: intervalOf(measure, level) };
}
