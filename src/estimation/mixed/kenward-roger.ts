// Kenward and Roger's (1997) standard error and degrees of freedom for one combination, and their F for several.

import { dot, sum } from "../../base/algebra.ts";
import { fTail } from "../../base/distributions.ts";
import type { Applied } from "../../base/note.ts";
import type { MixedTest } from "../../base/term-results.ts";
import { cholesky, substitute, type Triangle, traceOf, traceOfProduct, whiten } from "../../base/triangle.ts";
import type { Covariances } from "./covariances.ts";
import { MOST_WORK } from "./equations.ts";
import type { Combination } from "./parameters.ts";
import { quadraticForm, rowOf, sandwich, weighted } from "./rows.ts";

const weighedBy = (weights: number[][], entry: (i: number, j: number) => number): number =>
  sum(weights.flatMap((row, i) => row.map((weight, j) => weight * entry(i, j))));

/** `values` are the parameters over the residual standard deviation, and so are the estimate and its error. */
export function inferenceOnOne(
  { phi, phiSlopes, phiAdjusted, w }: Covariances,
  values: Float64Array,
  combination: Combination,
): { estimate: number; se: number; df: number } {
  const row = rowOf(combination);
  const variance = quadraticForm(phi, row);
  const shares = [...phiSlopes.map((slope) => quadraticForm(slope, row) / variance), 1];
  return {
    estimate: weighted(row, values),
    se: Math.sqrt(quadraticForm(phiAdjusted, row)),
    df: 2 / weighedBy(w, (i, j) => shares[i] * shares[j]),
  };
}

/** The multiple of `base` that the matrix is, as in a balanced design; null if it is none. */
function multipleOf(base: Triangle, matrix: Triangle, tolerance: number): number | null {
  const times = traceOf(matrix) / traceOf(base);
  const agrees = (row: Float64Array, i: number): boolean =>
    row.every((value, j) => Math.abs(value - times * base[i][j]) <= tolerance * base[i][i]);
  return matrix.every(agrees) ? times : null;
}

/** The df m and the multiplier λ that give the Wald statistic over `q` the first two moments of an F. */
function matchedF(q: number, a1: number, a2: number): { df: number; lambda: number } {
  // Where one error serves every contrast this is exact, and the general formula can be 0 over 0.
  const simple = { df: (2 * q) / a2, lambda: 1 };
  if (a1 > (1 - 1e-7) * q * a2) return simple;
  const b = (a1 + 6 * a2) / (2 * q);
  const g = ((q + 1) * a1 - (q + 4) * a2) / ((q + 2) * a2);
  const [c1, c2, c3] = [g, q - g, q + 2 - g].map((part) => part / (3 * q + 2 * (1 - g)));
  const rho = (((1 - a2 / q) / (1 - c2 * b)) ** 2 * (1 + c1 * b)) / (1 - c3 * b) / q;
  const df = 4 + (q + 2) / (q * rho - 1);
  const lambda = Math.abs(df - 2) < 0.01 ? 1 : (df * (1 - a2 / q)) / (df - 2);
  // With very little error the moments do not exist, and no F matches them.
  return df > 0 && lambda > 0 && Number.isFinite(df * lambda) ? { df, lambda } : simple;
}

/** Tests that Lβ = 0, for independent rows. A reason completes "The effects of the term are". */
export function testOfAll(covariances: Covariances, values: Float64Array, all: Combination[]): Applied<MixedTest> {
  const [{ phi, phiSlopes, phiAdjusted, w }, rows, q] = [covariances, all.map(rowOf), all.length];
  const plain = sandwich(phi, rows);
  const slopes = phiSlopes.map((slope) => sandwich(slope, rows));
  const adjusted = sandwich(phiAdjusted, rows);
  // A slope that is a multiple of the covariance whitens to that multiple of the identity, which saves most of the work.
  const multiples = [...slopes.map((slope, i) => multipleOf(plain, slope, 1e-10 / Math.sqrt(w[i][i]))), 1];
  const work = q ** 3 * (1 / 3 + (2 / 3) * multiples.filter((multiple) => multiple === null).length);
  if (work > 2 * MOST_WORK) return { reason: "too many to be tested together in reasonable time" };
  const inflation = multipleOf(plain, adjusted, 1e-10);
  const root = cholesky(plain);
  const adjustedRoot = inflation === null ? cholesky(adjusted) : root;
  if (!root || !adjustedRoot) return { reason: "too closely tied to each other to be tested together" };
  const traces = multiples.map((multiple, i) => {
    if (multiple !== null) return q * multiple;
    whiten(root, slopes[i]);
    return traceOf(slopes[i]);
  });
  // With Θ = L′(LΦL′)⁻¹L: A1 = Σ Wᵢⱼ·tr(ΘΦPᵢΦ)·tr(ΘΦPⱼΦ), and A2 = Σ Wᵢⱼ·tr(ΘΦPᵢΦ·ΘΦPⱼΦ).
  const a1 = weighedBy(w, (i, j) => traces[i] * traces[j]);
  const a2 = weighedBy(w, (i, j) =>
    multiples[i] === null && multiples[j] === null ? traceOfProduct(slopes[i], slopes[j]) : (traces[i] * traces[j]) / q,
  );
  const { df, lambda } = matchedF(q, a1, a2);
  const standard = substitute(
    adjustedRoot,
    Float64Array.from(rows, (row) => weighted(row, values)),
  );
  const f = (lambda * dot(standard, standard)) / (inflation ?? 1) / q;
  return { f, df: q, denominatorDf: df, p: fTail(f, q, df) };
}
