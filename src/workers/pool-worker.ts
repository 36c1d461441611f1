import { Refusal } from "../base/note.ts";
import type { Compute } from "./jobs.ts";

/** A worker stopped or could not start. The work done so far stands, and running again retries with a new worker. */
export class WorkerFailure extends Error {
  override readonly name = "WorkerFailure";

  constructor(cause: string) {
    super(`A background worker stopped unexpectedly (${cause}). Your data and settings are unchanged; try again.`);
  }
}

export type RemoteCompute = {
  [Name in keyof Compute]: (...args: Parameters<Compute[Name]>) => Promise<ReturnType<Compute[Name]>>;
};

export interface WorkerHandle {
  compute: RemoteCompute;
  terminate(): void;
}

/** Starts a worker, and calls `onDeath` if it fails by itself. */
export type Spawn = (onDeath: (cause: string) => void) => WorkerHandle;

/** A browser says nothing when it kills a worker, so silence this long counts as death. */
const SILENCE_MILLISECONDS = 60_000;
/** Silence is counted in ticks, so that a pause of the whole program (Ctrl+Z, a closed lid) costs only one. */
const TICK_MILLISECONDS = 5_000;

/** One worker, whose calls all fail with a WorkerFailure once it is dead. */
export class PoolWorker {
  failure: WorkerFailure | null = null;
  private readonly handle: WorkerHandle;
  private readonly waiting = new Set<(failure: WorkerFailure) => void>();

  constructor(spawn: Spawn) {
    this.handle = spawn((cause) => this.end(cause));
  }

  end(cause: string): void {
    if (this.failure) return;
    this.failure = new WorkerFailure(cause);
    this.handle.terminate();
    for (const reject of this.waiting) reject(this.failure);
  }

  async call<Result>(invoke: (compute: RemoteCompute) => Promise<Result>): Promise<Result> {
    if (this.failure) throw this.failure;
    let silence = 0;
    const watchdog = setInterval(() => {
      silence += TICK_MILLISECONDS;
      if (silence >= SILENCE_MILLISECONDS) this.end("it stopped answering");
    }, TICK_MILLISECONDS);
    let abandon: (failure: WorkerFailure) => void = () => {};
    try {
      return await new Promise<Result>((resolve, reject) => {
        abandon = reject;
        this.waiting.add(abandon);
        invoke(this.handle.compute).then(resolve, (error) => {
          // Only an error's name and message cross from a worker. A refusal is no death, and retrying cannot help.
          if (error?.name === "Refusal") reject(new Refusal(error.code ?? "refused", error.message));
          else this.end(error instanceof Error ? error.message : String(error));
        });
      });
    } finally {
      clearInterval(watchdog);
      this.waiting.delete(abandon);
    }
  }
}
