// Repeated measurements with gaps: the mixed model with an unstructured covariance over the times, as R's mmrm fits it.
import { range, sum } from "../../base/algebra.ts";
import { CellGrid } from "../../design/cell-grid.ts";
import type { Estimand, Estimands } from "../estimands.ts";
import type { Fit } from "../fit.ts";
import { inferenceOnOne, testOfAll } from "../mixed/kenward-roger.ts";
import type { Combination } from "../mixed/parameters.ts";
import { standardized } from "../standardize.ts";
import type { Occasions } from "./occasions.ts";
import { type OwnErrorsFit, POOLED } from "./parts-fit.ts";
import { unstructuredReml } from "./unstructured-reml.ts";

/** The work grows with the square of the times, and the cube of the coefficients. */
const MOST_TIMES = 12;
const MOST_COEFFICIENTS = 150;
/** Subjects that each time must have beyond its coefficients and the other times, or its errors are too rough to trust. */
const LEAST_SPARE = 3;

export interface DropOutsModel {
  /** By plot. Each time has a coefficient for each column, and the times run slowest. */
  x: number[][];
  combinationOf(estimand: Estimand): Combination | null;
}

/** Null where the plots have strata of their own or amounts, or are too few for a covariance of every two times. */
export function dropOutsModel(occasions: Occasions): DropOutsModel | null {
  const { count, values, hasOwnUnits } = occasions;
  const { design } = occasions.plots;
  if (design.strata.length > 1 || !design.isFullModel || design.crossBlocks || hasOwnUnits || count > MOST_TIMES)
    return null;
  const cells = new CellGrid(design).unitCells();
  const present = [...new Set(cells)];
  const { codes: block, count: blocks } = design.stages[0].holders;
  const covariates = design.covariates.map((covariate) => standardized(covariate.values).values);
  // The blocks' columns sum to zero over the blocks, so that a cell's coefficient is its mean over them.
  const x = range(design.units).map((plot) => [
    ...present.map((cell) => Number(cell === cells[plot])),
    ...range(blocks - 1).map((one) => Number(block[plot] === one + 1) - Number(block[plot] === 0)),
    ...covariates.map((own) => own[plot]),
  ]);
  const width = x[0].length;
  const fewest = Math.min(...range(count).map((time) => values.filter((own) => !Number.isNaN(own[time])).length));
  if (width * count > MOST_COEFFICIENTS || fewest < width + count + LEAST_SPARE) return null;
  const combinationOf = (estimand: Estimand): Combination | null => {
    const products = occasions.productsOf(estimand);
    const weights = new Map<number, number>();
    for (const { times, estimand: own } of products ?? []) {
      for (const [at, cell] of own.cells.entries()) {
        if (!present.includes(cell)) return null;
        for (const [time, weight] of times.entries()) {
          const parameter = time * width + present.indexOf(cell);
          if (weight !== 0) weights.set(parameter, (weights.get(parameter) ?? 0) + weight * own.weights[at]);
        }
      }
    }
    return weights.size > 0 ? { weights, drift: new Map() } : null;
  };
  return { x, combinationOf };
}

export function dropOutsFit(occasions: Occasions, estimands: Estimands): OwnErrorsFit | null {
  const [{ name, values }, model] = [occasions, dropOutsModel(occasions)];
  if (!model) return null;
  const { x, combinationOf } = model;
  const { centre, scale } = standardized(
    Float64Array.from(values.flatMap((own) => [...own].filter((value) => !Number.isNaN(value)))),
  );
  const found = unstructuredReml(
    x,
    values.map((own) => own.map((value) => (value - centre) / scale)),
  );
  if (!found) return null;
  const { coefficients, covariances } = found;

  const test: Fit["test"] = (contrasts) => {
    const all = contrasts.map(combinationOf);
    const tested = all.length > 0 && all.every((one) => one !== null) && testOfAll(covariances, coefficients, all);
    return tested && !("reason" in tested) ? tested : null;
  };
  return {
    measure(estimand) {
      const combination = combinationOf(estimand);
      if (!combination) return null;
      const { estimate, se, df } = inferenceOnOne(covariances, coefficients, combination);
      const origin = estimand.amounts.length > 0 ? 0 : Number(sum(estimand.weights).toFixed(12));
      return se > 0 && df > 0 ? { estimate: estimate * scale + origin * centre, se: se * scale, df } : null;
    },
    test,
    testOfTerm(term) {
      const tested = test(estimands.hypothesis(term));
      return tested ? { test: tested } : POOLED;
    },
    assumptions: `Estimates and standard errors come from a mixed model with an unstructured covariance over ${name}, by REML and Kenward and Roger's method. They assume normal errors, and that whether a value is missing depends at most on the values that were seen.`,
  };
}
