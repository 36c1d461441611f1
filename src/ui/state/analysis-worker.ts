import { type Remote, wrap } from "comlink";
import { Refusal } from "../../base/note.ts";
import type { AnalysisWorker, Answer } from "../../workers/browser/analysis.worker.ts";
import { type Source, useStore } from "./store.ts";

export type Job<Value> = (worker: Remote<AnalysisWorker>) => Promise<Answer<Value>>;

interface Connection {
  source: Source;
  remote: Remote<AnalysisWorker>;
  /** Settles when the last job asked for is over. */
  queue: Promise<unknown>;
  /** Fails the job in hand. */
  interrupt?: (error: Error) => void;
  close: () => void;
}

interface Spawned {
  worker: Worker;
  /** The only one: Comlink stops a worker's answers once a remote of it has been collected. */
  remote: Remote<AnalysisWorker>;
}

let current: Connection | undefined;
let spare: Spawned | undefined;

function spawn(): Spawned {
  const worker = new Worker(new URL("../../workers/browser/analysis.worker.ts", import.meta.url), { type: "module" });
  return { worker, remote: wrap<AnalysisWorker>(worker) };
}

/** Has a worker ready for the next file. */
export function startAnalysisWorker(): void {
  if (spare) return;
  const spawned = spawn();
  spare = spawned;
  spawned.worker.addEventListener("error", () => {
    if (spare === spawned) spare = undefined;
  });
  spawned.remote.rehearse().catch(() => {});
}

function connect(source: Source): Connection {
  const { worker, remote } = spare ?? spawn();
  spare = undefined;
  const connection: Connection = {
    source,
    remote,
    queue: Promise.resolve(),
    close: () => {
      worker.terminate();
      if (current === connection) current = undefined;
      connection.interrupt?.(stopped());
    },
  };
  worker.addEventListener("error", connection.close);
  void connection.remote.open(source.bytes, source.name);
  return connection;
}

function stopped(): Error {
  return new Error("The worker that reads and fits the data stopped.");
}

/**
 * Runs a job on the open file, off the main thread. Jobs wait their turn here, so one that is aborted first costs
 * nothing. Rejects with a Refusal, or with the signal's reason: an aborted job never gives its result.
 */
export async function ask<Value>(job: Job<Value>, signal?: AbortSignal): Promise<Value> {
  const { source } = useStore.getState();
  if (!source) throw new Refusal("no-data", "No table is open.");
  if (current?.source !== source) {
    current?.close();
    current = connect(source);
  }
  const connection = current;
  const turn = connection.queue.then(
    () =>
      new Promise<Answer<Value>>((resolve, reject) => {
        signal?.throwIfAborted();
        if (current !== connection) throw stopped();
        connection.interrupt = reject;
        job(connection.remote).then(resolve, reject);
      }),
  );
  connection.queue = turn.catch(() => undefined);
  const answer = await turn;
  signal?.throwIfAborted();
  if ("problem" in answer) throw new Refusal(answer.problem.code, answer.problem.message, answer.problem);
  return answer.value;
}
