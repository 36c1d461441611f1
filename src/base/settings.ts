// What a user can choose. analysis/settings/settings-table.ts gives each setting its rule, default, flag and help.

import type { ByOutcome, Family, Transforms } from "./scale.ts";

/** How to read the file. Every option is guessed when it is null. Rows are numbered as in the file, from 1. */
export interface ReadingOptions {
  sheet: string | null;
  /** A name that `TextDecoder` knows, such as "windows-1251". */
  encoding: string | null;
  /** One character. A space stands for any run of spaces and tabs. */
  separator: string | null;
  decimal: "." | "," | null;
  /** The row that holds the column names; 0 when there is none. */
  headerRow: number | null;
  lastRow: number | null;
  skipRows: number[];
  /** Cell contents that mean "missing", besides the usual ones. */
  missingValues: string[];
  /** Columns whose numbers are only labels, so that as covariates they are categories. */
  labelColumns: string[];
  /** Columns in which a blank cell is a level, "none", as where only the treated plots are marked. */
  blankLevels: string[];
  /** Columns whose blank cells repeat the label above. When null, a column that looks like that raises a question. */
  fillDown: string[] | null;
  /** Columns that each hold the outcome at one level of a factor, to be stacked. */
  wideColumns: string[];
  /** Names for the columns that stacking makes. "side,task" makes two factors of headings such as "left_easy". */
  wideFactor: string | null;
  wideOutcome: string | null;
  corrections: Correction[];
  /** By name, new columns, each with its formula. */
  compute: Record<string, string>;
}

/** In a column of the file, read the cell `from` as `to`: in one row, or with a null in every row that has it. */
export interface Correction {
  column: string;
  row: number | null;
  from: string;
  to: string;
}

/** Which columns play which part. Columns are named as in the table's header. */
export interface Roles {
  outcome: string | null;
  factorA: string | null;
  factorB: string | null;
  /** Together these name a whole-plot, within its block. If empty, each block has one whole-plot a level of A. */
  wholePlot: string[];
  /** Rows that share these inside a whole-plot are repeated measurements of one unit. */
  subPlot: string[];
  block: string[];
  covariates: string[];
  /** The stages, as in "water / variety * dose". It takes the place of the two factors, whole-plots and sub-plots. */
  layout: string | null;
  /** Sites or years that each have their own blocks. */
  site: string[];
}

/** In `column`, read the label `from` as `to`. */
export interface Relabelling {
  column: string;
  from: string;
  to: string;
}

/** Single values: by column, their rows in the file. */
export type RowsByColumn = Record<string, number[]>;

export const LEVEL_ORDERS = ["labels", "codes"] as const;

export interface DesignOptions extends Roles {
  /** What was dealt out at random, and what names blocks, plots, animals or people. The layout is derived from these. */
  treatments: string[];
  ids: string[];
  /** By question, what was said of a point that those columns leave open. */
  answers: Record<string, string>;
  /** The layout rests on a guess that nobody has confirmed. */
  assumed: boolean;
  baselineA: string | null;
  baselineB: string | null;
  /** Levels in the order to show them. Those not listed follow in natural order. */
  levelsA: string[];
  levelsB: string[];
  /** The column of sites or years that are a sample, so that the findings hold for others like them. */
  random: string | null;
  /** A second set of blocks across the first: a Latin square's columns, or the periods of a crossover. */
  crossBlock: string | null;
  /** For a factor of times, the level that came before the treatments. The outcome there becomes a covariate. */
  start: Record<string, string>;
  /** The column of sampling weights: how many of the population each unit stands for. */
  weights: string | null;
  /** By level of the whole-plot factor, the share of a whole-plot that is treated. If empty, the table tells. */
  shares: Record<string, number>;
  /** The column that says who took the treatment up. It adds the effects on compliers. */
  takeUp: string | null;
  /** A column whose levels each get their own effects. The overall effects stay as they are. */
  subgroup: string | null;
  /** Columns measured before treatment, to compare between the treatments. They adjust nothing. */
  balance: string[];
  /** Where a file's values have labels, as in Stata and SPSS: order the levels by their labels, or by their codes. */
  levelOrder: (typeof LEVEL_ORDERS)[number];
  /** Columns that are known to play no part, and so are neither guessed at nor questioned. */
  unused: string[];
  /** By column, the level to compare against. */
  baseline: Record<string, string>;
  /** By column, the levels in the order to show them. */
  levels: Record<string, string[]>;
  /** By column, the levels whose rows are left out. */
  leaveOut: Record<string, string[]>;
  /** By column, the only levels whose rows are kept. A column kept at one level leaves the layout. */
  keep: Record<string, string[]>;
  /** By column, the level of the one group to analyse. It narrows `keep`, and leaves the list of groups alone. */
  group: Record<string, string>;
  /** Factors of the layout that were not dealt out at random, such as time, depth or sex. */
  notRandomized: string[];
  /** Factors that enter the model as numbers. */
  amounts: string[];
  /** The most factors in a term of the model; null for all. */
  maxOrder: number | null;
  /** The terms of the model, such as "A:B", or "x:x" for a square. If empty, `maxOrder` decides. */
  terms: string[];
  /** Fit every amount, square and product of two. It takes the place of `terms` and `maxOrder`. */
  quadratic: boolean;
  /** Leave out whole-plots that lack a level of the sub-plot factor. */
  dropIncomplete: boolean;
  /** Leave out blocks that lack a level of the whole-plot factor. */
  dropIncompleteBlocks: boolean;
  /** Leave out a row that lacks a covariate, or give it the covariate's mean. */
  missingCovariates: "drop" | "mean";
  /** A covariate that varies both between and within whole-plots enters as its whole-plot mean and the deviation. */
  splitCovariates: boolean;
  relabel: Relabelling[];
  /** Labels to take as written: never as missing, nor as another label's misspelling. */
  keepLabels: string[];
  /** The scale to analyse on, as in "log", or by outcome, as in { count: "log+1" }. */
  transform: Transforms;
  /** Fit a model of counts, or of so many out of a total: for every outcome, or by outcome. */
  family: ByOutcome<Family>;
  /** The column of totals, or one number for every row. It implies proportions. */
  outOf: ByOutcome<string>;
  /** The column of the area or time that each count covers. It implies counts. */
  exposure: ByOutcome<string>;
  /** Values to leave out. The other outcomes of their rows stay in. */
  leaveOutValues: RowsByColumn;
  /** Values that were checked and are right, however wild they look. */
  keepValues: RowsByColumn;
}

export const TABLE_ERRORS = ["sed", "lsd", "both"] as const;
export const TABLE_COMBINATIONS = ["found", "all", "none"] as const;
export const MAX_DECIMALS = 10;

/** How the tables and figures of a manuscript are worded. None of it changes a number. */
export interface ManuscriptOptions {
  /** By column, the name to print for an outcome or a factor. */
  titles: Record<string, string>;
  /** By column. */
  units: Record<string, string>;
  /** By outcome, the decimals of its means. */
  decimals: Record<string, number>;
  reportTitle: string | null;
  tableTitle: string | null;
  /** By outcome. */
  figureTitles: Record<string, string>;
  /** What stands under each set of means. */
  tableError: (typeof TABLE_ERRORS)[number];
  /** The interactions whose combinations are listed: those with evidence, all or none. */
  tableCombinations: (typeof TABLE_COMBINATIONS)[number];
}

export const FITS = ["ols", "wls", "ag"] as const;
export type FitKind = (typeof FITS)[number];
/**
 * A way of estimating the effects. It names the fit, then any adjustment: for covariates (`x`), whole-plot size (`m`)
 * or both, in the additive form (`F`) or the interacted one (`L`).
 *
 * @example
 * const schemes: SchemeName[] = ["wls", "wls.x.F", "ag.xm.L"];
 */
export type SchemeName = FitKind | `${FitKind}.${"x" | "m" | "xm"}.${"F" | "L"}`;

export const AVERAGES = ["units", "whole-plots"] as const;
export type Average = (typeof AVERAGES)[number];

/** `design` is the paper's own covariance of the unadjusted estimator: V̂_ht for `ag`, V̂_haj for `wls`. */
export const STANDARD_ERRORS = ["CR0", "CR1", "CR2", "design"] as const;
export type StandardErrors = (typeof STANDARD_ERRORS)[number];

export const REDRAWS = ["both", "a", "b"] as const;
export type Redraw = (typeof REDRAWS)[number];

/** `studentized` is the paper's randomization test, `anova` that of the ANOVA's F, and `classical` assumes a model. */
export const LEADS = ["studentized", "anova", "classical"] as const;
export type Lead = (typeof LEADS)[number];

/** `lsd` is Fisher's protected one, `dunnett` compares with the baseline, and `randomization` steps down over the draws. */
export const COMPARISONS = ["tukey", "lsd", "dunnett", "randomization"] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** A polynomial's place is its degree. `auto` takes the simplest curve that fits. */
export const POLYNOMIAL_SHAPES = ["auto", "line", "parabola", "cubic"] as const;
export const CURVE_SHAPES = [...POLYNOMIAL_SHAPES, "plateau", "logistic"] as const;
export type CurveShape = (typeof CURVE_SHAPES)[number];

export const GOALS = ["highest", "lowest"] as const;
export type Goal = (typeof GOALS)[number];

/** By factor: an amount in the table's units, or a level. */
export type FactorSettings = Record<string, number | string>;

/** `simple-a` is the effect of A at each level of B; `pairs-a` and `trend-a` average over B. */
export const CONTRAST_PRESETS = ["simple-a", "simple-b", "pairs-a", "pairs-b", "trend-a", "trend-b"] as const;
export type ContrastPreset = (typeof CONTRAST_PRESETS)[number];

/** A number, or text such as "-1/3". */
export type Weight = number | string;

export interface ContrastInput {
  name: string;
  /** One weight a cell, with the levels of B running fastest; or weights on named cells, and 0 on the rest. */
  weights: Weight[] | { a: string; b: string; weight: Weight }[];
}

export interface InferenceOptions {
  scheme: "auto" | SchemeName;
  /** The test behind each verdict. `auto` chooses it from the design. */
  lead: "auto" | Lead;
  average: Average;
  se: StandardErrors;
  level: number;
  contrastSets: ContrastPreset[];
  contrasts: ContrastInput[];
  /** Add the direct and spillover effects. A saturation design, or a column of take-up, adds them anyway. */
  spillovers: boolean;
  /** How means are compared. */
  compare: Comparison;
  /** By factor whose levels hold amounts: the dose–response curve to fit. It also gives the ANOVA trend rows. */
  curves: Record<string, CurveShape>;
  /** By factor with a curve: the cost of one unit of it, over the price of one unit of the outcome. */
  priceRatio: Record<string, number>;
  /** Settings at which to predict the outcome. An amount that is left out stands at the middle of its range. */
  predict: FactorSettings[];
  /** What makes a dose or a setting the best. If null, the highest outcome, unless a curve has a valley. */
  best: Goal | null;
  draws: number;
  seed: number;
  redraw: Redraw;
  frtIntervals: boolean;
  modelBased: boolean;
}

/** Several analyses under one design. They take the place of `outcome` and `group`, which name just one. */
export interface SeriesOptions {
  /** `all` is the outcome and every other column of measurements. If empty, `outcome` is the only one. */
  outcomes: "all" | string[];
  /** Each combination of these columns' levels is analysed by itself. */
  by: string[];
  /** The overview judges each term by its p adjusted across the analyses, for the false-discovery rate. */
  falseDiscovery: boolean;
}

/** With the file's bytes, all that an analysis depends on. Links, project files and flags are spellings of it. */
export interface Settings extends ReadingOptions, DesignOptions, SeriesOptions, InferenceOptions, ManuscriptOptions {}

export const MAX_DRAWS = 1_000_000_000;
export const MAX_SEED = 2 ** 32 - 1;

export const SEPARATOR_NAMES: Record<string, string> = {
  ",": "comma",
  ";": "semicolon",
  "\t": "tab",
  "|": "pipe",
  " ": "space",
};
export const DECIMAL_NAMES = { ".": "point", ",": "comma" } as const;

/** These settings ask for several outcomes or groups. */
export function isSeries({ outcomes = [], by = [] }: Partial<SeriesOptions>): boolean {
  return outcomes.length > 0 || by.length > 0;
}

/** A way of comparing means, a curve or a surface is asked for in order to be seen. */
export function wantsModels({ modelBased, compare, curves, quadratic, predict, best }: Settings): boolean {
  const hasSurface = quadratic || predict.length > 0 || best !== null;
  return modelBased || compare !== "tukey" || Object.keys(curves).length > 0 || hasSurface;
}
