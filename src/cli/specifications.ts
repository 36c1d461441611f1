import { otherSpecifications } from "../analysis/clusters/specifications.ts";
import { Pipeline } from "../analysis/pipeline.ts";
import type { Analysis } from "../analysis/result.ts";
import { Refusal } from "../base/note.ts";
import { withPool } from "../workers/node/pool.ts";
import { type AnalysisRequest, type FinishedAnalysis, runAnalysis } from "../workers/node/run-analysis.ts";
import { withProgressBar } from "./progress.ts";

/** The other columns of the journal's table. A scheme that cannot be estimated has none. */
export async function runSpecifications(
  request: AnalysisRequest,
  { analysis, settings }: FinishedAnalysis,
): Promise<Analysis[]> {
  const schemes = otherSpecifications(analysis);
  if (schemes.length === 0) return [];
  const pipeline = new Pipeline(request.bytes, request.fileName);
  return withProgressBar("analyses", (update) =>
    withPool(request.workers, async (pool) => {
      const others: Analysis[] = [];
      for (const [at, scheme] of schemes.entries()) {
        update(at, schemes.length);
        const own = { given: { ...settings, scheme }, mayGuess: false, schemes: [scheme], shared: { pipeline, pool } };
        try {
          others.push((await runAnalysis({ ...request, ...own })).analysis);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      }
      return others;
    }),
  );
}
