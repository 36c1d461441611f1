// What estimands are made of: the coefficients of the treatments' columns, and the blocks' mean effect.
import { sum } from "../../base/algebra.ts";
import type { Estimand } from "../estimands.ts";
import { sumsToZero } from "../level-weights.ts";
import { partOf } from "./columns.ts";
import type { Equations } from "./equations.ts";
import { multiply } from "./sparse-matrix.ts";

type Sparse = Map<number, number>;

export interface Combination {
  /** By parameter. */
  weights: Sparse;
  /** How it moves along each direction that the data leave open. It can be estimated when there is none. */
  drift: Sparse;
}

/** A smaller share of the weights than this is rounding. */
const ROUNDING = 1e-9;

function add(target: Sparse, source: Iterable<[number, number]>, times: number): void {
  for (const [key, value] of source) target.set(key, (target.get(key) ?? 0) + times * value);
}

function prune(sparse: Sparse, floor: number): void {
  for (const [key, value] of sparse) if (Math.abs(value) <= floor) sparse.delete(key);
}

export class Parameters {
  readonly count: number;
  private readonly equations: Equations;
  /** The treatments' columns come first, and the blocks' mean is the parameter after them. */
  private readonly treatments: number;
  /** By parameter: its part in each open direction. */
  private readonly drifts: [direction: number, part: number][][];

  constructor(equations: Equations) {
    const { columns, matrix, leastSquares } = equations;
    this.equations = equations;
    this.treatments = sum(columns.treatments.map(({ count }) => count));
    this.count = this.treatments + Math.min(columns.blocking.length, 1);
    this.drifts = Array.from({ length: this.count }, () => []);
    // A column that the others span can be traded for them. A covariate that they span is simply left out.
    for (let column = 0; column < this.treatments + sum(columns.blocking.map(({ count }) => count)); column++) {
      if (leastSquares.pivots[column] !== 0) continue;
      const alone = new Float64Array(columns.count);
      alone[column] = 1;
      const direction = leastSquares.solve(multiply(matrix, alone));
      direction[column] = -1;
      for (const [parameter, part] of this.valuesIn(direction).entries())
        if (Math.abs(part) > ROUNDING) this.drifts[parameter].push([column, part]);
    }
  }

  /** The parameters' values, given the coefficients of all the columns. */
  valuesIn(coefficients: Float64Array): Float64Array {
    const { blocking } = this.equations.columns;
    const values = coefficients.slice(0, this.count);
    if (blocking.length > 0)
      values[this.treatments] = sum(blocking.map((set) => sum(partOf(coefficients, set)) / set.count));
    return values;
  }

  /** One parameter, as weights on all the columns. */
  onColumns(parameter: number): Float64Array {
    const { blocking, count } = this.equations.columns;
    const weights = new Float64Array(count);
    if (parameter < this.treatments) weights[parameter] = 1;
    else for (const set of blocking) partOf(weights, set).fill(1 / set.count);
    return weights;
  }

  /** How many times the response's origin enters an estimand. */
  originIn({ weights, amounts }: Estimand): number {
    return amounts.length > 0 || sumsToZero(weights) ? 0 : sum(weights);
  }

  /** The estimand is the combination over `divisor`. Null for a product of amounts that the model lacks. */
  combinationOf(estimand: Estimand): (Combination & { divisor: number }) | null {
    const { columns } = this.equations;
    const sets = columns.treatments.filter(({ amounts }) => amounts.join() === estimand.amounts.join());
    if (sets.length === 0) return null;
    const [weights, drift]: Sparse[] = [new Map(), new Map()];
    for (const { start, cellCodes } of sets) {
      for (const [at, cell] of estimand.cells.entries()) {
        const parameter = start + cellCodes[cell];
        if (parameter >= start) weights.set(parameter, (weights.get(parameter) ?? 0) + estimand.weights[at]);
      }
    }
    if (columns.blocking.length > 0) weights.set(this.treatments, this.originIn(estimand));
    const size = sum(estimand.weights.map(Math.abs));
    prune(weights, 1e-13 * size);
    for (const [parameter, weight] of weights) add(drift, this.drifts[parameter], weight);
    prune(drift, 10 * ROUNDING * size);
    return { weights, drift, divisor: sets[0].divisor };
  }

  /** The same for a weighted sum of estimands. */
  sumOf(parts: [estimand: Estimand, times: number][]): ReturnType<Parameters["combinationOf"]> {
    if (parts.length === 1 && parts[0][1] === 1) return this.combinationOf(parts[0][0]);
    const total = { weights: new Map(), drift: new Map(), divisor: 1 };
    let size = 0;
    for (const [estimand, times] of parts) {
      const one = this.combinationOf(estimand);
      if (!one) return null;
      add(total.weights, one.weights, times / one.divisor);
      add(total.drift, one.drift, times / one.divisor);
      size += Math.abs(times / one.divisor);
    }
    prune(total.drift, 10 * ROUNDING * size);
    return total;
  }
}

/** A basis for all that can be estimated in the span of some combinations, by Gaussian elimination. Overwrites them. */
export function estimablePart(combinations: Combination[]): Combination[] {
  const pivots: [direction: number, Combination][] = [];
  return combinations.filter((one) => {
    for (const [direction, pivot] of pivots) {
      const times = -(one.drift.get(direction) ?? 0) / (pivot.drift.get(direction) as number);
      if (times === 0) continue;
      add(one.weights, pivot.weights, times);
      add(one.drift, pivot.drift, times);
      prune(one.drift, 10 * ROUNDING);
    }
    prune(one.weights, 1e-12);
    if (one.drift.size === 0) return true;
    const [largest] = [...one.drift].reduce((most, entry) => (Math.abs(entry[1]) > Math.abs(most[1]) ? entry : most));
    pivots.push([largest, one]);
    return false;
  });
}
