// Products with the sparse rows of a contrast matrix L.

import { type Triangle, triangleOf } from "../../base/triangle.ts";
import type { Combination } from "./parameters.ts";

/** A row of L: a combination's parameters, ascending, and their weights. */
export interface Row {
  indices: Int32Array;
  weights: Float64Array;
}

export function rowOf({ weights }: Combination): Row {
  const indices = Int32Array.from(weights.keys()).sort();
  return { indices, weights: Float64Array.from(indices, (index) => weights.get(index) as number) };
}

export function weighted({ indices, weights }: Row, values: Float64Array, count = indices.length): number {
  let total = 0;
  for (let at = 0; at < count; at++) total += weights[at] * values[indices[at]];
  return total;
}

export function quadraticForm(matrix: Triangle, row: Row): number {
  let total = 0;
  for (let at = 0; at < row.indices.length; at++) {
    const [index, weight] = [row.indices[at], row.weights[at]];
    total += weight * (2 * weighted(row, matrix[index], at) + weight * matrix[index][index]);
  }
  return total;
}

/** L · matrix · L′ */
export function sandwich(matrix: Triangle, rows: Row[]): Triangle {
  const [result, product] = [triangleOf(rows.length), new Float64Array(matrix.length)];
  for (const [i, { indices, weights }] of rows.entries()) {
    product.fill(0);
    for (const [at, index] of indices.entries()) {
      const [weight, own] = [weights[at], matrix[index]];
      for (let k = 0; k <= index; k++) product[k] += weight * own[k];
      for (let k = index + 1; k < matrix.length; k++) product[k] += weight * matrix[k][index];
    }
    for (let j = 0; j <= i; j++) result[i][j] = weighted(rows[j], product);
  }
  return result;
}
