// The kernel's root searches, against trying every point of the grid.
import { expect, test } from "vitest";
import { experimentOf } from "../../../test/experiments.ts";
import { range } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";
import { Workbench } from "../compiler/workbench.ts";
import { gridPoint } from "../grid.ts";
import { GRID_POINTS } from "./constants.ts";
import { Kernel } from "./kernel.ts";

const DRAWS = 151;
const [spec] = Workbench.build(experimentOf([0, 1].map((a) => ({ a, sizes: [1, 1] }))), ({ program }) =>
  range(5).map(() => program.output(program.constant(1))),
);

test.each([null, 0, 500])("each point counts the draws that are extreme there (zoom %s)", (zoom) => {
  const random = new Random(4);
  // In every other draw the variance does not depend on the hypothesis.
  const draws = range(DRAWS).map((draw) => {
    const [c, e] = [0.2 + random.uniform(), (draw % 2) * random.uniform()];
    const a = random.normal() / (zoom === 0 ? 1000 : 1);
    return [a, random.normal() / 2, c, (2 * random.uniform() - 1) * Math.sqrt(c * e), e];
  });
  const grids = [0, 1].map((side) => range(GRID_POINTS).map((point) => gridPoint(side, point, zoom)));
  const kernel = new Kernel(spec, () => 24 * (GRID_POINTS + 1));
  new Float64Array(kernel.buffer, kernel.spare).set(grids.flat());
  for (const row of range(5))
    new Float64Array(kernel.buffer, kernel.outputAddress(row)).set(draws.map((one) => one[row]));
  const changes = new Int32Array(kernel.buffer, kernel.spare + 16 * GRID_POINTS, 2 * (GRID_POINTS + 1));
  kernel.wasm.addCrossings(changes.byteOffset, kernel.spare, kernel.outputAddress(0), DRAWS, 0, 1, 1);

  for (const [side, grid] of grids.entries()) {
    const ofSide = changes.subarray(side * (GRID_POINTS + 1), (side + 1) * (GRID_POINTS + 1));
    const counted = grid.map((_, point) => ofSide.subarray(point + 1).reduce((total, change) => total + change));
    const extreme = (t) => draws.filter(([a, b, c, d, e]) => (a + b * t) ** 2 >= t * t * (c + 2 * d * t + e * t * t));
    expect(counted).toEqual(grid.map((t) => extreme(t).length));
  }
});
