import { range } from "../../base/algebra.ts";
import type { TwoStageTerm } from "../../base/results.ts";
import { sampleOf, standardValue } from "../../estimation/design-based/sample.ts";
import { ERROR_OF } from "../../estimation/model-based/anova.ts";
import { anovaDf, contrastsAfterBlocks, squaresFloor, squaresOf } from "../../estimation/model-based/squares.ts";
import { ONE, type Summand, type Value } from "./program.ts";
import type { Workbench } from "./workbench.ts";

/**
 * The ANOVA's F ratios in a draw. Redrawing moves no unit out of its whole-plot, so each stratum's total stays. The
 * sums of squares are those of estimation/model-based/anova.ts.
 */
export function anovaRatios(bench: Workbench): Record<TwoStageTerm, Value> {
  const { program, dimensions, slots } = bench;
  const { levelsA, levelsB, armSize, wholePlots } = dimensions;
  const sample = sampleOf(bench.experiment, "units");
  const totals = squaresOf(sample);
  const plotMean = bench.plotVariable("whole-plot mean", (plot) => totals.plotMeans[plot]);
  const deviation = bench.unitVariable(
    "deviation",
    (unit, plot) => standardValue(sample.outcome, unit) - totals.plotMeans[plot],
  );

  const projections = contrastsAfterBlocks(dimensions).map((weights) =>
    program.sum(slots.map((slot) => [weights[slot.block * levelsA + slot.level], bench.mean(slot, 0, plotMean)])),
  );
  const inCell = range(levelsA).map((a) => {
    const members = slots.filter(({ level }) => level === a);
    return range(levelsB).map((b) =>
      program.sum(members.map((slot) => [1 / armSize[a], bench.mean(slot, b, deviation)])),
    );
  });
  const overall = range(levelsB).map((b) => program.sum(inCell.map((gaps, a) => [armSize[a] / wholePlots, gaps[b]])));
  const square = (weight: number, value: Value): Summand => [weight, value, value];
  const size = dimensions.groupSize[0];
  const squares = {
    A: program.sum(projections.map((value) => square(size * levelsB, value))),
    B: program.sum(overall.map((gap) => square(size * wholePlots, gap))),
    AB: program.sum(
      inCell.flatMap((gaps, a) =>
        gaps.map((gap, b) =>
          square(
            size * armSize[a],
            program.sum([
              [1, gap],
              [-1, overall[b]],
            ]),
          ),
        ),
      ),
    ),
  };
  const errors = {
    "whole-plot error": program.sum([
      [totals.betweenPlots, ONE],
      [-1, squares.A],
    ]),
    "sub-plot error": program.sum([
      [totals.withinPlots, ONE],
      [-1, squares.B],
      [-1, squares.AB],
    ]),
  };
  const df = anovaDf(dimensions);
  const floor = program.constant(squaresFloor(dimensions));
  const ratio = (term: TwoStageTerm): Value =>
    program.sum([[df[ERROR_OF[term]] / df[term], squares[term], program.inverse(errors[ERROR_OF[term]], floor)]]);
  return { A: ratio("A"), B: ratio("B"), AB: ratio("AB") };
}
