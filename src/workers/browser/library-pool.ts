// Takes the place of ../node/pool.ts in the library that browsers load.
import type { WorkerPool } from "../pool.ts";
import { poolOfWebWorkers } from "./web-pool.ts";

/** The build puts it beside every chunk. */
const WORKER_FILE = "./worker.js";

/** A worker's own script must be of the page's origin, but it may import one from elsewhere. */
export async function withPool<Result>(
  size: number | undefined,
  use: (pool: WorkerPool) => Promise<Result>,
): Promise<Result> {
  const source = `import ${JSON.stringify(new URL(WORKER_FILE, import.meta.url).href)};`;
  const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const pool = poolOfWebWorkers(() => new Worker(address, { type: "module" }), size);
  try {
    return await use(pool);
  } finally {
    pool.close();
    URL.revokeObjectURL(address);
  }
}
