import type { Simulation, Study } from "../../simulation/study.ts";
import { runSimulation } from "../../workers/simulation-run.ts";
import { sharedPool } from "./pool.ts";
import { type Stream, useStream } from "./use-stream.ts";

/**
 * Streams a study on the page's pool, and waits while it is null.
 *
 *     const { value } = useSimulation({ ...DEFAULT_STUDY, population: { ...PLAIN_SHAPE, icc }, schemes: ["naive", "wls"] });
 */
export function useSimulation(study: Study | null): Stream<Simulation> {
  return useStream<Study, Simulation>(study, (current, { signal, report }) =>
    runSimulation(sharedPool(), current, {
      signal,
      onProgress: (partial) => report(partial.reps / current.reps, partial),
    }),
  );
}
