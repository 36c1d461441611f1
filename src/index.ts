// The library. Everything exported here is kept in every later release.
import * as v from "valibot";
import type { Analysis } from "./analysis/result.ts";
import type { Series } from "./analysis/series/result.ts";
import { SETTING_RULES } from "./analysis/settings/settings-table.ts";
import { Refusal } from "./base/note.ts";
import { checkOptions, type Rules, TEXT, wholeNumber } from "./base/rules.ts";
import { isSeries, type SchemeName, type SeriesOptions, type Settings } from "./base/settings.ts";
import { SHAPE_RULES, STUDY_RULES } from "./simulation/rules.ts";
import { PLAIN_SHAPE, type PopulationShape } from "./simulation/shape.ts";
import { DEFAULT_STUDY, type Preset, type Simulation, type Study } from "./simulation/study.ts";
import { withPool } from "./workers/node/pool.ts";
import { type AnalysisRequest, runAnalysis } from "./workers/node/run-analysis.ts";
import { runSeries } from "./workers/node/run-series.ts";
import { runSimulation } from "./workers/simulation-run.ts";

export type { Analysis } from "./analysis/result.ts";
export type { Series } from "./analysis/series/result.ts";
export { type Note, Refusal } from "./base/note.ts";
export type { Effect, SchemeError, SchemeResult } from "./base/results.ts";
export type { SchemeName } from "./base/settings.ts";
export type { Simulation } from "./simulation/study.ts";

/**
 * How to read and analyse a table. Most options are named as the flags of `splitplot analyze` are, in camel case;
 * docs/command-line.md lists those that differ. Roles that are left out are guessed.
 *
 * @example
 * const options: AnalyzeOptions = { outcome: "yield", factorA: "variety", factorB: "nitrogen", draws: 10_000 };
 */
export interface AnalyzeOptions extends Partial<Omit<Settings, "scheme" | keyof SeriesOptions>> {
  /** `auto`, the default, chooses from the design. `all` takes every scheme that applies. */
  scheme?: "auto" | "all" | SchemeName | ("auto" | "all" | SchemeName)[];
  /** Used in messages, and as a hint at the format. */
  fileName?: string;
  /** All cores by default. The result does not depend on it. */
  workers?: number;
  /** Stops the run, which then rejects. */
  signal?: AbortSignal;
  /** Called as the draws of the randomization test come in. */
  onProgress?(progress: { draws: number; target: number }): void;
}

const RUN_RULES = {
  workers: wholeNumber(1, 256),
  signal: { schema: v.instance(AbortSignal), expects: "an AbortSignal" },
  onProgress: { schema: v.function(), expects: "a function" },
};

const SCHEME = v.union([SETTING_RULES.scheme.schema, v.literal("all")]);

const ANALYZE_RULES: Rules<Required<AnalyzeOptions & SeriesOptions>> = {
  ...SETTING_RULES,
  scheme: {
    schema: v.union([SCHEME, v.pipe(v.array(SCHEME), v.nonEmpty())]),
    expects: `"all", ${SETTING_RULES.scheme.expects}; or a list of these`,
  },
  fileName: TEXT,
  ...RUN_RULES,
};

function requestOf(
  data: unknown,
  options: unknown,
): Omit<AnalysisRequest, "onProgress"> & Pick<AnalyzeOptions, "onProgress"> {
  if (typeof data !== "string" && !(data instanceof Uint8Array))
    throw new Refusal("bad-data", "The data must be a table as text, or the bytes of a file as a Uint8Array.");
  const {
    scheme = "auto",
    fileName = "data",
    workers,
    signal,
    onProgress,
    ...given
  } = checkOptions(ANALYZE_RULES, options);
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  return { bytes, fileName, given, schemes: [scheme].flat(), workers, signal, onProgress };
}

/**
 * Analyses a table, given as text or as the bytes of a file, and returns what `splitplot analyze --json` prints.
 * Rejects with a Refusal when an option, the data or the analysis cannot be used.
 *
 * @example
 * const { design, results } = await analyze(readFileSync("oats.csv"), { draws: 10_000 });
 * design.wholePlots; // => 18
 * results.length; // => 1
 */
export async function analyze(data: string | Uint8Array, options: AnalyzeOptions = {}): Promise<Analysis> {
  const { onProgress, ...request } = requestOf(data, options);
  if (isSeries(request.given))
    throw new Refusal("bad-option", 'analyze gives one analysis. For "outcomes" or "by", call analyzeOutcomes.');
  const { analysis } = await runAnalysis({
    ...request,
    onProgress: onProgress && (({ draws, target }) => onProgress({ draws, target })),
  });
  return analysis;
}

/**
 * The options of `analyze`, with the outcomes and groups to analyse.
 *
 * @example
 * const options: AnalyzeOutcomesOptions = { outcomes: ["yield", "height"], by: ["year"], falseDiscovery: true };
 */
export interface AnalyzeOutcomesOptions extends Omit<AnalyzeOptions, "onProgress">, Partial<SeriesOptions> {
  /** Called as each analysis is finished. */
  onProgress?(progress: { analyses: number; target: number }): void;
}

/**
 * Analyses several outcomes, or each group by itself, under one design, and returns what
 * `splitplot analyze --outcomes … --json` prints. With neither `outcomes` nor `by`, it takes all the outcomes. Each
 * analysis is what `analyze` gives for that outcome and group. One that is refused has a `problem`, and the rest go on.
 *
 * @example
 * const { outcomes, results } = await analyzeOutcomes(readFileSync("oats.csv"), { by: ["variety"], draws: 1000 });
 * outcomes; // => ["yield"]
 * results.map(({ analysis }) => analysis?.terms[0].label); // => ["nitrogen", "nitrogen", "nitrogen"]
 */
export async function analyzeOutcomes(
  data: string | Uint8Array,
  options: AnalyzeOutcomesOptions = {},
): Promise<Series> {
  const { given, onProgress: _, ...request } = requestOf(data, options);
  const { series } = await runSeries({
    ...request,
    given: isSeries(given) ? given : { ...given, outcomes: "all" },
    onProgress: options.onProgress,
  });
  return series;
}

/**
 * What to simulate. The default is the paper's study: its population and 13 schemes, assigned 2,000 times.
 *
 * @example
 * const options: SimulateOptions = { population: { wholePlots: 40, effectA: 0.5 }, schemes: ["wls"], reps: 500 };
 */
export interface SimulateOptions
  extends Partial<Omit<Study, "population">>,
    Pick<AnalyzeOptions, "workers" | "signal"> {
  /** One of the paper's populations, or how yours differs from a uniform one with no effects. */
  population?: Preset | Partial<PopulationShape>;
  /** Called as assignments are finished. */
  onProgress?(progress: { reps: number; target: number }): void;
}

/**
 * Assigns a simulated population again and again, and returns what `splitplot simulate --json` prints.
 *
 * @example
 * const { population, results } = await simulate({ schemes: ["naive", "ag"], reps: 200 });
 * population.wholePlots; // => 300
 * results.map(({ scheme }) => scheme); // => ["naive", "ag"]
 */
export async function simulate(options: SimulateOptions = {}): Promise<Simulation> {
  const checked = checkOptions({ ...STUDY_RULES, ...RUN_RULES }, options) as SimulateOptions;
  const { population = DEFAULT_STUDY.population, workers, signal, onProgress, ...given } = checked;
  const study: Study = {
    ...DEFAULT_STUDY,
    ...given,
    population:
      typeof population === "string"
        ? population
        : { ...PLAIN_SHAPE, ...checkOptions(SHAPE_RULES, population, "population setting") },
  };
  return withPool(workers, (pool) =>
    runSimulation(pool, study, { signal, onProgress: ({ reps }) => onProgress?.({ reps, target: study.reps }) }),
  );
}
