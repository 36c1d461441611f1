// The means of a term's combinations of levels, and the comparisons among them.
import type { Interval } from "./results.ts";
import type { BackTransformed, Scale } from "./scale.ts";
import type { Comparison } from "./settings.ts";

/** Averaged equally over the other factors and the blocks, with covariates at their means and amounts at their middle. */
export interface TermMean {
  /** By factor. */
  levels: Record<string, string>;
  /** "dry", or "dry, Ara". */
  label: string;
  /** Null where it cannot be estimated. `se`, `df` and `ci` are then null too, as they are where nothing varies. */
  estimate: number | null;
  se: number | null;
  df: number | null;
  ci: Interval | null;
  /** Of a transformed outcome: the mean taken back to the scale of the measurements. */
  original?: BackTransformed | null;
  /** Why `estimate` is null. */
  reason?: string;
}

export interface MeanPair {
  /** Indices into the term's `means`. The difference is `second` − `first`. */
  first: number;
  second: number;
  estimate: number;
  se: number;
  /** Here and below, `NORMAL_DF` stands for the normal reference. */
  df: number;
  p: number;
  /** Allows for the other pairs of its family. For the protected LSD, it is the larger of `p` and that of the family's F. */
  pAdjusted: number;
  /** Simultaneous under Tukey's and Dunnett's tests, and otherwise for this pair alone. */
  ci: Interval;
  /** On a log scale `second` / `first`, and on a logit scale the odds ratio. */
  ratio?: BackTransformed | null;
}

/** Of several contrasts at once. */
export interface FTest {
  f: number;
  df: number;
  denominatorDf: number;
  p: number;
}

/** Means that are compared with each other. Letters mean nothing from one family to another. */
export interface MeansFamily {
  /** The levels that all its means share, by factor. Empty for the family of all the means. */
  at: Record<string, string>;
  /** "water = dry". Empty for the family of all the means. */
  label: string;
  /** Indices into the term's `means`. */
  means: number[];
  /**
   * Parallel to `means`. Those that share a letter are not shown to differ, and the highest has "a". A mean with no
   * estimate has none. Null where the comparison has a `lettersReason`, and under Dunnett's test.
   */
  letters: string[][] | null;
  /** Dunnett's test, in the place of letters. `mean` indexes the term's means, and `differs` is parallel to the family's. */
  control?: { mean: number; differs: boolean[] };
  /** The test that must reject before the protected LSD lets any two of these means differ. */
  protection?: FTest;
  /** Those that can be estimated; under Dunnett's test, those with the control. Null where the comparison has a `pairsReason`. */
  pairs: MeanPair[] | null;
}

export interface MeansComparison {
  /** The factor whose levels are compared at each combination of the others. Null for all the means as one family. */
  factor: string | null;
  /** "All combinations of water and variety", "water at each level of variety". */
  label: string;
  families: MeansFamily[];
  /** The errors that studentize its pairs in the draws. Until it is present, their p-values are those of plain t tests. */
  redrawn?: "anova" | "design-based";
  /** Why there are no letters, or no marks against a control. */
  lettersReason?: string;
  /** Why the pairs are not listed. */
  pairsReason?: string;
}

/** The standard error of one kind of difference. */
export interface DifferenceKind {
  /** The factors in which the two means differ. Empty for the kind that gathers all that differ in several. */
  differing: string[];
  /** "Two water means at one level of variety". */
  label: string;
  /** Averaged over the pairs, as is `df`. In a large term, over an evenly spread sample of them. */
  se: number;
  df: number;
  /** The least significant difference, with no allowance for multiplicity. */
  lsd: number;
  /** The pairs do not all have this standard error. */
  varies: boolean;
}

export interface TermMeans {
  factors: string[];
  label: string;
  /** Present where the outcome was transformed. */
  scale?: Scale;
  /** The first factor runs slowest, but after any that it is nested in. */
  means: TermMean[];
  /** First all the means as one family; then, for an interaction, one for each factor that it compares. */
  comparisons: MeansComparison[];
  differences: DifferenceKind[];
  compare: Comparison;
  /** A sentence or two on the test behind the letters. */
  method: string;
}
