import { Pipeline } from "../../analysis/pipeline.ts";
import { type Guessed, namingGuess } from "../../analysis/prepare.ts";
import { settingsOfMember } from "../../analysis/series/members.ts";
import { seriesOverview } from "../../analysis/series/overview.ts";
import { guessForSeries, planSeries } from "../../analysis/series/plan.ts";
import type { Member, MemberResult, Series } from "../../analysis/series/result.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import { Refusal } from "../../base/note.ts";
import { checkDraws } from "../../randomization/draws.ts";
import { withPool } from "../node/pool.ts";
import { type AnalysisRequest, type FinishedAnalysis, runAnalysis } from "./run-analysis.ts";

export interface SeriesRequest extends Omit<AnalysisRequest, "onProgress" | "shared"> {
  onProgress?(progress: { analyses: number; target: number }): void;
  /** Sees each analysis with its fit, which is too large to keep for all of them. */
  onFinished?(finished: FinishedAnalysis, member: Member): void;
}

export interface FinishedSeries extends Omit<Guessed, "guessNotes"> {
  series: Series;
}

/** Every outcome and group in turn, each as its own single run. It is refused only if all of them are. */
export async function runSeries({ onProgress, onFinished, ...request }: SeriesRequest): Promise<FinishedSeries> {
  const { bytes, fileName, given, mayGuess = true, workers, signal } = request;
  checkDraws(given.draws ?? DEFAULT_SETTINGS.draws);
  const pipeline = new Pipeline(bytes, fileName);
  const { settings, guessNotes, withWholeFixes } = await guessForSeries(pipeline, given, mayGuess);
  const { outcomes, by, members, notes } = await planSeries(pipeline, settings).catch((error) => {
    throw namingGuess(error, guessNotes);
  });
  const results: MemberResult[] = [];
  await withPool(workers, async (pool) => {
    for (const member of members) {
      signal?.throwIfAborted();
      const own = { given: settingsOfMember(settings, member), mayGuess: false, shared: { pipeline, pool } };
      try {
        const finished = await runAnalysis({ ...request, ...own });
        results.push({ ...member, analysis: finished.analysis });
        onFinished?.(finished, member);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        results.push({ ...member, analysis: null, problem: error.toProblem() });
      }
      onProgress?.({ analyses: results.length, target: members.length });
    }
  });
  const [{ problem }] = results;
  if (problem && results.every(({ analysis }) => !analysis)) {
    const { code, message, ...details } = withWholeFixes(problem);
    throw namingGuess(new Refusal(code, `Nothing could be analysed. ${message}`, details), guessNotes);
  }
  const overview = seriesOverview(results, settings);
  return { series: { outcomes, by, notes: [...guessNotes, ...notes], overview, results }, settings, withWholeFixes };
}
