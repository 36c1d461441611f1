import { transfer } from "comlink";
import { openRegion } from "../randomization/region-job.ts";
import { openTest } from "../randomization/test-job.ts";
import { openRepeatedTests, openShownTest } from "../simulation/lessons/null-jobs.ts";
import { openSmallPopulation } from "../simulation/small-population.ts";
import { openStudy } from "../simulation/study-job.ts";

/** What a compute worker can do. A job is opened once with its input, and then answers requests for ranges of work. */
const JOBS = {
  test: openTest,
  region: openRegion,
  study: openStudy,
  smallPopulation: openSmallPopulation,
  shownTest: openShownTest,
  repeatedTests: openRepeatedTests,
};

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type JobRequest<Kind extends JobKind> = Parameters<ReturnType<(typeof JOBS)[Kind]>>[0];
export type JobPart<Kind extends JobKind> = ReturnType<ReturnType<(typeof JOBS)[Kind]>>;

export interface Compute {
  open(id: number, kind: JobKind, input: unknown): void;
  run(id: number, request: unknown): { part: unknown; milliseconds: number };
  close(id: number): void;
}

export function createCompute(): Compute {
  const open = new Map<number, (request: never) => unknown>();
  return {
    open(id, kind, input) {
      open.set(id, JOBS[kind](input as never));
    },
    run(id, request) {
      const started = performance.now();
      const part = open.get(id)?.(request as never);
      // A job hands over arrays of its own, and the counts for many intervals take megabytes.
      const owned = part instanceof Int32Array ? [part.buffer as ArrayBuffer] : [];
      return transfer({ part, milliseconds: performance.now() - started }, owned);
    },
    close(id) {
      open.delete(id);
    },
  };
}
