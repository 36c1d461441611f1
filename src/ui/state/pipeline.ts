// Keeps everything that derives from the file and the settings up to date: table → design → analysis → test.

import { proxy } from "comlink";
import type { Step } from "../../analysis/settings/setting.ts";
import { defaultsOf, keyOf } from "../../analysis/settings/settings-table.ts";
import type { Settings } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import type { RoleGuess } from "../../design/guess/role-guess.ts";
import { hasRoles, isTold } from "../../design/roles/stated-roles.ts";
import type { TableSummary } from "../../intake/describe-table.ts";
import { ask } from "./analysis-worker.ts";
import { unrecorded } from "./history.ts";
import { notify } from "./notice.ts";
import { rolesFit } from "./roles-fit.ts";
import { isSameLayout, openSource, type State, standingGuess, useStore } from "./store.ts";
import { IDLE, problemOf, working } from "./task.ts";

const { getState, setState } = useStore;

interface Task {
  name: "table" | "design" | "analysis";
  step: Step;
  run: (settings: Settings, signal: AbortSignal) => Promise<unknown>;
}

const STEPS: Task[] = [
  { name: "table", step: "table", run: readTable },
  { name: "design", step: "design", run: (settings, signal) => ask((worker) => worker.design(settings), signal) },
  {
    name: "analysis",
    step: "estimates",
    run: (settings, signal) => ask((worker) => worker.analysis(settings), signal),
  },
];

let controller = new AbortController();
/** The roles were guessed from another reading of the file. */
let isGuessStale = false;

/** What the user has said of the columns, for a layout to be derived from. Empty if nothing. */
export function toldIn(settings: Settings): Partial<Settings> {
  const { outcome, treatments, ids, notRandomized, site, answers, relabel } = settings;
  return isTold(settings) ? { outcome, treatments, ids, notRandomized, site, answers, relabel } : {};
}

/** Settings that fit start the pipeline afresh. */
async function takeCarried(signal: AbortSignal): Promise<void> {
  const { carried, source } = getState();
  if (!carried || !source) return;
  const kept = await ask((worker) => worker.carryOver(carried.settings, carried.rows), signal);
  unrecorded(() => setState({ carried: null, ...(kept && { settings: kept.settings }) }));
  if (kept) {
    const but = kept.lost.length > 0 ? `, but for ${listOf(kept.lost, 5)}` : "";
    notify({
      tone: "info",
      text: `“${source.name}” has the same columns, so your design and settings are kept${but}.`,
      actions: [{ label: "Start afresh", run: () => openSource({ ...source }) }],
    });
  }
  signal.throwIfAborted();
}

async function readTable(settings: Settings, signal: AbortSignal): Promise<TableSummary> {
  const onProgress = proxy((progress: number) => {
    const { table } = getState();
    if (!signal.aborted && table.status === "working") setState({ table: { ...table, progress } });
  });
  await takeCarried(signal);
  const table = await ask((worker) => worker.table(settings, onProgress), signal);
  const columns = table.columns.map(({ name }) => name);
  const fits = rolesFit(settings, columns);
  if (!fits || isGuessStale) {
    const guess = await ask((worker) => worker.guess(settings, fits ? toldIn(settings) : {}), signal);
    const roles = fits ? await renewed(guess) : guessed(guess, table);
    signal.throwIfAborted();
    isGuessStale = false;
    // Both at once, or the new roles would have the table read again.
    unrecorded(() => setState({ table: { status: "ready", value: table }, ...roles }));
  }
  return table;
}

/** A fresh start follows a file's codes. That is stated, not the default, so that saved work keeps its signs. */
function guessed(guess: RoleGuess, table?: TableSummary): Partial<State> {
  const order: Partial<Settings> = table?.hasValueLabels ? { levelOrder: "codes" } : {};
  return {
    guess,
    asking: guess.isAssumed ? "columns" : null,
    settings: {
      ...getState().settings,
      ...defaultsOf("design"),
      outcomes: [],
      by: [],
      ...order,
      ...guess.settings,
      assumed: Boolean(guess.isAssumed),
    },
  };
}

/** A fresh guess at a table that is read another way. All else that the user has set stays. */
async function renewed(guess: RoleGuess): Promise<Partial<State>> {
  const { assignReading } = await import("./layout-changes.ts");
  const { settings } = getState();
  if (!hasRoles({ outcome: settings.outcome, ...guess.settings })) return {};
  const isSame = isSameLayout(guess.settings, settings);
  // A layout that was confirmed, or accepted as a guess, is not asked for again.
  const assumed = Boolean(guess.isAssumed) && (settings.assumed || !isSame);
  const roles = isSame ? {} : assignReading(settings, { ...guess.settings, outcome: settings.outcome });
  const step = isTold(settings) ? "questions" : "columns";
  return {
    guess,
    asking: assumed ? (isSame ? getState().asking : step) : null,
    settings: { ...settings, ...roles, assumed },
  };
}

export async function guessRolesAgain(): Promise<void> {
  const guess = await ask((worker) => worker.guess(getState().settings));
  const { table } = getState();
  setState(guessed(guess, table.status === "ready" ? table.value : undefined));
}

async function advance(signal: AbortSignal): Promise<void> {
  for (const [index, { name, run }] of STEPS.entries()) {
    if (getState()[name].status === "ready") continue;
    // A wrong guess can take long to fit, and nothing of it is shown while the user is asked.
    if (name === "analysis" && getState().asking) return setState({ analysis: IDLE, test: IDLE });
    try {
      const value = await run(getState().settings, signal);
      if (signal.aborted) return;
      setState({ [name]: { status: "ready", value } });
    } catch (error) {
      if (signal.aborted) return;
      const later = Object.fromEntries(STEPS.slice(index + 1).map((step) => [step.name, IDLE]));
      setState({ ...later, [name]: { status: "failed", problem: problemOf(error) }, test: IDLE });
      return;
    }
  }
  if (getState().test.status !== "running") return;
  try {
    const { runTest } = await import("./test-run.ts");
    await runTest(signal);
  } catch (error) {
    if (!signal.aborted) setState({ test: { ...getState().test, status: "failed", problem: problemOf(error) } });
  }
}

/** Cancels the work in hand, and does whatever is not ready. It also retries a failure and continues a stopped test. */
export function resume(): void {
  controller.abort();
  controller = new AbortController();
  const state = getState();
  if (!state.source) return;
  const unready = STEPS.filter(({ name }) => state[name].status === "idle" || state[name].status === "failed");
  setState({
    ...Object.fromEntries(unready.map(({ name }) => [name, { status: "working" }])),
    test: state.settings.draws > 0 ? { ...state.test, status: "running", problem: undefined } : IDLE,
  });
  void advance(controller.signal);
}

export function stopTest(): void {
  const { analysis, test } = getState();
  if (test.status !== "running") return;
  // Estimates that are still on their way are wanted all the same.
  if (analysis.status === "ready") controller.abort();
  setState({ test: { ...test, status: "stopped", stopAt: undefined } });
}

function onChange(now: State, before: State): void {
  if (now.source !== before.source) {
    isGuessStale = false;
    setState({ table: IDLE, design: IDLE, analysis: IDLE, test: IDLE });
    resume();
    return;
  }
  const isAnswered = before.asking !== null && now.asking === null;
  if (!now.source || (now.settings === before.settings && !isAnswered)) return;
  const sameTest = keyOf("test", now.settings) === keyOf("test", before.settings);
  if (sameTest && now.settings.draws === before.settings.draws)
    return void (isAnswered && now.analysis.status === "idle" && resume());
  const stale = STEPS.filter(({ step }) => keyOf(step, now.settings) !== keyOf(step, before.settings));
  if (stale[0]?.name === "table" && standingGuess(before)) isGuessStale = true;
  setState({
    ...Object.fromEntries(stale.map(({ name }) => [name, working<unknown>(now[name])])),
    test: sameTest && now.settings.draws > before.settings.draws ? now.test : IDLE,
  });
  resume();
}

export function startPipeline(): void {
  useStore.subscribe(onChange);
}
