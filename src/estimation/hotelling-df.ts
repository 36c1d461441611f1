// Degrees of freedom of the CR2 covariance of q contrasts: the "HTZ" approximation of Pustejovsky and Tipton (2018),
// which is Satterthwaite's when q = 1.
//
// With D_i = A_i Ω_i X_i K G', let M_ij = D_i' (I − H)_i (I − H)_j' D_j. Scale G so that Σ M_ii = I; then
//   df = q (q + 1) / Σ_ij [tr(M_ij²) + tr(M_ij)²].
// M_ij = [i = j] D_i'D_i + L_i' R_j, where L and R have two rows a coefficient, so no matrix grows with the units.
import { Matrix } from "ml-matrix";
import { dot, inverseRoot } from "./algebra.ts";
import type { AdjustedRegression } from "./cr2.ts";

/** Multiplications past which a joint test's df is not worth the wait (about ten seconds). */
const MOST_WORK = 1e10;

/** Row-major, q columns. */
interface ClusterFactors {
  own: Float64Array;
  left: Float64Array;
  right: Float64Array;
  /** The rows of `left` that are not zero. */
  filled: number[];
}

function addRegression(factors: ClusterFactors[], regression: AdjustedRegression, lever: Matrix, top: number): void {
  const { bread, workingCovariance } = regression;
  const [size, q] = [lever.rows, lever.columns];
  const d = new Float64Array(q);
  for (const [index, { cluster, columns, x, weighted }] of regression.pieces.entries()) {
    const { own, left, right, filled } = factors[cluster];
    const adjusted = regression.adjusted[index];
    for (let row = 0; row < x.rows; row++) {
      d.fill(0);
      for (let k = 0; k < columns.length; k++) {
        for (let s = 0; s < q; s++) d[s] += adjusted.get(row, k) * lever.get(columns[k], s);
      }
      for (let s = 0; s < q; s++) {
        for (let t = 0; t < q; t++) own[s * q + t] += d[s] * d[t];
        for (let k = 0; k < columns.length; k++) {
          left[(top + columns[k]) * q + s] += x.get(row, k) * d[s];
          left[(top + size + columns[k]) * q + s] += weighted.get(row, k) * d[s];
        }
      }
    }
    for (const column of columns) {
      filled.push(top + column, top + size + column);
      for (let s = 0; s < q; s++) {
        const [plain, heavy] = [left[(top + column) * q + s], left[(top + size + column) * q + s]];
        for (let row = 0; row < size; row++) {
          right[(top + row) * q + s] += workingCovariance.get(column, row) * plain - bread.get(column, row) * heavy;
          right[(top + size + row) * q + s] -= bread.get(column, row) * plain;
        }
      }
    }
  }
}

function factorsOf(regressions: AdjustedRegression[], clusters: number, contrasts: number[][]): ClusterFactors[] {
  const q = contrasts.length;
  const height = 2 * regressions.reduce((total, { bread }) => total + bread.rows, 0);
  const stride = q * q + 2 * height * q;
  const buffer = new Float64Array(clusters * stride);
  const factors = Array.from({ length: clusters }, (_, cluster): ClusterFactors => {
    const [own, left, right] = [0, q * q, q * q + height * q].map((start) => cluster * stride + start);
    return {
      own: buffer.subarray(own, left),
      left: buffer.subarray(left, right),
      right: buffer.subarray(right, own + stride),
      filled: [],
    };
  });
  let top = 0;
  for (const regression of regressions) {
    const lever = new Matrix(regression.bread.rows, q);
    for (const [s, weights] of contrasts.entries()) {
      for (const [column, cell] of regression.cells.entries()) {
        if (weights[cell] === 0) continue;
        for (let row = 0; row < lever.rows; row++) {
          lever.set(row, s, lever.get(row, s) + regression.bread.get(column, row) * weights[cell]);
        }
      }
    }
    addRegression(factors, regression, lever, top);
    top += 2 * lever.rows;
  }
  return factors.filter(({ filled }) => filled.length > 0);
}

/** Writes L_i' R_j to `product`. */
function multiply({ left, filled }: ClusterFactors, { right }: ClusterFactors, q: number, product: Float64Array): void {
  product.fill(0);
  for (const row of filled) {
    for (let t = 0; t < q; t++) {
      const value = right[row * q + t];
      if (value === 0) continue;
      for (let s = 0; s < q; s++) product[t * q + s] += left[row * q + s] * value;
    }
  }
}

/** tr(M²) + tr(M)² */
function traces(matrix: Float64Array, q: number): number {
  let [trace, squares] = [0, 0];
  for (let s = 0; s < q; s++) {
    trace += matrix[s * q + s];
    for (let t = 0; t < q; t++) squares += matrix[s * q + t] * matrix[t * q + s];
  }
  return squares + trace * trace;
}

/** Σ_ij traces(L_i' R_j), pair by pair: for few clusters. */
function sumOverPairs(factors: ClusterFactors[], q: number): number {
  const product = new Float64Array(q * q);
  let total = 0;
  for (let i = 0; i < factors.length; i++) {
    for (let j = 0; j <= i; j++) {
      multiply(factors[i], factors[j], q, product);
      total += (i === j ? 1 : 2) * traces(product, q);
    }
  }
  return total;
}

/** The same sum from the cross-products of the L and of the R: linear in the number of clusters. */
function sumThroughGrams(factors: ClusterFactors[], q: number): number {
  const size = factors[0].left.length;
  const [left, right] = (["left", "right"] as const).map((side) => {
    const gram = new Float64Array(size * size);
    for (const { [side]: entries } of factors) {
      for (let i = 0; i < size; i++) {
        if (entries[i] === 0) continue;
        for (let j = 0; j < size; j++) gram[i * size + j] += entries[i] * entries[j];
      }
    }
    return gram;
  });
  let total = dot(left, right);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const swap = (j % q) - (i % q);
      total += left[i * size + j] * right[(i + swap) * size + j - swap];
    }
  }
  return total;
}

/** Σ M_ii, and what the terms D_i'D_i add to the sum of traces. */
function diagonalTerms(factors: ClusterFactors[], q: number): { expected: Matrix; extraTraces: number } {
  const expected = new Float64Array(q * q);
  const product = new Float64Array(q * q);
  let extraTraces = 0;
  for (const cluster of factors) {
    multiply(cluster, cluster, q, product);
    extraTraces -= traces(product, q);
    for (let entry = 0; entry < q * q; entry++) {
      product[entry] += cluster.own[entry];
      expected[entry] += product[entry];
    }
    extraTraces += traces(product, q);
  }
  return { expected: Matrix.from1DArray(q, q, expected), extraTraces };
}

/** Null when a joint test is too large to compute. */
export function hotellingDf(all: AdjustedRegression[], clusters: number, contrasts: number[][]): number | null {
  const q = contrasts.length;
  const regressions = all.filter(({ cells }) => cells.some((cell) => contrasts.some((row) => row[cell] !== 0)));
  const entries = 2 * q * regressions.reduce((total, { bread }) => total + bread.rows, 0);
  const filled = 2 * regressions.reduce((total, { pieces }) => total + pieces.length * pieces[0].columns.length, 0);
  const pairWork = (clusters * filled * q * q) / 2;
  const gramWork = clusters * entries * entries;
  if (q > 1 && Math.min(pairWork, gramWork) > MOST_WORK) return null;

  let factors = factorsOf(regressions, clusters, contrasts);
  if (q > 1) {
    const whitened = inverseRoot(diagonalTerms(factors, q).expected, 0).mmul(new Matrix(contrasts));
    factors = factorsOf(regressions, clusters, whitened.to2DArray());
  }
  const { expected, extraTraces } = diagonalTerms(factors, q);
  const total = extraTraces + (pairWork < gramWork ? sumOverPairs : sumThroughGrams)(factors, q);
  return (q * (q + 1) * expected.get(0, 0) ** 2) / total;
}
