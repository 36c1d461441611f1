import { checkStudy, type Simulation, type Study } from "../simulation/study.ts";
import { StudyTally } from "../simulation/tally.ts";
import type { WorkerPool } from "./pool.ts";
import type { RunOptions } from "./test-run.ts";
import { throttled } from "./throttle.ts";

/** Rejects with the signal's reason on abort. What was done by then has gone to `onProgress`. */
export async function runSimulation(
  pool: WorkerPool,
  study: Study,
  { signal, onProgress }: RunOptions<Simulation> = {},
): Promise<Simulation> {
  checkStudy(study);
  let tally: StudyTally | undefined;
  const report = throttled(() => tally && onProgress?.(tally.summary()));
  await pool.stream("study", study, {
    from: 0,
    to: study.reps,
    // The kernel takes 16 assignments at once, but with CR2 even a few can fill a chunk's time.
    grain: study.se === "CR2" ? 2 : 16,
    signal,
    request: (first, count) => ({ first, count }),
    onPart({ population, repetitions }, count) {
      if (population) tally = new StudyTally(study, population);
      tally?.add(repetitions, count);
      report();
    },
  });
  signal?.throwIfAborted();
  if (!tally) throw new Error("The simulation ended before its first assignment.");
  return tally.summary();
}
