// Chooses a curve through some means, and gives its band and its key doses.

import { dot, range, sum } from "../../base/algebra.ts";
import type { Curve, CurvePoint } from "../../base/curve-results.ts";
import type { FTest } from "../../base/means-results.ts";
import { rejects } from "../../base/rejects.ts";
import { CURVE_SHAPES, type CurveShape } from "../../base/settings.ts";
import type { Estimand } from "../estimands.ts";
import { type Estimator, intervalOf } from "../fit.ts";
import { type DoseMeans, type FittedCurve, measureOf, needsLogAxis } from "./fitted-curve.ts";
import { type Aim, keyDoses } from "./key-doses.ts";
import { levellingCurve } from "./levelling-curve.ts";
import { logisticOver, plateauOver } from "./levelling-shapes.ts";
import { polynomialCurves } from "./polynomial-curve.ts";

const BAND_STEPS = 40;
/** A curve may pass the highest or the lowest mean by this share of their range, as a peak between two doses does. */
const OVERSHOOT = 0.2;

export interface DoseMean {
  mean: Curve["means"][number];
  estimand: Estimand;
}

export interface CurveRequest extends Aim {
  shape: CurveShape;
  /** The means share their estimate of the error. */
  isPooled: boolean;
}

const steps = (from: number, to: number): number[] =>
  range(BAND_STEPS + 1).map((step) => from + ((to - from) * step) / BAND_STEPS);

function swings({ heightAt }: FittedCurve, means: Curve["means"]): boolean {
  const estimates = means.map(({ estimate }) => estimate);
  const [low, high] = [Math.min(...estimates), Math.max(...estimates)];
  const slack = Math.max(OVERSHOOT * (high - low), ...means.map(({ estimate, ci }) => ci[1] - estimate));
  return steps(means[0].amount, means[means.length - 1].amount)
    .map(heightAt)
    .some((height) => height < low - slack || height > high + slack);
}

function squaresAbout({ heightAt }: FittedCurve, { amounts, estimates }: DoseMeans): number {
  return sum(amounts.map((amount, at) => (estimates[at] - heightAt(amount)) ** 2));
}

/**
 * Of the curves with the fewest parameters that fit, the nearest to the means. A polynomial does not fit while its next
 * trend is significant. Where none fits, it is the nearest of all. None of them may swing.
 */
function simplest(
  tiers: (() => (FittedCurve | null)[])[],
  means: Curve["means"],
  doses: DoseMeans,
  trends: (FTest | null)[],
): FittedCurve | undefined {
  const nearest = (some: FittedCurve[]): FittedCurve | undefined =>
    some.toSorted((one, other) => squaresAbout(one, doses) - (1 + 1e-9) * squaresAbout(other, doses))[0];
  const isSignificant = (test: FTest | null): boolean => Boolean(test && rejects(test.p, doses.level));
  const fits = ({ effect, degree, lackOfFit }: FittedCurve): boolean =>
    ![effect ? null : trends[degree], lackOfFit].some(isSignificant);
  const tried: FittedCurve[] = [];
  for (const tier of tiers) {
    const steady = tier()
      .filter((curve) => curve !== null)
      .filter((curve) => !swings(curve, means));
    const found = nearest(steady.filter(fits));
    if (found) return found;
    tried.push(...steady);
  }
  return nearest(tried.filter(({ effect, degree }) => effect || degree < 3 || isSignificant(trends[2])));
}

/** Of two means or more, by ascending amount. Null where the means do not settle the curve, or its standard error. */
export function curveThrough(
  given: DoseMean[],
  source: Estimator,
  request: CurveRequest,
  level: number,
): Omit<Curve, "at" | "label"> | null {
  const means = given.map(({ mean }) => mean);
  const [amounts, estimates] = [means.map(({ amount }) => amount), means.map(({ estimate }) => estimate)];
  const doses = { amounts, estimates, estimands: given.map(({ estimand }) => estimand), source, level };
  const [{ shape, isPooled }, count, most] = [request, means.length, amounts[means.length - 1]];
  const { trends, of: polynomial } = polynomialCurves(doses);
  const levelling = (form: "plateau" | "logistic"): FittedCurve | null => {
    const own = (form === "plateau" ? plateauOver : logisticOver)(amounts);
    return own && levellingCurve(doses, own, isPooled);
  };
  // A plateau and a parabola are much alike, so the plateau must be plainly the nearer.
  const plainPlateau = (curve = levelling("plateau")): FittedCurve | null =>
    curve && curve.parameters.join < most && 2 * squaresAbout(curve, doses) < squaresAbout(polynomial(2), doses)
      ? curve
      : null;
  // Beyond the parabola, a curve must leave a lack of fit to test.
  const tiers = [
    () => [polynomial(1)],
    () => (count > 4 && needsLogAxis(amounts) ? [levelling("logistic")] : []),
    () => (count > 2 ? [polynomial(2), count > 3 ? plainPlateau() : null] : []),
    () => (count > 4 ? [polynomial(3), levelling("logistic")] : []),
  ];
  const curve =
    shape === "plateau" || shape === "logistic"
      ? levelling(shape)
      : shape === "auto"
        ? (simplest(tiers, means, doses, trends) ?? polynomial(1))
        : polynomial(Math.min(CURVE_SHAPES.indexOf(shape), count - 1));
  if (!curve) return null;

  const bandAt = (some: number[]): CurvePoint[] =>
    some.flatMap((amount) => {
      const found = measureOf(doses, curve.weightsAt(amount));
      const measure = found && (curve.effect ? { ...found, estimate: curve.heightAt(amount) } : found);
      return measure ? { amount, ...measure, ci: intervalOf(measure, level) } : [];
    });
  const band = bandAt(steps(amounts[0], most));
  if (band.length <= BAND_STEPS) return null;
  const deviations = estimates.map((estimate) => estimate - sum(estimates) / count);
  const all = dot(deviations, deviations);
  const { form, degree, coefficients, parameters, lackOfFit } = curve;
  const bend = coefficients[2];
  const turn = -coefficients[1] / (2 * bend);
  return {
    form,
    means,
    degree,
    coefficients,
    parameters,
    ...(curve.covariance && { covariance: curve.covariance }),
    band,
    ...(needsLogAxis(amounts) && {
      logBand: bandAt(steps(Math.log(amounts[0] || amounts[1]), Math.log(most)).map(Math.exp)),
    }),
    trends,
    lackOfFit,
    rSquared: Math.sqrt(all) > 1e-9 * means[0].se ? Math.max(1 - squaresAbout(curve, doses) / all, 0) : null,
    turn:
      form === "parabola" && turn >= amounts[0] && turn <= most
        ? { kind: bend < 0 ? "maximum" : "minimum", amount: turn, estimate: curve.heightAt(turn) }
        : null,
    ...keyDoses(curve, amounts, request),
  };
}
