// The degrees of freedom of hotelling-df.ts, where each cell is a regression of its own.
//
// With g_c the column of G for cell c, M_ij = Σ_c m_ijc g_c g_c', and the numbers m do not depend on G. So
//   Σ_ij [tr(M_ij²) + tr(M_ij)²] = Σ_cd [(g_c·g_d)² + |g_c|² |g_d|²] Σ_ij m_ijc m_ijd,
// and one table of the last sums, cells by cells, serves every joint test of a fit.
import { Matrix } from "ml-matrix";
import { dot, inverseRoot, sum } from "../../base/algebra.ts";
import type { AdjustedRegression } from "./cr2.ts";
import { type Factors, factorsOf } from "./hotelling-factors.ts";

/** The factors of one cell's own coefficient. */
interface CellFactors extends Factors {
  /** L_i'R_i, by cluster. */
  diagonal: Float64Array;
  /** The sum of D_i'D_i, by stratum. */
  ownTotals: number[];
}

interface CellTable {
  /** Σ_i m_iic */
  expected: number[];
  /** Σ_ij m_ijc m_ijd, for d ≤ c. */
  products: number[][];
}

/** In multiplications. Infinite where cells share a regression. */
export function workByCell(regressions: AdjustedRegression[], clusters: number): number {
  if (regressions.some(({ cells }) => cells.length > 1)) return Number.POSITIVE_INFINITY;
  return clusters * (2 * sum(regressions.map(({ bread }) => bread.rows))) ** 2;
}

function cellFactors(regression: AdjustedRegression, clusters: number, strata: number[][]): CellFactors {
  const weights: number[] = [];
  weights[regression.cells[0]] = 1;
  const factors = factorsOf([regression], clusters, strata, [weights]);
  const { size, left, right, own } = factors;
  const diagonal = new Float64Array(clusters);
  for (let at = 0; at < left.length; at++) diagonal[Math.floor(at / size)] += left[at] * right[at];
  return { ...factors, diagonal, ownTotals: strata.map((members) => sum(members.map((i) => own[i]))) };
}

/** Σ_ij (L_i'R_j of one cell) (L_i'R_j of the other), from the cross-products of their L and of their R. */
function factorProducts(first: CellFactors, second: CellFactors): number {
  let total = 0;
  for (let s = 0; s < first.size; s++) {
    for (let t = 0; t < second.size; t++) {
      let left = 0;
      let right = 0;
      for (let at = s, other = t; at < first.left.length; at += first.size, other += second.size) {
        left += first.left[at] * second.left[other];
        right += first.right[at] * second.right[other];
      }
      total += left * right;
    }
  }
  return total;
}

/** What the terms D_i'D_i add to that. */
function ownProducts(first: CellFactors, second: CellFactors): number {
  const crossed = (i: number): number => first.diagonal[i] * second.own[i] + first.own[i] * second.diagonal[i];
  let total = dot(first.own, second.own);
  for (let i = 0; i < first.clusters; i++) total += crossed(i);
  for (const [stratum, members] of first.strata.entries()) {
    const df = members.length - 1;
    for (const i of members) total += crossed(i) / df - (first.own[i] * second.own[i]) / df ** 2;
    total += (first.ownTotals[stratum] * second.ownTotals[stratum]) / df ** 2;
  }
  return total;
}

function cellTableOf(regressions: AdjustedRegression[], clusters: number, strata: number[][]): CellTable {
  const cells = regressions.map((regression) => cellFactors(regression, clusters, strata));
  return {
    expected: cells.map(({ diagonal, own }) => sum(diagonal) + sum(own)),
    products: cells.map((cell, at) => {
      // Cells at different levels of A share no whole-plot, and so add nothing.
      const held = new Set(regressions[at].pieces.map(({ cluster }) => cluster));
      const meets = (index: number): boolean => regressions[index].pieces.some(({ cluster }) => held.has(cluster));
      return cells
        .slice(0, at + 1)
        .map((other, index) => (meets(index) ? factorProducts(cell, other) + ownProducts(cell, other) : 0));
    }),
  };
}

const known = new WeakMap<AdjustedRegression[], CellTable>();

export function hotellingDfByCell(
  regressions: AdjustedRegression[],
  clusters: number,
  strata: number[][],
  contrasts: number[][],
): number {
  const table = known.get(regressions) ?? cellTableOf(regressions, clusters, strata);
  known.set(regressions, table);
  const q = contrasts.length;
  const given = new Matrix(contrasts.map((row) => regressions.map(({ cells }) => row[cells[0]])));
  const expected = given.clone().mulRowVector(table.expected).mmul(given.transpose());
  const columns = inverseRoot(expected, 0).mmul(given).transpose().to2DArray();
  const squares = columns.map((column) => dot(column, column));
  let total = 0;
  for (const [c, products] of table.products.entries()) {
    for (const [d, product] of products.entries())
      total += (c === d ? 1 : 2) * product * (dot(columns[c], columns[d]) ** 2 + squares[c] * squares[d]);
  }
  return (q * (q + 1)) / total;
}
