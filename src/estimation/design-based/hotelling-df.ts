// Degrees of freedom of the CR2 covariance of q contrasts: the "HTZ" approximation of Pustejovsky and Tipton (2018),
// which is Satterthwaite's when q = 1.
//
// With D_i = A_i Ω_i X_i K G', let M_ij = D_i' (I − H)_i (I − H)_j' D_j. Scale G so that Σ M_ii = I; then
//   df = q (q + 1) / Σ_ij [tr(M_ij²) + tr(M_ij)²].
// M_ij = [i = j] D_i'D_i + L_i' R_j, where L and R have two rows a coefficient, so no matrix grows with the units.
//
// Where scores are centred in strata of n clusters and scaled by √(n / (n − 1)), so are L and R. The terms D_i'D_i
// then spread over the pairs of a stratum, but their sums have a closed form, and the work stays linear.
import { Matrix } from "ml-matrix";
import { inverseRoot } from "../../base/algebra.ts";
import type { AdjustedRegression } from "./cr2.ts";
import { hotellingDfByCell, workByCell } from "./hotelling-by-cell.ts";
import { type Factors, factorsOf } from "./hotelling-factors.ts";

/** Multiplications past which a joint test's df is not worth the wait (about ten seconds). */
const MOST_WORK = 1e10;

/** Lists where the rows of L_i that are not zero start, and returns how many there are. */
function findFilledRows({ q, size, left }: Factors, i: number, rows: Int32Array): number {
  let count = 0;
  for (let row = 0; row < size; row += q) {
    let s = 0;
    while (s < q && left[i * size + row + s] === 0) s++;
    if (s < q) rows[count++] = row;
  }
  return count;
}

/** Calls `visit` with L_i' R_j, for each j from `firstOf(i)` to i. */
function forProducts(
  factors: Factors,
  firstOf: (i: number) => number,
  visit: (product: Float64Array, i: number, j: number) => void,
): void {
  const { q, clusters, size, left, right } = factors;
  const product = new Float64Array(q * q);
  const rows = new Int32Array(size);
  for (let i = 0; i < clusters; i++) {
    const filled = findFilledRows(factors, i, rows);
    for (let j = filled > 0 ? firstOf(i) : i; j <= i; j++) {
      product.fill(0);
      for (let at = 0; at < filled; at++) {
        for (let t = 0; t < q; t++) {
          const value = right[j * size + rows[at] + t];
          if (value === 0) continue;
          for (let s = 0; s < q; s++) product[t * q + s] += left[i * size + rows[at] + s] * value;
        }
      }
      visit(product, i, j);
    }
  }
}

/** tr(M²) + tr(M)² */
function traces(matrix: Float64Array, q: number): number {
  let trace = 0;
  let squares = 0;
  for (let s = 0; s < q; s++) {
    trace += matrix[s * q + s];
    for (let t = 0; t < q; t++) squares += matrix[s * q + t] * matrix[t * q + s];
  }
  return squares + trace * trace;
}

/** Σ_ij traces(L_i' R_j), pair by pair: for few clusters. */
function sumOverPairs(factors: Factors): number {
  let total = 0;
  forProducts(
    factors,
    () => 0,
    (product, i, j) => {
      total += (i === j ? 1 : 2) * traces(product, factors.q);
    },
  );
  return total;
}

/** Each entry's values over the clusters lie together. */
function byEntry(entries: Float64Array, { clusters, size }: Factors): Float64Array[] {
  const rows = Array.from({ length: size }, () => new Float64Array(clusters));
  for (let i = 0; i < clusters; i++)
    for (let entry = 0; entry < size; entry++) rows[entry][i] = entries[i * size + entry];
  return rows;
}

/** Fills `block` with the q × q products of the rows from `first` with those from `second`, two by two. */
function crossBlock(block: Float64Array, rows: Float64Array[], first: number, second: number, q: number): void {
  for (let s = 0; s < q; s += 2) {
    const nextS = Math.min(s + 1, q - 1);
    for (let t = 0; t < q; t += 2) {
      const nextT = Math.min(t + 1, q - 1);
      const a = rows[first + s];
      const b = rows[first + nextS];
      const c = rows[second + t];
      const d = rows[second + nextT];
      let ac = 0;
      let ad = 0;
      let bc = 0;
      let bd = 0;
      for (let i = 0; i < a.length; i++) {
        ac += a[i] * c[i];
        ad += a[i] * d[i];
        bc += b[i] * c[i];
        bd += b[i] * d[i];
      }
      block[s * q + t] = ac;
      block[s * q + nextT] = ad;
      block[nextS * q + t] = bc;
      block[nextS * q + nextT] = bd;
    }
  }
}

/** The same sum from the cross-products of the L and of the R: linear in the number of clusters. */
function sumThroughGrams(factors: Factors): number {
  const { q, size } = factors;
  const [left, right] = [factors.left, factors.right].map((entries) => byEntry(entries, factors));
  const [ofLeft, ofRight] = [new Float64Array(q * q), new Float64Array(q * q)];
  let total = 0;
  for (let first = 0; first < size; first += q) {
    for (let second = 0; second <= first; second += q) {
      crossBlock(ofLeft, left, first, second, q);
      if (ofLeft.every((product) => product === 0)) continue;
      crossBlock(ofRight, right, first, second, q);
      const times = first === second ? 1 : 2;
      for (let s = 0; s < q; s++)
        for (let t = 0; t < q; t++) total += times * ofLeft[s * q + t] * (ofRight[s * q + t] + ofRight[t * q + s]);
    }
  }
  return total;
}

/** Σ M_ii, and what the terms D_i'D_i add to the sum of traces. */
function diagonalTerms(factors: Factors): { expected: Matrix; extraTraces: number } {
  const { q, clusters, strata, own } = factors;
  const ownOf = (i: number): Float64Array => own.subarray(i * q * q, (i + 1) * q * q);
  const expected = new Float64Array(q * q);
  const inflation = new Float64Array(clusters).fill(1);
  let extraTraces = 0;
  for (const members of strata) {
    const n = members.length;
    const total = new Float64Array(q * q);
    for (const i of members) {
      inflation[i] = n / (n - 1);
      for (const [entry, value] of ownOf(i).entries()) total[entry] += value;
      extraTraces -= (2 * n * traces(ownOf(i), q)) / (n - 1) ** 2;
    }
    extraTraces += traces(total, q) / (n - 1) ** 2;
  }
  const visit = (product: Float64Array, i: number): void => {
    extraTraces -= traces(product, q);
    for (let entry = 0; entry < q * q; entry++) {
      expected[entry] += product[entry] + own[i * q * q + entry];
      product[entry] += inflation[i] * own[i * q * q + entry];
    }
    extraTraces += traces(product, q);
  };
  forProducts(factors, (i) => i, visit);
  return { expected: Matrix.from1DArray(q, q, expected), extraTraces };
}

/** The regressions that some contrasts read, and the multiplications of the two ways to sum over their clusters. */
function workOf(
  all: AdjustedRegression[],
  clusters: number,
  contrasts: number[][],
): { regressions: AdjustedRegression[]; pairWork: number; gramWork: number } {
  const q = contrasts.length;
  const regressions = all.filter(({ cells }) => cells.some((cell) => contrasts.some((row) => row[cell] !== 0)));
  const entries = 2 * q * regressions.reduce((total, { bread }) => total + bread.rows, 0);
  const filled = 2 * regressions.reduce((total, { pieces }) => total + pieces.length * pieces[0].columns.length, 0);
  return { regressions, pairWork: (clusters * filled * q * q) / 2, gramWork: clusters * entries * entries };
}

/** For any regressions. */
export function generalHotellingDf(
  all: AdjustedRegression[],
  clusters: number,
  strata: number[][],
  contrasts: number[][],
): number {
  const q = contrasts.length;
  const { regressions, pairWork, gramWork } = workOf(all, clusters, contrasts);
  let factors = factorsOf(regressions, clusters, strata, contrasts);
  if (q > 1) {
    const whitened = inverseRoot(diagonalTerms(factors).expected, 0).mmul(new Matrix(contrasts));
    factors = factorsOf(regressions, clusters, strata, whitened.to2DArray());
  }
  const { expected, extraTraces } = diagonalTerms(factors);
  const total = extraTraces + (pairWork < gramWork ? sumOverPairs : sumThroughGrams)(factors);
  return (q * (q + 1) * expected.get(0, 0) ** 2) / total;
}

/** By the quicker way. Null when a joint test is too large to compute. */
export function hotellingDf(
  all: AdjustedRegression[],
  clusters: number,
  strata: number[][],
  contrasts: number[][],
): number | null {
  if (contrasts.length === 1) return generalHotellingDf(all, clusters, strata, contrasts);
  const { pairWork, gramWork } = workOf(all, clusters, contrasts);
  const [general, byCell] = [Math.min(pairWork, gramWork), workByCell(all, clusters)];
  if (Math.min(general, byCell) > MOST_WORK) return null;
  return (byCell < general ? hotellingDfByCell : generalHotellingDf)(all, clusters, strata, contrasts);
}
