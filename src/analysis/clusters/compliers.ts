// The effect of taking a treatment up, on those who take it only when it is offered (Imai, Jiang and Malani 2021).
import type { ComplierEffect, SimpleEffect, TwoStageEffects } from "../../base/cluster-results.ts";
import { criticalValue } from "../../base/distributions.ts";
import type { OpenInterval } from "../../base/results.ts";
import type { Estimand } from "../../estimation/estimands.ts";
import type { Measure } from "../../estimation/fit.ts";
import { type FittedDesign, fitsOf, fittedLike } from "../fits/fitted-design.ts";
import { measureUnder } from "../fits/sources.ts";
import type { Analysis } from "../result.ts";
import { type Placed, type PlacedEffects, unplaced } from "./two-stage.ts";

/** Adjusting for covariates can carry a rate of nearly none, or nearly all, just past its bound. */
const asRate = (mean: number | undefined): number | undefined => mean && Math.min(1, Math.max(0, mean));

/** An offer that moves take-up by less has not moved it at all. */
const NO_CHANGE = 1e-9;

type Measurer = (estimand: Estimand) => Measure | null;

/**
 * The θ that the test of y − θd keeps. With δ = θ − ratio and r = y − ratio · d, the estimate is −δ · (effect on d), and
 * its variance is var(r) − 2δ · cov(r, d) + δ² · var(d). So the ends are the roots of a quadratic.
 */
function keptValues(ratio: number, onTakeUp: Measure, rest: Measure, covariance: number, level: number): OpenInterval {
  const critical = criticalValue(level, rest.df) ** 2;
  const curvature = onTakeUp.estimate ** 2 - critical * onTakeUp.se ** 2;
  if (curvature <= 0) return [null, null];
  const reach = Math.sqrt((critical * covariance) ** 2 + curvature * critical * rest.se ** 2);
  return [-reach, reach].map((end) => ratio + (end - critical * covariance) / curvature) as OpenInterval;
}

/** `taken` is 0 or 1 for each unit. */
export function complierEffects(
  fitted: FittedDesign,
  analysis: Analysis,
  { source, means, direct }: PlacedEffects,
  taken: Float64Array,
): Required<Pick<TwoStageEffects, "means" | "compliers">> {
  const { outcome } = fitted.design;
  // A model declines a column that the treatments fit exactly, as they do where everyone complies.
  const measurerOf = (values: Float64Array): Measurer => {
    const fits = fitsOf(fittedLike(fitted, { ...fitted.design, outcome: values, counts: undefined }), analysis);
    return (estimand) => measureUnder(fits[source], estimand) ?? measureUnder(fits["design-based"], estimand);
  };
  const less = (times: number): Measurer => measurerOf(outcome.map((value, unit) => value - times * taken[unit]));
  const ofTakeUp = measurerOf(taken);
  const effectOf = (row: Placed<SimpleEffect>): ComplierEffect[] => {
    const { estimand } = row.contrast;
    const onTakeUp = ofTakeUp(estimand);
    if (!onTakeUp || Math.abs(onTakeUp.estimate) < NO_CHANGE) return [];
    const ratio = row.estimate / onTakeUp.estimate;
    const effect = { ...unplaced<SimpleEffect>(row), estimate: ratio, takeUp: onTakeUp.estimate };
    const rest = less(ratio)(estimand);
    if (!rest?.se) return [{ ...effect, se: null, ci: null }];
    // A step that gives both parts one size keeps the digits of their covariance.
    const step = onTakeUp.se && rest.se / onTakeUp.se;
    const shifted = step ? less(ratio - step)(estimand) : null;
    const covariance = shifted ? (shifted.se ** 2 - 2 * rest.se ** 2) / (2 * step) : 0;
    const ci = keptValues(ratio, onTakeUp, rest, covariance, analysis.level);
    return [{ ...effect, se: rest.se / Math.abs(onTakeUp.estimate), df: row.df && rest.df, ci }];
  };
  return {
    means: means.map((mean) => ({ ...unplaced(mean), takeUp: asRate(ofTakeUp(mean.contrast.estimand)?.estimate) })),
    compliers: direct.flatMap(effectOf),
  };
}
