import { Matrix } from "ml-matrix";
import { blockArmOf } from "./dimensions.ts";
import type { Sample } from "./sample.ts";

/** One cluster's influence on the cell means that it touches. Their covariance is the sum of its outer products. */
export interface Score {
  cells: number[];
  values: number[];
}

/**
 * Centres the scores of each (block, level of A) group of n whole-plots, and scales them by √(n / (n − 1)). This
 * extends the covariance of Zhao and Ding, section 4.3, to blocks, which the paper does not treat.
 */
export function centreWithinBlockArms({ experiment, dimensions }: Sample, scores: Score[]): Score[] {
  const totals = new Map<number, number[]>();
  for (const [plot, { values }] of scores.entries()) {
    const total = totals.get(blockArmOf(experiment, plot));
    totals.set(blockArmOf(experiment, plot), total ? total.map((value, index) => value + values[index]) : values);
  }
  return scores.map(({ cells, values }, plot) => {
    const count = dimensions.blockArmSize[blockArmOf(experiment, plot)];
    const total = totals.get(blockArmOf(experiment, plot)) ?? [];
    const inflation = Math.sqrt(count / (count - 1));
    return { cells, values: values.map((value, index) => (value - total[index] / count) * inflation) };
  });
}

/** G V G'. Contrasts are taken cluster by cluster, so large whole-plot differences cancel before they are squared. */
export function covarianceOf(scores: Score[], contrasts: number[][]): Matrix {
  const q = contrasts.length;
  const covariance = new Float64Array(q * q);
  const influence = new Float64Array(q);
  for (const { cells, values } of scores) {
    for (let s = 0; s < q; s++) {
      influence[s] = 0;
      for (let index = 0; index < cells.length; index++) influence[s] += contrasts[s][cells[index]] * values[index];
    }
    for (let s = 0; s < q; s++) for (let t = 0; t < q; t++) covariance[s * q + t] += influence[s] * influence[t];
  }
  return Matrix.from1DArray(q, q, covariance);
}
