import type { JobInput, JobKind, JobPart, JobRequest } from "./jobs.ts";
import { PoolWorker, type Spawn } from "./pool-worker.ts";

export { WorkerFailure } from "./pool-worker.ts";

/** Long enough to make messages cheap, and short enough that a cancelled job soon frees its worker. */
const CHUNK_MILLISECONDS = 25;
/** A second request waits at each worker, so that it never idles while the main thread merges. */
const REQUESTS_IN_FLIGHT = 2;

export interface StreamOptions<Kind extends JobKind> {
  /** The range of draws or repetitions to do. */
  from: number;
  to: number;
  /** Chunks are multiples of this. */
  grain: number;
  request(first: number, count: number): JobRequest<Kind>;
  /** Called in order of `first`, so whatever has arrived is a gapless start of the range. */
  onPart(part: JobPart<Kind>, count: number): void;
  signal?: AbortSignal;
  maxWorkers?: number;
  /** What handing over one part costs, whatever its draws. Chunks are longer where this would weigh. */
  partMilliseconds?: number;
}

/** Workers that start on first use. Chunk sizes follow the clock, so a job's results must not depend on them. */
export class WorkerPool {
  readonly size: number;
  private readonly spawn: Spawn;
  private readonly workers: PoolWorker[] = [];
  private lastJob = 0;

  constructor(size: number, spawn: Spawn) {
    this.size = size;
    this.spawn = spawn;
  }

  private worker(index: number): PoolWorker {
    if (!this.workers[index] || this.workers[index].failure) this.workers[index] = new PoolWorker(this.spawn);
    return this.workers[index];
  }

  /** Starts every worker now, so that the first job does not wait for them. */
  start(): void {
    for (let index = 0; index < this.size; index++) this.worker(index);
  }

  /** Resolves when the range is done, or as soon as `signal` aborts. No part arrives after that. */
  stream<Kind extends JobKind>(kind: Kind, input: JobInput<Kind>, options: StreamOptions<Kind>): Promise<void> {
    const { from, to, grain, signal, maxWorkers = this.size, partMilliseconds = 0 } = options;
    if (signal?.aborted || from >= to) return Promise.resolve();
    const id = ++this.lastJob;
    const workerCount = Math.max(1, Math.min(this.size, maxWorkers, Math.ceil((to - from) / grain)));
    // The handing over then takes about a twenty-fifth of the time.
    const chunkMilliseconds = Math.min(4 * CHUNK_MILLISECONDS, CHUNK_MILLISECONDS + 25 * partMilliseconds);
    const early = new Map<number, { part: JobPart<Kind>; count: number }>();
    let [requested, delivered, chunk, over] = [from, from, grain, false];

    const feed = async (worker: PoolWorker): Promise<void> => {
      while (!over && requested < to) {
        // Shorter chunks near the end let the workers finish together.
        const fairShare = grain * Math.ceil((to - requested) / (grain * workerCount * REQUESTS_IN_FLIGHT));
        const [first, count] = [requested, Math.min(chunk, workerCount > 1 ? fairShare : chunk, to - requested)];
        requested += count;
        const { part, milliseconds } = await worker.call((compute) => compute.run(id, options.request(first, count)));
        const growth = Math.min(4, chunkMilliseconds / Math.max(milliseconds, 0.1));
        chunk = grain * Math.max(1, Math.floor((count * growth) / grain));
        early.set(first, { part: part as JobPart<Kind>, count });
        for (let next = early.get(delivered); next && !over; next = early.get(delivered)) {
          early.delete(delivered);
          delivered += next.count;
          options.onPart(next.part, next.count);
        }
      }
    };
    const work = async (index: number): Promise<void> => {
      // Copying a large input to a worker takes a while, so each copy gets a task of its own.
      if (index > 0) await new Promise((resolve) => setTimeout(resolve, index));
      if (over || requested >= to) return;
      const worker = this.worker(index);
      await worker.call((compute) => compute.open(id, kind, input));
      try {
        await Promise.all(Array.from({ length: REQUESTS_IN_FLIGHT }, () => feed(worker)));
      } finally {
        worker.call((compute) => compute.close(id)).catch(() => {});
      }
    };

    return new Promise((resolve, reject) => {
      const finish = (error?: unknown): void => {
        over = true;
        signal?.removeEventListener("abort", abort);
        if (error) reject(error);
        else resolve();
      };
      const abort = (): void => finish();
      signal?.addEventListener("abort", abort);
      for (let index = 0; index < workerCount; index++) {
        work(index).then(() => delivered >= to && finish(), finish);
      }
    });
  }

  close(): void {
    for (const worker of this.workers.splice(0)) worker?.end("the pool was closed");
  }
}
