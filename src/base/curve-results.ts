// Dose–response curves through the means of a factor whose levels hold amounts, and the ANOVA's trend rows.
import type { FTest, TermMean } from "./means-results.ts";
import type { Interval } from "./results.ts";
import type { CurveShape, POLYNOMIAL_SHAPES } from "./settings.ts";

export interface CurvePoint {
  amount: number;
  estimate: number;
  se: number;
  df: number;
  /** For this amount alone. */
  ci: Interval;
}

export type CurveForm = Exclude<CurveShape, "auto">;

/** A dose that a curve singles out. It lies among the amounts that were tried. */
export interface KeyDose {
  /** A plateau's `full-effect` is where it levels off, and a logistic curve's is where 95% of its effect is reached. */
  kind: "maximum" | "minimum" | "full-effect" | "half-effect" | "profit";
  amount: number;
  /** The curve's height there. */
  estimate: number;
  /** An end is null where the data allow a dose beyond those that were tried. */
  ci: [number | null, number | null];
  /** It is the least or the greatest amount, and the true one may lie beyond. */
  isAtEnd: boolean;
}

/** A polynomial through some means, each counted once, or a plateau or logistic curve, weighted by their covariance. */
export interface Curve {
  form: CurveForm;
  /** The levels of other factors that it holds at. Empty for the curve that averages over them. */
  at: Record<string, string>;
  /** "variety = Ara". Empty for the curve that averages. */
  label: string;
  /** The means that have estimates, by ascending amount. */
  means: (TermMean & CurvePoint)[];
  /** 1, 2 or 3, and less than was asked for where the means are too few. A plateau has 2, and a logistic curve 0. */
  degree: number;
  /** Of the powers of the amount, from the constant up. A plateau's hold up to its `join`, and a logistic curve has none. */
  coefficients: number[];
  /** A plateau's `level` and `join`, or those of y = `start` + `rise` / (1 + (`half` / x) ^ `slope`). */
  parameters: Record<string, number>;
  /** Of the means, where it weighted them. */
  covariance?: number[][];
  /** At evenly spaced amounts, from the least to the greatest. */
  band: CurvePoint[];
  /** Present where the amounts call for a log axis: the same in equal ratios, without any dose of 0. */
  logBand?: CurvePoint[];
  /** Of the linear, quadratic and cubic trends, each after those before it, as far as the means allow. */
  trends: (FTest | null)[];
  /** Of all that the curve leaves in the means. Null where it passes through them all. */
  lackOfFit: FTest | null;
  /** The share of the variation among the means that the curve accounts for. Null where they do not vary. */
  rSquared: number | null;
  /** Where a parabola turns, if that is among the amounts tried. */
  turn: { kind: "maximum" | "minimum"; amount: number; estimate: number } | null;
  best: KeyDose;
  /** Of a plateau or a logistic curve. */
  halfEffect?: KeyDose;
  /** Present with a price ratio. */
  profitable?: KeyDose;
}

/** The curves at each level of another factor. */
export interface CurveSet {
  /** Null for the one curve that averages over the other factors. */
  by: string | null;
  curves: Curve[];
  /** Why some or all of its curves are missing. */
  reason?: string;
}

/** A part of a term's sum of squares, tested against the term's own error. */
export interface TrendRow {
  part: "linear" | "quadratic" | "cubic" | "remainder";
  df: number;
  ss: number;
  /** Null, with `p`, where the stratum has no error. */
  f: number | null;
  denominatorDf: number;
  p: number | null;
}

export interface TermTrends {
  /** The term's. */
  label: string;
  rows: TrendRow[];
}

export interface DoseResponse {
  factor: string;
  /** The polynomial that was asked for, or else `auto`. Each curve has its own `form`. */
  shape: (typeof POLYNOMIAL_SHAPES)[number];
  /** Present where the levels have several units: the one that all amounts are given in. */
  unit?: string;
  priceRatio?: number;
  /** First the overall curve; then a set for each factor whose interaction with this one is in the model. */
  sets: CurveSet[];
  /** For each term of the ANOVA that has the factor. Where it enters as an amount, that ANOVA has its levels instead. */
  trends: TermTrends[];
  /** Why there are no trend rows. */
  trendsReason?: string;
  method: string;
  /** Why there are no curves at all. */
  reason?: string;
}
