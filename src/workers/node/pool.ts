import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { wrap } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import type { Compute } from "../jobs.ts";
import { WorkerPool } from "../pool.ts";

/** The build puts it beside every chunk. */
const WORKER_FILE = "./worker.js";

export function createNodePool(size: number = availableParallelism()): WorkerPool {
  return new WorkerPool(size, (onDeath) => {
    // The caller's own flags, such as --input-type or a loader, would otherwise be applied to the worker's file.
    const worker = new Worker(new URL(WORKER_FILE, import.meta.url), { execArgv: [] });
    worker.on("error", (error: Error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`it exited with code ${code}`));
    return { compute: wrap<Compute>(nodeEndpoint(worker)), terminate: () => void worker.terminate() };
  });
}

/** Ends the workers afterwards, so that they never keep the process alive. */
export async function withPool<Result>(
  size: number | undefined,
  use: (pool: WorkerPool) => Promise<Result>,
): Promise<Result> {
  const pool = createNodePool(size);
  try {
    return await use(pool);
  } finally {
    pool.close();
  }
}
