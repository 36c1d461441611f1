// Henderson's (1975) mixed-model equations, and whether the data can estimate every variance. Equation numbers in this
// folder are those of Bates, Mächler, Bolker and Walker (2015). These are their (17), for the model of their (2).

import { dot, range, sum } from "../../base/algebra.ts";
import type { Applied } from "../../base/note.ts";
import { firstRows } from "../../intake/labels.ts";
import type { Model } from "../model.ts";
import { standardized } from "../standardize.ts";
import {
  type ColumnSet,
  type Columns,
  columnsOf,
  columnTotals,
  crossProducts,
  partOf,
  residualsAfter,
} from "./columns.ts";
import { SparseFactor } from "./sparse-factor.ts";
import { type SparseMatrix, sparseMatrixOf } from "./sparse-matrix.ts";

export interface Equations {
  model: Model;
  columns: Columns;
  /** [X Z]′·W·[X Z] */
  matrix: SparseMatrix;
  /** W^½·(y − centre) / scale, and its products with the columns. */
  response: Float64Array;
  totals: Float64Array;
  centre: number;
  scale: number;
  /** W is the prior weights over their mean, and `roots` is W^½. Null without weights. */
  meanWeight: number;
  roots: Float64Array | null;
  /** By random term: the others whose groups hold its own. */
  holders: number[][];
  /** Of X alone. It leaves out the columns that the others span. */
  leastSquares: SparseFactor;
  /** n − p: the units, less the rank of X. */
  df: number;
}

/** Multiplications that one step of the fit may take: about a minute's worth. */
export const MOST_WORK = 6e10;
/** Factorings that the search for one variance may be expected to take. */
const PASSES = 16;
/** Numbers that the covariances of the treatments may take: 500 MB. */
const MOST_COVARIANCES = 62.5e6;
/** A smaller share of the response's variance than this is rounding. */
const NOTHING = 1e-20;
/** An error this much smaller than those above it leaves too few digits to fit with. */
const LEAST_SHARE = 1e-11;

const TOO_LARGE = {
  reason:
    "The mixed model would take too long or too much memory with this many combinations of levels and plots. Fit a smaller model, or leave some levels out.",
};

/** Least squares with some of the random terms as fixed effects, and without the others. */
function withFixed(columns: Columns, matrix: SparseMatrix, terms: number[]): SparseFactor {
  const penalties = new Float64Array(columns.count);
  for (const [term, set] of columns.random.entries())
    if (!terms.includes(term)) partOf(penalties, set).fill(Number.POSITIVE_INFINITY);
  return new SparseFactor(matrix, penalties, true);
}

function holdersOf({ random }: Columns): number[][] {
  return random.map((inner, term) => {
    const firsts = firstRows(inner);
    const holds = ({ codes }: ColumnSet): boolean => codes.every((code, at) => code === codes[firsts[inner.codes[at]]]);
    return range(random.length).filter((other) => other !== term && holds(random[other]));
  });
}

/** Without `needsScatter`, the response may fit exactly. */
export function whyNoVariance(equations: Equations, needsScatter = true): string | null {
  const { model, columns, matrix, response, totals, holders, leastSquares } = equations;
  const { random, residual } = model.covariance;
  const order = range(random.length).sort((left, right) => holders[left].length - holders[right].length);
  let [factor, rank] = [leastSquares, leastSquares.rank];
  for (const [at, { name }] of [...order.map((term) => random[term]), residual].entries()) {
    if (at < random.length) factor = withFixed(columns, matrix, order.slice(0, at + 1));
    const next = at < random.length ? factor.rank : model.units;
    if (next <= rank)
      return `The model's terms use up all the ${name}, and leave no error to estimate their variance from. Fit a smaller model, or add replicates.`;
    rank = next;
  }
  if (!needsScatter) return null;
  const [plain, least] = [leastSquares, factor].map((one) => {
    const residuals = residualsAfter(columns, response, one.solve(totals));
    return dot(residuals, residuals);
  });
  return least > NOTHING * model.units && least > LEAST_SHARE * plain
    ? null
    : `The model fits ${model.response.name} exactly, so there is no residual variance to estimate. Check for copied values.`;
}

export function equationsOf(model: Model): Applied<Equations> {
  const [{ units, weights }, variances] = [model, model.covariance.random.length + 1];
  const sets = (model.isFullModel ? 1 : model.terms.length) + variances + model.covariates.length;
  if (units * sets ** 2 > MOST_WORK) return TOO_LARGE;
  const meanWeight = weights ? sum(weights) / units : 1;
  const roots = weights?.map((weight) => Math.sqrt(weight / meanWeight)) ?? null;
  const columns = columnsOf(model, roots);
  const treatments = sum(columns.treatments.map(({ count }) => count));
  if (((variances + 1) * treatments ** 2) / 2 > MOST_COVARIANCES) return TOO_LARGE;
  const movable = columns.count - columns.covariates.length;
  const matrix = sparseMatrixOf(crossProducts(columns), movable, MOST_WORK / (PASSES * (variances - 1) + 1));
  if (!matrix || 2 * (variances + 1) * treatments * matrix.rows.length > MOST_WORK) return TOO_LARGE;
  const { values, centre, scale } = standardized(model.response.values);
  const response = roots?.map((root, unit) => root * values[unit]) ?? values;
  const [leastSquares, holders] = [withFixed(columns, matrix, []), holdersOf(columns)];
  const [totals, df] = [columnTotals(columns, response), units - leastSquares.rank];
  return { model, columns, matrix, response, totals, centre, scale, meanWeight, roots, holders, leastSquares, df };
}
