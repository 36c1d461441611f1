import type { FittedDesign } from "../../analysis/fits/fitted-design.ts";
import { Pipeline } from "../../analysis/pipeline.ts";
import { namingGuess, type Prepared, prepare } from "../../analysis/prepare.ts";
import { withRandomization } from "../../analysis/reported/merge.ts";
import type { Analysis } from "../../analysis/result.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import type { SchemeRequest } from "../../base/results.ts";
import { type Settings, wantsModels } from "../../base/settings.ts";
import { checkDraws } from "../../randomization/draws.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import { withPool } from "../node/pool.ts";
import type { WorkerPool } from "../pool.ts";
import { type RunOptions, TestRun } from "../test-run.ts";

export interface AnalysisRequest extends RunOptions<TestSummary> {
  bytes: Uint8Array;
  fileName: string;
  given: Partial<Settings>;
  /** False takes the roles as they are given, even where some are empty. */
  mayGuess?: boolean;
  schemes: SchemeRequest[];
  workers?: number;
  /** What a series of analyses of one file shares. */
  shared?: { pipeline: Pipeline; pool: WorkerPool };
}

export interface FinishedAnalysis extends Pick<Prepared, "settings"> {
  fitted: FittedDesign;
  analysis: Analysis;
  /** Null without draws. */
  summary: TestSummary | null;
}

/** A whole analysis, as the command line and the library run it. */
export async function runAnalysis(request: AnalysisRequest): Promise<FinishedAnalysis> {
  const { bytes, fileName, given, mayGuess, schemes, workers, shared, signal, onProgress } = request;
  checkDraws(given.draws ?? DEFAULT_SETTINGS.draws);
  const pipeline = shared?.pipeline ?? new Pipeline(bytes, fileName);
  const { settings, notes, guessNotes } = await prepare(pipeline, given, mayGuess);
  const fitted = await pipeline.design(settings);
  const estimates = await pipeline.estimates(settings, schemes).catch((error) => {
    throw namingGuess(error, guessNotes);
  });
  const noted = { ...estimates, notes: [...notes, ...estimates.notes] };
  const analysis = wantsModels(settings) ? await pipeline.modelBased(settings, noted) : noted;
  const compiled = settings.draws > 0 ? await pipeline.test(settings, analysis) : null;
  if (!compiled) return { analysis, summary: null, fitted, settings };
  const draw = (pool: WorkerPool): Promise<TestSummary> =>
    new TestRun(pool, compiled).run(settings.draws, { signal, onProgress });
  const summary = await (shared ? draw(shared.pool) : withPool(workers, draw));
  signal?.throwIfAborted();
  return { analysis: withRandomization(analysis, summary), summary, fitted, settings };
}
