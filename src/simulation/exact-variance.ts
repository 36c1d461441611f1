// Lemma 1 of Zhao and Ding, for any numbers of levels and no blocks: cov(Ŷ_ht) = (H ∘ S + Ψ) / W.
//
// A quadratic form in H ∘ S is a sum over levels of A, each weighted by 1 / p_a, less the form in S itself. That last
// part is the variance of the whole-plots' own effects. No experiment sees it, so V̂_ht keeps it: the gap.

import { range, sum } from "../base/algebra.ts";
import { dimensionsOf } from "../estimation/design-based/dimensions.ts";
import { meanOf, type Population, unitEffects } from "./population.ts";
import type { ExactVariance } from "./study.ts";

function variance(values: Float64Array): number {
  const mean = meanOf(values);
  return sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1);
}

export function exactVariance(population: Population, weights: number[]): ExactVariance {
  const { plotStart } = population.experiment;
  const { wholePlots, units, levelsA, levelsB, plotSize, groupSize, armSize } = dimensionsOf(population.experiment);
  const alpha = (plot: number): number => (plotSize[plot] * wholePlots) / units;
  /** For the part of the contrast on some cells: its value of S, and of each S_w. */
  const spreads = (keeps: (cell: number) => boolean): { between: number; within: number[] } => {
    const effects = unitEffects(
      population,
      weights.map((weight, cell) => (keeps(cell) ? weight : 0)),
    );
    const byPlot = range(wholePlots).map((plot) => effects.subarray(plotStart[plot], plotStart[plot + 1]));
    return {
      between: variance(Float64Array.from(byPlot, (values, plot) => alpha(plot) * meanOf(values))),
      within: byPlot.map((values, plot) => alpha(plot) ** 2 * variance(values)),
    };
  };

  const gap = spreads(() => true).between / wholePlots;
  let [wholePlotStage, subPlotStage] = [-gap, 0];
  for (const a of range(levelsA)) {
    const arm = spreads((cell) => Math.floor(cell / levelsB) === a);
    const cells = range(levelsB).map((b) => spreads((cell) => cell === a * levelsB + b));
    const ofPlot = (plot: number): number =>
      sum(cells.map(({ within }, b) => within[plot] / groupSize[plot * levelsB + b])) -
      arm.within[plot] / plotSize[plot];
    wholePlotStage += arm.between / armSize[a];
    subPlotStage += meanOf(range(wholePlots).map(ofPlot)) / armSize[a];
  }
  // Each stage is a variance, so anything below 0 is rounding.
  return { wholePlotStage: Math.max(0, wholePlotStage), subPlotStage: Math.max(0, subPlotStage), gap };
}
