// The F test of several contrasts of means, which may span strata.

import { eigen, range, sum } from "../../base/algebra.ts";
import { fTail } from "../../base/distributions.ts";
import type { FTest } from "../../base/means-results.ts";
import { combined, type Estimand } from "../estimands.ts";
import { covarianceUnder, type Estimator } from "../fit.ts";

/** The df whose F has the mean of these independent t² (Fai and Cornelius, 1996). */
function pooledDf(dfs: number[]): number {
  if (Math.min(...dfs) <= 2) return Math.min(...dfs);
  const mean = sum(dfs.map((df) => df / (df - 2)));
  return (2 * mean) / (mean - dfs.length);
}

/** That independent contrasts are all zero, for a fit with no such test of its own. Null where one has no standard error. */
export function jointTest(source: Pick<Estimator, "measure">, contrasts: Estimand[]): FTest | null {
  const covariance = contrasts.length > 0 && covarianceUnder(source, contrasts);
  if (!covariance) return null;
  const { vectors } = eigen(covariance.div(covariance.max()));
  const parts = range(contrasts.length).flatMap(
    (at) => source.measure(combined(contrasts, vectors.getColumn(at))) ?? [],
  );
  if (parts.length < contrasts.length) return null;
  const f = sum(parts.map(({ estimate, se }) => (estimate / se) ** 2)) / parts.length;
  const denominatorDf = pooledDf(parts.map(({ df }) => df));
  return { f, df: parts.length, denominatorDf, p: fTail(f, parts.length, denominatorDf) };
}

/** That some means are all equal. The contrasts are orthonormal, so that the order of the means does not matter. */
export function equalityTest(source: Estimator, means: Estimand[]): FTest | null {
  const contrasts = range(Math.max(0, means.length - 1)).map((at) => {
    const size = Math.sqrt((at + 1) * (at + 2));
    return combined(means.slice(0, at + 2), [...range(at + 1).map(() => 1 / size), -(at + 1) / size]);
  });
  return source.test(contrasts);
}
