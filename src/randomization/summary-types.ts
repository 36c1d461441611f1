import type { CovariateParts, EffectRandomization, RandomizationP, RandomizationRun } from "../base/results.ts";
import type { SchemeName } from "../base/settings.ts";
import type { PairFamilies } from "./compiled-test.ts";

/** Bin i covers [from + i · width, from + (i + 1) · width). */
export interface Histogram {
  from: number;
  width: number;
  counts: number[];
  /** Draws off either end. Undefined ones are in neither. */
  below: number;
  above: number;
}

export interface EffectDistribution extends EffectRandomization {
  /** The signed t = estimate / CR0 standard error. Its large-sample law is standard normal. */
  observed: number;
  histogram: Histogram;
  /** p against the hypothesised effect, ascending in `effect`, when intervals were asked for. */
  curve?: { effect: number[]; p: number[] };
}

export interface JointDistribution extends RandomizationP {
  /** T². Its large-sample law is χ² on `df`. Or, with `denominatorDf`, the ANOVA's F. */
  observed: number;
  df: number;
  denominatorDf?: number;
  histogram: Histogram;
}

/** Parallel to a SchemeResult, with null where a row is not tested. */
export interface SchemeDistributions {
  scheme: SchemeName;
  covariateParts?: CovariateParts;
  effects: (EffectDistribution | null)[];
  joint: (JointDistribution | null)[];
  contrasts: { rows: (EffectDistribution | null)[]; joint: JointDistribution | null }[];
}

/** A pair with no statistic is left out. */
export type RedrawnPairs = PairFamilies<{ p: number; pAdjusted: number }>;

/** Null where a part is not tested. */
export interface TermDistributions {
  /** The ANOVA's F. */
  anova: JointDistribution | null;
  /** The same after the fitted effects of the terms that do not contain this one are taken out. */
  aligned: JointDistribution | null;
  /** The aligned F of the means by whole-plot and treatment. Absent where it is not wanted. */
  plotMeans?: JointDistribution | null;
  /** The design-based T². */
  joint: JointDistribution | null;
  /** One step-down family. Empty where no weights were given. */
  effects: (EffectDistribution | null)[];
  /** Parallel to the comparisons of its means. Absent unless they are compared by the draws. */
  pairs?: RedrawnPairs[];
}

/** The state of a test after `draws` draws. An enumeration that is not `complete` has no valid p yet. */
export interface TestSummary extends RandomizationRun {
  /** Draws that the run is heading for. */
  target: number;
  complete: boolean;
  schemes: SchemeDistributions[];
  /** Parallel to the design's terms; empty if no layout was given. */
  terms: TermDistributions[];
  /** The reported contrasts, by set. */
  contrasts: (EffectDistribution | null)[][];
  /** By column and effect, with one step-down over them all. */
  balance?: (EffectDistribution | null)[][];
}

/** p over a grid of hypothesised values of two effects; `p[j][i]` belongs to (x[i], y[j]). */
export interface ConfidenceRegion {
  x: number[];
  y: number[];
  p: number[][];
  draws: number;
  exact: boolean;
  /** The region meets the edge of the grid, and may be unbounded. */
  open: boolean;
}
