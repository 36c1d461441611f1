// The `modelBased` part of the JSON. All of it is an extension of the paper, and none of it uses covariates.
import type { DifferenceKind, FTest, MeanPair } from "../../base/means-results.ts";
import type { Effect, RandomizationP, TwoStageTerm } from "../../base/results.ts";

export type AnovaSource = "block" | "A" | "whole-plot error" | "B" | "AB" | "sub-plot error";

export interface AnovaRow {
  source: AnovaSource;
  /** In the user's names. */
  label: string;
  df: number;
  ss: number;
  ms: number;
  /** Null but for the treatment terms, and for those too when their error is zero. */
  f: number | null;
  p: number | null;
  /** The randomization test of F: a test of the sharp null only. Absent without draws. */
  frt?: RandomizationP | null;
}

export interface AnovaSummary {
  grandMean: number;
  /** Root mean square of each error, as a percentage of the grand mean. Null unless that mean is positive. */
  wholePlotCv: number | null;
  subPlotCv: number | null;
}

export interface MixedModel {
  /** Zero is a valid estimate: whole-plots then differ no more than their units explain. */
  wholePlotVariance: number;
  residualVariance: number;
  intraclassCorrelation: number;
  effects: Effect[];
  tests: (FTest & { term: TwoStageTerm; label: string })[];
}

export interface LevelMean {
  level: string;
  estimate: number;
  se: number;
  /** Levels that share a letter do not differ significantly. */
  letters: string[];
}

/** `pAdjusted` is by Tukey–Kramer, over the pairs of one table, as is the simultaneous `ci`. */
export interface PairComparison extends Omit<MeanPair, "first" | "second" | "ratio"> {
  /** The difference is `second` − `first`. */
  first: string;
  second: string;
}

export interface MeansTable {
  factor: "A" | "B";
  /** The level of the other factor; null when averaged over it. */
  within: string | null;
  label: string;
  means: LevelMean[];
  pairs: PairComparison[];
}

/** The standard error of one kind of difference. It is averaged over the pairs where they are not all alike. */
export interface DifferenceError extends Omit<DifferenceKind, "differing"> {
  factor: "A" | "B";
  withinOther: boolean;
}

export interface Comparisons {
  /** Whose error variances they use. */
  basis: "anova" | "mixed";
  method: string;
  differences: DifferenceError[];
  tables: MeansTable[];
}

export interface ModelBased {
  anova: AnovaRow[] | null;
  anovaSummary: AnovaSummary | null;
  /** Why there is no ANOVA. */
  anovaReason?: string;
  mixed: MixedModel | null;
  /** Why there is no mixed model, and so no comparisons. */
  mixedReason?: string;
  /** Least squares on the units as if there were no whole-plots. Wrong, and given only to be compared. */
  naive: { effects: Effect[] } | null;
  comparisons: Comparisons | null;
}
