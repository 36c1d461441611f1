// A sparse symmetric matrix, laid out on the pattern of its own Cholesky factor (George and Liu, 1981).

import { range } from "../../base/algebra.ts";
import { bucketed } from "../../intake/labels.ts";

/** The diagonal, and each entry off it once. */
export interface Entries {
  diagonal: Float64Array;
  firsts: number[];
  seconds: number[];
  values: number[];
}

/** All but `order` is in the order of elimination. */
export interface SparseMatrix {
  /** The columns, in the order of elimination. */
  order: Int32Array;
  /** Where each column's entries below the diagonal start in `rows` and `values`. Its rows ascend. */
  starts: Int32Array;
  rows: Int32Array;
  values: Float64Array;
  diagonal: Float64Array;
}

/**
 * Columns with few neighbours go first. So many plots go before their few treatments, and many treatments before their
 * few plots, and either way little fills in.
 */
function eliminationOrder({ diagonal, firsts, seconds }: Entries, movable: number): Int32Array {
  const degrees = new Int32Array(diagonal.length);
  for (let at = 0; at < firsts.length; at++) {
    degrees[firsts[at]]++;
    degrees[seconds[at]]++;
  }
  const order = Int32Array.from(range(diagonal.length));
  order.subarray(0, movable).sort((left, right) => degrees[left] - degrees[right] || left - right);
  return order;
}

/**
 * Columns from `movable` on stay last. Null where factoring it, and inverting it on its pattern, would take about
 * `mostWork` multiplications or more.
 */
export function sparseMatrixOf(entries: Entries, movable: number, mostWork: number): SparseMatrix | null {
  const order = eliminationOrder(entries, movable);
  const size = order.length;
  const place = new Int32Array(size);
  for (let at = 0; at < size; at++) place[order[at]] = at;
  const [earlier, later] = [new Int32Array(entries.values.length), new Int32Array(entries.values.length)];
  for (let at = 0; at < earlier.length; at++) {
    earlier[at] = Math.min(place[entries.firsts[at]], place[entries.seconds[at]]);
    later[at] = Math.max(place[entries.firsts[at]], place[entries.seconds[at]]);
  }
  const own = bucketed(earlier, size);

  // A column has its own rows, and those of the columns whose first row it is.
  const starts = new Int32Array(size + 1);
  const [seenIn, firstChild, sibling] = range(3).map(() => new Int32Array(size).fill(-1));
  let rows = new Int32Array(earlier.length + size);
  let [end, work] = [0, 0];
  const include = (row: number, column: number): void => {
    if (seenIn[row] !== column) rows[end++] = row;
    seenIn[row] = column;
  };
  for (let column = 0; column < size; column++) {
    if (rows.length < end + size) {
      const roomier = new Int32Array(2 * rows.length);
      roomier.set(rows);
      rows = roomier;
    }
    for (let at = own.starts[column]; at < own.starts[column + 1]; at++) include(later[own.members[at]], column);
    for (let child = firstChild[column]; child >= 0; child = sibling[child])
      for (let at = starts[child] + 1; at < starts[child + 1]; at++) include(rows[at], column);
    starts[column + 1] = end;
    if (end === starts[column]) continue;
    const [parent] = rows.subarray(starts[column], end).sort();
    sibling[column] = firstChild[parent];
    firstChild[parent] = column;
    work += (end - starts[column]) ** 2 / 2;
    if (work > mostWork) return null;
  }

  const [values, slot] = [new Float64Array(end), new Int32Array(size)];
  for (let column = 0; column < size; column++) {
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      slot[rows[at]] = at;
      work += 2 * (starts[rows[at] + 1] - starts[rows[at]]);
    }
    for (let at = own.starts[column]; at < own.starts[column + 1]; at++)
      values[slot[later[own.members[at]]]] = entries.values[own.members[at]];
  }
  const diagonal = Float64Array.from(order, (column) => entries.diagonal[column]);
  return work > mostWork ? null : { order, starts, rows: rows.slice(0, end), values, diagonal };
}

export function multiply({ order, starts, rows, values, diagonal }: SparseMatrix, vector: Float64Array): Float64Array {
  const product = new Float64Array(order.length);
  for (let column = 0; column < order.length; column++) {
    const own = vector[order[column]];
    let total = diagonal[column] * own;
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) {
      const other = order[rows[at]];
      total += values[at] * vector[other];
      product[other] += values[at] * own;
    }
    product[order[column]] += total;
  }
  return product;
}
