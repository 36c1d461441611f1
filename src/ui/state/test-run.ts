import { flushSync } from "react-dom";
import { keyOf } from "../../analysis/settings/settings-table.ts";
import { TestRun } from "../../workers/test-run.ts";
import { ask } from "./analysis-worker.ts";
import { sharedPool } from "./pool.ts";
import { type Source, useStore } from "./store.ts";

const { getState, setState } = useStore;

interface Current {
  source: Source | null;
  key: string;
  draws: number;
  run: TestRun;
  /** Settles when the run is free to go on. */
  settled?: Promise<unknown>;
}

let current: Current | undefined;

/** Streams the randomization test into the store. The same test with as many draws or more goes on where it was. */
export async function runTest(signal: AbortSignal): Promise<void> {
  const { source, settings } = getState();
  const key = keyOf("test", settings);
  if (current?.source !== source || current.key !== key || current.draws > settings.draws) {
    const compiled = await ask((worker) => worker.compileTest(settings), signal);
    if (!compiled) return setState({ test: { status: "idle" } });
    current = { source, key, draws: settings.draws, run: new TestRun(sharedPool(), compiled) };
  }
  const test = current;
  await test.settled;
  signal.throwIfAborted();
  test.draws = settings.draws;
  const running = test.run.run(settings.draws, {
    signal,
    onProgress: (summary) => {
      // Rendering at once lets the run see what a report costs, and make fewer when thousands of rows make it dear.
      if (!signal.aborted) flushSync(() => setState({ test: { status: "running", summary } }));
    },
  });
  test.settled = running.catch(() => undefined);
  const summary = await running;
  if (!signal.aborted) setState({ test: { status: "done", summary } });
}
