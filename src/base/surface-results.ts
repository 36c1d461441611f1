// The response surface of a model whose factors enter as amounts. Everything is in the table's own units.
import type { FTest } from "./means-results.ts";
import type { Estimate } from "./results.ts";
import type { BackTransformed } from "./scale.ts";
import type { FactorSettings, Goal } from "./settings.ts";

/** The estimate is null where the settings that were tried cannot give it. */
export type OpenEstimate = Omit<Estimate, "estimate"> & { estimate: number | null };

export interface SurfaceCoefficient extends OpenEstimate {
  /** "intercept", "A", "A:A" or "A:B". */
  term: string;
  /** The amounts that it multiplies. One stands twice for its square. */
  amounts: string[];
}

/** The mean at some settings, averaged over blocks and over any factor that `at` leaves out. */
export interface Prediction extends OpenEstimate {
  at: FactorSettings;
  /** Present where the outcome was transformed or counted. */
  original?: BackTransformed | null;
  /** The amounts that lie outside the ranges that were tried. */
  outside: string[];
  /** Why there is no estimate. */
  reason?: string;
}

export interface BestSetting extends Prediction {
  goal: Goal;
  /** The amounts that stand at an end of their range, beyond which the outcome may be better still. */
  atEnd: string[];
}

/** The surface as seen from one setting: the first prediction, or else the best. */
export interface Profile {
  from: Prediction;
  /** The equation at that setting's levels of the other factors. */
  equation: SurfaceCoefficient[];
  /** For each amount, the predictions along its range with the others held. */
  traces: { factor: string; points: (OpenEstimate & { amount: number })[] }[];
}

export interface Surface {
  amounts: { name: string; low: number; high: number }[];
  /** The other factors that can be set. */
  categories: { name: string; levels: string[] }[];
  /** Averaged over the levels of those factors. */
  equation: SurfaceCoefficient[];
  predictions: Prediction[];
  /** Inside the ranges that were tried. Null, with `profile`, where the data cannot estimate the whole equation. */
  best: BestSetting | null;
  profile: Profile | null;
}

/** What a model of amounts leaves unexplained, against a mean for each setting tried, or against the full quadratic. */
export interface LackOfFit extends FTest {
  against: "means" | "quadratic";
}
