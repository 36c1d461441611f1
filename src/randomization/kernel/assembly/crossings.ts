// For the interval by inversion: at which hypothesised effects is a draw at least as extreme as the data?
//
// With t the hypothesis's distance from the estimate in standard errors, the draw's estimate misses it by a + b·t and
// has variance c + 2d·t + e·t², while the observed statistic is t². So the draw is extreme where the quartic
//   f(t) = (a + b·t)² − t² (c + 2d·t + e·t²)
// is not negative. Each side of the estimate has a grid of t, and `changes[j]` counts the draws that stop being
// extreme just before point j, less those that start.
import { GRID_POINTS, HALF_WAY } from "../constants";
import { batch, intAt, setInt } from "./memory-map";

const SIDE_GRID: usize = GRID_POINTS * 8;
const SIDE_CHANGES: usize = (GRID_POINTS + 1) * 4;
/** A pending draw: five coefficients, then its place in each side's grid. */
const PENDING_BYTES: usize = 48;
const QUADRATIC_BYTES: usize = 24;
const BLOCK_DRAWS = 64;

const pending = memory.data(BLOCK_DRAWS * 48, 16);
const quadratics = memory.data(BLOCK_DRAWS * 24, 8);
const derivatives = memory.data(5 * 5 * 8, 8);
const breaks = memory.data(32 * 4, 4);

function addTo(array: usize, index: i32, amount: i32): void {
  setInt(array, index, intAt(array, index) + amount);
}

/** Whether a derivative of f is not negative at a point of the grid. */
function holds(order: i32, grid: usize, point: i32): bool {
  const t = load<f64>(grid + ((point as usize) << 3));
  const f = derivatives + (order as usize) * 40;
  return (
    load<f64>(f) + t * (load<f64>(f, 8) + t * (load<f64>(f, 16) + t * (load<f64>(f, 24) + t * load<f64>(f, 32)))) >= 0
  );
}

/** Any quartic: the sign changes of each derivative cut the grid into stretches where the one before is monotone. */
function crossAnyQuartic(grid: usize, changes: usize): void {
  setInt(breaks, 0, 0);
  setInt(breaks, 1, GRID_POINTS - 1);
  let count = 2;
  for (let order = 3; order >= 0; order--) {
    for (let index = count - 1; index > 0; index--) {
      let low = intAt(breaks, index - 1);
      let high = intAt(breaks, index);
      const atLow = holds(order, grid, low);
      if (atLow === holds(order, grid, high)) continue;
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (holds(order, grid, middle) === atLow) low = middle;
        else high = middle;
      }
      if (order === 0) addTo(changes, high, atLow ? 1 : -1);
      else if (count < 30) {
        for (let later = count - 1; later >= index; later--) setInt(breaks, later + 2, intAt(breaks, later));
        setInt(breaks, index, low);
        setInt(breaks, index + 1, high);
        count += 2;
      }
    }
  }
  if (holds(0, grid, GRID_POINTS - 1)) addTo(changes, GRID_POINTS, 1);
}

function crossBothSides(coefficients: usize, grids: usize, changes: usize): void {
  memory.copy(derivatives, coefficients, 40);
  for (let order: usize = 1; order <= 3; order++) {
    for (let power: usize = 0; power < 5; power++) {
      const above = power < 4 ? load<f64>(derivatives + (order - 1) * 40 + power * 8, 8) : 0;
      store<f64>(derivatives + order * 40 + power * 8, above * ((power + 1) as f64));
    }
  }
  crossAnyQuartic(grids, changes);
  crossAnyQuartic(grids + SIDE_GRID, changes + SIDE_CHANGES);
}

/** The usual case, with one root on each side. The sides are the two lanes, and the draws are bisected in step. */
function bisectPending(end: usize, grids: usize, changes: usize): void {
  // The last round repeats the step of 1, for the draws that are extreme at every point.
  for (let round = GRID_POINTS; round > 0; round >>= 1) {
    const step = max(round >> 1, 1) << 3;
    const probe = grids + (step as usize) - 8;
    for (let draw = pending; draw < end; draw += PENDING_BYTES) {
      const left = load<usize>(draw, 40);
      const right = load<usize>(draw, 44);
      const t = v128.load64_lane(probe + right + SIDE_GRID, v128.load64_zero(probe + left), 1);
      let value = f64x2.add(f64x2.mul(v128.load64_splat(draw, 32), t), v128.load64_splat(draw, 24));
      value = f64x2.add(f64x2.mul(value, t), v128.load64_splat(draw, 16));
      value = f64x2.add(f64x2.mul(value, t), v128.load64_splat(draw, 8));
      value = f64x2.add(f64x2.mul(value, t), v128.load64_splat(draw));
      const extreme = f64x2.ge(value, f64x2.splat(0));
      store<usize>(draw, left + (i32x4.extract_lane(extreme, 0) & step), 40);
      store<usize>(draw, right + (i32x4.extract_lane(extreme, 2) & step), 44);
    }
  }
  for (let draw = pending; draw < end; draw += PENDING_BYTES) {
    addTo(changes, load<i32>(draw, 40) >> 3, 1);
    addTo(changes + SIDE_CHANGES, load<i32>(draw, 44) >> 3, 1);
  }
}

/** A grid is even in |t| / (HALF_WAY + |t|). This is that share at one point of both sides. */
function sharesAt(grids: usize, point: usize): v128 {
  const t = f64x2.abs(v128.load64_lane(grids + SIDE_GRID + 8 * point, v128.load64_zero(grids + 8 * point), 1));
  return f64x2.div(t, f64x2.add(t, f64x2.splat(HALF_WAY)));
}

/** A quadratic that opens downwards has one root on each side, and a formula gives its place in the grid. */
function solveQuadratics(end: usize, grids: usize, changes: usize): void {
  const firstShare = sharesAt(grids, 0);
  const perShare = f64x2.div(f64x2.splat(GRID_POINTS - 1), f64x2.sub(sharesAt(grids, GRID_POINTS - 1), firstShare));
  for (let draw = quadratics; draw < end; draw += QUADRATIC_BYTES) {
    const linear = load<f64>(draw, 8);
    const opening = -2 * load<f64>(draw, 16);
    const root = Math.sqrt(linear * linear + 2 * opening * load<f64>(draw));
    const distance = f64x2.pmax(f64x2(root - linear, root + linear), f64x2.splat(0));
    const share = f64x2.div(distance, f64x2.add(distance, f64x2.splat(HALF_WAY * opening)));
    const points = f64x2.add(f64x2.mul(f64x2.sub(share, firstShare), perShare), f64x2.splat(1));
    const extreme = i32x4.trunc_sat_f64x2_s_zero(
      f64x2.pmin(f64x2.pmax(points, f64x2.splat(0)), f64x2.splat(GRID_POINTS)),
    );
    inline.always(addTo(changes, i32x4.extract_lane(extreme, 0), 1));
    inline.always(addTo(changes + SIDE_CHANGES, i32x4.extract_lane(extreme, 1), 1));
  }
}

/**
 * `outputs` holds five rows: the estimate and its slope in the hypothesised effect, then the three coefficients of
 * its variance. `slack` is the share of the observed statistic that a draw must reach.
 */
export function addCrossings(
  changes: usize,
  grids: usize,
  outputs: usize,
  draws: i32,
  estimate: f64,
  se: f64,
  slack: f64,
): void {
  const row = (batch as usize) << 3;
  const perSe = 1 / se;
  let next = pending;
  let nextQuadratic = quadratics;
  for (let at = outputs, end = at + ((draws as usize) << 3); at < end; at += 8) {
    const b = load<f64>(at + row);
    const a = (load<f64>(at) + estimate * b) * perSe;
    const linear = load<f64>(at + 3 * row);
    const quadratic = load<f64>(at + 4 * row);
    const f0 = a * a;
    const f1 = 2 * a * b;
    const f2 =
      b * b - slack * (load<f64>(at + 2 * row) + estimate * (2 * linear + estimate * quadratic)) * perSe * perSe;
    const f3 = -2 * slack * (linear + estimate * quadratic) * perSe;
    const f4 = -slack * quadratic;
    store<f64>(next, f0);
    store<f64>(next, f1, 8);
    store<f64>(next, f2, 16);
    store<f64>(next, f3, 24);
    store<f64>(next, f4, 32);
    store<i64>(next, 0, 40);
    // The discriminant is a positive multiple of 4I³ − J², and negative when just two roots are real.
    const i = 12 * f4 * f0 - 3 * f3 * f1 + f2 * f2;
    const j = 72 * f4 * f2 * f0 + 9 * f3 * f2 * f1 - 27 * (f4 * f1 * f1 + f3 * f3 * f0) - 2 * f2 * f2 * f2;
    // A variance that does not depend on t leaves a quadratic, which is common when the levels are many.
    // Chance decides which list a draw joins, so it is written to both and no branch is taken.
    const isQuadratic = ((quadratic < 1e-26) as usize) & ((f2 < -1e-6) as usize) & ((f0 < Infinity) as usize);
    const hasTwoRoots = ((4 * i * i * i < j * j * (1 - 1e-12)) as usize) & (isQuadratic ^ 1);
    store<f64>(nextQuadratic, f0);
    store<f64>(nextQuadratic, f1, 8);
    store<f64>(nextQuadratic, f2, 16);
    if (!(isQuadratic | hasTwoRoots)) {
      if (Math.abs(j) < Infinity) crossBothSides(next, grids, changes);
      else {
        addTo(changes, GRID_POINTS, 1);
        addTo(changes + SIDE_CHANGES, GRID_POINTS, 1);
      }
    }
    nextQuadratic += isQuadratic * QUADRATIC_BYTES;
    next += hasTwoRoots * PENDING_BYTES;
    if ((end - at - 8) % (8 * BLOCK_DRAWS) === 0) {
      bisectPending(next, grids, changes);
      solveQuadratics(nextQuadratic, grids, changes);
      next = pending;
      nextQuadratic = quadratics;
    }
  }
}
