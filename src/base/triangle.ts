// Dense symmetric matrices and their Cholesky factors, kept as the rows of the lower triangle.

/** Row i has i + 1 entries. */
export type Triangle = Float64Array[];

export function triangleOf(size: number): Triangle {
  const entries = new Float64Array((size * (size + 1)) / 2);
  return Array.from({ length: size }, (_, row) => entries.subarray((row * (row + 1)) / 2, ((row + 1) * (row + 2)) / 2));
}

export function lowerOf(square: number[][]): Triangle {
  return square.map((row, at) => Float64Array.from(row.slice(0, at + 1)));
}

/** Solves root · x = vector in place, for the entries from `from` up to `to`. */
export function substitute(root: Triangle, vector: Float64Array, from = 0, to = vector.length): Float64Array {
  for (let i = from; i < to; i++) {
    const row = root[i];
    let value = vector[i];
    for (let k = 0; k < i; k++) value -= row[k] * vector[k];
    vector[i] = value / row[i];
  }
  return vector;
}

/** The first `to` entries of four vectors at once, which reads the root a quarter as often. */
function substituteFour(root: Triangle, [a, b, c, d]: Float64Array[], to: number): void {
  for (let i = 0; i < to; i++) {
    const row = root[i];
    let ofA = a[i];
    let ofB = b[i];
    let ofC = c[i];
    let ofD = d[i];
    for (let k = 0; k < i; k++) {
      const entry = row[k];
      ofA -= entry * a[k];
      ofB -= entry * b[k];
      ofC -= entry * c[k];
      ofD -= entry * d[k];
    }
    a[i] = ofA / row[i];
    b[i] = ofB / row[i];
    c[i] = ofC / row[i];
    d[i] = ofD / row[i];
  }
}

/** Solves the first `reach` entries of each vector, and then hands it to `finish`. */
function substituteEach(
  root: Triangle,
  vectors: Float64Array[],
  reach: (index: number) => number,
  finish?: (index: number) => void,
): void {
  for (let first = 0; first < vectors.length; first += 4) {
    const some = vectors.slice(first, first + 4);
    const shared = some.length === 4 ? reach(first) : 0;
    substituteFour(root, some, shared);
    for (const [at, vector] of some.entries()) {
      substitute(root, vector, shared, reach(first + at));
      finish?.(first + at);
    }
  }
}

/** Overwrites the matrix with its factor. Null unless it is positive definite. */
export function cholesky(matrix: Triangle): Triangle | null {
  substituteEach(
    matrix,
    matrix,
    (index) => index,
    (index) => {
      const row = matrix[index];
      for (let k = 0; k < index; k++) row[index] -= row[k] * row[k];
      row[index] = Math.sqrt(row[index]);
    },
  );
  return matrix.every((row, index) => row[index] > 0) ? matrix : null;
}

/** Overwrites the matrix with root⁻¹ · matrix · root⁻ᵀ. */
export function whiten(root: Triangle, matrix: Triangle): void {
  const half = matrix.map((row, i) => {
    const whole = new Float64Array(matrix.length);
    whole.set(row);
    for (let j = i + 1; j < matrix.length; j++) whole[j] = matrix[j][i];
    return whole;
  });
  substituteEach(root, half, () => matrix.length);
  for (const [i, row] of matrix.entries()) for (let j = 0; j <= i; j++) row[j] = half[j][i];
  substituteEach(root, matrix, (index) => index + 1);
}

export function traceOf(matrix: Triangle): number {
  return matrix.reduce((total, row, index) => total + row[index], 0);
}

export function traceOfProduct(left: Triangle, right: Triangle): number {
  let total = 0;
  for (const [i, row] of left.entries()) {
    const other = right[i];
    for (let j = 0; j < i; j++) total += 2 * row[j] * other[j];
    total += row[i] * other[i];
  }
  return total;
}
