import { flushSync } from "react-dom";
import { DEFAULT_SETTINGS, keyOf } from "../../analysis/settings/settings-table.ts";
import { extentOf, hasValidP } from "../../randomization/draws.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import { TestRun } from "../../workers/test-run.ts";
import { ask } from "./analysis-worker.ts";
import { sharedPool } from "./pool.ts";
import { type Source, type TestState, useStore } from "./store.ts";

const { getState, setState } = useStore;

interface Current {
  source: Source | null;
  key: string;
  draws: number;
  run: TestRun;
  assignments: number | null;
  /** Settles when the run is free to go on. */
  settled?: Promise<unknown>;
}

let current: Current | undefined;

/** Streams the randomization test into the store. The same test with as many draws or more goes on where it was. */
export async function runTest(signal: AbortSignal): Promise<void> {
  const {
    source,
    settings,
    test: { stopAt },
  } = getState();
  const key = keyOf("test", settings);
  if (current?.source !== source || current.key !== key || current.draws > settings.draws) {
    const compiled = await ask((worker) => worker.compileTest(settings), signal);
    if (!compiled) return setState({ test: { status: "idle" } });
    current = {
      source,
      key,
      draws: settings.draws,
      run: new TestRun(sharedPool(), compiled),
      assignments: compiled.assignments.count,
    };
  }
  const test = current;
  await test.settled;
  signal.throwIfAborted();
  test.draws = settings.draws;
  const { exact, target } = extentOf(test.assignments, settings.draws);
  if (stopAt !== undefined) {
    await stream(test, stopAt, "running", signal);
    const { summary } = getState().test;
    if (!signal.aborted)
      setState({
        test: { status: "stopped", summary: summary && (exact ? summary : { ...summary, target, complete: false }) },
      });
    return;
  }
  // A long enumeration has no p until it ends, so the usual sample gives a verdict first.
  if (exact && target > DEFAULT_SETTINGS.draws && !hasValidP(getState().test.summary))
    await stream(test, DEFAULT_SETTINGS.draws, "running", signal);
  await stream(test, settings.draws, "done", signal);
}

async function stream(test: Current, draws: number, end: TestState["status"], signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const show = (status: TestState["status"], latest: TestSummary): void => {
    const { summary } = getState().test;
    const shown = hasValidP(summary) && !hasValidP(latest) ? { summary, counting: latest } : { summary: latest };
    // Rendering at once lets the run see what a report costs, and make fewer when thousands of rows make it dear.
    if (!signal.aborted) flushSync(() => setState({ test: { status, ...shown } }));
  };
  const running = test.run.run(draws, { signal, onProgress: (summary) => show("running", summary) });
  test.settled = running.catch(() => undefined);
  show(end, await running);
}
