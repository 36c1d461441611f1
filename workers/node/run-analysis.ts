import { estimate, type SchemeRequest } from "../../src/analysis/estimate.ts";
import { type Prepared, prepare } from "../../src/analysis/prepare.ts";
import type { Analysis } from "../../src/analysis/result.ts";
import { DEFAULT_INFERENCE, type Settings } from "../../src/core/settings.ts";
import { modelBased } from "../../src/estimation/model-based/model-based.ts";
import { checkDraws } from "../../src/randomization/draws.ts";
import { withRandomization } from "../../src/randomization/merge.ts";
import { planTest } from "../../src/randomization/plan.ts";
import type { TestSummary } from "../../src/randomization/summary-types.ts";
import { type RunOptions, TestRun } from "../test-run.ts";
import { withNodePool } from "./pool.ts";

export interface AnalysisRequest extends RunOptions<TestSummary> {
  bytes: Uint8Array;
  fileName: string;
  given: Partial<Settings>;
  schemes: SchemeRequest[];
  workers?: number;
}

export interface FinishedAnalysis extends Omit<Prepared, "notes"> {
  analysis: Analysis;
  /** Null without draws. */
  summary: TestSummary | null;
}

/** A whole analysis, as the command line and the library run it. */
export async function runAnalysis(request: AnalysisRequest): Promise<FinishedAnalysis> {
  const { bytes, fileName, given, schemes, workers, signal, onProgress } = request;
  checkDraws(given.draws ?? DEFAULT_INFERENCE.draws);
  const { experiment, settings, notes } = await prepare(bytes, fileName, given);
  const estimates = estimate(experiment, settings, schemes);
  const analysis: Analysis = { ...estimates, notes: [...notes, ...estimates.notes] };
  if (settings.modelBased) analysis.modelBased = modelBased(experiment, settings.level);
  if (settings.draws === 0) return { analysis, summary: null, experiment, settings };
  const plan = planTest(experiment, analysis, settings);
  const summary = await withNodePool(workers, (pool) =>
    new TestRun(pool, plan).run(settings.draws, { signal, onProgress }),
  );
  signal?.throwIfAborted();
  return { analysis: withRandomization(analysis, summary), summary, experiment, settings };
}
