// REML for subjects that are each seen at some of T times, with any covariance Σ between the times, and a regression on
// the same k columns at each. Subjects with the same times share all their algebra, so no step grows with their number.
//
// The parameters are Σ's own entries, and Eᵢ is Σ's slope in one of them. The coefficients go time by time. With Q a
// pattern's inverse of Σ, padded with zeros, X′V⁻¹X = Σ Q ⊗ X′X over the patterns.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { range } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import { lowerOf } from "../../base/triangle.ts";
import type { Covariances } from "../mixed/covariances.ts";

interface Pattern {
  times: number[];
  subjects: number;
  /** X′X, X′Y and Y′Y, with 0 for the times that it lacks. */
  xx: Matrix;
  xy: Matrix;
  yy: Matrix;
}

interface State {
  sigma: Matrix;
  phi: Matrix;
  /** k × T */
  beta: Matrix;
  /** Twice the restricted log-likelihood, less a constant. */
  likelihood: number;
  /** By pattern: Q, the residuals' X′R, Q·R′R·Q, and Q·H·Q, where H is what fitting takes out of R′R on average. */
  parts: { q: Matrix; xr: Matrix; residual: Matrix; fitted: Matrix }[];
}

type Entry = [row: number, column: number];

const MOST_STEPS = 200;
const SETTLED = 1e-9;

function patternsOf(x: number[][], y: Float64Array[]): Pattern[] {
  const members = new Map<string, number[]>();
  for (const [subject, own] of y.entries())
    cached(members, own.map((value) => Number(!Number.isNaN(value))).join(), () => []).push(subject);
  return [...members.values()].map((subjects) => {
    const columns = new Matrix(subjects.map((subject) => x[subject]));
    const values = new Matrix(subjects.map((subject) => Array.from(y[subject], (value) => value || 0)));
    const times = [...y[subjects[0]].keys()].filter((time) => !Number.isNaN(y[subjects[0]][time]));
    const across = columns.transpose();
    return {
      times,
      subjects: subjects.length,
      xx: across.mmul(columns),
      xy: across.mmul(values),
      yy: values.transpose().mmul(values),
    };
  });
}

const symmetric = (matrix: Matrix): Matrix => Matrix.add(matrix, matrix.transpose()).div(2);

/** Null unless the matrix is positive definite, by a margin. */
function inverted(matrix: Matrix): { inverse: Matrix; logDeterminant: number } | null {
  const decomposition = new CholeskyDecomposition(symmetric(matrix));
  const pivots = decomposition.lowerTriangularMatrix.diag();
  if (!decomposition.isPositiveDefinite() || pivots.some((pivot, at) => !(pivot ** 2 > 1e-10 * matrix.get(at, at))))
    return null;
  return {
    inverse: decomposition.solve(Matrix.eye(matrix.rows)),
    logDeterminant: pivots.reduce((total, pivot) => total + 2 * Math.log(pivot), 0),
  };
}

/** Σ over the patterns of (a T × T matrix) ⊗ X′X. */
function summed(patterns: Pattern[], matrices: Matrix[]): Matrix {
  const [count, k] = [matrices[0].rows, patterns[0].xx.rows];
  const total = new Matrix(count * k, count * k);
  for (const [at, { times, xx }] of patterns.entries()) {
    for (const s of times) {
      for (const t of times) {
        const weight = matrices[at].get(s, t);
        for (let i = 0; weight !== 0 && i < k; i++)
          for (let j = 0; j < k; j++)
            total.set(s * k + i, t * k + j, total.get(s * k + i, t * k + j) + weight * xx.get(i, j));
      }
    }
  }
  return total;
}

const stacked = (matrix: Matrix): Matrix => Matrix.columnVector(matrix.transpose().to1DArray());

function stateAt(patterns: Pattern[], sigma: Matrix): State | null {
  const [count, k] = [sigma.rows, patterns[0].xx.rows];
  let likelihood = 0;
  const inverses: Matrix[] = [];
  for (const { times, subjects } of patterns) {
    const own = inverted(sigma.selection(times, times));
    if (!own) return null;
    const q = new Matrix(count, count);
    for (const [i, s] of times.entries()) for (const [j, t] of times.entries()) q.set(s, t, own.inverse.get(i, j));
    inverses.push(q);
    likelihood -= subjects * own.logDeterminant;
  }
  const precision = inverted(summed(patterns, inverses));
  if (!precision) return null;
  const phi = precision.inverse;
  const moments = patterns.reduce((total, { xy }, at) => total.add(xy.mmul(inverses[at])), new Matrix(k, count));
  const beta = Matrix.from1DArray(count, k, phi.mmul(stacked(moments)).to1DArray()).transpose();
  likelihood -= precision.logDeterminant;
  const parts = patterns.map(({ xx, xy, yy, times }, at) => {
    const q = inverses[at];
    const xr = Matrix.sub(xy, xx.mmul(beta));
    const squares = Matrix.sub(yy, xy.transpose().mmul(beta)).sub(beta.transpose().mmul(xr));
    const taken = new Matrix(count, count);
    for (const s of times) {
      for (const t of times) {
        let trace = 0;
        for (let i = 0; i < k; i++) for (let j = 0; j < k; j++) trace += phi.get(s * k + i, t * k + j) * xx.get(i, j);
        taken.set(s, t, trace);
      }
    }
    likelihood -= q.mmul(squares).trace();
    return { q, xr, residual: q.mmul(squares).mmul(q), fitted: q.mmul(taken).mmul(q) };
  });
  return { sigma, phi, beta, likelihood, parts };
}

const bothWays = ([s, t]: Entry): Entry[] =>
  s === t
    ? [[s, t]]
    : [
        [s, t],
        [t, s],
      ];

/** By i and j: Σ over the patterns of tr(Eᵢ·Q·Eⱼ·B), for symmetric B. */
function traces(entries: Entry[], { parts }: State, others: Matrix[]): Matrix {
  const ways = entries.map(bothWays);
  const result = new Matrix(entries.length, entries.length);
  for (const [i, one] of ways.entries()) {
    for (let j = 0; j <= i; j++) {
      let total = 0;
      for (const [at, { q }] of parts.entries())
        for (const [a, b] of one) for (const [c, d] of ways[j]) total += q.get(b, c) * others[at].get(d, a);
      result.set(i, j, total).set(j, i, total);
    }
  }
  return result;
}

/** Fisher's scoring, with the information that there would be if the means were known. */
function climbed(patterns: Pattern[], entries: Entry[], start: State): State | null {
  let state = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const expected = state.parts.map(({ q }, at) => Matrix.mul(q, patterns[at].subjects));
    const slope = state.parts.reduce(
      (total, { residual, fitted }, at) => total.add(residual).add(fitted).sub(expected[at]),
      new Matrix(start.sigma.rows, start.sigma.rows),
    );
    const score = Matrix.columnVector(entries.map(([s, t]) => (s === t ? 1 : 2) * slope.get(s, t)));
    const move = inverted(traces(entries, state, expected))?.inverse.mmul(score);
    if (!move) return null;
    if (move.dot(score) < SETTLED) return state;
    let next: State | null = null;
    for (let size = 1; size > 1e-6 && !(next && next.likelihood >= state.likelihood - 1e-12); size /= 2) {
      const sigma = state.sigma.clone();
      for (const [at, entry] of entries.entries())
        for (const [s, t] of bothWays(entry)) sigma.set(s, t, sigma.get(s, t) + size * move.get(at, 0));
      next = stateAt(patterns, sigma);
    }
    if (!next) return null;
    state = next;
  }
  return null;
}

/** Kenward and Roger's (1997) matrices, with W from the observed information. Σ is linear in its entries, so R is 0. */
function kenwardRoger(patterns: Pattern[], entries: Entry[], state: State): Covariances | null {
  const { phi, parts, sigma } = state;
  const slopeOf = (entry: Entry): Matrix =>
    bothWays(entry).reduce((matrix, [s, t]) => matrix.set(s, t, 1) as Matrix, new Matrix(sigma.rows, sigma.rows));
  const sandwiches = entries.map(slopeOf).map((slope) => parts.map(({ q }) => q.mmul(slope).mmul(q)));
  const p = sandwiches.map((own) => summed(patterns, own));
  const levers = p.map((own) => phi.mmul(own));
  const turned = levers.map((lever) => lever.transpose());
  const pulls = sandwiches.map((own) =>
    stacked(parts.reduce((total, { xr }, at) => total.add(xr.mmul(own[at])), new Matrix(parts[0].xr.rows, sigma.rows))),
  );
  const moved = pulls.map((pull) => phi.mmul(pull));
  const weighted = parts.map(({ q, residual, fitted }, at) =>
    Matrix.add(residual, fitted).sub(Matrix.mul(q, patterns[at].subjects / 2)),
  );
  const information = traces(entries, state, weighted);
  for (const i of entries.keys()) {
    for (let j = 0; j <= i; j++) {
      const value = information.get(i, j) - pulls[i].dot(moved[j]) - levers[i].dot(turned[j]) / 2;
      information.set(i, j, value).set(j, i, value);
    }
  }
  const w = inverted(information)?.inverse.to2DArray();
  if (!w) return null;
  const mixed = (i: number, matrices: Matrix[]): Matrix =>
    matrices.reduce(
      (total, matrix, j) => total.add(Matrix.mul(matrix, w[i][j])),
      new Matrix(matrices[0].rows, matrices[0].columns),
    );
  const slopes = entries.map(slopeOf);
  const mixtures = range(entries.length).map((i) => mixed(i, slopes));
  const bias = summed(
    patterns,
    parts.map(({ q }, at) =>
      mixtures
        .reduce((total, mixture, i) => total.add(sandwiches[i][at].mmul(mixture)), new Matrix(q.rows, q.rows))
        .mmul(q),
    ),
  );
  for (const i of entries.keys()) bias.sub(turned[i].mmul(mixed(i, p)));
  const lower = (matrix: Matrix): Covariances["phi"] => lowerOf(symmetric(matrix).to2DArray());
  return {
    phi: lower(phi),
    phiSlopes: levers.map((lever) => lower(lever.mmul(phi))),
    phiAdjusted: lower(phi.mmul(bias).mmul(phi).mul(2).add(phi)),
    // No multiple of V is estimated beside its entries.
    w: [...w.map((row) => [...row, 0]), range(w.length + 1).fill(0)],
  };
}

/** `y` is by subject and time, about as large as 1, with NaN where it is missing. Null where the data do not settle Σ. */
export function unstructuredReml(
  x: number[][],
  y: Float64Array[],
): { coefficients: Float64Array; covariances: Covariances } | null {
  const [patterns, count] = [patternsOf(x, y), y[0].length];
  const entries = range(count).flatMap((s) => range(s + 1).map((t): Entry => [s, t]));
  const start = stateAt(patterns, Matrix.eye(count));
  const state = start && climbed(patterns, entries, start);
  const covariances = state && kenwardRoger(patterns, entries, state);
  return covariances && { coefficients: Float64Array.from(stacked(state.beta).to1DArray()), covariances };
}
