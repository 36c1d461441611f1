// What every kind of curve gives. Each point of one is, or is close to, a weighted sum of the means that it goes
// through, so its error comes from the right strata.
import type { Curve, CurveForm } from "../../base/curve-results.ts";
import type { FTest } from "../../base/means-results.ts";
import { combined, type Estimand } from "../estimands.ts";
import type { Estimator, Measure } from "../fit.ts";

/** Two means or more, by ascending amount. */
export interface DoseMeans {
  amounts: number[];
  estimates: number[];
  estimands: Estimand[];
  source: Estimator;
  level: number;
}

export interface FittedCurve extends Pick<Curve, "degree" | "coefficients" | "parameters" | "covariance"> {
  form: CurveForm;
  heightAt(amount: number): number;
  /** On the means. */
  weightsAt(amount: number): number[];
  lackOfFit: FTest | null;
  /** Whether the data rule out this slope at this amount. */
  rulesOutSlope(amount: number, slope: number): boolean;
  /** Of a curve that levels off. A `share` is of its whole effect. */
  effect?: {
    fullShare: number;
    amountFor(share: number): number;
    rulesOut(amount: number, share: number): boolean;
  };
}

export function measureOf({ source, estimands }: DoseMeans, weights: number[]): Measure | null {
  return source.measure(combined(estimands, weights));
}

/** Doses that go up by multiples, with or without a 0, crowd together on an even axis. */
export function needsLogAxis(amounts: number[]): boolean {
  const positive = amounts.filter((amount) => amount > 0);
  return amounts[0] >= 0 && positive.length > 2 && positive[1] <= positive[positive.length - 1] / 8;
}
