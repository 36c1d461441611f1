// The values of one size of unit that lie too far from the fit of the others: Rosner's (1983) search, on deleted residuals.
import { twoSidedP } from "../../base/distributions.ts";
import { type EffectSet, LeastSquares, ROUNDING, weightedSquares } from "./least-squares.ts";

/** Values with independent errors, and the effects that they hold. */
export interface Layer {
  values: Float64Array;
  /** In inverse proportion to their variances, and at most 1. 0 for a value that is set aside. */
  weights: Float64Array;
  sets: EffectSet[];
  df: number;
  /** The error's variance is taken to be at least this, since values that are rounded can agree by chance. */
  leastVariance: number;
}

interface Twin {
  index: number;
  /** −1 where it would be wild in the other direction. */
  sign: number;
}

export interface Outlier {
  index: number;
  /** From the fit without the outliers. */
  residual: number;
  /** The deleted residual over its standard error. */
  t: number;
  /** Allows for the number of values in the layer. */
  p: number;
  /** Values that the layer cannot tell from this one, as in a plot of two: either would explain the residuals. */
  twins: Twin[];
}

const MOST_OUTLIERS = 5;
/** Wild values hide each other, so the search looks this far past one that is not clear, at a stricter level. */
const LOOK_AHEAD = 2;
const STRICTER = 10;
/** With more df than this, no value swells the error enough to hide another. */
const MANY_DF = 200;
const LEAST_DF = 2;
/** A wild value stands this many times further out than any that stays. The end of a long tail seldom does. */
const CLEAR = 1.5;

interface Fit {
  residuals: Float64Array;
  squares: number;
  furthest: number;
  /** Its squared residual, allowing roughly for leverage. */
  reach: number;
}

function fitOf({ values, sets }: Layer, weights: Float64Array, df: number): Fit {
  const model = new LeastSquares(sets, weights);
  const [residuals, shares] = [model.residuals(values), model.roughShares(df)];
  let [furthest, reach] = [-1, 0];
  for (let at = 0; at < values.length; at++) {
    const own = shares[at] > 1e-6 ? (weights[at] * residuals[at] ** 2) / shares[at] : 0;
    if (own > reach) [furthest, reach] = [at, own];
  }
  return { residuals, squares: weightedSquares(residuals, weights), furthest, reach };
}

/** Without the outlier, its twin is fitted exactly. */
function twinsOf(before: Fit, after: Fit, weights: Float64Array): Twin[] {
  const [size, twins] = [Math.abs(before.residuals[before.furthest]), [] as Twin[]];
  const nothing = 1e-3 * Math.sqrt(after.squares / weights.length);
  for (let at = 0; at < weights.length; at++)
    if (weights[at] > 0 && Math.abs(after.residuals[at]) < nothing && Math.abs(before.residuals[at]) > size / 5)
      twins.push({ index: at, sign: Math.sign(before.residuals[at] * before.residuals[before.furthest]) });
  return twins;
}

/** On normal errors it finds any with a chance of about `level`. */
export function outliersOf(layer: Layer, level: number): Outlier[] {
  const weights = layer.weights.slice();
  let count = 0;
  for (let at = 0; at < weights.length; at++) if (weights[at] > 0) count++;
  const tried: Omit<Outlier, "residual">[] = [];
  let fit = fitOf(layer, weights, layer.df);
  let [found, clean] = [0, fit];
  while (tried.length < MOST_OUTLIERS && tried.length - found <= LOOK_AHEAD) {
    const [index, df] = [fit.furthest, layer.df - tried.length - 1];
    if (index < 0 || df < LEAST_DF) break;
    if (df > MANY_DF && count * twoSidedP(Math.sqrt((fit.reach * df) / fit.squares), null) > 100 * level) break;
    weights[index] = 0;
    const next = fitOf(layer, weights, df);
    // The residual times the deleted residual is the squared residual over 1 less its exact leverage.
    const drop = layer.weights[index] * fit.residuals[index] * next.residuals[index];
    const variance = Math.max(next.squares / df, layer.leastVariance);
    if (!(drop > 0 && variance * df > 1e4 * ROUNDING * weightedSquares(layer.values, weights))) break;
    const t = Math.sign(next.residuals[index]) * Math.sqrt(drop / variance);
    const p = Math.min(1, count * twoSidedP(t, df));
    tried.push({ index, t, p, twins: twinsOf(fit, next, weights) });
    if (p < (tried.length === found + 1 ? level : level / STRICTER) && drop > CLEAR ** 2 * next.reach)
      [found, clean] = [tried.length, next];
    fit = next;
  }
  return tried.slice(0, found).map((one) => ({ ...one, residual: clean.residuals[one.index] }));
}
