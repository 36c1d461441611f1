import type { RegionPlan } from "../src/randomization/region-job.ts";
import { summarizeRegion } from "../src/randomization/region-summary.ts";
import type { ConfidenceRegion } from "../src/randomization/summary-types.ts";
import type { WorkerPool } from "./pool.ts";
import type { RunOptions } from "./test-run.ts";
import { throttled } from "./throttle.ts";

/** On abort it resolves with the draws so far. */
export async function runRegion(
  pool: WorkerPool,
  plan: RegionPlan,
  { signal, onProgress }: RunOptions<ConfidenceRegion> = {},
): Promise<ConfidenceRegion> {
  const counts = new Int32Array(plan.grid.x.length * plan.grid.y.length);
  let draws = 0;
  // Part of an enumeration is no random sample, so it is not shown.
  const report = throttled(() => plan.source.seed !== null && onProgress?.(summarizeRegion(plan, counts, draws)));
  await pool.stream("region", plan, {
    from: 0,
    to: plan.draws,
    grain: 256,
    signal,
    request: (first, count) => ({ first, count }),
    onPart(part, count) {
      for (const [point, extreme] of part.entries()) counts[point] += extreme;
      draws += count;
      report();
    },
  });
  return summarizeRegion(plan, counts, draws);
}
