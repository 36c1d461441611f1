import { create } from "zustand";
import type { Analysis } from "../../analysis/result.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import type { Problem } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import type { RoleGuess } from "../../design/guess/role-guess.ts";
import { NO_LAYOUT } from "../../design/roles/stated-roles.ts";
import type { Snapshot } from "../../export/snapshot.ts";
import type { TableSummary } from "../../intake/describe-table.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import type { NotedOverview } from "../../workers/browser/analysis.worker.ts";
import { IDLE, type Task } from "./task.ts";

export interface Source {
  name: string;
  bytes: Uint8Array;
}

/** All that an analysis depends on. */
export interface Work {
  source: Source;
  settings: Settings;
}

export interface TestState {
  status: "idle" | "running" | "stopped" | "done" | "failed";
  summary?: TestSummary;
  /** An unfinished enumeration. It has no p yet, so `summary` keeps the sample that came before it. */
  counting?: TestSummary;
  /** The draws at which an earlier visit stopped the test. It runs to there, and stops again. */
  stopAt?: number;
  problem?: Problem;
}

export interface State {
  source: Source | null;
  settings: Settings;
  /** The work that the open file replaced, so that dropping a wrong file loses nothing. */
  replaced: Work | null;
  /** Settings that came without their file, and wait for it. */
  awaited: Snapshot | null;
  /** The last guess at the roles of the columns, with its reasons. */
  guess: RoleGuess | null;
  /** The step that stands before the results: what the columns are, and then what they leave open. */
  asking: "columns" | "questions" | null;
  /** The settings of the last file, until it is known whether they fit this one. */
  carried: { settings: Settings; rows: number } | null;
  // The pipeline derives the rest from `source` and `settings`.
  table: Task<TableSummary>;
  design: Task<NotedOverview>;
  analysis: Task<Analysis>;
  test: TestState;
}

export const useStore = create<State>(() => ({
  source: null,
  settings: DEFAULT_SETTINGS,
  replaced: null,
  awaited: null,
  guess: null,
  asking: null,
  carried: null,
  table: IDLE,
  design: IDLE,
  analysis: IDLE,
  test: IDLE,
}));

export const DESCRIBED: Partial<Settings> = { treatments: [], ids: [], answers: {}, assumed: false };

/** The roles that say how the experiment was laid out. Those that `settings` lacks are at their defaults. */
export function layoutRoles(settings: Partial<Settings>): Partial<Settings> {
  return Object.fromEntries(
    Object.entries(NO_LAYOUT).map(([name, none]) => [name, settings[name as keyof Settings] ?? none]),
  );
}

export function isSameLayout(one: Partial<Settings>, other: Partial<Settings>): boolean {
  return JSON.stringify(layoutRoles(one)) === JSON.stringify(layoutRoles(other));
}

/** The guess, for as long as its layout is in use. Another outcome answers none of its questions. */
export function standingGuess({ guess, settings }: State): RoleGuess | null {
  return guess && isSameLayout(guess.settings, settings) ? guess : null;
}

/** Whoever changes the layout has described it, so it is no longer assumed, nor derived from the named columns. */
export function changeSettings(change: Partial<Settings>): void {
  useStore.setState(({ settings: before, asking }) => {
    const settings = { ...before, ...change };
    return isSameLayout(before, settings)
      ? { settings, asking }
      : { settings: { ...settings, ...DESCRIBED }, asking: null };
  });
}

/** A second wrong file must not push out the work that the first one replaced. */
function isWorthKeeping({ table, design, replaced }: State): boolean {
  const hasNoRoles = design.status === "failed" && design.problem.code === "role-missing";
  return table.status === "ready" && !(hasNoRoles && replaced);
}

/** Starts on a file. The roles of its columns are guessed unless `settings` gives them. */
export function openSource(source: Source, settings: Partial<Settings> = {}, carried: State["carried"] = null): void {
  useStore.setState((state) => ({
    source,
    settings: { ...DEFAULT_SETTINGS, ...settings },
    guess: null,
    asking: null,
    carried,
    awaited: null,
    replaced:
      state.source && isWorthKeeping(state) ? { source: state.source, settings: state.settings } : state.replaced,
  }));
}
