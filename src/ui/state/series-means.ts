// A series with the means and models of every member, as the tables of a manuscript need it.
import { withRandomization } from "../../analysis/merge.ts";
import { settingsOfMember } from "../../analysis/series/members.ts";
import type { Member } from "../../analysis/series/result.ts";
import { Refusal } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import type { ReportedMember, SeriesInput } from "../../export/report/input.ts";
import { ask } from "./analysis-worker.ts";
import { drawsOf, keptDraws, keyOfSeries } from "./series.ts";
import { type Source, useStore } from "./store.ts";

export type SeriesWithMeans = Pick<SeriesInput, "notes" | "members">;

/** The members finished so far, which the view and the Share panel both draw on. */
let kept: { source: Source | null; key: string; members: ReportedMember[] } | undefined;

async function withMeans(all: Settings, member: Member, place: number, signal: AbortSignal): Promise<ReportedMember> {
  const settings = { ...settingsOfMember(all, member), frtIntervals: false };
  try {
    const design = await ask((worker) => worker.design(settings), signal);
    const estimates = await ask((worker) => worker.withModelBased(settings), signal);
    const summary = keptDraws(all, place) ?? (await drawsOf(settings, signal));
    // An interrupted run gives the draws that it has, which must not be kept as the whole.
    signal.throwIfAborted();
    const analysis = { ...estimates, notes: [...design.notes, ...estimates.notes] };
    return { ...member, design, analysis: summary ? withRandomization(analysis, summary) : analysis };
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
    members[place] ??= await withMeans(settings, member, place, signal);
  }
  return { notes: plan.notes, members };
}
