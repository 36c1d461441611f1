// REML for the variance ratio γ, with the residual variance profiled out. The search runs over
// φ = log(1 + γ · largest whole-plot), which is 0 at the boundary and still defined just below it.
import { range } from "../../base/algebra.ts";
import { type ErrorModel, independentErrors } from "./error-model.ts";
import type { Gls, GlsFit } from "./gls.ts";

/** The residual variance is then under about 1e-10 of the whole-plot one, and nothing but rounding is left of it. */
const LARGEST_PHI = 24;
const STEP = 2e-3;

function minimize(deviance: (phi: number) => number): number {
  // The deviance of an unbalanced design can have two minima, so the whole range is scanned first.
  const scan = range(2 * LARGEST_PHI + 1).map((point) => deviance(point / 2));
  const best = scan.indexOf(Math.min(...scan)) / 2;
  const shrink = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [Math.max(0, best - 0.5), best + 0.5];
  let [left, right] = [high - shrink * (high - low), low + shrink * (high - low)];
  let [atLeft, atRight] = [deviance(left), deviance(right)];
  while (high - low > 1e-4) {
    if (atLeft < atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - shrink * (high - low);
      atLeft = deviance(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + shrink * (high - low);
      atRight = deviance(right);
    }
  }
  // One Newton step gains the digits that comparing nearly equal deviances cannot.
  const [below, here, above] = [-STEP, 0, STEP].map((offset) => deviance(left + offset));
  const move = (STEP * (below - above)) / (2 * (below - 2 * here + above));
  if (low === 0 && above >= below && !(Math.abs(move) < left)) return 0;
  return Math.abs(move) < STEP ? Math.max(0, left + move) : left;
}

/**
 * Null when the units fit their whole-plots and cells exactly. REML is from Patterson and Thompson (1971), and the df
 * from Satterthwaite (1946).
 */
export function remlErrors(gls: Gls): (ErrorModel & { ratio: number }) | null {
  const { residualDf } = gls;
  const largest = gls.sample.dimensions.plotSize.reduce((most, size) => Math.max(most, size));
  const fitAt = (phi: number): GlsFit => gls.at(Math.expm1(phi) / largest);
  const devianceOf = ({ squares, logDeterminants }: GlsFit): number => residualDf * Math.log(squares) + logDeterminants;
  const phi = minimize((at) => devianceOf(fitAt(at)));
  if (!(phi < LARGEST_PHI - 0.5)) return null;
  // At the boundary the model is ordinary least squares, with its degrees of freedom, as in lmerTest.
  if (phi === 0) return { ...independentErrors(gls), ratio: 0 };

  const [below, fit, above] = [-STEP, 0, STEP].map((offset) => fitAt(phi + offset));
  const curvature = (devianceOf(below) - 2 * devianceOf(fit) + devianceOf(above)) / STEP ** 2;
  return {
    fit,
    ratio: Math.expm1(phi) / largest,
    residualVariance: fit.squares / residualDf,
    // df = 2 / Var(log variance), with the covariance of the variance parameters from the deviance's curvature.
    df(weights) {
      const [low, high] = [below, above].map((one) => Math.log(one.squares * one.covariance(weights, weights)));
      return 1 / (1 / residualDf + ((high - low) / (2 * STEP)) ** 2 / curvature);
    },
  };
}
