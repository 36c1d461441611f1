// Upper tails come straight from the incomplete beta and gamma functions: 1 − cdf would round small p-values to 0.
import betainc from "@stdlib/math-base-special-betainc";
import gammainc from "@stdlib/math-base-special-gammainc";
import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";

/** Stands for the normal reference where degrees of freedom must be a number. */
export const NORMAL_DF = 1e9;

/** Null for the normal reference. */
export function finiteDf(df: number | null): number | null {
  return df === null || df >= NORMAL_DF ? null : df;
}

export function chiSquareTail(statistic: number, df: number): number {
  return gammainc(statistic / 2, df / 2, true, true);
}

export function fTail(statistic: number, df: number, denominatorDf: number): number {
  if (denominatorDf >= NORMAL_DF) return chiSquareTail(df * statistic, df);
  return betainc(denominatorDf / (denominatorDf + df * statistic), denominatorDf / 2, df / 2);
}

/** A null `df` is the normal reference. */
export function twoSidedP(t: number, df: number | null): number {
  return fTail(t * t, 1, df ?? NORMAL_DF);
}

/** The multiple of the standard error that a two-sided interval reaches. */
export function criticalValue(level: number, df: number | null): number {
  const probability = (1 + level) / 2;
  return df === null || df >= NORMAL_DF ? normalQuantile(probability, 0, 1) : tQuantile(probability, df);
}
