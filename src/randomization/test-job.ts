import { stagesOf } from "./assignments.ts";
import { countsLayout, type TallyRequest } from "./counts.ts";
import { TIE_SLACK } from "./draws.ts";
import { gridPoint } from "./grid.ts";
import { BINS } from "./histogram.ts";
import { GRID_POINTS } from "./kernel/constants.ts";
import { Kernel } from "./kernel/kernel.ts";
import type { TestPlan } from "./plan-types.ts";

/** Starts a kernel for the plan, and returns the function that counts any range of its draws. */
export function openTest(plan: TestPlan): (request: TallyRequest) => Int32Array {
  const { statistics, inversions, families } = plan;
  const at = countsLayout(plan);
  const gridLength = 2 * inversions.length * GRID_POINTS;
  const kernel = new Kernel(plan.kernel, (batch) => 8 * (batch + gridLength) + 4 * at.length);
  const { wasm } = kernel;
  const maxima = new Float64Array(kernel.buffer, kernel.spare, kernel.batch);
  const grids = new Float64Array(kernel.buffer, maxima.byteOffset + maxima.byteLength, gridLength);
  const counts = new Int32Array(kernel.buffer, grids.byteOffset + grids.byteLength, at.length);
  const addressOf = (index: number): number => counts.byteOffset + 4 * index;
  const valuesOf = statistics.map(({ output }) => kernel.outputAddress(output));
  let gridsHold: string | undefined;

  const countBatch = (draws: number): void => {
    for (let index = 0; index < statistics.length; index++) {
      const { threshold, histogram } = statistics[index];
      counts[at.extreme(index)] += wasm.countExtreme(valuesOf[index], draws, threshold);
      wasm.addToHistogram(
        addressOf(at.histogram(index)),
        valuesOf[index],
        draws,
        histogram.from,
        histogram.width,
        BINS,
      );
    }
    for (const family of families) {
      maxima.fill(0);
      for (let rank = family.length - 1; rank >= 0; rank--) {
        const index = family[rank];
        wasm.raiseMaximum(maxima.byteOffset, valuesOf[index], draws);
        counts[at.stepDown(index)] += wasm.countExtreme(maxima.byteOffset, draws, statistics[index].threshold);
      }
    }
    for (const [index, { output, estimate, se }] of inversions.entries()) {
      const grid = grids.byteOffset + 16 * index * GRID_POINTS;
      wasm.addCrossings(
        addressOf(at.changes(index, 0)),
        grid,
        kernel.outputAddress(output),
        draws,
        estimate,
        se,
        TIE_SLACK,
      );
    }
  };

  return ({ first, count, exact, zoom }) => {
    if (gridsHold !== String(zoom)) {
      gridsHold = String(zoom);
      for (let point = 0; point < gridLength; point++) {
        const half = Math.floor(point / GRID_POINTS);
        grids[point] = gridPoint(half % 2, point % GRID_POINTS, zoom?.[half] ?? null);
      }
    }
    counts.fill(0);
    kernel.run({ ...stagesOf(plan.redraw), seed: exact ? null : plan.seed }, first, count, countBatch);
    return counts.slice();
  };
}
