// Counts over one statistic's values in a batch. An undefined statistic is NaN, and counts as extreme.

/** Loops load their vectors from here, as V8 would rebuild a splat in every round. */
const VECTORS = memory.data(80, 16);

function addMild(counts: v128, values: v128, limit: v128): v128 {
  return i64x2.sub(counts, f64x2.lt(f64x2.abs(values), limit));
}

export function countExtreme(values: usize, draws: i32, threshold: f64): i32 {
  v128.store(VECTORS, f64x2.splat(threshold));
  const limit = v128.load(VECTORS);
  let counts = i64x2.splat(0);
  let at = values;
  for (const end = at + (((draws & ~3) as usize) << 3); at < end; at += 32) {
    counts = inline.always(addMild(counts, v128.load(at), limit));
    counts = inline.always(addMild(counts, v128.load(at, 16), limit));
  }
  let mild = (i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1)) as i32;
  for (const end = values + ((draws as usize) << 3); at < end; at += 8) mild += (abs(load<f64>(at)) < threshold) as i32;
  return draws - mild;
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

/** In the low half of each lane, the offset in bytes of the value's count. */
function binsOf(value: v128, scale: v128, shift: v128, lowest: v128, highest: v128, round: v128): v128 {
  const position = f64x2.pmin(f64x2.pmax(f64x2.add(f64x2.mul(value, scale), shift), lowest), highest);
  return i32x4.shl(v128.and(f64x2.add(position, round), f64x2.eq(value, value)), 2);
}

function increment(count: usize): void {
  store<i32>(count, load<i32>(count) + 1);
}

/** `counts` holds the undefined draws, those below the range, the bins, and those above. */
export function addToHistogram(counts: usize, values: usize, draws: i32, from: f64, width: f64, bins: i32): void {
  v128.store(VECTORS, f64x2.splat(1 / width));
  v128.store(VECTORS, f64x2.splat(1.5 - from / width), 16);
  v128.store(VECTORS, f64x2.splat(1), 32);
  v128.store(VECTORS, f64x2.splat((bins + 2) as f64), 48);
  // Adding 2^52 leaves the nearest whole number in the low bits, which is cheaper than a conversion.
  v128.store(VECTORS, f64x2.splat(4503599627370496.0), 64);
  const scale = v128.load(VECTORS);
  const shift = v128.load(VECTORS, 16);
  const lowest = v128.load(VECTORS, 32);
  const highest = v128.load(VECTORS, 48);
  const round = v128.load(VECTORS, 64);
  let at = values;
  for (const end = at + (((draws & ~1) as usize) << 3); at < end; at += 16) {
    const pair = inline.always(binsOf(v128.load(at), scale, shift, lowest, highest, round));
    increment(counts + i32x4.extract_lane(pair, 0));
    increment(counts + i32x4.extract_lane(pair, 2));
  }
  if (draws & 1) increment(counts + i32x4.extract_lane(binsOf(v128.load(at), scale, shift, lowest, highest, round), 0));
}
