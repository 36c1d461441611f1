import { createBrowserPool } from "../../workers/browser/pool.ts";
import type { WorkerPool } from "../../workers/pool.ts";

let pool: WorkerPool | undefined;

/** The page's one pool of compute workers, started on first use. */
export function sharedPool(): WorkerPool {
  pool ??= createBrowserPool();
  return pool;
}
