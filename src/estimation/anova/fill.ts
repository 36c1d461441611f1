// Values for lost units: those that make the error least (Yates 1933), stratum by stratum from the smallest.

import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { eigen, range } from "../../base/algebra.ts";
import type { Design } from "../../design/design.ts";
import { splitByStratum } from "./strata.ts";

export interface FillStep {
  stratum: number;
  /** Orthonormal directions over the gaps that this stratum's error settles, and that no earlier step's can see. */
  basis: number[][];
}

/** It follows from the places of the gaps alone, so it is the same in every draw. */
export interface FillPlan {
  /** The lost units. */
  gaps: number[];
  steps: FillStep[];
}

/** Projections have eigenvalues up to 1, so one below this is zero. */
export const SINGULAR_FILL = 1e-8;

/** For each stratum, the entries between the gaps of the projection that `project` applies. */
export function betweenGaps(
  design: Design,
  gaps: number[],
  project: (values: Float64Array) => Float64Array[],
): Matrix[] {
  const columns = gaps.map((gap) => {
    const indicator = new Float64Array(design.units);
    indicator[gap] = 1;
    return project(indicator).map((part) => gaps.map((other) => part[other]));
  });
  return design.strata.map((_, stratum) => new Matrix(columns.map((column) => column[stratum])));
}

/** basis · matrix · basis', made exactly symmetric. */
function along(basis: Matrix, matrix: Matrix): Matrix {
  const product = basis.mmul(matrix).mmul(basis.transpose());
  return product.add(product.transpose()).div(2);
}

export function fillPlanOf(design: Design): FillPlan {
  const gaps = range(design.units).filter((unit) => Number.isNaN(design.outcome[unit]));
  const projections = betweenGaps(design, gaps, (values) => splitByStratum(design, values));
  const steps: FillStep[] = [];
  let open = Matrix.eye(gaps.length).to2DArray();
  for (let stratum = design.strata.length - 1; stratum >= 0 && open.length > 0; stratum--) {
    const { values, vectors } = eigen(along(new Matrix(open), projections[stratum]));
    const directions = vectors.transpose().mmul(new Matrix(open)).to2DArray();
    const basis = directions.filter((_, at) => values[at] > SINGULAR_FILL);
    if (basis.length > 0) steps.push({ stratum, basis });
    open = directions.filter((_, at) => values[at] <= SINGULAR_FILL);
  }
  return { gaps, steps };
}

/** `values` with its gaps filled. Null where the rest do not settle them, as when a cell has no data. */
export function filled(
  model: { design: Design; fill: FillPlan },
  values: Float64Array,
  errorsIn: (values: Float64Array) => Float64Array[],
): Float64Array | null {
  const { gaps, steps } = model.fill;
  if (gaps.length === 0) return values;
  const whole = values.slice();
  for (const gap of gaps) whole[gap] = 0;
  const projections = betweenGaps(model.design, gaps, errorsIn);
  for (const { stratum, basis } of steps) {
    const directions = new Matrix(basis);
    const system = along(directions, projections[stratum]);
    if (!(Math.min(...eigen(system).values) > SINGULAR_FILL)) return null;
    const error = errorsIn(whole)[stratum];
    const right = directions.mmul(Matrix.columnVector(gaps.map((gap) => -error[gap])));
    const move = directions.transpose().mmul(new CholeskyDecomposition(system).solve(right));
    for (const [at, gap] of gaps.entries()) whole[gap] += move.get(at, 0);
  }
  return whole;
}
