import { SINGULARITY } from "../estimation/design-based/wald.ts";
import { TIE_SLACK } from "./draws.ts";
import { Kernel } from "./kernel/kernel.ts";
import type { DrawSource, KernelSpec } from "./kernel/spec.ts";

/** Hypothesised values of both effects, in standard units, and the kernel's outputs for the observed assignment. */
export interface RegionGrid {
  x: number[];
  y: number[];
  observed: number[];
}

export interface CompiledRegion {
  kernel: KernelSpec;
  source: DrawSource;
  grid: RegionGrid;
  draws: number;
  level: number;
  scale: number;
}

/**
 * Writes one draw's T² at every point, x running fastest; Infinity where it is undefined. A draw is 24 numbers: each
 * estimate as a plane in (1, x, y), then the three entries of their covariance in (1, x, y, x², xy, y²).
 */
function statisticOnGrid({ x: xs, y: ys }: RegionGrid, draw: number[], statistics: Float64Array): void {
  let point = 0;
  for (const y of ys) {
    const [xx, xy, yy] = [6, 12, 18].map((at) => [
      draw[at] + y * (draw[at + 2] + y * draw[at + 5]),
      draw[at + 1] + y * draw[at + 4],
      draw[at + 3],
    ]);
    for (const x of xs) {
      const first = draw[0] + draw[1] * x + draw[2] * y - x;
      const second = draw[3] + draw[4] * x + draw[5] * y - y;
      const a = xx[0] + x * (xx[1] + x * xx[2]);
      const b = xy[0] + x * (xy[1] + x * xy[2]);
      const c = yy[0] + x * (yy[1] + x * yy[2]);
      const determinant = a * c - b * b;
      const form = c * first * first - 2 * b * first * second + a * second * second;
      statistics[point++] = determinant > SINGULARITY * a * c ? form / determinant : Number.POSITIVE_INFINITY;
    }
  }
}

/** `outputs` holds a row for each of the 24 numbers, and a column for each draw. */
export function countExtremeOnGrid(grid: RegionGrid, outputs: Float64Array[]): Int32Array {
  const points = grid.x.length * grid.y.length;
  const [observed, drawn, counts] = [new Float64Array(points), new Float64Array(points), new Int32Array(points)];
  statisticOnGrid(grid, grid.observed, observed);
  for (let draw = 0; draw < outputs[0].length; draw++) {
    statisticOnGrid(
      grid,
      outputs.map((row) => row[draw]),
      drawn,
    );
    for (let point = 0; point < points; point++) counts[point] += Number(drawn[point] >= observed[point] * TIE_SLACK);
  }
  return counts;
}

export function openRegion(compiled: CompiledRegion): (request: { first: number; count: number }) => Int32Array {
  const kernel = new Kernel(compiled.kernel);
  return ({ first, count }) => countExtremeOnGrid(compiled.grid, kernel.collect(compiled.source, first, count));
}
