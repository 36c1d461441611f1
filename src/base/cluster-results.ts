// What a trial in villages, schools or clinics adds to a result. Each part is absent unless it was asked for or is due.
import type { FTest } from "./means-results.ts";
import type { EffectRandomization, Estimate, OpenInterval } from "./results.ts";
import type { Source } from "./term-results.ts";

export interface AtLevels {
  /** By factor. */
  levels: Record<string, string>;
}

/** One combination less another, which differs from it in the factors of one stage. */
export interface SimpleEffect extends AtLevels, Estimate {
  label: string;
  /** The levels of those factors that it is compared against. */
  baselines: Record<string, string>;
  /** `pAdjusted` allows for the other effects of its kind. Absent without draws. */
  frt?: EffectRandomization | null;
}

/** A direct effect, over the same effect on take-up. It is 0 exactly when the direct effect is, so it shares its p. */
export interface ComplierEffect extends Omit<SimpleEffect, "ci"> {
  /** Every value that the test keeps (Fieller; Anderson and Rubin). Unbounded where the offer may not move take-up. */
  ci: OpenInterval | null;
  /** How much the offer raises take-up. */
  takeUp: number;
}

export interface TwoStageMean extends AtLevels, Omit<Estimate, "p"> {
  /** Its levels among those of `design.factorA` and `design.factorB`. */
  at: [outer: number, inner: number];
  /** The share that took the treatment up. */
  takeUp?: number;
}

export interface TwoStageEffects {
  /** The same as for the interaction, whose means these are. */
  source: Source;
  /** Of each combination that has data. */
  means: TwoStageMean[];
  /** A level of the second stage less its baseline, at one level of the first. */
  direct: SimpleEffect[];
  /** A level of the first stage less its baseline, at one level of the second. */
  spillover: SimpleEffect[];
  /** The column of take-up. */
  takeUp?: string;
  /** Present with that column. A direct effect whose offer does not change take-up has none. */
  compliers?: ComplierEffect[];
}

export interface SubgroupEffect extends AtLevels, Estimate {
  label: string;
  subgroup: string;
}

export interface Subgroups {
  column: string;
  groups: { level: string; units: number }[];
  /** Parallel to the analysis's terms. */
  terms: {
    label: string;
    /** Those that the data allow. */
    effects: SubgroupEffect[];
    /** That its effects are the same in every subgroup. Null where the whole-plots are too few to test it. */
    difference: FTest | null;
  }[];
}

export interface BalanceRow {
  /** A column, or for a column of labels one of them: "soil = sand". */
  name: string;
  /** Parallel to `Balance.treatments`. */
  means: (number | null)[];
  /** By term: the p of its test without draws, with this column in the outcome's place. */
  terms: (number | null)[];
  /** That of its clearest effect, after a step-down over every effect on every column. Absent without draws. */
  pAdjusted?: number | null;
}

export interface Balance {
  /** The combinations that have data. */
  treatments: (AtLevels & { label: string; units: number })[];
  rows: BalanceRow[];
  /** That no treatment differs in any column. */
  joint: { p: number | null; basis: string };
}

/** The rows that have their labels and no outcome. */
export interface Attrition {
  lost: number;
  rows: number;
  /** One for each combination of the randomized factors. */
  arms: (AtLevels & { label: string; lost: number; rows: number })[];
  /** By term: the p of its test without draws, with being lost in the outcome's place. */
  terms: { label: string; p: number | null }[];
  /** The least of those, times their number. */
  p: number | null;
}
