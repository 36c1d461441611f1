import { logFactorials } from "./memory-map";

const ULP: f64 = 1.0 / 9007199254740992.0;

function logFactorial(count: i32): f64 {
  return load<f64>(logFactorials + ((count as usize) << 3));
}

function logChoose(count: i32, chosen: i32): f64 {
  return logFactorial(count) - logFactorial(chosen) - logFactorial(count - chosen);
}

/** How many of the `chosen` among `population` units fall in the first `size`: inversion outwards from the mode. */
export function hypergeometric(word: u64, population: i32, chosen: i32, size: i32): i32 {
  const others = population - chosen;
  const mode = ((((size + 1) as f64) * ((chosen + 1) as f64)) / ((population + 2) as f64)) as i32;
  const atMode = Math.exp(logChoose(chosen, mode) + logChoose(others, size - mode) - logChoose(population, size));
  let rest = ((word >> 11) as i64 as f64) * ULP - atMode;
  if (rest < 0) return mode;
  // Lane 0 walks up and lane 1 down. Past either end of the support a factor is 0, and that lane stays at 0.
  let shrinkingA = f64x2((chosen - mode) as f64, mode as f64);
  let shrinkingB = f64x2((size - mode) as f64, (others - size + mode) as f64);
  let growingA = f64x2((mode + 1) as f64, (chosen - mode + 1) as f64);
  let growingB = f64x2((others - size + mode + 1) as f64, (size - mode + 1) as f64);
  let mass = f64x2.splat(atMode);
  const one = f64x2.splat(1);
  for (let step = 1; step <= size; step++) {
    mass = f64x2.mul(mass, f64x2.div(f64x2.mul(shrinkingA, shrinkingB), f64x2.mul(growingA, growingB)));
    const up = f64x2.extract_lane(mass, 0);
    const both = up + f64x2.extract_lane(mass, 1);
    if (rest < both) return select<i32>(mode + step, mode - step, rest < up);
    rest -= both;
    shrinkingA = f64x2.sub(shrinkingA, one);
    shrinkingB = f64x2.sub(shrinkingB, one);
    growingA = f64x2.add(growingA, one);
    growingB = f64x2.add(growingB, one);
  }
  // Only the rounding of the masses is left.
  return mode;
}
