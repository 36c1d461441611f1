// CR2 where blocks are strata. Centring the scores in each block and level already makes up for the cell means, so
// only the leverage that slopes and unequal sizes add is corrected. docs/evidence.md has the evidence.
import { flatMatrix, range, sum } from "../../base/algebra.ts";
import { type AdjustedRegression, adjustForLeverage } from "./cr2.ts";
import { blockArmOf } from "./dimensions.ts";
import { type Model, stageOneWeight } from "./model.ts";
import type { Regression } from "./regression.ts";

/** Halfway from CR2's 1/2, which covers too little where sizes differ, to the jackknife's 1, which covers too much. */
export const LEVERAGE_POWER = 3 / 4;

/** All whole-plots of a block and level then count alike, and there is nothing to correct. */
export function isUnadjustedUniform({ regressors, sample: { dimensions } }: Model): boolean {
  const { uniform, isPlain, blockArmSize } = dimensions;
  return regressors.length === 0 && uniform && isPlain && !blockArmSize.includes(1);
}

/** By block and level: the share of its variance that a residual keeps in an unadjusted, uniform design. */
function plainResidualShares({ sample, scheme }: Model): number[] {
  const { blocks, levelsA, blockArmSize } = sample.dimensions;
  const byLevel = range(levelsA).map((level) => {
    const weights = range(blocks).map((block) =>
      blockArmSize[block * levelsA + level] > 0 ? stageOneWeight(sample, scheme.fit, block, level) : 0,
    );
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
  const { experiment, dimensions } = model.sample;
  const [shares, centred] = [plainResidualShares(model), new Set(dimensions.strata.flat())];
  // Nothing has made up for the cell means in a block that is a cluster of its own.
  const factors = new Float64Array(dimensions.clusters).fill(1);
  for (const [plot, cluster] of dimensions.clusterOf.entries())
    if (centred.has(cluster)) factors[cluster] = shares[blockArmOf(experiment, plot)] ** power;
  return regressions
    .map((regression) => adjustForLeverage(regression, power))
    .map((regression) => ({
      ...regression,
      adjusted: regression.adjusted.map((matrix, index) => {
        const factor = factors[regression.pieces[index].cluster];
        return flatMatrix(
          matrix.rows,
          matrix.to1DArray().map((value) => value * factor),
        );
      }),
    }));
}
