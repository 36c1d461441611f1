// A user's program that touches every name, option and field of release 0.1.0. It is compiled against today's
// declarations, and never run. Do not edit it to make it compile: mend the library.
import {
  type Analysis,
  type AnalyzeOptions,
  analyze,
  type Effect,
  type Note,
  Refusal,
  type SchemeError,
  type SchemeName,
  type SchemeResult,
  type SimulateOptions,
  type Simulation,
  simulate,
} from "splitplot-explorer";

// What the program reads. A result may gain fields, but each of these must keep its type.

type Maybe = number | null;
type Interval = [number, number];
type Term = "A" | "B" | "AB";
type Fit = "ols" | "wls" | "ag";
type Scheme = Fit | `${Fit}.${"x" | "m" | "xm"}.${"F" | "L"}`;
type Errors = "CR0" | "CR1" | "CR2";
type Average = "units" | "whole-plots";
type Redraw = "both" | "a" | "b";
type Levels = { a: string | null; b: string | null; label: string };
type Estimate = { estimate: number; se: Maybe; df: Maybe; p: Maybe; ci: Interval | null };
type SampledP = { p: number; monteCarloError: number; undefinedDraws: number };
type Tested = { frt?: (SampledP & { pAdjusted: number; ci?: [Maybe, Maybe] }) | null };
type ReadEffect = Levels & Estimate & Tested;
type Joint = { statistic: Maybe; df: number; denominatorDf: Maybe; p: Maybe; reason?: string; frt?: SampledP | null };
type Factor = { name: string; levels: string[]; baseline: string };
type Performance = Record<"bias" | "sd" | "meanSe" | "coverage" | "rejection", number>;

interface Sizes {
  units: number;
  wholePlots: number;
  wholePlotsPerLevel: number[];
  smallestWholePlot: number;
  largestWholePlot: number;
  uniform: boolean;
}

interface Problem {
  code: string;
  message: string;
  place?: { column?: string; rows?: number[] };
  fixes?: { label: string; change: Partial<Settings> }[];
}

type ReadNote = Problem & { severity: "info" | "warning" };

interface ReadResult {
  scheme: Scheme;
  standing: "unbiased" | "consistent" | "neither";
  average: Average;
  se: Errors | "design";
  level: number;
  adjustedFor: string[];
  notes: ReadNote[];
  frt?: {
    exact: boolean;
    draws: number;
    redraw: Redraw;
    seed: number;
    assignments: Maybe;
    log10Assignments: number;
    smallestP: number;
  };
  means: ({ a: string; b: string } & Omit<Estimate, "p">)[];
  effects: ReadEffect[];
  joint: (Joint & { term: Term; label: string })[];
  contrasts: {
    set: string;
    label: string;
    rows: (Estimate & Tested & { label: string; weights: number[] })[];
    joint: Joint;
  }[];
}

interface AnovaRow extends Record<"df" | "ss" | "ms", number> {
  source: Term | "block" | "whole-plot error" | "sub-plot error";
  label: string;
  f: Maybe;
  p: Maybe;
  frt?: SampledP | null;
}

interface Pair extends Record<"estimate" | "se" | "df" | "p" | "pAdjusted", number> {
  first: string;
  second: string;
  ci: Interval;
}

interface Difference extends Record<"se" | "df" | "lsd", number> {
  factor: "A" | "B";
  withinOther: boolean;
  label: string;
  varies: boolean;
}

interface ModelBased {
  anova: AnovaRow[] | null;
  anovaSummary: { grandMean: number; wholePlotCv: Maybe; subPlotCv: Maybe } | null;
  anovaReason?: string;
  mixed: {
    wholePlotVariance: number;
    residualVariance: number;
    intraclassCorrelation: number;
    effects: ReadEffect[];
    tests: { term: Term; label: string; f: number; df: number; denominatorDf: number; p: number }[];
  } | null;
  mixedReason?: string;
  naive: { effects: ReadEffect[] } | null;
  comparisons: {
    basis: "anova" | "mixed";
    method: string;
    differences: Difference[];
    tables: {
      factor: "A" | "B";
      within: string | null;
      label: string;
      means: { level: string; estimate: number; se: number; letters: string[] }[];
      pairs: Pair[];
    }[];
  } | null;
}

interface ReadAnalysis {
  design: Sizes & {
    blocks: Maybe;
    outcome: string;
    factorA: Factor;
    factorB: Factor;
    clustering: "whole-plots" | "whole-plots-in-blocks" | "blocks";
  };
  notes: ReadNote[];
  auto?: { scheme: Scheme; reason: string };
  results: (ReadResult | { scheme: Scheme; error: string })[];
  modelBased?: ModelBased;
}

interface SimulatedEffect extends Levels, Performance {
  truth: number;
  mcError: Performance;
  rmsSe: number;
  undefinedReps: number;
  histogram: { from: number; width: number; counts: number[]; outside: number };
}

interface ReadSimulation {
  reps: number;
  seed: number;
  se: Errors;
  level: number;
  population: Sizes & {
    effects: (Levels & { truth: number; exact: Record<"wholePlotStage" | "subPlotStage" | "gap", number> | null })[];
  };
  results: { scheme: Scheme | "naive"; effects: SimulatedEffect[]; error?: string }[];
}

/** Assignment alone would not miss an optional field. */
export function optionalFields(analysis: Analysis, result: SchemeResult, note: Note, study: Simulation): unknown[] {
  const { auto, modelBased } = analysis;
  const [{ frt, reason }, { rows, joint }] = [result.joint[0], result.contrasts[0]];
  return [
    [auto, modelBased?.anovaReason, modelBased?.mixedReason, modelBased?.anova?.[0].frt],
    [modelBased?.mixed?.effects[0].frt, modelBased?.naive?.effects[0].frt],
    [result.frt, result.effects[0].frt?.ci, frt, reason, rows[0].frt?.ci, joint.frt, joint.reason],
    [note.place?.column, note.place?.rows, note.fixes, study.results[0].error],
  ];
}

// What the program passes. An option may take more values, but must still take all of these.

type Weight = number | string;
type Named = "sheet" | "encoding" | "separator" | "wideFactor" | "wideOutcome";
type Roles = "outcome" | "factorA" | "factorB" | "baselineA" | "baselineB";
type Columns = "labelColumns" | "wideColumns" | "wholePlot" | "subPlot" | "block" | "covariates";
type Labels = "missingValues" | "levelsA" | "levelsB" | "keepLabels";

interface Settings extends Record<Named | Roles, string | null>, Record<Columns | Labels, string[]> {
  decimal: "." | "," | null;
  headerRow: Maybe;
  lastRow: Maybe;
  skipRows: number[];
  fillDown: string[] | null;
  dropIncomplete: boolean;
  dropIncompleteBlocks: boolean;
  missingCovariates: "drop" | "mean";
  relabel: { column: string; from: string; to: string }[];
  scheme: "auto" | Scheme;
  average: Average;
  se: Errors | "design";
  level: number;
  contrastSets: `${"simple" | "pairs" | "trend"}-${"a" | "b"}`[];
  contrasts: { name: string; weights: Weight[] | { a: string; b: string; weight: Weight }[] }[];
  draws: number;
  seed: number;
  redraw: Redraw;
  frtIntervals: boolean;
  modelBased: boolean;
}

interface GivenToAnalyze extends Omit<Settings, "scheme"> {
  scheme: "auto" | "all" | Scheme | ("auto" | "all" | Scheme)[];
  fileName: string;
  workers: number;
  signal: AbortSignal;
  onProgress: (progress: { draws: number; target: number }) => void;
}

type Shape =
  | ("wholePlots" | "meanSize" | "sizeSpread" | "shareA" | "shareB" | "shareBySize" | "blocks" | "blockSpread")
  | ("icc" | "outcomeBySize" | "shift" | "covariates" | "covariateStrength")
  | ("effectA" | "effectB" | "interaction" | "effectBySize" | "effectByCovariate" | "effectSpread");

interface GivenToSimulate extends Record<"level" | "reps" | "seed" | "workers", number> {
  population: "paper" | "paper-varying-x" | Partial<Record<Shape, number>>;
  schemes: readonly (Scheme | "naive")[];
  se: Errors;
  signal: AbortSignal;
  onProgress: (progress: { reps: number; target: number }) => void;
}

/** Assignment alone would not miss an option either. */
export type OptionNames = [
  Pick<AnalyzeOptions, keyof GivenToAnalyze>,
  Pick<SimulateOptions, keyof GivenToSimulate>,
  Pick<Exclude<SimulateOptions["population"], string | undefined>, Shape>,
  Pick<NonNullable<Note["fixes"]>[number]["change"], keyof Settings>,
];

export async function analyses(data: string | Uint8Array, given: Partial<GivenToAnalyze>): Promise<ReadAnalysis[]> {
  const options: AnalyzeOptions = given;
  const analysis: Analysis = await analyze(data, options);
  return [
    analysis,
    await analyze(data),
    await analyze(data, given),
    await analyze(data, { ...options, ...analysis.notes[0].fixes?.[0].change }),
    await analyze(data, { onProgress: ({ draws, target }) => draws / target }),
  ];
}

export async function simulations(given: Partial<GivenToSimulate>): Promise<ReadSimulation[]> {
  const options: SimulateOptions = given;
  const simulation: Simulation = await simulate(options);
  return [simulation, await simulate(), await simulate({ onProgress: ({ reps, target }) => reps / target })];
}

export function parts(
  { results: [first], notes }: Analysis,
  scheme: Scheme,
): [Scheme, string | ReadEffect[], ReadNote] {
  const name: SchemeName = scheme;
  const note: Note = notes[0];
  if ("error" in first) {
    const failed: SchemeError = first;
    return [name, failed.error, note];
  }
  const result: SchemeResult = first;
  const effects: Effect[] = result.effects;
  return [result.scheme, effects, note];
}

export function problems(error: unknown, { code, message, place, fixes }: Problem): Problem[] {
  const own: Error & { name: "Refusal" } = new Refusal(code, message);
  const refusal: Refusal = error instanceof Refusal ? error : new Refusal(code, own.message, { place, fixes });
  const problem = refusal.toProblem();
  return [
    { code: refusal.code, message: refusal.message, place: refusal.place, fixes: refusal.fixes },
    { code: problem.code, message: problem.message, place: problem.place, fixes: problem.fixes },
  ];
}

// The types must go on catching mistakes, too.
// @ts-expect-error
export const wrongValue: AnalyzeOptions = { se: "CR9" };
// @ts-expect-error
export const wrongName: SimulateOptions = { repz: 1 };
