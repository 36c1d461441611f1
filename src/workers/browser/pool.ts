import type { WorkerPool } from "../pool.ts";
import { poolOfWebWorkers } from "./web-pool.ts";

export function createBrowserPool(size?: number): WorkerPool {
  return poolOfWebWorkers(() => new Worker(new URL("./compute.worker.ts", import.meta.url), { type: "module" }), size);
}
