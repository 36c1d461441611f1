import { COLLINEARITY } from "../../base/algebra.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

/** L·D·L′ of a sparse matrix with penalties added to its diagonal. Vectors are in the matrix's own numbering. */
export class SparseFactor {
  /** D. It is 0 for a column that is left out, whose coefficient is then 0 in every solution. */
  readonly pivots: Float64Array;
  private readonly matrix: SparseMatrix;
  private readonly lower: Float64Array;
  private readonly scratch: Float64Array;

  /** An infinite penalty leaves a column out. So does `dropsAliases`, for one that the earlier ones span. */
  constructor(matrix: SparseMatrix, penalties: Float64Array, dropsAliases = false) {
    const { order, starts, rows, values, diagonal } = matrix;
    const size = order.length;
    const [lower, pivots, column] = [new Float64Array(rows.length), new Float64Array(size), new Float64Array(size)];
    // Each finished column waits in a list at the next row that it has an entry in.
    const [waiting, behind, cursor] = [new Int32Array(size).fill(-1), new Int32Array(size), starts.slice()];
    const wait = (finished: number): void => {
      if (cursor[finished] === starts[finished + 1]) return;
      behind[finished] = waiting[rows[cursor[finished]]];
      waiting[rows[cursor[finished]]] = finished;
    };
    for (let j = 0; j < size; j++) {
      for (let at = starts[j]; at < starts[j + 1]; at++) column[rows[at]] = values[at];
      let pivot = diagonal[j] + penalties[order[j]];
      while (waiting[j] >= 0) {
        const k = waiting[j];
        waiting[j] = behind[k];
        const entry = lower[cursor[k]++];
        const times = entry * pivots[order[k]];
        pivot -= times * entry;
        for (let at = cursor[k], end = starts[k + 1]; at < end; at++) column[rows[at]] -= times * lower[at];
        wait(k);
      }
      if (pivot === Number.POSITIVE_INFINITY || (dropsAliases && !(pivot > 10 * COLLINEARITY * diagonal[j]))) continue;
      pivots[order[j]] = pivot;
      for (let at = starts[j]; at < starts[j + 1]; at++) lower[at] = column[rows[at]] / pivot;
      wait(j);
    }
    this.matrix = matrix;
    this.lower = lower;
    this.pivots = pivots;
    this.scratch = column;
  }

  get rank(): number {
    return this.pivots.reduce((count, pivot) => count + Number(pivot !== 0), 0);
  }

  solve(right: Float64Array): Float64Array {
    const { lower, pivots, scratch } = this;
    const { order, starts, rows } = this.matrix;
    const solution = new Float64Array(order.length);
    for (let j = 0; j < order.length; j++) scratch[j] = right[order[j]];
    for (let j = 0; j < order.length; j++) {
      const value = scratch[j];
      if (value === 0) continue;
      for (let at = starts[j], end = starts[j + 1]; at < end; at++) scratch[rows[at]] -= value * lower[at];
    }
    for (let j = order.length - 1; j >= 0; j--) {
      let value = pivots[order[j]] === 0 ? 0 : scratch[j] / pivots[order[j]];
      for (let at = starts[j], end = starts[j + 1]; at < end; at++) value -= lower[at] * scratch[rows[at]];
      scratch[j] = value;
      solution[order[j]] = value;
    }
    return solution;
  }

  /**
   * The diagonal of the inverse, and that of the inverse times the matrix without its penalties. Both need the inverse
   * only on the factor's pattern, where the recurrence of Takahashi, Fagan and Chin (1973) gives it.
   */
  diagonals(): { inverse: Float64Array; product: Float64Array } {
    const { lower, pivots } = this;
    const { order, starts, rows, values, diagonal } = this.matrix;
    const size = order.length;
    const [below, inverse, product] = [new Float64Array(rows.length), new Float64Array(size), new Float64Array(size)];
    const [column, sums] = [new Float64Array(size), new Float64Array(size)];
    for (let j = size - 1; j >= 0; j--) {
      if (pivots[order[j]] === 0) continue;
      const [from, to] = [starts[j], starts[j + 1]];
      for (let at = from; at < to; at++) {
        column[rows[at]] = lower[at];
        sums[rows[at]] = 0;
      }
      for (let at = from; at < to; at++) {
        const k = rows[at];
        const entry = lower[at];
        let total = inverse[order[k]] * entry;
        for (let inner = starts[k], end = starts[k + 1]; inner < end; inner++) {
          total += below[inner] * column[rows[inner]];
          sums[rows[inner]] += below[inner] * entry;
        }
        sums[k] += total;
      }
      let own = 1 / pivots[order[j]];
      for (let at = from; at < to; at++) {
        below[at] = -sums[rows[at]];
        own -= below[at] * lower[at];
        column[rows[at]] = 0;
        product[order[j]] += below[at] * values[at];
        product[order[rows[at]]] += below[at] * values[at];
      }
      inverse[order[j]] = own;
      product[order[j]] += own * diagonal[j];
    }
    return { inverse, product };
  }
}
