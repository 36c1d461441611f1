// The factors of M_ij = [i = j] D_i'D_i + L_i' R_j, which hotelling-df.ts defines.
import type { AdjustedRegression } from "./cr2.ts";

/** Each array holds one row-major matrix of q columns for every cluster, one after another. */
export interface Factors {
  q: number;
  clusters: number;
  /** The clusters of each stratum; none where scores are not centred. */
  strata: number[][];
  /** Entries of one cluster's L or R. */
  size: number;
  own: Float64Array;
  left: Float64Array;
  right: Float64Array;
}

/** Fills the rows of L and R from entry `top` on. `lever` is K G', row-major. */
function addRegression(factors: Factors, regression: AdjustedRegression, lever: Float64Array, top: number): void {
  const { q, own, left, right } = factors;
  const { breadRows, workingRows, pieces } = regression;
  const half = lever.length;
  const d = new Float64Array(q);
  for (let index = 0; index < pieces.length; index++) {
    const { cluster, columns, x, weighted } = pieces[index];
    const adjusted = regression.adjusted[index];
    const start = cluster * factors.size + top;
    for (let row = 0; row < x.rows; row++) {
      for (let s = 0; s < q; s++) {
        d[s] = 0;
        for (let k = 0; k < columns.length; k++) d[s] += adjusted.get(row, k) * lever[columns[k] * q + s];
      }
      for (let s = 0; s < q; s++) {
        for (let t = 0; t < q; t++) own[(cluster * q + s) * q + t] += d[s] * d[t];
        for (let k = 0; k < columns.length; k++) {
          left[start + columns[k] * q + s] += x.get(row, k) * d[s];
          left[start + half + columns[k] * q + s] += weighted.get(row, k) * d[s];
        }
      }
    }
    for (const column of columns) {
      const [bread, working] = [breadRows[column], workingRows[column]];
      for (let s = 0; s < q; s++) {
        const plain = left[start + column * q + s];
        const heavy = left[start + half + column * q + s];
        for (let row = 0, at = start + s; row < bread.length; row++, at += q) {
          right[at] += working[row] * plain - bread[row] * heavy;
          right[at + half] -= bread[row] * plain;
        }
      }
    }
  }
}

function centreInStrata({ strata, size }: Factors, entries: Float64Array): void {
  for (const members of strata) {
    const inflation = Math.sqrt(members.length / (members.length - 1));
    for (let entry = 0; entry < size; entry++) {
      let mean = 0;
      for (const i of members) mean += entries[i * size + entry] / members.length;
      for (const i of members) entries[i * size + entry] = (entries[i * size + entry] - mean) * inflation;
    }
  }
}

export function factorsOf(
  regressions: AdjustedRegression[],
  clusters: number,
  strata: number[][],
  contrasts: number[][],
): Factors {
  const q = contrasts.length;
  const size = 2 * q * regressions.reduce((total, { bread }) => total + bread.rows, 0);
  const [own, left, right] = [q * q, size, size].map((entries) => new Float64Array(clusters * entries));
  const factors = { q, clusters, strata, size, own, left, right };
  let top = 0;
  for (const regression of regressions) {
    const lever = new Float64Array(regression.bread.rows * q);
    for (const [s, weights] of contrasts.entries()) {
      for (const [column, cell] of regression.cells.entries()) {
        if (weights[cell] === 0) continue;
        for (const [row, value] of regression.breadRows[column].entries()) lever[row * q + s] += value * weights[cell];
      }
    }
    addRegression(factors, regression, lever, top);
    top += 2 * lever.length;
  }
  centreInStrata(factors, left);
  centreInStrata(factors, right);
  return factors;
}
