import { type AbstractMatrix, EigenvalueDecomposition, Matrix, WrapperMatrix1D } from "ml-matrix";

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < left.length; index++) total += left[index] * right[index];
  return total;
}

/** [0, 1, …, length − 1] */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** How often each value occurs, in the order of first occurrence. */
export function countEach<Value>(values: Iterable<Value>): Map<Value, number> {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Every choice of `size` of the items, each in their order. */
export function subsets<Item>(items: Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}

/** How many of the indices below `length` pass a test that only the first ones pass. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A Matrix has a typed array for each row. Keeping some for each of many whole-plots would swamp the garbage collector. */
export function flatMatrix(rows: number, entries: number[]): AbstractMatrix {
  return new WrapperMatrix1D(entries, { rows });
}

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

/** matrix' · vector */
export function transposeTimes(matrix: AbstractMatrix, vector: number[]): number[] {
  const product = zeros(matrix.columns);
  for (let row = 0; row < matrix.rows; row++) {
    for (let column = 0; column < matrix.columns; column++) product[column] += matrix.get(row, column) * vector[row];
  }
  return product;
}

/** left' · right */
export function crossProduct(left: AbstractMatrix, right: AbstractMatrix): Matrix {
  const product = new Matrix(left.columns, right.columns);
  for (let row = 0; row < left.rows; row++) {
    for (let i = 0; i < left.columns; i++) {
      const value = left.get(row, i);
      if (value === 0) continue;
      for (let j = 0; j < right.columns; j++) product.set(i, j, product.get(i, j) + value * right.get(row, j));
    }
  }
  return product;
}

export function eigen(symmetric: Matrix): { values: number[]; vectors: Matrix } {
  const decomposition = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
  return { values: decomposition.realEigenvalues, vectors: decomposition.eigenvectorMatrix };
}

/** The symmetric pseudo-inverse square root, or another `power` of the inverse. Eigenvalues up to `floor` count as zero. */
export function inverseRoot(symmetric: Matrix, floor: number, power = 1 / 2): Matrix {
  const { values, vectors } = eigen(symmetric);
  const scaled = vectors.clone().mulRowVector(values.map((value) => (value > floor ? value ** -power : 0)));
  return scaled.mmul(vectors.transpose());
}

/** A column is collinear when less than this share of its scale is left after the earlier ones. */
export const COLLINEARITY = 1e-10;

/** The columns of a cross-product matrix that add something to those before them, each judged against its `scale`. */
export function independentColumns(gram: (i: number, j: number) => number, scale: readonly number[]): number[] {
  const kept: number[] = [];
  const cholesky: number[][] = [];
  for (let column = 0; column < scale.length; column++) {
    const row: number[] = [];
    for (const [k, earlier] of kept.entries())
      row.push((gram(column, earlier) - dot(row, cholesky[k])) / cholesky[k][k]);
    const pivot = gram(column, column) - dot(row, row);
    if (!(pivot > COLLINEARITY * scale[column])) continue;
    kept.push(column);
    cholesky.push([...row, Math.sqrt(pivot)]);
  }
  return kept;
}

/**
 * Folds any number of rows into at most `width` that have the same cross-products, by Givens rotations.
 * Row j of the result starts with j zeros.
 */
export class RowFolder {
  private readonly triangle: (number[] | undefined)[] = [];

  /** Overwrites `row`. */
  add(row: number[]): void {
    for (let lead = 0; lead < row.length; lead++) {
      if (row[lead] === 0) continue;
      const held = this.triangle[lead];
      if (!held) {
        this.triangle[lead] = row.slice();
        return;
      }
      const length = Math.sqrt(held[lead] * held[lead] + row[lead] * row[lead]);
      if (length === 0) continue;
      const cosine = held[lead] / length;
      const sine = row[lead] / length;
      held[lead] = length;
      row[lead] = 0;
      for (let column = lead + 1; column < row.length; column++) {
        const kept = held[column];
        held[column] = cosine * kept + sine * row[column];
        row[column] = cosine * row[column] - sine * kept;
      }
    }
  }

  /** The rows that are not zero throughout the first `columns` columns. */
  rows(columns: number): number[][] {
    return this.triangle.slice(0, columns).filter((row) => row !== undefined);
  }
}

export function sizeRange(sizes: Int32Array): [number, number] {
  return [sizes.reduce((least, size) => Math.min(least, size)), sizes.reduce((most, size) => Math.max(most, size))];
}
