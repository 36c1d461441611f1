// A polynomial through some means. Each point of it is a weighted sum of them, so its error comes from the right strata.

import { dot, range, sum } from "../../base/algebra.ts";
import type { Curve, CurvePoint } from "../../base/curve-results.ts";
import type { FTest } from "../../base/means-results.ts";
import { rejects } from "../../base/rejects.ts";
import { CURVE_SHAPES, type CurveShape } from "../../base/settings.ts";
import { combined, type Estimand } from "../estimands.ts";
import { type Estimator, intervalOf } from "../fit.ts";
import { HIGHEST_DEGREE, polynomialsOver } from "./polynomials.ts";

const BAND_STEPS = 40;

export interface DoseMean {
  mean: Curve["means"][number];
  estimand: Estimand;
}

/** The line, unless the next trend or the lack of fit says that it bends. A cubic must leave a lack of fit to test. */
function simplestDegree(count: number, fitsBadly: (degree: number) => boolean): number {
  const highest = Math.min(count > 4 ? HIGHEST_DEGREE : 2, count - 1);
  let degree = 1;
  while (degree < highest && fitsBadly(degree)) degree++;
  return degree;
}

/** From three points of a parabola, at the ends and the middle of the amounts. */
function turnOf([low, middle, high]: CurvePoint[]): Curve["turn"] {
  const slope = (high.estimate - low.estimate) / 2;
  const bend = (high.estimate + low.estimate) / 2 - middle.estimate;
  const place = -slope / (2 * bend);
  if (!(Math.abs(place) <= 1)) return null;
  return {
    kind: bend < 0 ? "maximum" : "minimum",
    amount: middle.amount + place * (high.amount - middle.amount),
    estimate: middle.estimate + (slope * place) / 2,
  };
}

/** Of two means or more, by ascending amount. Null where the curve has no standard error. */
export function curveThrough(
  doses: DoseMean[],
  source: Estimator,
  shape: CurveShape,
  level: number,
): Omit<Curve, "at" | "label"> | null {
  const [means, estimands] = [doses.map(({ mean }) => mean), doses.map(({ estimand }) => estimand)];
  const polynomials = polynomialsOver(means.map(({ amount }) => amount));
  const contrasts = polynomials.values.map((weights) => combined(estimands, weights));
  const trends = contrasts.slice(1, HIGHEST_DEGREE + 1).map((contrast) => source.test([contrast]));
  const lackOfFit = (degree: number): FTest | null => source.test(contrasts.slice(degree + 1));
  const fitsBadly = (degree: number): boolean =>
    [trends[degree], lackOfFit(degree)].some((test) => test && rejects(test.p, level));
  const degree =
    shape === "auto"
      ? simplestDegree(means.length, fitsBadly)
      : Math.min(CURVE_SHAPES.indexOf(shape), means.length - 1);

  const [low, high] = [means[0].amount, means[means.length - 1].amount];
  const band = range(BAND_STEPS + 1).flatMap((step): CurvePoint[] => {
    const amount = low + ((high - low) * step) / BAND_STEPS;
    const heights = polynomials.at(amount, degree);
    const weights = means.map((_, at) => sum(heights.map((height, one) => height * polynomials.values[one][at])));
    const measure = source.measure(combined(estimands, weights));
    return measure ? [{ amount, ...measure, ci: intervalOf(measure, level) }] : [];
  });
  if (band.length <= BAND_STEPS) return null;

  const estimates = means.map(({ estimate }) => estimate);
  const sizes = polynomials.values.map((weights) => dot(weights, estimates));
  const [fitted, all] = [sizes.slice(1, degree + 1), sizes.slice(1)].map((part) => dot(part, part));
  return {
    means,
    degree,
    coefficients: polynomials.powers(sizes.slice(0, degree + 1)),
    band,
    trends,
    lackOfFit: lackOfFit(degree),
    rSquared: Math.sqrt(all) > 1e-9 * means[0].se ? fitted / all : null,
    turn: degree === 2 ? turnOf([band[0], band[BAND_STEPS / 2], band[BAND_STEPS]]) : null,
  };
}
