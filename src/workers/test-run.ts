import type { CompiledTest } from "../randomization/compiled-test.ts";
import { Tally, type Zoom } from "../randomization/counts.ts";
import { checkDraws, extentOf } from "../randomization/draws.ts";
import { zoomOf } from "../randomization/inversion.ts";
import { summarize } from "../randomization/summary.ts";
import type { TestSummary } from "../randomization/summary-types.ts";
import type { WorkerPool } from "./pool.ts";
import { throttled } from "./throttle.ts";

/** Large kernels get fewer workers, so that together they stay under this. */
const TOTAL_KERNEL_BYTES = 3e9;
/** Roughly how fast a chunk's counts are copied and added up. */
const COUNTS_A_MILLISECOND = 200_000;

export interface RunOptions<Summary> {
  signal?: AbortSignal;
  onProgress?(summary: Summary): void;
}

/** One randomization test, which can be stopped and taken further. */
export class TestRun {
  private readonly pool: WorkerPool;
  private readonly compiled: CompiledTest;
  private tally: Tally | null = null;

  constructor(pool: WorkerPool, compiled: CompiledTest) {
    this.pool = pool;
    this.compiled = compiled;
  }

  private fill(tally: Tally, to: number, zoom: Zoom | null, signal?: AbortSignal, report?: () => void): Promise<void> {
    return this.pool.stream("test", this.compiled, {
      from: tally.draws,
      to,
      grain: this.compiled.batch,
      maxWorkers: Math.floor(TOTAL_KERNEL_BYTES / this.compiled.kernelBytes),
      partMilliseconds: tally.counts.length / COUNTS_A_MILLISECOND,
      signal,
      request: (first, count) => ({ first, count, exact: tally.exact, zoom }),
      onPart(counts, count) {
        tally.add(counts, count);
        report?.();
      },
    });
  }

  /**
   * Brings the total to `draws`, or enumerates if the assignments are no more. The result is that of a single run of
   * that size, however often it was stopped. On abort it resolves with what is done. One call at a time.
   */
  async run(draws: number, { signal, onProgress }: RunOptions<TestSummary> = {}): Promise<TestSummary> {
    checkDraws(draws);
    const { compiled } = this;
    const { exact, target } = extentOf(compiled.assignments.count, draws);
    const tally = this.tally?.exact === exact && this.tally.draws <= target ? this.tally : new Tally(compiled, exact);
    this.tally = tally;
    const report = throttled(() => tally.draws < target && onProgress?.(summarize(compiled, tally, target)));
    await this.fill(tally, target, null, signal, report);
    if (!exact || compiled.inversions.length === 0 || tally.draws < target) return summarize(compiled, tally, target);

    // A sample's Monte Carlo error dwarfs the grid's spacing, but an exact interval deserves exact ends.
    const refinement = { zoom: zoomOf(compiled, tally), tally: new Tally(compiled, true) };
    await this.fill(refinement.tally, target, refinement.zoom, signal);
    return summarize(compiled, tally, target, refinement.tally.draws === target ? refinement : null);
  }
}
