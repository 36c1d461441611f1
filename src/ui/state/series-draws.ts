// The draws of each member of a series, made once for the overview, the manuscript and the reports.
import { keyOf } from "../../analysis/settings/settings-table.ts";
import type { Settings } from "../../base/settings.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import { TestRun } from "../../workers/test-run.ts";
import { ask } from "./analysis-worker.ts";
import { rememberedByMember, settingsInSeries } from "./by-member.ts";
import { sharedPool } from "./pool.ts";

/** Opening one of the members changes `outcome` and `group`, which must not start the series again. */
export function keyOfSeries(settings: Settings): string {
  const { outcomes, by } = settings;
  const open = { ...(outcomes.length > 0 && { outcome: null }), ...(by.length > 0 && { group: {} }) };
  return JSON.stringify([keyOf("draws", { ...settings, ...open, frtIntervals: false }), outcomes, by]);
}

/** Undefined where there is nothing to draw. */
export async function drawnUnder(settings: Settings, signal: AbortSignal): Promise<TestSummary | undefined> {
  const compiled = settings.draws > 0 ? await ask((worker) => worker.compileTest(settings), signal) : null;
  const summary = compiled ? await new TestRun(sharedPool(), compiled).run(settings.draws, { signal }) : undefined;
  // An interrupted run gives the draws that it has, which must not be kept as the whole.
  signal.throwIfAborted();
  return summary;
}

export const drawsOf = rememberedByMember((all, member, signal) => drawnUnder(settingsInSeries(all, member), signal));
