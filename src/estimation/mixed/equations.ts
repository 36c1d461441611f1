// Henderson's (1975) mixed-model equations for a design, and whether its data can estimate every variance.
import { dot } from "../../base/algebra.ts";
import type { Applied } from "../../base/note.ts";
import type { Design } from "../../design/design.ts";
import { stratumName } from "../../design/design.ts";
import {
  type Columns,
  columnsOf,
  columnTotals,
  crossProducts,
  partOf,
  residualsAfter,
  standardized,
} from "./columns.ts";
import { SparseFactor } from "./sparse-factor.ts";
import { type SparseMatrix, sparseMatrixOf } from "./sparse-matrix.ts";

export interface Equations {
  design: Design;
  columns: Columns;
  /** The cross-products of the columns. */
  matrix: SparseMatrix;
  /** (outcome − centre) / scale, and its products with the columns. */
  outcome: Float64Array;
  totals: Float64Array;
  centre: number;
  scale: number;
  /** Of the fixed effects alone. It leaves out those that the others span. */
  leastSquares: SparseFactor;
  /** The units, less the rank of the fixed effects. */
  df: number;
}

/** Multiplications that one step of the fit may take: about a minute's worth. */
export const MOST_WORK = 6e10;
/** Factorings that the search for one variance may be expected to take. */
const PASSES = 16;
/** Numbers that the covariances of the treatments may take: 500 MB. */
const MOST_COVARIANCES = 62.5e6;
/** A smaller share of the outcome's variance than this is rounding. */
const NOTHING = 1e-20;
/** An error this much smaller than those above it leaves too few digits to fit with. */
const LEAST_SHARE = 1e-11;

const TOO_LARGE = {
  reason:
    "The mixed model would take too long or too much memory with this many combinations of levels and plots. Fit a smaller model, or leave some levels out.",
};

/** Least squares with the units of the first few strata as fixed effects. */
function withFixedStrata(columns: Columns, matrix: SparseMatrix, strata: number): SparseFactor {
  const penalties = new Float64Array(columns.count);
  for (const set of columns.strata.slice(strata)) partOf(penalties, set).fill(Number.POSITIVE_INFINITY);
  return new SparseFactor(matrix, penalties, true);
}

function whyNoVariance({ design, columns, matrix, outcome, totals, leastSquares }: Equations): string | null {
  let [factor, rank] = [leastSquares, leastSquares.rank];
  for (const [index, stratum] of design.strata.entries()) {
    const isLast = index === columns.strata.length;
    if (!isLast) factor = withFixedStrata(columns, matrix, index + 1);
    const next = isLast ? design.units : factor.rank;
    if (next <= rank)
      return `The model's terms use up all the ${stratumName(design, stratum)}, and leave no error to estimate their variance from. Fit a smaller model, or add replicates.`;
    rank = next;
  }
  const [plain, least] = [leastSquares, factor].map((one) => {
    const residuals = residualsAfter(columns, outcome, one.solve(totals));
    return dot(residuals, residuals);
  });
  return least > NOTHING * design.units && least > LEAST_SHARE * plain
    ? null
    : `The model fits ${design.outcomeName} exactly, so there is no residual variance to estimate. Check for copied values.`;
}

export function equationsOf(design: Design): Applied<Equations> {
  const strata = design.strata.length;
  const sets = (design.isFullModel ? 1 : design.terms.length) + strata + design.covariates.length;
  if (design.units * sets ** 2 > MOST_WORK) return TOO_LARGE;
  const columns = columnsOf(design);
  const treatments = columns.treatments.reduce((total, { count }) => total + count, 0);
  if (((strata + 1) * treatments ** 2) / 2 > MOST_COVARIANCES) return TOO_LARGE;
  const movable = columns.count - columns.covariates.length;
  const matrix = sparseMatrixOf(crossProducts(columns), movable, MOST_WORK / (PASSES * (strata - 1) + 1));
  if (!matrix || 2 * (strata + 1) * treatments * matrix.rows.length > MOST_WORK) return TOO_LARGE;
  const { values: outcome, centre, scale } = standardized(design.outcome);
  const leastSquares = withFixedStrata(columns, matrix, 0);
  const [totals, df] = [columnTotals(columns, outcome), design.units - leastSquares.rank];
  const equations = { design, columns, matrix, outcome, totals, centre, scale, leastSquares, df };
  const reason = whyNoVariance(equations);
  return reason ? { reason } : equations;
}
