// The covariance of the parameters, and what Kenward and Roger (1997) add to it, in their notation and all over σ².
// Their method is the same for any basis of the variances. With V itself in the place of the residual's identity, the
// slope along it is the covariance, and it has no part in the adjustment.
import { dot, range } from "../../base/algebra.ts";
import { cholesky, lowerOf, substitute, type Triangle, triangleOf } from "../../base/triangle.ts";
import type { Parameters } from "./parameters.ts";
import type { Solution } from "./solution.ts";

export interface Covariances {
  /** Φ = (X′V⁻¹X)⁻¹, as if the variances were known. */
  phi: Triangle;
  /** Its slope −Φ·Pᵢ·Φ in each random term's variance, where Pᵢ = −X′V⁻¹ZᵢZᵢ′V⁻¹X. */
  phiSlopes: Triangle[];
  /** Φ_A = Φ + 2Φ·(Σ Wᵢⱼ·(Qᵢⱼ − Pᵢ·Φ·Pⱼ))·Φ, where Qᵢⱼ = X′V⁻¹ZᵢZᵢ′V⁻¹ZⱼZⱼ′V⁻¹X. */
  phiAdjusted: Triangle;
  /** W, the covariance of the estimated variances: the random terms', and last the multiple of V. */
  w: number[][];
}

/** The inverse of the expected information. A known σ² has no variance. */
function covarianceOfVariances(solution: Solution, isKnown: boolean): number[][] | null {
  const { traces, products } = solution.information();
  const root = cholesky(lowerOf(isKnown ? products : [...products, [...traces, solution.equations.df]]));
  if (!root) return null;
  const halves = root.map((_, i) => substitute(root, new Float64Array(root.length).fill(1, i, i + 1)));
  if (isKnown) halves.push(new Float64Array(root.length));
  return halves.map((left) => halves.map((right) => 2 * dot(left, right)));
}

/** Null where the data cannot tell the variances apart. `isKnown` says that σ² was not estimated. */
export function covariancesOf(solution: Solution, parameters: Parameters, isKnown = false): Covariances | null {
  const w = covarianceOfVariances(solution, isKnown);
  if (!w) return null;
  const terms = range(solution.ratios.length);
  const [phi, phiSlopes] = [triangleOf(parameters.count), terms.map(() => triangleOf(parameters.count))];
  const phiAdjusted = terms.length === 0 ? phi : triangleOf(parameters.count);
  for (let parameter = 0; parameter < parameters.count; parameter++) {
    const rowOf = (coefficients: Float64Array): Float64Array =>
      parameters.valuesIn(coefficients).subarray(0, parameter + 1);
    const column = solution.factor.solve(parameters.onColumns(parameter));
    phi[parameter].set(rowOf(column));
    if (terms.length === 0) continue;
    // The parameter's estimate is a′y. These scores are −Zᵢ′a, so that all that follows from them has its sign changed.
    const fits = solution.fitToEach(solution.groupScores(column));
    for (const i of terms) phiSlopes[i][parameter].set(rowOf(fits[i]).map((value) => -value));
    const crossed = fits.map((fit) => solution.groupScores(fit));
    const mixture = terms.map((i) => {
      const total = new Float64Array(crossed[0][i].length);
      for (const j of terms) {
        const [weight, scores] = [w[i][j], crossed[j][i]];
        for (let group = 0; group < total.length; group++) total[group] += weight * scores[group];
      }
      return total;
    });
    phiAdjusted[parameter].set(rowOf(solution.fitTo(mixture)).map((value, at) => phi[parameter][at] - 2 * value));
  }
  return { phi, phiSlopes, phiAdjusted, w };
}
