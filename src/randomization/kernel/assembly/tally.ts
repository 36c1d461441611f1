// Counts over one statistic's values in a batch. An undefined statistic is NaN, and counts as extreme.

/** Lanes past the last draw hold stale values, so loops over pairs mask the odd one out. */
function countUnless(mild: v128, counts: v128, remaining: i32): v128 {
  const live = remaining > 1 ? i64x2.splat(-1) : i64x2(-1, 0);
  return i64x2.sub(counts, v128.andnot(live, mild));
}

function total(counts: v128): i32 {
  return (i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1)) as i32;
}

export function countExtreme(values: usize, draws: i32, threshold: f64): i32 {
  const limit = f64x2.splat(threshold);
  let counts = i64x2.splat(0);
  for (let remaining = draws, at = values; remaining > 0; remaining -= 2, at += 16) {
    counts = inline.always(countUnless(f64x2.lt(f64x2.abs(v128.load(at)), limit), counts, remaining));
  }
  return total(counts);
}

/** One step of the step-down: raises each draw's running maximum to |value|. */
export function raiseMaximum(maxima: usize, values: usize, draws: i32): void {
  for (let offset: usize = 0, end = (draws as usize) << 3; offset < end; offset += 16) {
    const value = f64x2.abs(v128.load(values + offset));
    const held = v128.load(maxima + offset);
    // pmax keeps a NaN that is held; the mask makes one of a new NaN.
    v128.store(maxima + offset, v128.or(f64x2.pmax(held, value), f64x2.ne(value, value)));
  }
}

/** `counts` holds the undefined draws, those below the range, the bins, and those above. */
export function addToHistogram(counts: usize, values: usize, draws: i32, from: f64, width: f64, bins: i32): void {
  const scale = f64x2.splat(1 / width);
  // Adding 2^52 leaves the nearest whole number in the low bits, which is cheaper than a conversion.
  const shift = f64x2.splat(1.5 - from / width);
  const round = f64x2.splat(4503599627370496.0);
  const lowest = f64x2.splat(1);
  const highest = f64x2.splat((bins + 2) as f64);
  for (let remaining = draws, at = values; remaining > 0; remaining -= 2, at += 16) {
    const value = v128.load(at);
    const position = f64x2.pmin(f64x2.pmax(f64x2.add(f64x2.mul(value, scale), shift), lowest), highest);
    const bin = i32x4.shl(v128.and(f64x2.add(position, round), f64x2.eq(value, value)), 2);
    const first = counts + i32x4.extract_lane(bin, 0);
    store<i32>(first, load<i32>(first) + 1);
    const second = counts + i32x4.extract_lane(bin, 2);
    store<i32>(second, load<i32>(second) + ((remaining > 1) as i32));
  }
}
