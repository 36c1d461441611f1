// Bundled for Node and for Chromium, so that both time the same code as the product runs.
import { Pipeline } from "../../src/analysis/pipeline.ts";
import { prepare } from "../../src/analysis/prepare.ts";
import { TestRun } from "../../src/workers/test-run.ts";

/** Starting the workers can take 300 ms of it. */
const WARM_UP_MILLISECONDS = 1000;
const TIMED_SECONDS = 1;

/**
 * Draws a second through a pool whose workers have started, from sending them the test to the last count.
 * The timed run makes `draws`, or else about a second's worth.
 */
export async function measure(createPool, { text, given, workers, draws }) {
  const pipeline = new Pipeline(new TextEncoder().encode(text), "table.csv");
  const { settings } = await prepare(pipeline, given);
  const compiled = await pipeline.test(settings, await pipeline.estimates(settings));
  const pool = createPool(workers);
  const rateOf = async (draws) => {
    const started = performance.now();
    await new TestRun(pool, compiled).run(draws, { onProgress() {} });
    return (1000 * draws) / (performance.now() - started);
  };
  // Two untimed runs start the workers, warm the compiler, and find how many draws fill the timed one.
  const warmUp = await new TestRun(pool, compiled).run(1e9, { signal: AbortSignal.timeout(WARM_UP_MILLISECONDS) });
  const rough = await rateOf(Math.max(20 * compiled.batch, warmUp.draws));
  const rate = await rateOf(draws ?? Math.round(rough * TIMED_SECONDS));
  pool.close();
  return rate;
}
