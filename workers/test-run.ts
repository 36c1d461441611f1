import { Tally, type Zoom } from "../src/randomization/counts.ts";
import { checkDraws, extentOf } from "../src/randomization/draws.ts";
import { zoomOf } from "../src/randomization/inversion.ts";
import type { TestPlan } from "../src/randomization/plan-types.ts";
import { summarize } from "../src/randomization/summary.ts";
import type { TestSummary } from "../src/randomization/summary-types.ts";
import type { WorkerPool } from "./pool.ts";
import { throttled } from "./throttle.ts";

/** Large kernels get fewer workers, so that together they stay under this. */
const TOTAL_KERNEL_BYTES = 3e9;

export interface RunOptions<Summary> {
  signal?: AbortSignal;
  onProgress?(summary: Summary): void;
}

/** One randomization test, which can be stopped and taken further. */
export class TestRun {
  private readonly pool: WorkerPool;
  private readonly plan: TestPlan;
  private tally: Tally | null = null;

  constructor(pool: WorkerPool, plan: TestPlan) {
    this.pool = pool;
    this.plan = plan;
  }

  private fill(tally: Tally, to: number, zoom: Zoom | null, signal?: AbortSignal, report?: () => void): Promise<void> {
    return this.pool.stream("test", this.plan, {
      from: tally.draws,
      to,
      grain: this.plan.batch,
      maxWorkers: Math.floor(TOTAL_KERNEL_BYTES / this.plan.kernelBytes),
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
    const { plan } = this;
    const { exact, target } = extentOf(plan.assignments.count, draws);
    const tally = this.tally?.exact === exact && this.tally.draws <= target ? this.tally : new Tally(plan, exact);
    this.tally = tally;
    const report = throttled(() => tally.draws < target && onProgress?.(summarize(plan, tally, target)));
    await this.fill(tally, target, null, signal, report);
    if (!exact || plan.inversions.length === 0 || tally.draws < target) return summarize(plan, tally, target);

    // A sample's Monte Carlo error dwarfs the grid's spacing, but an exact interval deserves exact ends.
    const refinement = { zoom: zoomOf(plan, tally), tally: new Tally(plan, true) };
    await this.fill(refinement.tally, target, refinement.zoom, signal);
    return summarize(plan, tally, target, refinement.tally.draws === target ? refinement : null);
  }
}
