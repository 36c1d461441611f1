// The F test of several contrasts of means, which may span strata.
import { Matrix } from "ml-matrix";
import { eigen, range, sum } from "../../base/algebra.ts";
import { fTail } from "../../base/distributions.ts";
import type { FTest } from "../../base/means-results.ts";
import { combined, type ErrorSource, type Estimand } from "../estimands.ts";

/** The df whose F has the mean of these independent t² (Fai and Cornelius, 1996). */
function pooledDf(dfs: number[]): number {
  if (Math.min(...dfs) <= 2) return Math.min(...dfs);
  const mean = sum(dfs.map((df) => df / (df - 2)));
  return (2 * mean) / (mean - dfs.length);
}

/** That independent contrasts are all zero. Null where one has no standard error. */
export function jointTest(source: ErrorSource, contrasts: Estimand[]): FTest | null {
  if (contrasts.length === 0) return null;
  if (source.testTogether) return source.testTogether(contrasts);
  const varianceOf = (estimand: Estimand): number => (source.measure(estimand)?.se ?? Number.NaN) ** 2;
  const variances = contrasts.map(varianceOf);
  const covariance = Matrix.diag(variances);
  for (const [i, one] of contrasts.entries()) {
    for (let j = 0; j < i; j++) {
      const entry = (varianceOf(combined([one, contrasts[j]], [1, 1])) - variances[i] - variances[j]) / 2;
      covariance.set(i, j, entry).set(j, i, entry);
    }
  }
  if (Number.isNaN(covariance.sum())) return null;
  const { vectors } = eigen(covariance.div(Math.max(...variances)));
  const parts = range(contrasts.length).flatMap(
    (at) => source.measure(combined(contrasts, vectors.getColumn(at))) ?? [],
  );
  if (parts.length < contrasts.length) return null;
  const f = sum(parts.map(({ estimate, se }) => (estimate / se) ** 2)) / parts.length;
  const denominatorDf = pooledDf(parts.map(({ df }) => df));
  return { f, df: parts.length, denominatorDf, p: fTail(f, parts.length, denominatorDf) };
}

/** That some means are all equal. The contrasts are orthonormal, so that the order of the means does not matter. */
export function equalityTest(source: ErrorSource, means: Estimand[]): FTest | null {
  const contrasts = range(Math.max(0, means.length - 1)).map((at) => {
    const size = Math.sqrt((at + 1) * (at + 2));
    return combined(means.slice(0, at + 2), [...range(at + 1).map(() => 1 / size), -(at + 1) / size]);
  });
  return jointTest(source, contrasts);
}
