// Bundled for Node and for Chromium, so that both time the same code as the product runs.
import { estimate } from "../../src/analysis/estimate.ts";
import { prepare } from "../../src/analysis/prepare.ts";
import { planTest } from "../../src/randomization/plan.ts";
import { TestRun } from "../../workers/test-run.ts";

const WARM_UP_MILLISECONDS = 500;
const TIMED_SECONDS = 1.5;

/** Draws a second through a pool whose workers have started, from sending them the plan to the last count. */
export async function measure(createPool, { text, given, workers }) {
  const { experiment, settings } = await prepare(new TextEncoder().encode(text), "table.csv", given);
  const plan = planTest(experiment, estimate(experiment, settings), settings);
  const pool = createPool(workers);
  const warmUp = await new TestRun(pool, plan).run(1e9, { signal: AbortSignal.timeout(WARM_UP_MILLISECONDS) });
  const draws = Math.max(20 * plan.batch, Math.round((warmUp.draws * 1000 * TIMED_SECONDS) / WARM_UP_MILLISECONDS));
  await new TestRun(pool, plan).run(workers * plan.batch);
  const started = performance.now();
  await new TestRun(pool, plan).run(draws, { onProgress() {} });
  const seconds = (performance.now() - started) / 1000;
  pool.close();
  return draws / seconds;
}
