// The joint confidence region of two effects: the pairs of values that the test of both at once keeps.
// It inverts the test, as Zhao and Ding propose (section 7.3).

import { dot, range } from "../base/algebra.ts";
import { Refusal } from "../base/note.ts";
import type { SchemeResult } from "../base/results.ts";
import type { Design } from "../design/design.ts";
import { estimableEffects, independentRows } from "../estimation/design-based/cell-weights.ts";
import { dimensionsOf } from "../estimation/design-based/dimensions.ts";
import type { Experiment } from "../estimation/design-based/experiment.ts";
import { twoStageView } from "../estimation/design-based/experiment.ts";
import { modelOf } from "../estimation/design-based/model.ts";
import type { LabelledWeights } from "../estimation/level-weights.ts";
import { stagesOf } from "./assignments.ts";
import type { TestOptions } from "./compile-test.ts";
import { covariance } from "./compiler/scores.ts";
import { SchemeStatistics } from "./compiler/statistics.ts";
import { Workbench } from "./compiler/workbench.ts";
import { extentOf, pValue } from "./draws.ts";
import { Kernel } from "./kernel/kernel.ts";
import { AS_OBSERVED } from "./kernel/spec.ts";
import { type CompiledRegion, countExtremeOnGrid, type RegionGrid } from "./region-job.ts";
import { isOnEdge } from "./region-summary.ts";
import { viewSampler } from "./sampler.ts";

export type { CompiledRegion } from "./region-job.ts";

/** Every draw is judged at every point of the grid, so the region takes fewer draws than the test. */
const REGION_DRAWS = 20_000;
const GRID_SIDE = 61;
const PILOT = { draws: 400, side: 21 };
/** Half-widths of the grid to try, in standard errors. */
const REACHES = [3.2, 4, 5, 6.5, 8, 11, 15, 22, 32];

/** The columns of G'(GG')⁻¹: each moves one of the effects by 1, and leaves the other. */
function directionsOf([first, second]: number[][]): number[][] {
  const [a, b, c] = [dot(first, first), dot(first, second), dot(second, second)];
  const combine = (left: number, right: number): number[] =>
    first.map((weight, cell) => (left * weight + right * second[cell]) / (a * c - b * b));
  return [combine(c, -b), combine(-b, a)];
}

/** Writes the outputs in the order that region-job.ts reads them. */
function writeRegion(bench: Workbench, statistics: SchemeStatistics, rows: number[][]): void {
  const { program } = bench;
  const shifts = directionsOf(rows).map((direction) => statistics.shiftedBy(direction));
  const [first, second] = rows.map((weights) => [
    statistics.contrast(weights),
    ...shifts.map((fit) => fit.contrast(weights)),
  ]);
  for (const { estimate } of [...first, ...second]) program.output(estimate);
  for (const [left, right] of [
    [first, first],
    [first, second],
    [second, second],
  ]) {
    for (const [i, j] of [
      [0, 0],
      [0, 1],
      [0, 2],
      [1, 1],
      [1, 2],
      [2, 2],
    ]) {
      const orders =
        i === j
          ? [[i, j]]
          : [
              [i, j],
              [j, i],
            ];
      program.output(program.sum(orders.map(([k, l]) => [1, covariance(bench, left[k], right[l])])));
    }
  }
}

/**
 * Each of the pair is one of the result's effects, by its index, or any weights on the cells of the two-stage view.
 * The draws of a bare experiment are those of the paper's two stages.
 */
export function compileRegion(
  drawn: Design | Experiment,
  result: SchemeResult,
  pair: [number | LabelledWeights, number | LabelledWeights],
  options: TestOptions,
): CompiledRegion {
  const [design, experiment] = "stages" in drawn ? [drawn, twoStageView(drawn)] : [undefined, drawn];
  const effects = pair.map((effect) =>
    typeof effect === "number" ? estimableEffects(experiment, dimensionsOf(experiment))[effect] : effect,
  );
  const rows = effects.map(({ weights }) => weights);
  const names = effects.map(({ label }) => `"${label}"`).join(" and ");
  if (independentRows(rows).length < 2) throw new Refusal("no-region", "A joint region needs two different effects.");
  const { assignments, dealer, isTestable } = viewSampler(experiment, design, options.redraw);
  if (!rows.every((weights) => isTestable(weights, result.scheme))) {
    if (options.redraw === "both") {
      throw new Refusal(
        "no-region",
        `The draws of this layout cannot test both ${names}. Choose effects that have a randomization test.`,
      );
    }
    throw new Refusal(
      "no-region",
      `Redrawing one stage cannot test both ${names}. Redraw both stages, or choose other effects.`,
      {
        fixes: [{ label: "Redraw both stages", change: { redraw: "both" } }],
      },
    );
  }
  const model = modelOf(experiment, result);
  const [spec] = Workbench.build(
    experiment,
    (bench) => writeRegion(bench, new SchemeStatistics(bench, model), rows),
    dealer,
  );
  const kernel = new Kernel(spec);
  const observed = kernel.collect(AS_OBSERVED, 0, 1).map(([value]) => value);
  const centre = [observed[0], observed[3]];
  const [xx, xy, yy] = [observed[6], observed[12], observed[18]];
  if (!(xx > 1e-22 && yy > 1e-22 && xy * xy < (1 - 1e-8) * xx * yy)) {
    throw new Refusal("no-region", `The data are too few to tell how ${names} vary together. Choose other effects.`);
  }
  const gridOf = (reach: number, side: number): RegionGrid => {
    const [x, y] = [xx, yy].map((variance, axis) =>
      range(side).map((point) => centre[axis] + reach * Math.sqrt(variance) * ((2 * point) / (side - 1) - 1)),
    );
    return { x, y, observed };
  };
  const stages = stagesOf(options.redraw);
  const pilot = kernel.collect({ ...stages, seed: options.seed }, 0, PILOT.draws);
  const encloses = (reach: number): boolean =>
    countExtremeOnGrid(gridOf(reach, PILOT.side), pilot).every(
      (count, point) => !isOnEdge(point, PILOT.side) || pValue(count, PILOT.draws, true) < 0.6 * (1 - options.level),
    );
  const reach = REACHES.find(encloses) ?? REACHES[REACHES.length - 1];
  const draws = Math.min(options.draws || REGION_DRAWS, REGION_DRAWS);
  const { exact, target } = extentOf(assignments.count, draws);
  return {
    kernel: spec,
    source: { ...stages, seed: exact ? null : options.seed },
    grid: gridOf(reach, GRID_SIDE),
    draws: target,
    level: options.level,
    scale: model.sample.outcome.scale,
  };
}
