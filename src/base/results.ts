// The parts of a result that every analysis shares. A number that does not exist is null, never NaN.
import type { Fix, Note } from "./note.ts";
import type { Average, Redraw, SchemeName, StandardErrors } from "./settings.ts";

/** The terms of the paper: the whole-plot factor, the sub-plot factor, and their interaction. */
export type TwoStageTerm = "A" | "B" | "AB";
export type Standing = "unbiased" | "consistent" | "neither";
export type Interval = [number, number];
/** An unbounded end is null. */
export type OpenInterval = [number | null, number | null];

export interface Estimate {
  estimate: number;
  /** Null, with `p` and `ci`, where the data show no variation to estimate it from. */
  se: number | null;
  /** Null for the normal reference. */
  df: number | null;
  p: number | null;
  ci: Interval | null;
}

export interface RandomizationP {
  p: number;
  /** Standard error of `p`; 0 when the test is exact. */
  monteCarloError: number;
  /** Draws with no defined statistic. They count as extreme. */
  undefinedDraws: number;
  /** Where plots are lost: draws whose gaps cannot be filled, as when they empty a cell. They do not count at all. */
  setAside?: number;
}

export interface EffectRandomization extends RandomizationP {
  /** Westfall–Young step-down over the tested rows of the same table. */
  pAdjusted: number;
  /** By inverting the test, when intervals were asked for. */
  ci?: OpenInterval;
}

export interface CellMean extends Omit<Estimate, "p"> {
  a: string;
  b: string;
}

/**
 * A main effect, which compares a level with its baseline on average over the other factor, or an interaction, which is
 * a difference of two such differences.
 *
 * @example
 * const { label, estimate, ci, frt }: Effect = result.effects[0];
 * console.log(label, estimate, ci, frt?.p);
 */
export interface Effect extends Estimate {
  /** Level labels; null for the factor that is averaged over. */
  a: string | null;
  b: string | null;
  /** In the user's names: "recipe: B − A". */
  label: string;
  /** Absent without draws; null where these redraws cannot test the effect. */
  frt?: EffectRandomization | null;
}

/** An effect is named by its levels alone, so its term is not a field. */
export function termOf({ a, b }: Pick<Effect, "a" | "b">): TwoStageTerm {
  return b === null ? "A" : a === null ? "B" : "AB";
}

export interface JointTest {
  /** T². Null where its covariance is singular. */
  statistic: number | null;
  /** How many independent contrasts it tests. */
  df: number;
  /** Of the F reference; null for χ². */
  denominatorDf: number | null;
  p: number | null;
  /** Why `statistic` or `p` is null. */
  reason?: string;
  frt?: RandomizationP | null;
}

export interface TermTest extends JointTest {
  term: TwoStageTerm;
  label: string;
}

export interface Contrast extends Estimate {
  label: string;
  /** One a cell, in the order of `means`. */
  weights: number[];
  frt?: EffectRandomization | null;
}

export interface ContrastSet {
  /** A preset's name, or "custom". */
  set: string;
  label: string;
  rows: Contrast[];
  joint: JointTest;
}

export interface RandomizationRun {
  exact: boolean;
  /** All the assignments, when exact. */
  draws: number;
  redraw: Redraw;
  seed: number;
  /** Null past 2^53, where only its logarithm is given. */
  assignments: number | null;
  log10Assignments: number;
  /** The least p that a factorial effect can have with this design and these draws, whatever the outcomes. */
  smallestP: number;
}

/**
 * The cell means, effects and tests under one scheme. It has no `error`, which tells it from a `SchemeError`.
 *
 * @example
 * const [result] = (await analyze(readFileSync("oats.csv"))).results;
 * if (!("error" in result)) console.table(result.effects, ["label", "estimate", "se"]);
 */
export interface SchemeResult {
  scheme: SchemeName;
  standing: Standing;
  average: Average;
  se: StandardErrors;
  level: number;
  /** The covariate columns that entered the regression, whole-plot size among them. */
  adjustedFor: string[];
  /** Present where `auto` put these parts of the covariates in their place. The scheme, asked for by name, does not. */
  covariateParts?: CovariateParts;
  notes: Note[];
  frt?: RandomizationRun;
  means: CellMean[];
  effects: Effect[];
  joint: TermTest[];
  contrasts: ContrastSet[];
}

/**
 * Stands in for the result of one of several schemes, where that one cannot be estimated, and says why.
 *
 * @example
 * const { results } = await analyze(readFileSync("oats.csv"), { scheme: "all" });
 * for (const result of results) if ("error" in result) console.warn(result.scheme, result.error);
 */
export interface SchemeError {
  scheme: SchemeName;
  error: string;
  /** Settings under which it would apply. */
  fixes?: Fix[];
}

/** The covariates' whole-plot means (`between`), their deviations from those (`within`), or both. */
export type CovariateParts = "between" | "within" | "both";

/** What tells one fit of an experiment from another. */
export interface FitName {
  scheme: SchemeName;
  covariateParts?: CovariateParts;
}

export function isSameFit(one: FitName, other: FitName): boolean {
  return one.scheme === other.scheme && one.covariateParts === other.covariateParts;
}

export interface AutoChoice extends FitName {
  reason: string;
}

export type SchemeRequest = "auto" | "all" | SchemeName;

export interface FactorSummary {
  name: string;
  levels: string[];
  baseline: string;
}

/** A is the combinations of the sites and the first stage, and B those of the rest. */
export interface TwoStageSummary {
  /** The smallest units. */
  units: number;
  wholePlots: number;
  /** Of all sites. Null without blocks. */
  blocks: number | null;
  outcome: string;
  factorA: FactorSummary;
  factorB: FactorSummary;
  /** In the order of `factorA.levels`. */
  wholePlotsPerLevel: number[];
  smallestWholePlot: number;
  largestWholePlot: number;
  uniform: boolean;
  clustering: "whole-plots" | "whole-plots-in-blocks" | "blocks";
}

/** The paper's analysis of the two-stage view. */
export interface TwoStageAnalysis {
  design: TwoStageSummary;
  notes: Note[];
  /** Present when the scheme was `auto`, and the schemes apply. */
  auto?: AutoChoice;
  results: (SchemeResult | SchemeError)[];
}
