// The columns of W^½·X and W^½·Z, as sets in each of which a unit has at most one entry.

import { range, sum } from "../../base/algebra.ts";
import { CellGrid } from "../../design/cell-grid.ts";
import { comparedFactors } from "../../design/terms.ts";
import { bucketed, type Groups } from "../../intake/labels.ts";
import type { Model } from "../model.ts";
import { standardized } from "../standardize.ts";
import type { Entries } from "./sparse-matrix.ts";

/** A code of −1 is no entry. */
export interface ColumnSet extends Groups {
  /** The number of its first column. */
  start: number;
  /** Each unit's entry; null for 1. */
  values: Float64Array | null;
}

export interface TreatmentSet extends ColumnSet {
  /** The code of each cell of the grid. */
  cellCodes: Int32Array;
  /** The factors whose product it holds, and what that product was divided by. */
  amounts: number[];
  divisor: number;
}

/** Numbered in this order: treatments, blocks, the groups of the random terms, covariates. */
export interface Columns {
  treatments: TreatmentSet[];
  blocking: ColumnSet[];
  random: ColumnSet[];
  covariates: ColumnSet[];
  all: ColumnSet[];
  count: number;
}

/** A full model has a column for each cell. A smaller one has an intercept, and steps from each factor's first level. */
function treatmentSets({ factors, terms, isFullModel }: Model): Omit<TreatmentSet, "start">[] {
  const grid = new CellGrid({ factors });
  const cells = grid.unitCells();
  const radices = factors.map((_, factor) => grid.radix(factor));
  const rankIn = (cell: number, factor: number): number => Math.floor(cell / grid.strides[factor]) % radices[factor];
  return (isFullModel ? [range(factors.length)] : [[], ...terms]).map((term: number[]) => {
    const amounts = term.filter((factor) => factors[factor].amounts);
    const categories = term.filter((factor) => !amounts.includes(factor));
    const stepped = isFullModel ? [] : comparedFactors(factors, categories);
    const known = new Map<number, number>();
    const cellCodes = Int32Array.from(range(grid.size), (cell) => {
      if (stepped.some((factor) => rankIn(cell, factor) === 0)) return -1;
      const key = sum(categories.map((factor) => grid.strides[factor] * rankIn(cell, factor)));
      if (!known.has(key)) known.set(key, known.size);
      return known.get(key) as number;
    });
    let [values, divisor]: [Float64Array | null, number] = [null, 1];
    for (const factor of amounts) {
      const [{ codes }, byLevel] = [factors[factor], factors[factor].amounts as number[]];
      const largest = byLevel.reduce((most, amount) => Math.max(most, Math.abs(amount)), 0);
      values ??= new Float64Array(cells.length).fill(1);
      for (let unit = 0; unit < cells.length; unit++) values[unit] *= byLevel[codes[unit]] / largest;
      divisor *= largest;
    }
    return { codes: cells.map((cell) => cellCodes[cell]), count: known.size, values, cellCodes, amounts, divisor };
  });
}

/** `roots` are the diagonal of W^½. */
export function columnsOf(model: Model, roots: Float64Array | null): Columns {
  const all: ColumnSet[] = [];
  let count = 0;
  const placed = <Set extends Omit<ColumnSet, "start">>(set: Set): Set & ColumnSet => {
    const values = roots?.map((root, unit) => root * (set.values?.[unit] ?? 1)) ?? set.values;
    const numbered = { ...set, values, start: count };
    count += set.count;
    all.push(numbered);
    return numbered;
  };
  const indicators = (groups: Groups): ColumnSet => placed({ codes: groups.codes, count: groups.count, values: null });
  const [treatments, blocking] = [treatmentSets(model).map(placed), model.blocking.map(indicators)];
  const random = model.covariance.random.map(({ groups }) => indicators(groups));
  const covariates = model.covariates.map(({ values }) =>
    placed({ codes: new Int32Array(model.units), count: 1, values: standardized(values).values }),
  );
  return { treatments, blocking, random, covariates, all, count };
}

/** A set's own stretch of a vector over all the columns, as a view. */
export function partOf(vector: Float64Array, { start, count }: ColumnSet): Float64Array {
  return vector.subarray(start, start + count);
}

/** Each column's product with a vector over the units. */
export function columnTotals({ all, count }: Columns, vector: Float64Array): Float64Array {
  const totals = new Float64Array(count);
  for (const { start, codes, values } of all) {
    for (let unit = 0; unit < codes.length; unit++)
      if (codes[unit] >= 0) totals[start + codes[unit]] += vector[unit] * (values ? values[unit] : 1);
  }
  return totals;
}

export function residualsAfter({ all }: Columns, response: Float64Array, coefficients: Float64Array): Float64Array {
  const residuals = response.slice();
  for (const { start, codes, values } of all) {
    for (let unit = 0; unit < codes.length; unit++)
      if (codes[unit] >= 0) residuals[unit] -= coefficients[start + codes[unit]] * (values ? values[unit] : 1);
  }
  return residuals;
}

export function crossProducts({ all, count }: Columns): Entries {
  const entries: Entries = { diagonal: new Float64Array(count), firsts: [], seconds: [], values: [] };
  const [metBy, entryOf] = [new Int32Array(count).fill(-1), new Int32Array(count)];
  for (const [index, set] of all.entries()) {
    const { starts, members } = bucketed(set.codes, set.count);
    const later = all.slice(index + 1);
    for (let code = 0; code < set.count; code++) {
      const column = set.start + code;
      for (let at = starts[code]; at < starts[code + 1]; at++) {
        const unit = members[at];
        const own = set.values ? set.values[unit] : 1;
        entries.diagonal[column] += own * own;
        for (const { start, codes, values } of later) {
          if (codes[unit] < 0) continue;
          const other = start + codes[unit];
          if (metBy[other] !== column) {
            metBy[other] = column;
            entryOf[other] = entries.values.push(0) - 1;
            entries.firsts.push(column);
            entries.seconds.push(other);
          }
          entries.values[entryOf[other]] += own * (values ? values[unit] : 1);
        }
      }
    }
  }
  return entries;
}
