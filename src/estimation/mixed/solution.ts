// The equations solved at given variances. Over the residual variance, the units have the covariance
// V = I + Σ ratioᵢ·ZᵢZᵢ′, where Zᵢ marks the units of stratum i. P is V⁻¹ with the fixed effects projected out.
import { dot, sum } from "../../base/algebra.ts";
import { liesIn } from "../anova/strata.ts";
import { partOf, residualsAfter } from "./columns.ts";
import type { Equations } from "./equations.ts";
import { SparseFactor } from "./sparse-factor.ts";
import { multiply } from "./sparse-matrix.ts";

/** Stands in for a ratio of 0. What is divided by it is in proportion to it, so no digits are lost. */
const TINY = 1e-30;

function factorAt({ columns, matrix, leastSquares }: Equations, ratios: number[]): SparseFactor {
  const penalties = leastSquares.pivots.map((pivot) => (pivot === 0 ? Number.POSITIVE_INFINITY : 0));
  for (const [stratum, set] of columns.strata.entries()) partOf(penalties, set).fill(1 / (ratios[stratum] || TINY));
  return new SparseFactor(matrix, penalties);
}

/** tr(Zᵢ′PZᵢ). Of two equal formulas, one loses its digits at small ratios and the other at large ones. */
function tracesOf({ columns, design }: Equations, ratios: number[], factor: SparseFactor): number[] {
  const { inverse, product } = factor.diagonals();
  return columns.strata.map((set, stratum) => {
    const ratio = ratios[stratum] || TINY;
    const isLarge = ratio * design.units > set.count;
    return sum(isLarge ? partOf(inverse, set).map((value) => 1 - value / ratio) : partOf(product, set)) / ratio;
  });
}

export class Solution {
  readonly equations: Equations;
  /** Each upper stratum's variance over the residual one. */
  readonly ratios: number[];
  readonly factor: SparseFactor;
  /** The fixed effects, and the predictions of the random ones. */
  readonly coefficients: Float64Array;
  /** y′Py */
  readonly squares: number;
  /** −2 times the restricted log-likelihood at the best residual variance, less a constant. */
  readonly deviance: number;

  constructor(equations: Equations, ratios: number[]) {
    const { columns, outcome, totals, df } = equations;
    this.equations = equations;
    this.ratios = ratios;
    this.factor = factorAt(equations, ratios);
    this.coefficients = this.factor.solve(totals);
    const residuals = residualsAfter(columns, outcome, this.coefficients);
    const pivots = this.factor.pivots.slice();
    this.squares = dot(residuals, residuals);
    for (const [stratum, set] of columns.strata.entries()) {
      const [ratio, effects] = [ratios[stratum] || TINY, partOf(this.coefficients, set)];
      this.squares += dot(effects, effects) / ratio;
      for (let column = set.start; column < set.start + set.count; column++) pivots[column] *= ratio;
    }
    this.deviance = df * Math.log(this.squares) + sum(pivots.map((pivot) => (pivot === 0 ? 0 : Math.log(pivot))));
  }

  /** From the coefficients that fit some vector v over the units: Zᵢ′Pv, by stratum. */
  unitScores(coefficients: Float64Array): Float64Array[] {
    return this.equations.columns.strata.map((set, stratum) => {
      const [scores, ratio] = [partOf(coefficients, set).slice(), this.ratios[stratum] || TINY];
      for (let unit = 0; unit < scores.length; unit++) scores[unit] /= ratio;
      return scores;
    });
  }

  /** The coefficients that fit Σ Zᵢ·effectsᵢ, over the strata that are given. */
  fitTo(effects: (Float64Array | null)[]): Float64Array {
    const { columns, matrix } = this.equations;
    const vector = new Float64Array(columns.count);
    for (const [stratum, own] of effects.entries()) if (own) vector.set(own, columns.strata[stratum].start);
    return this.factor.solve(multiply(matrix, vector));
  }

  /** The same for each stratum's effects by themselves. */
  fitToEach(effects: Float64Array[]): Float64Array[] {
    return effects.map((own) => this.fitTo(effects.map((other) => (other === own ? own : null))));
  }

  /**
   * The traces tr(Zᵢ′PZᵢ), and tr(PZᵢZᵢ′PZⱼZⱼ′). Written out, the latter need a number for every pair of plots. But they
   * are minus the slopes of the former, which a three-point difference gives to about nine digits.
   */
  information(): { traces: number[]; products: number[][] } {
    const { equations, ratios } = this;
    const { strata, units } = equations.design;
    const traces = tracesOf(equations, ratios, this.factor);
    const shares = ratios.map((ratio, stratum) => (ratio * units) / strata[stratum].units.count);
    const fraction = Math.cbrt(1e-15 * (1 + sum(shares)));
    // A stratum's expected mean square says how far its ratio must move to matter.
    const meanSquares = shares.map(
      (share, outer) => 1 + share + sum(shares.filter((_, inner) => liesIn(strata[inner], strata[outer]))),
    );
    const slopes = ratios.map((ratio, moved) => {
      const step = (fraction * meanSquares[moved] * strata[moved].units.count) / units;
      const [near, far] = [1, 2].map((steps) => {
        const shifted = ratios.with(moved, ratio + steps * step);
        return tracesOf(equations, shifted, factorAt(equations, shifted));
      });
      return traces.map((trace, stratum) => (3 * trace - 4 * near[stratum] + far[stratum]) / (2 * step));
    });
    // Of the two ways to each product, the one that moves the smaller mean square changes its trace the more.
    const products = slopes.map((row, i) =>
      row.map((slope, j) => (meanSquares[i] < meanSquares[j] ? slopes[j][i] : slope)),
    );
    return { traces, products };
  }
}
