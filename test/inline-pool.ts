import { createCompute } from "../src/workers/jobs.ts";
import { WorkerPool } from "../src/workers/pool.ts";

/** A pool whose workers run on this thread. `before` sees each call, and may delay or fail it. */
export function inlinePool(size = 1, before = async (_name, _onDeath) => {}) {
  return new WorkerPool(size, (onDeath) => {
    const calls = Object.entries(createCompute()).map(([name, call]) => [
      name,
      async (...args) => {
        await before(name, onDeath);
        return call(...args);
      },
    ]);
    return { compute: Object.fromEntries(calls), terminate() {} };
  });
}
