import type { Term as AnovaTerm } from "../../analysis/result.ts";
import { range } from "../../estimation/algebra.ts";
import { ERROR_OF } from "../../estimation/model-based/anova.ts";
import { anovaDf, contrastsAfterBlocks, squaresFloor, strataOf } from "../../estimation/model-based/strata.ts";
import { sampleOf, standardValue } from "../../estimation/sample.ts";
import { ONE, type Term, type Value } from "../kernel/program.ts";
import type { Stage } from "./stage.ts";

/** The ANOVA's F ratios in a draw. Redrawing moves no unit out of its whole-plot, so each stratum's total stays. */
export function anovaRatios(stage: Stage): Record<AnovaTerm, Value> {
  const { program, layout, slots } = stage;
  const { levelsA, levelsB, armSize, wholePlots } = layout;
  const sample = sampleOf(stage.experiment, "units");
  const strata = strataOf(sample);
  const plotMean = stage.plotVariable("whole-plot mean", (plot) => strata.plotMeans[plot]);
  const deviation = stage.unitVariable(
    "deviation",
    (unit, plot) => standardValue(sample.outcome, unit) - strata.plotMeans[plot],
  );

  const projections = contrastsAfterBlocks(layout).map((weights) =>
    program.sum(slots.map((slot) => [weights[slot.block * levelsA + slot.level], stage.mean(slot, 0, plotMean)])),
  );
  const inCell = range(levelsA).map((a) => {
    const members = slots.filter(({ level }) => level === a);
    return range(levelsB).map((b) =>
      program.sum(members.map((slot) => [1 / armSize[a], stage.mean(slot, b, deviation)])),
    );
  });
  const overall = range(levelsB).map((b) => program.sum(inCell.map((gaps, a) => [armSize[a] / wholePlots, gaps[b]])));
  const square = (weight: number, value: Value): Term => [weight, value, value];
  const size = layout.groupSize[0];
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
      [strata.betweenPlots, ONE],
      [-1, squares.A],
    ]),
    "sub-plot error": program.sum([
      [strata.withinPlots, ONE],
      [-1, squares.B],
      [-1, squares.AB],
    ]),
  };
  const df = anovaDf(layout);
  const floor = program.constant(squaresFloor(layout));
  const ratio = (term: AnovaTerm): Value =>
    program.sum([[df[ERROR_OF[term]] / df[term], squares[term], program.inverse(errors[ERROR_OF[term]], floor)]]);
  return { A: ratio("A"), B: ratio("B"), AB: ratio("AB") };
}
