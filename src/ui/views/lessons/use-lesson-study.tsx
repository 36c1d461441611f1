import { type ReactNode, useState } from "react";
import type { LessonStudy } from "../../../simulation/lessons/studies.ts";
import type { Simulation } from "../../../simulation/study.ts";
import { runSimulation } from "../../../workers/simulation-run.ts";
import { StreamBar } from "../../kit/StreamBar.tsx";
import { useControl } from "../../state/lesson-settings.ts";
import { sharedPool } from "../../state/pool.ts";
import { useStream } from "../../state/use-stream.ts";

/** Fewer experiments than this are mostly noise, and would make a figure flicker as its slider moves. */
const WORTH_SHOWING = 400;

interface LessonRun {
  /** With the seed in use. */
  study: LessonStudy;
  simulation?: Simulation;
  /** Props for the Lesson. */
  status: { stale: boolean; busy: boolean; bar: ReactNode };
}

export function useLessonStudy(unseeded: LessonStudy): LessonRun {
  const [seed, setSeed] = useControl<number>("seed", unseeded.seed);
  const study = { ...unseeded, seed };
  const stream = useStream<LessonStudy, Simulation>(study, (current, { signal, report }) =>
    runSimulation(sharedPool(), current, { signal, onProgress: (part) => report(part.reps / current.reps, part) }),
  );
  const [shown, setShown] = useState<Simulation>();
  const { value } = stream;
  if (value && value !== shown && value.reps >= WORTH_SHOWING) setShown(value);
  const bar = (
    <StreamBar stream={stream} total={study.reps} noun="experiments" onNewSeed={() => setSeed(seed + 1)}>
      Seed {seed}. Another makes a new set of schools.
    </StreamBar>
  );
  const status = { stale: stream.stale || value !== shown, busy: stream.status === "running", bar };
  return { study, simulation: shown, status };
}
