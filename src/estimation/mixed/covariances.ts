// The covariance of the parameters, and what Kenward and Roger (1997) add to it, all over the residual variance.
// Their method is the same for any basis of the variances. With V itself in the place of the residual's identity, the
// slope along it is the covariance, and it has no part in the adjustment.
import { dot, range } from "../../base/algebra.ts";
import type { Parameters } from "./parameters.ts";
import type { Solution } from "./solution.ts";
import { cholesky, lowerOf, substitute, type Triangle, triangleOf } from "./triangle.ts";

export interface Covariances {
  /** As if the variances were known. */
  plain: Triangle;
  /** Its slope in each upper stratum's variance. */
  slopes: Triangle[];
  /** Allows for the variances being estimated. */
  adjusted: Triangle;
  /** The covariance of the estimated variances: the upper strata's, and last the multiple of V. */
  ofVariances: number[][];
}

/** The inverse of the expected information. */
function covarianceOfVariances(solution: Solution): number[][] | null {
  const { traces, products } = solution.information();
  const root = cholesky(lowerOf([...products, [...traces, solution.equations.df]]));
  if (!root) return null;
  const halves = root.map((_, i) => substitute(root, new Float64Array(root.length).fill(1, i, i + 1)));
  return halves.map((left) => halves.map((right) => 2 * dot(left, right)));
}

/** Null where the data cannot tell the variances apart. */
export function covariancesOf(solution: Solution, parameters: Parameters): Covariances | null {
  const ofVariances = covarianceOfVariances(solution);
  if (!ofVariances) return null;
  const strata = range(solution.ratios.length);
  const [plain, slopes] = [triangleOf(parameters.count), strata.map(() => triangleOf(parameters.count))];
  const adjusted = strata.length === 0 ? plain : triangleOf(parameters.count);
  for (let parameter = 0; parameter < parameters.count; parameter++) {
    const rowOf = (coefficients: Float64Array): Float64Array =>
      parameters.valuesIn(coefficients).subarray(0, parameter + 1);
    const column = solution.factor.solve(parameters.onColumns(parameter));
    plain[parameter].set(rowOf(column));
    if (strata.length === 0) continue;
    // The parameter's estimate is w′y. These scores are −Zᵢ′w, so that all that follows from them has its sign changed.
    const fits = solution.fitToEach(solution.unitScores(column));
    for (const i of strata) slopes[i][parameter].set(rowOf(fits[i]).map((value) => -value));
    const crossed = fits.map((fit) => solution.unitScores(fit));
    const mixture = strata.map((i) => {
      const total = new Float64Array(crossed[0][i].length);
      for (const j of strata) {
        const [weight, scores] = [ofVariances[i][j], crossed[j][i]];
        for (let unit = 0; unit < total.length; unit++) total[unit] += weight * scores[unit];
      }
      return total;
    });
    adjusted[parameter].set(rowOf(solution.fitTo(mixture)).map((value, at) => plain[parameter][at] - 2 * value));
  }
  return { plain, slopes, adjusted, ofVariances };
}
