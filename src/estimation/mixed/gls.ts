// Generalized least squares at given ratios of the variances, with no allowance for their being estimated.
import { range } from "../../base/algebra.ts";
import type { Estimand } from "../estimands.ts";
import { Parameters } from "./parameters.ts";
import { quadraticForm, rowOf, weighted } from "./rows.ts";
import type { Solution } from "./solution.ts";

/**
 * An estimand's estimate at the first solution, and its variance L·Φ·L′ over σ² at each. Null where the data cannot
 * estimate it.
 */
export function glsAt(solutions: Solution[]): (estimand: Estimand) => { estimate: number; variances: number[] } | null {
  const [{ equations, coefficients }] = solutions;
  const parameters = new Parameters(equations);
  const values = parameters.valuesIn(coefficients);
  const phis = solutions.map(({ factor }) =>
    range(parameters.count).map((at) => parameters.valuesIn(factor.solve(parameters.onColumns(at))).slice(0, at + 1)),
  );
  return (estimand) => {
    const combination = parameters.combinationOf(estimand);
    if (!combination || combination.drift.size > 0) return null;
    const [row, { divisor }] = [rowOf(combination), combination];
    return {
      estimate: (weighted(row, values) * equations.scale) / divisor + parameters.originIn(estimand) * equations.centre,
      variances: phis.map((phi) => quadraticForm(phi, row) / divisor ** 2),
    };
  };
}
