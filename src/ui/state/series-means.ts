// A series with the means and models of every member, as the tables of a manuscript need it.
import { asReported } from "../../analysis/reported/merge.ts";
import type { Member } from "../../analysis/series/result.ts";
import { Refusal } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import type { ReportedMember, SeriesInput } from "../../export/report/input.ts";
import { ask } from "./analysis-worker.ts";
import { drawsOf, keyOfSeries, settingsInSeries } from "./series-draws.ts";
import { type Source, useStore } from "./store.ts";

export type SeriesWithMeans = Pick<SeriesInput, "notes" | "members">;

/** The members finished so far, which the view and the Share panel both draw on. */
let kept: { source: Source | null; key: string; members: ReportedMember[] } | undefined;

async function withMeans(all: Settings, member: Member, signal: AbortSignal): Promise<ReportedMember> {
  const settings = settingsInSeries(all, member);
  try {
    const design = await ask((worker) => worker.design(settings), signal);
    const estimates = await ask((worker) => worker.withModelBased(settings), signal);
    return { ...member, design, analysis: asReported(estimates, design.notes, await drawsOf(all, member, signal)) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...member, analysis: null, problem: error.toProblem() };
  }
}

/** Goes on from wherever an earlier call for the same series stopped. */
export async function seriesWithMeans(
  settings: Settings,
  signal: AbortSignal,
  onProgress: (done: number, all: number) => void,
): Promise<SeriesWithMeans> {
  const [{ source }, key] = [useStore.getState(), keyOfSeries(settings) + JSON.stringify(settings.curves)];
  if (kept?.source !== source || kept.key !== key) kept = { source, key, members: [] };
  const { members } = kept;
  const plan = await ask((worker) => worker.series(settings), signal);
  for (const [place, member] of plan.members.entries()) {
    onProgress(place, plan.members.length);
    if (useStore.getState().source !== source) throw new Error("Another file was opened.");
    members[place] ??= await withMeans(settings, member, signal);
  }
  return { notes: plan.notes, members };
}
