import type { JobInput, JobKind, JobPart, JobRequest } from "../../../workers/jobs.ts";
import { throttled } from "../../../workers/throttle.ts";
import { sharedPool } from "../../state/pool.ts";
import { type Stream, useStream } from "../../state/use-stream.ts";

type RangeJob = Extract<JobKind, "study" | "shownTest" | "repeatedTests">;

/** The first `total` items of a job, in the parts that they arrive in. `grain` is the least worth asking a worker for. */
export function useParts<Kind extends RangeJob>(
  kind: Kind,
  input: JobInput<Kind>,
  total: number,
  grain = total,
): Stream<JobPart<Kind>[]> {
  return useStream<JobInput<Kind>, JobPart<Kind>[]>(input, async (current, { signal, report }) => {
    const parts: JobPart<Kind>[] = [];
    let done = 0;
    const tell = throttled(() => report(done / total, [...parts]));
    await sharedPool().stream(kind, current, {
      from: 0,
      to: total,
      grain,
      signal,
      request: (first, count) => ({ first, count }) as JobRequest<Kind>,
      onPart(part, count) {
        parts.push(part);
        done += count;
        tell();
      },
    });
    return parts;
  });
}
