// The `terms` and `strata` of a result, which every layout has. A part that does not apply is null, with a reason.

import type { FTest, TermMeans } from "./means-results.ts";
import type { EffectRandomization, Estimate, Interval, JointTest, RandomizationP } from "./results.ts";
import type { BackTransformed } from "./scale.ts";
import type { Lead } from "./settings.ts";

/** The analyses that can give a reader's estimates and their errors. */
export type Source = "design-based" | "anova" | "mixed" | "plot-means" | "own-errors";

/** One size of unit, and its error. */
export interface StratumResult {
  /** The factors that are constant in each of its units, a site among them. */
  factors: string[];
  /** In the user's names: "water × variety units". */
  label: string;
  units: number;
  /** Of its error in the ANOVA. Null without one. */
  df: number | null;
  ss: number | null;
  /** The error's root mean square, as a percentage of the grand mean. Null unless that mean is positive and of values as measured. */
  cv: number | null;
  /** By REML. Null without a mixed model; absent where that was not needed or asked for. */
  variance?: number | null;
}

export interface AnovaTest {
  /** The index of the stratum that the term falls in. */
  stratum: number;
  df: number;
  ss: number;
  /** Null, with `p`, where the stratum has no error. */
  f: number | null;
  denominatorDf: number;
  p: number | null;
  /** Its sum of squares depends on the order of the terms or on unequal replication, so F does not test its effects. */
  sequential: boolean;
  /** Why `f` is null. */
  reason?: string;
  /** For a repeated factor that was not randomized: both df are multiplied by `epsilon`. */
  greenhouseGeisser?: { epsilon: number; p: number };
  /** The randomization test of F, exact for "no treatment affects any unit". Absent without draws. */
  frt?: RandomizationP | null;
  /** The same after the fitted effects of other terms are taken out, so that a large one cannot distort it. */
  alignedFrt?: RandomizationP | null;
}

/** Kenward and Roger's scaled F. Its `df` are fewer than the term's where cells with no data leave only a part to test. */
export interface MixedTest extends FTest {
  /** With the ANOVA's `epsilon`, where it has one. */
  greenhouseGeisser?: { epsilon: number; p: number };
}

/** The F of the means by whole-plot and treatment: the ANOVA's where it tests the term's effects, or else the mixed model's. */
export interface PlotMeansTest extends MixedTest {
  /** Its randomization test, after the fitted effects of other terms are taken out. Absent without draws. */
  frt?: RandomizationP | null;
}

/** An estimate under a model of the errors. */
export interface ModelEstimate {
  estimate: number;
  se: number;
  df: number;
  p: number;
  ci: Interval;
  /** As in `TermEffect`. */
  ratio?: BackTransformed | null;
}

/** For each factor of its term a level minus the baseline, averaged equally over the other factors. */
export interface TermEffect extends Omit<Estimate, "estimate"> {
  /** By factor. An amount has "per unit", and its square "per unit²". */
  levels: Record<string, string>;
  /** What each level is compared against. A factor that only holds a nested one, or is an amount, has no entry. */
  baselines: Record<string, string>;
  label: string;
  /** Where some combinations have no data: those of the other factors that it averages over, as in "dose = low". */
  over?: string[];
  /** What the reader is shown, from the source that the verdict names. Null where that cannot estimate it. */
  reported: (Estimate & Pick<TermEffect, "ratio">) | null;
  /** Design-based, under the first scheme, as are `se`, `df`, `p`, `ci` and `frt`. Null where that does not apply. */
  estimate: number | null;
  /** On a log scale the effect as a ratio, and on a logit scale as an odds ratio. */
  ratio?: BackTransformed | null;
  /** `pAdjusted` allows for the other effects of the same term. Absent without draws. */
  frt?: EffectRandomization | null;
  /** From the ANOVA's error mean squares. Null without a complete ANOVA. */
  anova: ModelEstimate | null;
  mixed?: ModelEstimate | null;
  /** Why `reported` is null: it needs a cell with no data, say. */
  reason?: string;
}

/** What the page, the report and the command line say of a term. */
export interface TermVerdict {
  /** Null where nothing can test the term. */
  p: number | null;
  /** The test rejects at the chosen level. */
  found: boolean;
  /** "Strong evidence", "No clear evidence". */
  words: string;
  /** The test behind the words: "randomization test of the ANOVA's F". */
  basis: string;
  lead: Lead;
  /** The source of the term's `reported` effects, and of its means, letters, contrasts and curves. */
  source: Source;
  /** The same, by the three names that it was released with: any other source goes by the model that is nearest to it. */
  intervals: "design-based" | "anova" | "mixed";
  /** Why this test leads, and what it assumes. */
  reason: string;
  /** With sites: whether it holds for these, or for others like them. */
  scope?: string;
  /** Explains other results that seem to contradict the words. */
  caveat: string | null;
}

export interface TermResult {
  /** An amount stands twice for its square. */
  factors: string[];
  label: string;
  df: number;
  verdict: TermVerdict;
  /** The design-based test of all its effects at once, under the first scheme. */
  designBased: JointTest | null;
  designBasedReason?: string;
  anova: AnovaTest | null;
  anovaReason?: string;
  /** Absent where it was not needed or asked for. */
  mixed?: MixedTest | null;
  /** Why there is no test, or one of only a part of the term. */
  mixedReason?: string;
  /** Present where whole-plots hold several units at a level, so that `anova` and `mixed` would find the term too easily. */
  plotMeans?: PlotMeansTest | null;
  plotMeansReason?: string;
  /** With times or sites: its F where each has its own errors. Absent where the test of the pooled errors stands. */
  ownErrors?: MixedTest;
  /** In a fraction: the terms that the data cannot tell from it. Its effects are the sums of theirs and its own. */
  aliases?: string[];
  /** Present where the draws are a check on other values than the model has: transformed counts, or filled-in gaps. */
  checkedOn?: string;
  /** The randomization test of F on those values. */
  check?: RandomizationP | null;
  /** The least p that its randomization tests can give a huge effect. Null where it has none. */
  smallestP: number | null;
  /** Why the term has no randomization test. */
  frtReason?: string;
  effects: TermEffect[];
  /** Present when the model-based analysis was asked for. */
  means?: TermMeans | null;
  meansReason?: string;
}

/** The other treatments' average, less that of a control outside the factorial, whose `levels` are by factor. */
export interface ControlResult extends Estimate {
  levels: Record<string, string>;
  source: Source;
}

/** One main effect at each of the sites that are a sample. */
export interface SiteEffects {
  label: string;
  sites: (Estimate & { site: string })[];
}
