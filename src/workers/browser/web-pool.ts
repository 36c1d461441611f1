import { wrap } from "comlink";
import type { Compute } from "../jobs.ts";
import { WorkerPool } from "../pool.ts";

/** More than this start slower than they help, and each holds its own copy of the data. */
const MAX_WORKERS = 16;

export function poolOfWebWorkers(
  start: () => Worker,
  size = Math.min(navigator.hardwareConcurrency || 2, MAX_WORKERS),
): WorkerPool {
  return new WorkerPool(size, (onDeath) => {
    const worker = start();
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      onDeath(event.message || "it could not be loaded");
    });
    return { compute: wrap<Compute>(worker), terminate: () => worker.terminate() };
  });
}
