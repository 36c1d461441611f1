// CR2 where blocks are strata. Centring the scores in each block and level already makes up for the cell means, so
// only the leverage that slopes and unequal sizes add is corrected. docs/defaults.md has the evidence.
import { flatMatrix, range, sum } from "../../base/algebra.ts";
import { type AdjustedRegression, adjustForLeverage } from "./cr2.ts";
import { blockArmOf } from "./dimensions.ts";
import { type Model, stageOneWeight } from "./model.ts";
import type { Regression } from "./regression.ts";
import type { Sample } from "./sample.ts";

/** Halfway from CR2's 1/2, which covers too little where sizes differ, to the jackknife's 1, which covers too much. */
export const LEVERAGE_POWER = 3 / 4;

/** All whole-plots of a block and level then count alike, and there is nothing to correct. */
export function isUnadjustedUniform({ regressors, sample }: Model): boolean {
  return regressors.length === 0 && sample.dimensions.uniform;
}

/** W − blocks × levels of A. */
export function pooledDf({ dimensions }: Sample): number {
  return dimensions.wholePlots - dimensions.blockArmSize.length;
}

/** The whole-plots of each block and level of A. */
export function blockArms({ experiment, dimensions }: Sample): number[][] {
  const arms = range(dimensions.blockArmSize.length).map((): number[] => []);
  for (let plot = 0; plot < dimensions.wholePlots; plot++) arms[blockArmOf(experiment, plot)].push(plot);
  return arms;
}

/** By block and level: the share of its variance that a residual keeps in an unadjusted, uniform design. */
function plainResidualShares({ sample, scheme }: Model): number[] {
  const { blocks, levelsA, blockArmSize } = sample.dimensions;
  const byLevel = range(levelsA).map((level) => {
    const weights = range(blocks).map((block) => stageOneWeight(sample, scheme.fit, block, level));
    const overPlots = (power: number): number =>
      sum(weights.map((weight, block) => blockArmSize[block * levelsA + level] * weight ** power));
    const [total, squares] = [overPlots(1), overPlots(2)];
    return weights.map((weight) => 1 - (2 * weight) / total + squares / total ** 2);
  });
  return range(blocks).flatMap((block) => byLevel.map((shares) => shares[block]));
}

export function adjustWithinBlocks(
  model: Model,
  regressions: Regression[],
  power = LEVERAGE_POWER,
): AdjustedRegression[] {
  const shares = plainResidualShares(model);
  return regressions
    .map((regression) => adjustForLeverage(regression, power))
    .map((regression) => ({
      ...regression,
      adjusted: regression.adjusted.map((matrix, index) => {
        const factor = shares[blockArmOf(model.sample.experiment, regression.pieces[index].cluster)] ** power;
        return flatMatrix(
          matrix.rows,
          matrix.to1DArray().map((value) => value * factor),
        );
      }),
    }));
}
