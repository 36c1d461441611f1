// Fills the gaps of one draw with the values that make each stratum's error least, from the smallest stratum up.
//
// Between two units, the projection on a stratum's error is the stratum's own, which no draw changes, less a table
// of their treatments. So a step solves a system of the size of the gaps, for all the columns at once.
import {
  columnBytes,
  fillScratch,
  fillSteps,
  gapCount,
  gapTreatments,
  gapUnits,
  intAt,
  setInt,
  stepCount,
  totalBytes,
  treatmentOf,
  treatments,
} from "./memory-map";
import { addRow, clear, combinationOf, totalsOf } from "./scatter";

/** A step: its directions, the addresses of the tables that spec.ts describes as FillTables, and those of `jumpsOf`. */
const STEP_BYTES: usize = 32;
/** Projections have eigenvalues up to 1, so a pivot below this is zero. */
const SINGULAR: f64 = 1e-8;

/** Every matrix but the treatments' table has a column for each gap. */
function entry(matrix: usize, row: i32, column: i32): usize {
  return matrix + (((row * gapCount + column) as usize) << 3);
}

function rowAt(rows: usize, index: i32): usize {
  return rows + (index as usize) * columnBytes;
}

function dot(left: usize, right: usize, count: i32): f64 {
  let first = f64x2.splat(0);
  let second = f64x2.splat(0);
  let at: usize = 0;
  const end = (count as usize) << 3;
  for (; at + 32 <= end; at += 32) {
    first = f64x2.add(first, f64x2.mul(v128.load(left + at), v128.load(right + at)));
    second = f64x2.add(second, f64x2.mul(v128.load(left + at, 16), v128.load(right + at, 16)));
  }
  first = f64x2.add(first, second);
  let sum = f64x2.extract_lane(first, 0) + f64x2.extract_lane(first, 1);
  for (; at < end; at += 8) sum += load<f64>(left + at) * load<f64>(right + at);
  return sum;
}

/** Adds to `target` `sign` times a weighted sum of `count` rows. The weights are `step` bytes apart. */
function addRows(target: usize, sign: f64, weights: usize, step: usize, rows: usize, count: i32): void {
  const bytes = columnBytes;
  for (let pair: usize = 0; pair < bytes; pair += 16) {
    // Two sums, so that neither addition waits for the other.
    let even = f64x2.splat(0);
    let odd = f64x2.splat(0);
    let weight = weights;
    let row = rows + pair;
    for (let left = count; left > 1; left -= 2, weight += 2 * step, row += 2 * bytes) {
      even = f64x2.add(even, f64x2.mul(v128.load64_splat(weight), v128.load(row)));
      odd = f64x2.add(odd, f64x2.mul(v128.load64_splat(weight + step), v128.load(row + bytes)));
    }
    if (count & 1) even = f64x2.add(even, f64x2.mul(v128.load64_splat(weight), v128.load(row)));
    const sum = f64x2.mul(f64x2.add(even, odd), f64x2.splat(sign));
    v128.store(target + pair, f64x2.add(v128.load(target + pair), sum));
  }
}

/** Each treatment's row becomes the sum of the totals from there on. */
function sumBackwards(tails: usize, totals: usize): void {
  const bytes = columnBytes;
  for (let pair: usize = 0; pair < bytes; pair += 16) {
    let sum = f64x2.splat(0);
    for (let treatment = treatments - 1; treatment >= 0; treatment--) {
      sum = f64x2.add(sum, v128.load(rowAt(totals, treatment) + pair));
      v128.store(rowAt(tails, treatment) + pair, sum);
    }
  }
}

/** Adds to `target` the product of one row of the treatments' table and the totals, from the row's jumps. */
function addFitted(target: usize, step: usize, treatment: i32, tails: usize): void {
  const starts = load<usize>(step, 20);
  const places = load<usize>(step, 24);
  const jumps = load<usize>(step, 28);
  for (let pair: usize = 0; pair < columnBytes; pair += 16) {
    let sum = v128.load(target + pair);
    for (let at = intAt(starts, treatment), end = intAt(starts, treatment + 1); at < end; at++) {
      const tail = v128.load(rowAt(tails, intAt(places, at)) + pair);
      sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(jumps + ((at as usize) << 3)), tail));
    }
    v128.store(target + pair, sum);
  }
}

function scaleRow(row: usize, factor: f64): void {
  for (let at = row, end = row + columnBytes; at < end; at += 16)
    v128.store(at, f64x2.mul(v128.load(at), f64x2.splat(factor)));
}

/** Cholesky's method, in place; the diagonal keeps its inverses. False if the matrix is singular. */
function solve(matrix: usize, size: i32, rows: usize): bool {
  for (let i = 0; i < size; i++) {
    const own = entry(matrix, i, 0);
    for (let j = 0; j <= i; j++) {
      const rest = load<f64>(entry(matrix, i, j)) - dot(own, entry(matrix, j, 0), j);
      if (j === i && !(rest > SINGULAR)) return false;
      store<f64>(entry(matrix, i, j), j === i ? 1 / Math.sqrt(rest) : rest * load<f64>(entry(matrix, j, j)));
    }
    addRows(rowAt(rows, i), -1, own, 8, rows, i);
    scaleRow(rowAt(rows, i), load<f64>(entry(matrix, i, i)));
  }
  for (let i = size - 1; i >= 0; i--) {
    addRows(rowAt(rows, i), -1, entry(matrix, i + 1, i), (gapCount as usize) << 3, rowAt(rows, i + 1), size - 1 - i);
    scaleRow(rowAt(rows, i), load<f64>(entry(matrix, i, i)));
  }
  return true;
}

/** The same where the solution must lie along the rows of `basis`. */
function solveAlong(basis: usize, directions: i32, matrix: usize, rows: usize): bool {
  const half = entry(matrix, gapCount, 0);
  const reduced = rowAt(rows, gapCount);
  clear(reduced, (directions as usize) * columnBytes);
  for (let i = 0; i < directions; i++) {
    addRows(rowAt(reduced, i), 1, entry(basis, i, 0), 8, rows, gapCount);
    for (let j = 0; j < gapCount; j++)
      store<f64>(entry(half, i, j), dot(entry(basis, i, 0), entry(matrix, j, 0), gapCount));
  }
  for (let i = 0; i < directions; i++) {
    for (let j = 0; j <= i; j++) store<f64>(entry(matrix, i, j), dot(entry(half, i, 0), entry(basis, j, 0), gapCount));
  }
  if (!solve(matrix, directions, reduced)) return false;
  clear(rows, (gapCount as usize) * columnBytes);
  for (let i = 0; i < gapCount; i++)
    addRows(rowAt(rows, i), 1, entry(basis, 0, i), (gapCount as usize) << 3, reduced, directions);
  return true;
}

function takeStep(step: usize, totals: usize, hasMoved: bool): bool {
  const directions = load<i32>(step);
  const betweenGaps = load<usize>(step, 8);
  const moves = rowAt(totals, treatments);
  const matrix = fillScratch;
  const rows = entry(matrix, 2 * gapCount, 0);
  const tails = rowAt(rows, 2 * gapCount);
  sumBackwards(tails, totals);
  for (let i = 0; i < gapCount; i++) {
    const fitted = load<usize>(step, 12) + (((intAt(gapTreatments, i) * treatments) as usize) << 3);
    for (let j = 0, end = directions === gapCount ? i + 1 : gapCount; j < end; j++) {
      const byTerms = load<f64>(fitted + ((intAt(gapTreatments, j) as usize) << 3));
      store<f64>(entry(matrix, i, j), load<f64>(entry(betweenGaps, i, j)) - byTerms);
    }
    // Minus the error at the gap, as things stand.
    const row = rowAt(rows, i);
    clear(row, columnBytes);
    addRow(row, rowAt(load<usize>(step, 16), i), columnBytes);
    scaleRow(row, -1);
    if (hasMoved) addRows(row, -1, entry(betweenGaps, i, 0), 8, moves, gapCount);
    addFitted(row, step, intAt(gapTreatments, i), tails);
  }
  const solved =
    directions === gapCount
      ? solve(matrix, gapCount, rows)
      : solveAlong(load<usize>(step, 4), directions, matrix, rows);
  if (!solved) return false;
  for (let i = 0; i < gapCount; i++) {
    addRow(rowAt(moves, i), rowAt(rows, i), columnBytes);
    addRow(rowAt(totals, intAt(gapTreatments, i)), rowAt(rows, i), columnBytes);
  }
  return true;
}

/** False, with NaN for all the draw's totals, where the other units do not settle the gaps. */
export function fillGaps(draw: i32): bool {
  const totals = totalsOf(draw);
  for (let i = 0; i < gapCount; i++)
    setInt(gapTreatments, i, intAt(treatmentOf, combinationOf(intAt(gapUnits, i), draw & 3)));
  for (let step = 0; step < stepCount; step++) {
    if (takeStep(fillSteps + (step as usize) * STEP_BYTES, totals, step > 0)) continue;
    for (let at = totals, end = totals + totalBytes; at < end; at += 8) store<f64>(at, f64.NaN);
    return false;
  }
  return true;
}
