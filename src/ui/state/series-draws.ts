// The draws of each member of a series, made once for the overview, the manuscript and the reports.
import { settingsOfMember } from "../../analysis/series/members.ts";
import type { Member } from "../../analysis/series/result.ts";
import { keyOf } from "../../analysis/settings/settings-table.ts";
import type { Settings } from "../../base/settings.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import { TestRun } from "../../workers/test-run.ts";
import { ask } from "./analysis-worker.ts";
import { sharedPool } from "./pool.ts";
import { type Source, useStore } from "./store.ts";

let kept: { source: Source | null; key: string; byMember: Map<string, TestSummary | undefined> } | undefined;

/** Opening one of the members changes `outcome` and `group`, which must not start the series again. */
export function keyOfSeries(settings: Settings): string {
  const { outcomes, by } = settings;
  const open = { ...(outcomes.length > 0 && { outcome: null }), ...(by.length > 0 && { group: {} }) };
  return JSON.stringify([keyOf("draws", { ...settings, ...open, frtIntervals: false }), outcomes, by]);
}

/** No view of a series shows intervals from the test, which would slow every member. */
export function settingsInSeries(all: Settings, member: Member): Settings {
  return { ...settingsOfMember(all, member), frtIntervals: false };
}

/** Undefined where there is nothing to draw. */
export async function drawnUnder(settings: Settings, signal: AbortSignal): Promise<TestSummary | undefined> {
  const compiled = settings.draws > 0 ? await ask((worker) => worker.compileTest(settings), signal) : null;
  const summary = compiled ? await new TestRun(sharedPool(), compiled).run(settings.draws, { signal }) : undefined;
  // An interrupted run gives the draws that it has, which must not be kept as the whole.
  signal.throwIfAborted();
  return summary;
}

export async function drawsOf(all: Settings, member: Member, signal: AbortSignal): Promise<TestSummary | undefined> {
  const [{ source }, key] = [useStore.getState(), keyOfSeries(all)];
  if (kept?.source !== source || kept.key !== key) kept = { source, key, byMember: new Map() };
  const [{ byMember }, name] = [kept, JSON.stringify([member.outcome, member.group])];
  if (!byMember.has(name)) byMember.set(name, await drawnUnder(settingsInSeries(all, member), signal));
  return byMember.get(name);
}
