// The JSON of `splitplot analyze --json` and of the library. A number that does not exist is null, never NaN.

import type { WildValues } from "../base/check-results.ts";
import type { Attrition, Balance, Subgroups, TwoStageEffects } from "../base/cluster-results.ts";
import type { ReportedContrast, ReportedContrastSet } from "../base/contrast-results.ts";
import type { DoseResponse } from "../base/curve-results.ts";
import type { TermMean } from "../base/means-results.ts";
import type { FactorSummary, RandomizationRun, TwoStageAnalysis, TwoStageSummary } from "../base/results.ts";
import type { Scale } from "../base/scale.ts";
import type { LackOfFit, Surface } from "../base/surface-results.ts";
import type { ControlResult, SiteEffects, StratumResult, TermResult } from "../base/term-results.ts";
import type { Shares, YesNo } from "../design/design.ts";
import type { ColumnAccount } from "../design/roles/accounts.ts";
import type { ModelBased } from "./released/model-based-types.ts";

export interface LayoutFactor extends FactorSummary {
  /** The stage that deals it out, from 0; null for a site. */
  stage: number | null;
  randomized: boolean;
  /** It enters the model as a number. */
  amount: boolean;
  /** The factors at one level of which each of its levels occurs. */
  nestedIn: string[];
}

export interface LayoutSummary {
  /** In the notation of `--layout`. */
  layout: string;
  factors: LayoutFactor[];
  /** One factor on whole-plots and one inside them, with a mean for each combination. */
  twoFactor: boolean;
  /** False while the layout rests on a guess that the user should confirm, or an unused column could overturn it. */
  settled: boolean;
  /** The units that the ANOVA fills in. */
  lostUnits: number;
  /** The column of the blocks that cross the others, and that of the sites that are a sample, if there are any. */
  crossBlock?: string;
  random?: string;
  /** The crossing blocks are periods, in an order of their own. */
  periods?: true;
  /** The column of sampling weights, if there is one. */
  weights?: string;
  /** Present in a saturation design. The rows follow the levels of `factorA`, and the columns those of `factorB`. */
  shares?: Shares;
  /** Present where the outcome is yes or no. Its means and effects are then shares, on the scale from 0 to 1. */
  yesNo?: YesNo;
}

export interface DesignSummary extends TwoStageSummary, LayoutSummary {}

/** What the ANOVA has besides its terms and strata. */
export interface AnovaOverall {
  grandMean: number;
  /** Null without fixed blocks. */
  blocks: { label: string; df: number; ss: number } | null;
  crossBlocks?: { label: string; df: number; ss: number };
}

/**
 * What `analyze` returns: the design as it was read, notes on it, a verdict on each term, and one result for each scheme.
 *
 * @example
 * const analysis: Analysis = await analyze(readFileSync("oats.csv"), { scheme: ["wls", "ag"] });
 * analysis.design.factorA.name; // => "variety"
 * analysis.terms.map(({ label, verdict }) => [label, verdict.found]);
 * // => [["variety", false], ["nitrogen", true], ["variety × nitrogen", false]]
 * analysis.results.map(({ scheme }) => scheme); // => ["wls", "ag"]
 */
export interface Analysis extends TwoStageAnalysis {
  design: DesignSummary;
  /** What became of each column of the table. */
  columns: ColumnAccount[];
  /** Present where the outcome was transformed. `design.outcome` is then its `label`. */
  scale?: Scale;
  /** Present where values lie far from the rest, and have been neither left out nor kept by choice. */
  wild?: WildValues;
  /** Of the intervals. A verdict rejects where p is at most 1 less this. */
  level: number;
  /** Null where the design has none. */
  anova: AnovaOverall | null;
  anovaReason?: string;
  strata: StratumResult[];
  terms: TermResult[];
  /** Present where a control stands outside a factorial. */
  control?: ControlResult;
  /** Present where the sites are a sample. */
  bySite?: SiteEffects[];
  /** The reported mean of each combination of levels, where the model gives every one its own. */
  cellMeans?: TermMean[];
  /** Every one that was asked for, set by set. */
  contrasts: ReportedContrast[];
  contrastSets: ReportedContrastSet[];
  /** Direct, spillover and compliers' effects. Present in a saturation design, and with `spillovers` or `takeUp`. */
  twoStage?: TwoStageEffects;
  /** Present with `subgroup`. */
  subgroups?: Subgroups;
  /** Present with `balance`. */
  balance?: Balance;
  /** Present where a trial of several units at a level, or a large one, has rows with no outcome. */
  attrition?: Attrition;
  /** One for each factor of the setting `curves`. Absent without any. */
  curves?: DoseResponse[];
  /** With the model-based analysis, where two factors are amounts or one is squared, and wherever it is asked for. */
  surface?: Surface;
  /** Present where randomized factors enter as amounts, and the design leaves something to test it by. */
  lackOfFit?: LackOfFit;
  /** Present when it was asked for, in a complete design of two factors. */
  modelBased?: ModelBased;
  /** The draws behind every `frt`. Absent without any. */
  frt?: RandomizationRun;
}
