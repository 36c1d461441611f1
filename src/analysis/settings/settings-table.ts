// Every setting, once. The defaults, the checks, the flags, the help and what a change makes stale all come from here.

import type { Rules } from "../../base/rules.ts";
import { TRANSFORM_HINT } from "../../base/scale.ts";
import type { Settings } from "../../base/settings.ts";
import {
  AVERAGES,
  COMPARISONS,
  CONTRAST_PRESETS,
  LEADS,
  LEVEL_ORDERS,
  REDRAWS,
  STANDARD_ERRORS,
} from "../../base/settings.ts";
import { MANUSCRIPT_SETTINGS } from "./manuscript-settings.ts";
import { choice, type Kind, name, names, OFF, type Setting, STEPS, type Step } from "./setting.ts";
import {
  ANSWERS,
  COLUMN_BY_OUTCOME,
  COLUMNS_OR_NONE,
  CONTRAST_SETS,
  CONTRASTS,
  CORRECTIONS,
  CURVES,
  DECIMAL_MARK,
  DRAWS,
  FAMILY,
  FORMULAS,
  GOAL,
  LEVEL,
  LEVEL_BY_COLUMN,
  LEVELS_BY_COLUMN,
  ORDER,
  OUTCOMES,
  PREDICTIONS,
  PRICE_RATIOS,
  RELABELLINGS,
  ROW,
  ROWS,
  ROWS_BY_COLUMN,
  SCHEME,
  SCHEME_HINT,
  SEED,
  SEPARATOR,
  SHARES,
  TRANSFORMS,
} from "./setting-kinds.ts";

type Group = Pick<Setting<unknown>, "heading" | "step">;

const COLUMNS: Group = {
  heading: "Columns (guessed if not given; in a list, write a name's own comma as \\,):",
  step: "design",
};
const LAYOUT: Group = { heading: "Other layouts, and smaller models:", step: "design" };
const CLUSTERS: Group = { heading: "Trials in villages, schools and clinics:", step: "design" };
const LEVELS: Group = { heading: "Levels and gaps:", step: "design" };
const VALUES: Group = { heading: "Counts, skew and wild values (each may be repeated):", step: "design" };
const SERIES: Group = { heading: "Many outcomes, and groups:", step: "output" };
const READING: Group = { heading: "Reading the file (guessed if not given):", step: "table" };
const ESTIMATES: Group = { heading: "Estimates:", step: "estimates" };
const CURVED: Group = { heading: "Dose curves and best settings:", step: "output" };
const TEST: Group = { heading: "Randomization test:", step: "test" };

function setting<Value>(group: Group, flag: string, kind: Kind<Value>, help: string): Setting<Value> {
  return { ...group, ...kind, flag, help };
}

const TABLE: { [Key in keyof Settings]: Setting<Settings[Key]> } = {
  outcome: setting(COLUMNS, "--outcome", name("column"), "what was measured"),
  treatments: setting(COLUMNS, "--treatments", names("columns"), "what was assigned at random; the layout is derived"),
  ids: setting(COLUMNS, "--ids", names("columns"), "what names the blocks, plots, animals or people"),
  answers: setting(COLUMNS, "--answer", ANSWERS, "answers a question on the derived layout; the question prints it"),
  assumed: setting(COLUMNS, "--assumed", OFF, "mark the layout as a guess that is yet to be confirmed"),
  wholePlot: setting(COLUMNS, "--whole-plot", names("columns"), "the columns that together name a whole-plot"),
  factorA: setting(COLUMNS, "--factor-a", name("column"), "the treatment given to whole-plots"),
  factorB: setting(COLUMNS, "--factor-b", name("column"), "the treatment given to units inside a whole-plot"),
  block: setting(COLUMNS, "--block", names("columns"), "the blocks in which whole-plots were randomized"),
  subPlot: setting(COLUMNS, "--sub-plot", names("columns"), "rows that share these in a whole-plot are averaged first"),
  covariates: setting(COLUMNS, "--covariates", names("columns"), "measured before treatment; never guessed"),
  splitCovariates: setting(
    COLUMNS,
    "--split-covariates",
    OFF,
    "adjust for their whole-plot means and the deviations from those",
  ),

  unused: setting(COLUMNS, "--unused", names("columns"), "columns that play no part, and need no question"),

  layout: setting(
    LAYOUT,
    "--layout",
    name("stages"),
    'as in "water / variety * dose": / nests, * crosses, + joins factors, @ names units',
  ),
  site: setting(LAYOUT, "--site", names("columns"), "sites or years that each have their own blocks"),
  random: setting(LAYOUT, "--random", name("column"), "these sites or years are a sample of others like them"),
  crossBlock: setting(
    LAYOUT,
    "--cross-block",
    name("column"),
    "blocks across the blocks: columns of a square, or periods",
  ),
  notRandomized: setting(
    LAYOUT,
    "--not-randomized",
    names("columns"),
    "factors not dealt out at random: time, depth, sex",
  ),
  start: setting(LAYOUT, "--start", LEVEL_BY_COLUMN, "the outcome at this time is a covariate for the later ones"),
  amounts: setting(LAYOUT, "--amounts", names("columns"), "factors that enter the model as numbers"),
  maxOrder: setting(LAYOUT, "--max-order", ORDER, "the most factors in a term"),
  terms: setting(LAYOUT, "--terms", names("terms"), "the terms to fit, as in A,B,A:B; x:x is the square of an amount"),

  weights: setting(CLUSTERS, "--weights", name("column"), "sampling weights"),
  shares: setting(CLUSTERS, "--shares", SHARES, "the share treated at each whole-plot level, as in low=0.4,high=0.8"),
  spillovers: setting({ ...CLUSTERS, step: "estimates" }, "--spillovers", OFF, "add the direct and spillover effects"),
  takeUp: setting(CLUSTERS, "--take-up", name("column"), "who took the treatment up; adds the effects on compliers"),
  subgroup: setting(
    CLUSTERS,
    "--subgroup",
    name("column"),
    "add the effects in each subgroup, and test their difference",
  ),
  balance: setting(CLUSTERS, "--balance", names("columns"), "compare these between the treatments, with a joint test"),

  outcomes: setting(SERIES, "--outcomes", OUTCOMES, "analyse each of these, or all, under one design"),
  by: setting(SERIES, "--by", names("columns"), "analyse each year or site by itself"),
  falseDiscovery: setting(SERIES, "--false-discovery", OFF, "adjust each term's p across the outcomes and groups"),
  group: setting({ ...SERIES, step: "design" }, "--group", LEVEL_BY_COLUMN, "without --by, analyse just this group"),

  baseline: setting(LEVELS, "--baseline", LEVEL_BY_COLUMN, "the level of a factor to compare against; may be repeated"),
  levels: setting(LEVELS, "--levels", LEVELS_BY_COLUMN, "the order of a factor's levels; may be repeated"),
  leaveOut: setting(LEVELS, "--leave-out", LEVELS_BY_COLUMN, "leave out the rows at these levels; may be repeated"),
  keep: setting(LEVELS, "--keep", LEVELS_BY_COLUMN, "keep only the rows at these levels; may be repeated"),
  baselineA: setting(LEVELS, "--baseline-a", name("level"), "the level of the whole-plot factor to compare against"),
  baselineB: setting(LEVELS, "--baseline-b", name("level"), "the level of the sub-plot factor to compare against"),
  levelsA: setting(LEVELS, "--levels-a", names("levels"), "the order of the whole-plot factor's levels"),
  levelsB: setting(LEVELS, "--levels-b", names("levels"), "the order of the sub-plot factor's levels"),
  levelOrder: setting(
    LEVELS,
    "--level-order",
    choice("by", LEVEL_ORDERS, "labels"),
    "with value labels, codes starts from the lowest code",
  ),
  relabel: setting(LEVELS, "--relabel", RELABELLINGS, "read one label as another; may be repeated"),
  keepLabels: setting(LEVELS, "--keep-labels", names("labels"), "never read these as missing or as misspelt"),
  dropIncomplete: setting(
    LEVELS,
    "--drop-incomplete",
    OFF,
    "leave out whole-plots that lack a level of the sub-plot factor",
  ),
  dropIncompleteBlocks: setting(
    LEVELS,
    "--drop-incomplete-blocks",
    OFF,
    "leave out blocks that lack a level of the whole-plot factor",
  ),
  missingCovariates: setting(
    LEVELS,
    "--missing-covariates",
    choice("way", ["drop", "mean"], "drop"),
    "leave out the row, or fill in the mean",
  ),

  family: setting(VALUES, "--family", FAMILY, "count, proportion or none: fit a model of counts"),
  outOf: setting(VALUES, "--out-of", COLUMN_BY_OUTCOME, "the totals of a proportion: a column, or one number"),
  exposure: setting(VALUES, "--exposure", COLUMN_BY_OUTCOME, "the area or time that each count covers"),
  transform: setting(VALUES, "--transform", TRANSFORMS, `for every outcome, or for one: ${TRANSFORM_HINT}`),
  leaveOutValues: setting(VALUES, "--leave-out-values", ROWS_BY_COLUMN, "leave out these values, but not their rows"),
  keepValues: setting(VALUES, "--keep-values", ROWS_BY_COLUMN, "these values are right, however wild they look"),

  sheet: setting(READING, "--sheet", name("name"), "the workbook's sheet, by name or number"),
  encoding: setting(READING, "--encoding", name("name"), "the text encoding, such as windows-1251"),
  separator: setting(READING, "--separator", SEPARATOR, "comma, semicolon, tab, pipe, space or any one character"),
  decimal: setting(READING, "--decimal", DECIMAL_MARK, "the decimal mark"),
  headerRow: setting(READING, "--header-row", ROW, "the row of column names; 0 for none"),
  lastRow: setting(READING, "--last-row", ROW, "the last row of data"),
  skipRows: setting(READING, "--skip-rows", ROWS, "rows to leave out"),
  missingValues: setting(
    READING,
    "--missing-values",
    names("texts"),
    "more spellings of a missing value, such as -999",
  ),
  labelColumns: setting(READING, "--label-columns", names("columns"), "numbers in these are categories, not amounts"),
  blankLevels: setting(READING, "--blank-levels", names("columns"), 'a blank cell in these is the level "none"'),
  fillDown: setting(READING, "--fill-down", COLUMNS_OR_NONE, "blank cells in these repeat the label above"),
  wideColumns: setting(
    READING,
    "--wide-columns",
    names("columns"),
    "stack these, each the outcome at one level or in one block",
  ),
  wideFactor: setting(
    READING,
    "--wide-factor",
    name("name"),
    "a name for the factor that stacking makes, or two with a comma",
  ),
  wideOutcome: setting(READING, "--wide-outcome", name("name"), "a name for the outcome that stacking makes"),
  corrections: setting(
    READING,
    "--correct",
    CORRECTIONS,
    "read a cell as other text; * for every row; may be repeated",
  ),
  compute: setting(READING, "--compute", FORMULAS, 'a new column, as in "gain=after-before"; may be repeated'),

  scheme: setting(ESTIMATES, "--scheme", SCHEME, `auto (default), all, or a list. ${SCHEME_HINT}`),
  lead: setting(ESTIMATES, "--lead", choice("test", ["auto", ...LEADS], "auto"), "the test behind each verdict"),
  average: setting(ESTIMATES, "--average", choice("over", AVERAGES, "units"), "what effects average over"),
  se: setting(ESTIMATES, "--se", choice("kind", STANDARD_ERRORS, "CR2"), "standard errors"),
  level: setting(ESTIMATES, "--level", LEVEL, "confidence level"),
  contrastSets: setting(
    ESTIMATES,
    "--contrast-sets",
    CONTRAST_SETS,
    `ready-made contrasts: ${CONTRAST_PRESETS.join(", ")}`,
  ),
  contrasts: setting(
    ESTIMATES,
    "--contrast",
    CONTRASTS,
    'your own contrast, one weight a cell in the order of the table of means, as in "gain=-1,1,-1/2,1/2"; may be repeated',
  ),
  // The step-down adds its pairs to the test.
  compare: setting(
    { ...ESTIMATES, step: "test" },
    "--compare",
    choice("way", COMPARISONS, "tukey"),
    "how to compare means; dunnett's control is the baseline",
  ),
  modelBased: setting(
    { ...ESTIMATES, step: "output" },
    "--model-based",
    OFF,
    "add the mixed model and comparisons of means",
  ),

  curves: setting(CURVED, "--curve", CURVES, "auto, line, parabola, cubic, plateau or logistic; may be repeated"),
  priceRatio: setting(
    CURVED,
    "--price-ratio",
    PRICE_RATIOS,
    "a unit's cost over the outcome's price; adds the most profitable dose",
  ),
  quadratic: setting({ ...CURVED, step: "design" }, "--quadratic", OFF, "fit every amount, square and product of two"),
  predict: setting(CURVED, "--predict", PREDICTIONS, "predict the outcome at these settings; may be repeated"),
  best: setting(CURVED, "--best", GOAL, "which outcome makes a dose or a setting the best"),

  draws: setting(
    { ...TEST, step: "draws" },
    "--draws",
    DRAWS,
    "0 skips the test; it is exact if the assignments are no more",
  ),
  seed: setting(TEST, "--seed", SEED, "the same seed gives the same numbers"),
  // It decides which test leads each verdict, so the estimates depend on it.
  redraw: setting(
    { ...TEST, step: "estimates" },
    "--redraw",
    choice("stages", REDRAWS, "both"),
    "the stages to redraw",
  ),
  frtIntervals: setting(TEST, "--frt-intervals", OFF, "add confidence intervals by inverting the test"),

  ...MANUSCRIPT_SETTINGS,
};

/** Those that the command line's short help lists. */
export const COMMON_SETTINGS: (keyof Settings)[] = [
  "outcome",
  "treatments",
  "ids",
  "notRandomized",
  "wholePlot",
  "factorA",
  "factorB",
  "block",
  "covariates",
  "layout",
  "outcomes",
  "by",
  "transform",
  "scheme",
  "modelBased",
  "draws",
  "seed",
];

export const SETTINGS = Object.entries(TABLE) as [keyof Settings, Setting<unknown>][];

export const DEFAULT_SETTINGS = Object.fromEntries(
  SETTINGS.map(([key, one]) => [key, one.default]),
) as unknown as Settings;

export const SETTING_RULES = Object.fromEntries(SETTINGS.map(([key, { rule }]) => [key, rule])) as Rules<Settings>;

export function flagOf(key: keyof Settings): string {
  return TABLE[key].flag;
}

/** The settings of one step, at their defaults. */
export function defaultsOf(step: Step): Partial<Settings> {
  return Object.fromEntries(SETTINGS.filter(([, one]) => one.step === step).map(([key, one]) => [key, one.default]));
}

/** Changes exactly when the step has to be redone. */
export function keyOf(step: Step, settings: Settings): string {
  const earlier = SETTINGS.filter(([, one]) => STEPS.indexOf(one.step) <= STEPS.indexOf(step));
  return JSON.stringify(earlier.map(([key]) => settings[key]));
}
