import type { CompiledRegion } from "../randomization/region-job.ts";
import { summarizeRegion } from "../randomization/region-summary.ts";
import type { ConfidenceRegion } from "../randomization/summary-types.ts";
import type { WorkerPool } from "./pool.ts";
import type { RunOptions } from "./test-run.ts";
import { throttled } from "./throttle.ts";

/** On abort it resolves with the draws so far. */
export async function runRegion(
  pool: WorkerPool,
  compiled: CompiledRegion,
  { signal, onProgress }: RunOptions<ConfidenceRegion> = {},
): Promise<ConfidenceRegion> {
  const counts = new Int32Array(compiled.grid.x.length * compiled.grid.y.length);
  let draws = 0;
  // Part of an enumeration is no random sample, so it is not shown.
  const report = throttled(
    () => compiled.source.seed !== null && onProgress?.(summarizeRegion(compiled, counts, draws)),
  );
  await pool.stream("region", compiled, {
    from: 0,
    to: compiled.draws,
    grain: 256,
    signal,
    request: (first, count) => ({ first, count }),
    onPart(part, count) {
      for (const [point, extreme] of part.entries()) counts[point] += extreme;
      draws += count;
      report();
    },
  });
  return summarizeRegion(compiled, counts, draws);
}
