// A series with the means and models of every member, as the tables of a manuscript need it.
import { asReported } from "../../analysis/reported/merge.ts";
import type { Member } from "../../analysis/series/result.ts";
import { Refusal } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import type { ReportedMember, SeriesInput } from "../../export/report/input.ts";
import { ask } from "./analysis-worker.ts";
import { rememberedByMember, settingsInSeries } from "./by-member.ts";
import { drawsOf } from "./series-draws.ts";
import { useStore } from "./store.ts";

export type SeriesWithMeans = Pick<SeriesInput, "notes" | "members">;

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

/** The view and the Share panel both draw on these. */
const memberOf = rememberedByMember(withMeans, ({ curves, priceRatio, predict, best }) => [
  curves,
  priceRatio,
  predict,
  best,
]);

/** Goes on from wherever an earlier call for the same series stopped. */
export async function seriesWithMeans(
  settings: Settings,
  signal: AbortSignal,
  onProgress: (done: number, all: number) => void,
): Promise<SeriesWithMeans> {
  const [{ source }, members] = [useStore.getState(), [] as ReportedMember[]];
  const plan = await ask((worker) => worker.series(settings), signal);
  for (const [place, member] of plan.members.entries()) {
    onProgress(place, plan.members.length);
    if (useStore.getState().source !== source) throw new Error("Another file was opened.");
    members.push(await memberOf(settings, member, signal));
  }
  return { notes: plan.notes, members };
}
