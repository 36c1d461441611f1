import { stagesOf } from "./assignments.ts";
import type { CompiledTest } from "./compiled-test.ts";
import { countOffsets, type TallyRequest } from "./counts.ts";
import { TIE_SLACK } from "./draws.ts";
import { gridPoint } from "./grid.ts";
import { BINS } from "./histogram.ts";
import { GRID_POINTS } from "./kernel/constants.ts";
import { Kernel } from "./kernel/kernel.ts";

/** Starts a kernel for the test, and returns the function that counts any range of its draws. */
export function openTest(compiled: CompiledTest): (request: TallyRequest) => Int32Array {
  const { statistics, inversions, families } = compiled;
  const at = countOffsets(compiled);
  const gridLength = 2 * inversions.length * GRID_POINTS;
  const kernel = new Kernel(compiled.kernel, (batch) => 8 * (batch + gridLength) + 4 * at.length);
  const { wasm } = kernel;
  const maxima = new Float64Array(kernel.buffer, kernel.spare, kernel.batch);
  const grids = new Float64Array(kernel.buffer, maxima.byteOffset + maxima.byteLength, gridLength);
  const counts = new Int32Array(kernel.buffer, grids.byteOffset + grids.byteLength, at.length);
  const addressOf = (index: number): number => counts.byteOffset + 4 * index;
  const valuesOf = statistics.map(({ output }) => kernel.outputAddress(output));
  let gridsHold: string | undefined;
  /** Until they zoom in, all inversions share the first two grids, which then stay in the cache. */
  let gridStride = 0;

  const countBatch = (draws: number): void => {
    counts[at.setAside] += kernel.setAside;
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
    for (const [place, family] of families.entries()) {
      maxima.fill(0);
      for (let rank = family.length - 1; rank >= 0; rank--) {
        const index = family[rank];
        wasm.raiseMaximum(maxima.byteOffset, valuesOf[index], draws);
        counts[at.stepDown(place, rank)] += wasm.countExtreme(maxima.byteOffset, draws, statistics[index].threshold);
      }
    }
    for (const [index, { output, estimate, se }] of inversions.entries()) {
      const grid = grids.byteOffset + index * gridStride;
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
      gridStride = zoom ? 16 * GRID_POINTS : 0;
      for (let point = 0; point < (zoom ? gridLength : Math.min(gridLength, 2 * GRID_POINTS)); point++) {
        const half = Math.floor(point / GRID_POINTS);
        grids[point] = gridPoint(half % 2, point % GRID_POINTS, zoom?.[half] ?? null);
      }
    }
    counts.fill(0);
    kernel.run({ ...stagesOf(compiled.redraw), seed: exact ? null : compiled.seed }, first, count, countBatch);
    return counts.slice();
  };
}
