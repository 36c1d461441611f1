// A user's program that touches every name, option and field of each release. It is compiled against today's
// declarations, and never run. Do not edit it to make it compile: mend the library.
import {
  type Analysis,
  type AnalyzeOptions,
  type AnalyzeOutcomesOptions,
  analyze,
  analyzeOutcomes,
  type Effect,
  type Note,
  Refusal,
  type SchemeError,
  type SchemeName,
  type SchemeResult,
  type Series,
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

// What release 32066c6 added to a result.

type Numbers<Names extends string> = Record<Names, number>;
type ByColumn<Value = string> = Record<string, Value>;
type Lead = "studentized" | "anova" | "classical";
type Comparison = "tukey" | "lsd" | "dunnett" | "randomization";
type CurveShape = "auto" | "line" | "parabola" | "cubic";
type ScaleKind = "log" | "sqrt" | "logit" | "logit-percent";
type CovariateParts = "between" | "within" | "both";
type LaterP = SampledP & { setAside?: number };
type Back = { estimate: number; se: Maybe; ci: Interval | null };
type FTest = Numbers<"f" | "df" | "denominatorDf" | "p">;
type OpenFTest = Numbers<"df" | "ss" | "denominatorDf"> & { f: Maybe; p: Maybe };
type Sphericity = { greenhouseGeisser?: Numbers<"epsilon" | "p"> };
type ModelEstimate = Numbers<"estimate" | "se" | "df" | "p"> & { ci: Interval; ratio?: Back | null };
type Finding = { p: Maybe; found: boolean; words: string };
type CurvePoint = Numbers<"amount" | "estimate" | "se" | "df"> & { ci: Interval };
type Part = "outcome" | "factor" | "unit" | "block" | "site" | "covariate" | "place" | "recoding" | "measurement";

interface Scale {
  kind: ScaleKind | "rank";
  shift: number;
  column: string;
  label: string;
  ratio: "ratio" | "odds ratio" | null;
}

interface Mean extends Record<"estimate" | "se" | "df", Maybe> {
  levels: ByColumn;
  label: string;
  ci: Interval | null;
  original?: Back | null;
  reason?: string;
}

interface Means {
  factors: string[];
  label: string;
  scale?: Scale;
  means: Mean[];
  comparisons: {
    factor: string | null;
    label: string;
    families: {
      at: ByColumn;
      label: string;
      means: number[];
      letters: string[][] | null;
      control?: { mean: number; differs: boolean[] };
      protection?: FTest;
      pairs: (ModelEstimate & Numbers<"first" | "second" | "pAdjusted">)[] | null;
    }[];
    redrawn?: "anova" | "design-based";
    lettersReason?: string;
    pairsReason?: string;
  }[];
  differences: (Numbers<"se" | "df" | "lsd"> & { differing: string[]; label: string; varies: boolean })[];
  compare: Comparison;
  method: string;
}

interface TermEffect extends Omit<Estimate, "estimate">, Tested {
  levels: ByColumn;
  baselines: ByColumn;
  label: string;
  estimate: Maybe;
  ratio?: Back | null;
  anova: ModelEstimate | null;
  mixed?: ModelEstimate | null;
  reason?: string;
}

interface ReadTerm extends Partial<Record<`${"designBased" | "anova" | "mixed" | "frt" | "means"}Reason`, string>> {
  factors: string[];
  label: string;
  df: number;
  verdict: Finding & {
    basis: string;
    lead: Lead;
    intervals: "design-based" | "anova" | "mixed";
    reason: string;
    caveat: string | null;
  };
  designBased: Joint | null;
  anova: TermAnova | null;
  mixed?: (FTest & Sphericity) | null;
  smallestP: Maybe;
  effects: TermEffect[];
  means?: Means | null;
}

interface TermAnova extends OpenFTest, Sphericity {
  stratum: number;
  sequential: boolean;
  reason?: string;
  frt?: LaterP | null;
  alignedFrt?: LaterP | null;
}

interface Curve {
  at: ByColumn;
  label: string;
  means: (Mean & CurvePoint)[];
  degree: number;
  coefficients: number[];
  band: CurvePoint[];
  trends: (FTest | null)[];
  lackOfFit: FTest | null;
  rSquared: Maybe;
  turn: { kind: "maximum" | "minimum"; amount: number; estimate: number } | null;
}

interface DoseResponse {
  factor: string;
  shape: CurveShape;
  sets: { by: string | null; curves: Curve[]; reason?: string }[];
  trends: { label: string; rows: (OpenFTest & { part: "linear" | "quadratic" | "cubic" | "remainder" })[] }[];
  trendsReason?: string;
  method: string;
  reason?: string;
}

interface Wild {
  values: (Numbers<"value" | "expected" | "t" | "p"> & { rows: number[]; stratum: Maybe; rivalRows: number[] })[];
  without: (Finding & { label: string; effects: (Back & { label: string })[] })[] | null;
  withoutReason?: string;
}

interface LaterAnalysis extends ReadAnalysis {
  design: ReadAnalysis["design"] & {
    layout: string;
    factors: (Factor & { stage: Maybe; randomized: boolean; amount: boolean; nestedIn: string[] })[];
    twoFactor: boolean;
    lostUnits: number;
  };
  auto?: { scheme: Scheme; reason: string; covariateParts?: CovariateParts };
  results: (
    | (ReadResult & { covariateParts?: CovariateParts })
    | { scheme: Scheme; error: string; fixes?: Problem["fixes"] }
  )[];
  columns: { name: string; part: Part | "unused"; detail: string }[];
  scale?: Scale;
  wild?: Wild;
  level: number;
  anova: { grandMean: number; blocks: { label: string; df: number; ss: number } | null } | null;
  anovaReason?: string;
  strata: (Record<"df" | "ss" | "cv", Maybe> & { factors: string[]; label: string; units: number; variance?: Maybe })[];
  terms: ReadTerm[];
  curves?: DoseResponse[];
  frt?: ReadResult["frt"];
}

interface ReadSeries {
  outcomes: string[];
  by: string[];
  notes: ReadNote[];
  overview: {
    terms: string[];
    tests: ((Finding & Numbers<"p" | "pAdjusted">) | null)[][];
    falseDiscovery: boolean;
    level: number;
    statement: string | null;
  };
  results: { outcome: string; group: ByColumn; analysis: LaterAnalysis | null; problem?: Problem }[];
}

export function laterOptionalFields(
  analysis: Analysis,
  result: SchemeResult,
  failed: SchemeError,
  series: Series,
): unknown[] {
  const [term] = analysis.terms;
  const { anova, means } = term;
  const [effect, mean, comparison] = [term.effects[0], means?.means[0], means?.comparisons[0]];
  const [family, curve] = [comparison?.families[0], analysis.curves?.[0]];
  return [
    [analysis.scale, analysis.wild?.withoutReason, analysis.anovaReason, analysis.frt, analysis.strata[0].variance],
    [analysis.auto?.covariateParts, result.covariateParts, failed.fixes, series.results[0].problem],
    [term.designBasedReason, term.anovaReason, term.mixedReason, term.frtReason, term.meansReason],
    [term.designBased?.reason, term.designBased?.frt, term.mixed?.greenhouseGeisser],
    [anova?.reason, anova?.greenhouseGeisser, anova?.frt?.setAside, anova?.alignedFrt?.setAside],
    [effect.ratio, effect.frt?.ci, effect.anova?.ratio, effect.mixed?.ratio, effect.reason],
    [means?.scale, mean?.original, mean?.reason, family?.control, family?.protection, family?.pairs?.[0].ratio],
    [comparison?.redrawn, comparison?.lettersReason, comparison?.pairsReason],
    [curve?.reason, curve?.trendsReason, curve?.sets[0].reason, curve?.sets[0].curves[0].means[0].original],
  ];
}

// The options that release 32066c6 added.

type Transform = "none" | "rank" | ScaleKind | `${ScaleKind}+${number}`;

interface LaterSettings
  extends Record<"blankLevels" | "site" | "unused" | "notRandomized" | "amounts" | "terms", string[]>,
    Record<"layout" | "reportTitle" | "tableTitle", string | null>,
    Record<"baseline" | "group" | "titles" | "units" | "figureTitles", ByColumn>,
    Record<"levels" | "leaveOut" | "keep", ByColumn<string[]>>,
    Record<"leaveOutValues" | "keepValues", ByColumn<number[]>> {
  maxOrder: Maybe;
  splitCovariates: boolean;
  transform: Transform | ByColumn<Transform>;
  lead: "auto" | Lead;
  compare: Comparison;
  curves: ByColumn<CurveShape>;
  decimals: ByColumn<number>;
  tableError: "sed" | "lsd" | "both";
  tableCombinations: "found" | "all" | "none";
}

interface SeriesSettings {
  outcomes: "all" | string[];
  by: string[];
  falseDiscovery: boolean;
}

interface GivenToSeries extends Omit<GivenToAnalyze, "onProgress">, LaterSettings, SeriesSettings {
  onProgress: (progress: { analyses: number; target: number }) => void;
}

export type LaterOptionNames = [
  Pick<AnalyzeOptions, keyof LaterSettings>,
  Pick<AnalyzeOutcomesOptions, keyof GivenToSeries>,
  Pick<NonNullable<Note["fixes"]>[number]["change"], keyof LaterSettings | keyof SeriesSettings>,
];

export async function laterAnalysis(
  data: string,
  given: Partial<GivenToAnalyze & LaterSettings>,
): Promise<LaterAnalysis> {
  const options: AnalyzeOptions = given;
  return analyze(data, options);
}

export async function allOutcomes(data: string | Uint8Array, given: Partial<GivenToSeries>): Promise<ReadSeries[]> {
  const options: AnalyzeOutcomesOptions = given;
  const series: Series = await analyzeOutcomes(data, options);
  return [
    series,
    await analyzeOutcomes(data),
    await analyzeOutcomes(data, { ...options, ...series.notes[0].fixes?.[0].change }),
    await analyzeOutcomes(data, { onProgress: ({ analyses, target }) => analyses / target }),
  ];
}

// @ts-expect-error
export const wrongScale: AnalyzeOutcomesOptions = { transform: "cube" };
