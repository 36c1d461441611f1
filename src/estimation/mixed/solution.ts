// Henderson's equations solved at given ratios γᵢ = σᵢ² / σ². Over σ², the weighted units have the covariance
// V = I + Σ γᵢ·ZᵢZᵢ′. P is V⁻¹ with the fixed effects projected out.
import { dot, sum } from "../../base/algebra.ts";
import { partOf, residualsAfter } from "./columns.ts";
import type { Equations } from "./equations.ts";
import { SparseFactor } from "./sparse-factor.ts";
import { multiply } from "./sparse-matrix.ts";

/** Stands in for a ratio of 0. What is divided by it is in proportion to it, so no digits are lost. */
const TINY = 1e-30;

function factorAt({ columns, matrix, leastSquares }: Equations, ratios: number[]): SparseFactor {
  const penalties = leastSquares.pivots.map((pivot) => (pivot === 0 ? Number.POSITIVE_INFINITY : 0));
  for (const [term, set] of columns.random.entries()) partOf(penalties, set).fill(1 / (ratios[term] || TINY));
  return new SparseFactor(matrix, penalties);
}

/** tr(Zᵢ′PZᵢ). Of two equal formulas, one loses its digits at small ratios and the other at large ones. */
function tracesOf({ columns, model }: Equations, ratios: number[], factor: SparseFactor): number[] {
  const { inverse, product } = factor.diagonals();
  return columns.random.map((set, term) => {
    const ratio = ratios[term] || TINY;
    const isLarge = ratio * model.units > set.count;
    return sum(isLarge ? partOf(inverse, set).map((value) => 1 - value / ratio) : partOf(product, set)) / ratio;
  });
}

export class Solution {
  readonly equations: Equations;
  /** γ, by random term. */
  readonly ratios: number[];
  readonly factor: SparseFactor;
  /** The fixed effects β, and the predictions b of the random ones. */
  readonly coefficients: Float64Array;
  /** y′Py, which is the penalized residual sum of squares r² of (14). By (41), σ² is r² / (n − p). */
  readonly squares: number;
  /** log |V| + log |X′V⁻¹X| */
  readonly logDeterminant: number;
  /** The profiled REML criterion (42), less a constant. */
  readonly deviance: number;

  constructor(equations: Equations, ratios: number[]) {
    const { columns, response, totals, df } = equations;
    this.equations = equations;
    this.ratios = ratios;
    this.factor = factorAt(equations, ratios);
    this.coefficients = this.factor.solve(totals);
    const residuals = residualsAfter(columns, response, this.coefficients);
    const pivots = this.factor.pivots.slice();
    this.squares = dot(residuals, residuals);
    for (const [term, set] of columns.random.entries()) {
      const [ratio, effects] = [ratios[term] || TINY, partOf(this.coefficients, set)];
      this.squares += dot(effects, effects) / ratio;
      for (let column = set.start; column < set.start + set.count; column++) pivots[column] *= ratio;
    }
    this.logDeterminant = sum(pivots.map((pivot) => (pivot === 0 ? 0 : Math.log(pivot))));
    this.deviance = df * Math.log(this.squares) + this.logDeterminant;
  }

  /** From the coefficients that fit some vector v over the units: Zᵢ′Pv, by term. */
  groupScores(coefficients: Float64Array): Float64Array[] {
    return this.equations.columns.random.map((set, term) => {
      const [scores, ratio] = [partOf(coefficients, set).slice(), this.ratios[term] || TINY];
      for (let group = 0; group < scores.length; group++) scores[group] /= ratio;
      return scores;
    });
  }

  /** The coefficients that fit Σ Zᵢ·effectsᵢ, over the terms that are given. */
  fitTo(effects: (Float64Array | null)[]): Float64Array {
    const { columns, matrix } = this.equations;
    const vector = new Float64Array(columns.count);
    for (const [term, own] of effects.entries()) if (own) vector.set(own, columns.random[term].start);
    return this.factor.solve(multiply(matrix, vector));
  }

  /** The same for each term's effects by themselves. */
  fitToEach(effects: Float64Array[]): Float64Array[] {
    return effects.map((own) => this.fitTo(effects.map((other) => (other === own ? own : null))));
  }

  /**
   * The traces tr(Zᵢ′PZᵢ), and tr(PZᵢZᵢ′PZⱼZⱼ′). Written out, the latter need a number for every pair of plots. But they
   * are minus the slopes of the former, which a three-point difference gives to about nine digits.
   */
  information(): { traces: number[]; products: number[][] } {
    const { equations, ratios } = this;
    const { holders, columns, model } = equations;
    const traces = tracesOf(equations, ratios, this.factor);
    const shares = ratios.map((ratio, term) => (ratio * model.units) / columns.random[term].count);
    const fraction = Math.cbrt(1e-15 * (1 + sum(shares)));
    // A term's expected mean square says how far its ratio must move to matter.
    const meanSquares = shares.map(
      (share, outer) => 1 + share + sum(shares.filter((_, inner) => holders[inner].includes(outer))),
    );
    const slopes = ratios.map((ratio, moved) => {
      const step = (fraction * meanSquares[moved] * columns.random[moved].count) / model.units;
      const [near, far] = [1, 2].map((steps) => {
        const shifted = ratios.with(moved, ratio + steps * step);
        return tracesOf(equations, shifted, factorAt(equations, shifted));
      });
      return traces.map((trace, term) => (3 * trace - 4 * near[term] + far[term]) / (2 * step));
    });
    // Of the two ways to each product, the one that moves the smaller mean square changes its trace the more.
    const products = slopes.map((row, i) =>
      row.map((slope, j) => (meanSquares[i] < meanSquares[j] ? slopes[j][i] : slope)),
    );
    return { traces, products };
  }
}
