import { emptyCounts, type PowerCurves, type PowerStudy } from "../simulation/planning/power.ts";
import type { WorkerPool } from "./pool.ts";
import type { RunOptions } from "./test-run.ts";
import { throttled } from "./throttle.ts";

/** Rejects with the signal's reason on abort. What was done by then has gone to `onProgress`. */
export async function runPower(
  pool: WorkerPool,
  study: PowerStudy,
  { signal, onProgress }: RunOptions<PowerCurves> = {},
): Promise<PowerCurves> {
  const curves: PowerCurves = { study, reps: 0, counts: emptyCounts(study) };
  const report = throttled(() => onProgress?.(structuredClone(curves)));
  await pool.stream("power", study, {
    from: 0,
    to: study.reps,
    grain: 100,
    signal,
    request: (first, count) => ({ first, count }),
    onPart(part, count) {
      for (const term of ["A", "B", "AB"] as const) {
        for (const total of ["rejections", "reaches"] as const)
          for (let at = 0; at < part[term][total].length; at++) curves.counts[term][total][at] += part[term][total][at];
      }
      curves.reps += count;
      report();
    },
  });
  signal?.throwIfAborted();
  return curves;
}
