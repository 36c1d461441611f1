// Residuals from any sets of group effects and slopes, in a few passes over the data and with no matrix.
import type { Groups } from "../../intake/labels.ts";

/** An effect for each group or, with `slopeOn`, a slope for each. */
export interface EffectSet extends Groups {
  slopeOn?: Float64Array;
}

/** The fit is done when another step could take only this share of the residuals' sum of squares. */
const SETTLED = 1e-9;
/** A smaller share of the values' sum of squares is rounding. */
export const ROUNDING = 1e-26;
const MOST_STEPS = 100;

export function weightedSquares(values: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += weights[at] * values[at] * values[at];
  return total;
}

function totalsOf({ codes, count, slopeOn }: EffectSet, weights: Float64Array, values?: Float64Array): Float64Array {
  const totals = new Float64Array(count);
  // Units are sorted, so a group's values come in runs, which are quicker to add up outside the array.
  for (let at = 0; at < codes.length;) {
    const group = codes[at];
    let total = totals[group];
    do total += weights[at] * (values ? values[at] : 1) * (slopeOn ? slopeOn[at] : 1);
    while (++at < codes.length && codes[at] === group);
    totals[group] = total;
  }
  return totals;
}

function add(target: Float64Array, { codes, slopeOn }: EffectSet, effects: Float64Array, times: number): void {
  for (let at = 0; at < codes.length; at++) target[at] += times * effects[codes[at]] * (slopeOn ? slopeOn[at] : 1);
}

/** Weighted least squares. A value of weight 0 takes no part, and its residual is its distance from the others' fit. */
export class LeastSquares {
  private readonly sets: EffectSet[];
  private readonly weights: Float64Array;
  private readonly sizes: Float64Array[];

  constructor(sets: EffectSet[], weights: Float64Array) {
    this.sets = sets;
    this.weights = weights;
    this.sizes = sets.map((set) => totalsOf(set, weights, set.slopeOn));
  }

  /** What one set would fit by itself. */
  private effectsOf(set: number, values: Float64Array): Float64Array {
    const [effects, sizes] = [totalsOf(this.sets[set], this.weights, values), this.sizes[set]];
    for (let group = 0; group < effects.length; group++) effects[group] = sizes[group] && effects[group] / sizes[group];
    return effects;
  }

  /** One sweep of each set settles an orthogonal design. Conjugate gradients finish any other. */
  residuals(values: Float64Array): Float64Array {
    const { sets, weights, sizes } = this;
    const rest = values.slice();
    for (const [at, set] of sets.entries()) add(rest, set, this.effectsOf(at, rest), -1);
    const floor = ROUNDING * weightedSquares(values, weights);
    const direction = new Float64Array(rest.length);
    for (let step = 0, before = Number.POSITIVE_INFINITY; step < MOST_STEPS; step++) {
      const effects = sets.map((_, at) => this.effectsOf(at, rest));
      const gain = effects.reduce((total, own, at) => total + weightedSquares(own, sizes[at]), 0);
      if (gain <= floor + SETTLED * weightedSquares(rest, weights)) break;
      for (let at = 0; at < rest.length; at++) direction[at] *= gain / before;
      for (const [at, set] of sets.entries()) add(direction, set, effects[at], 1);
      const length = gain / weightedSquares(direction, weights);
      for (let at = 0; at < rest.length; at++) rest[at] -= length * direction[at];
      before = gain;
    }
    return rest;
  }

  /** Roughly 1 less each value's leverage, as if the sets were independent, and scaled to add up to `df`. */
  roughShares(df: number): Float64Array {
    const { sets, weights, sizes } = this;
    const shares = new Float64Array(weights.length).fill(1);
    for (const [set, { codes, slopeOn }] of sets.entries()) {
      const own = sizes[set];
      for (let at = 0; at < shares.length; at++)
        if (own[codes[at]] > 0) shares[at] *= 1 - (weights[at] * (slopeOn ? slopeOn[at] ** 2 : 1)) / own[codes[at]];
    }
    let total = 0;
    for (let at = 0; at < shares.length; at++) if (weights[at] > 0) total += shares[at];
    for (let at = 0; at < shares.length; at++) shares[at] *= df / total;
    return shares;
  }
}
