import { Matrix } from "ml-matrix";

/** One cluster's influence on the cell means that it touches. Their covariance is the sum of its outer products. */
export interface Score {
  cells: number[];
  values: number[];
}

/**
 * Centres the scores of each stratum of n whole-plots, and scales them by √(n / (n − 1)). This extends the covariance
 * of Zhao and Ding, section 4.3, to blocks, which the paper does not treat.
 */
export function centreInStrata(strata: number[][], scores: Score[]): Score[] {
  const centred = [...scores];
  for (const members of strata) {
    const totals = new Map<number, number>();
    for (const { cells, values } of members.map((cluster) => scores[cluster]))
      for (const [at, cell] of cells.entries()) totals.set(cell, (totals.get(cell) ?? 0) + values[at]);
    const [cells, inflation] = [[...totals.keys()], Math.sqrt(members.length / (members.length - 1))];
    for (const cluster of members) {
      // A whole-plot has no influence on a cell that it lacks.
      const own = new Map(scores[cluster].cells.map((cell, at) => [cell, scores[cluster].values[at]]));
      const values = [...totals].map(([cell, total]) => ((own.get(cell) ?? 0) - total / members.length) * inflation);
      centred[cluster] = { cells, values };
    }
  }
  return centred;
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
