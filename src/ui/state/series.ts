// The outcomes and groups of a series, analysed one after another. Results outlive the view that asked for them.
import { useEffect } from "react";
import { create } from "zustand";
import { withRandomization } from "../../analysis/reported/merge.ts";
import type { SeriesPlan } from "../../analysis/series/plan.ts";
import type { Member, MemberResult } from "../../analysis/series/result.ts";
import { type Problem, Refusal } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { ask } from "./analysis-worker.ts";
import { rememberedByMember, settingsInSeries } from "./by-member.ts";
import { drawsOf, keyOfSeries } from "./series-draws.ts";
import { type Source, useStore } from "./store.ts";
import { problemOf } from "./task.ts";

export interface SeriesState {
  status: "running" | "stopped" | "done" | "failed";
  plan?: SeriesPlan;
  /** Those of the plan's members that are finished, in its order. */
  results: MemberResult[];
  problem?: Problem;
}

interface Kept extends SeriesState {
  source: Source | null;
  key: string;
}

const STARTING: SeriesState = { status: "running", plan: undefined, results: [], problem: undefined };

const useKept = create<Kept>(() => ({ ...STARTING, source: null, key: "" }));

async function analyseMember(all: Settings, member: Member, signal: AbortSignal): Promise<MemberResult> {
  try {
    const analysis = await ask((worker) => worker.analysis(settingsInSeries(all, member)), signal);
    return { ...member, analysis: withRandomization(analysis, await drawsOf(all, member, signal)) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...member, analysis: null, problem: error.toProblem() };
  }
}

const resultOf = rememberedByMember(analyseMember);

/** Goes on from the results that there are. */
async function advance(settings: Settings, signal: AbortSignal): Promise<void> {
  try {
    const plan = useKept.getState().plan ?? (await ask((worker) => worker.series(settings), signal));
    useKept.setState({ plan });
    for (const member of plan.members.slice(useKept.getState().results.length)) {
      const result = await resultOf(settings, member, signal);
      signal.throwIfAborted();
      useKept.setState(({ results }) => ({ results: [...results, result] }));
    }
    useKept.setState({ status: "done" });
  } catch (error) {
    if (!signal.aborted) useKept.setState({ status: "failed", problem: problemOf(error) });
  }
}

export function stopSeries(): void {
  useKept.setState({ status: "stopped" });
}

/** Continues after a stop or a failure. */
export function resumeSeries(): void {
  useKept.setState({ status: "running", problem: undefined });
}

/** Streams the series of the settings while its one caller is shown. With one outcome, it has one member. */
export function useSeries(): SeriesState {
  const source = useStore((state) => state.source);
  const key = keyOfSeries(useStore((state) => state.settings));
  const kept = useKept();
  const state = kept.source === source && kept.key === key ? kept : STARTING;
  const isRunning = state.status === "running";
  useEffect(() => {
    if (!isRunning) return;
    const before = useKept.getState();
    if (before.source !== source || before.key !== key) useKept.setState({ ...STARTING, source, key });
    const controller = new AbortController();
    void advance(useStore.getState().settings, controller.signal);
    return () => controller.abort();
  }, [source, key, isRunning]);
  return state;
}
