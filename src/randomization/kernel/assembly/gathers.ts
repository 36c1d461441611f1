// Fills a register with one number from each of 16 draws. `slot` holds each draw's record, and the number is at `at` in
// the first draw's, and `step` further on in each later one. The lanes are written out, as a loop would cost V8 more
// than its loads.
import { REGISTER_BYTES } from "../constants";

export function two(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

function gatherFour(target: usize, slot: usize, at: usize, step: usize): void {
  v128.store(target, inline.always(two(load<usize>(slot) + at, load<usize>(slot, 4) + at + step)));
  const later = at + 2 * step;
  v128.store(target, inline.always(two(load<usize>(slot, 8) + later, load<usize>(slot, 12) + later + step)), 16);
}

export function gather(target: usize, slot: usize, at: usize, step: usize): void {
  inline.always(gatherFour(target, slot, at, step));
  inline.always(gatherFour(target + 32, slot + 16, at + 4 * step, step));
  inline.always(gatherFour(target + 64, slot + 32, at + 8 * step, step));
  inline.always(gatherFour(target + 96, slot + 48, at + 12 * step, step));
}

function transposeFour(target: usize, twin: usize, slot: usize, at: usize, step: usize): void {
  const first = v128.load(load<usize>(slot) + at);
  const second = v128.load(load<usize>(slot, 4) + at + step);
  v128.store(target, v128.shuffle<f64>(first, second, 0, 2));
  v128.store(twin, v128.shuffle<f64>(first, second, 1, 3));
  const later = at + 2 * step;
  const third = v128.load(load<usize>(slot, 8) + later);
  const fourth = v128.load(load<usize>(slot, 12) + later + step);
  v128.store(target, v128.shuffle<f64>(third, fourth, 0, 2), 16);
  v128.store(twin, v128.shuffle<f64>(third, fourth, 1, 3), 16);
}

/** Two neighbours in the record, for half the loads of two gathers. */
export function gatherPair(target: usize, twin: usize, slot: usize, at: usize, step: usize): void {
  inline.always(transposeFour(target, twin, slot, at, step));
  inline.always(transposeFour(target + 32, twin + 32, slot + 16, at + 4 * step, step));
  inline.always(transposeFour(target + 64, twin + 64, slot + 32, at + 8 * step, step));
  inline.always(transposeFour(target + 96, twin + 96, slot + 48, at + 12 * step, step));
}

function gatherFourUnits(target: usize, slot: usize, at: usize, step: usize, feature: usize): void {
  const first = load<usize>(load<usize>(slot) + at);
  const second = load<usize>(load<usize>(slot, 4) + at + step);
  v128.store(target, inline.always(two(first + feature, second + feature)));
  const later = at + 2 * step;
  const third = load<usize>(load<usize>(slot, 8) + later);
  const fourth = load<usize>(load<usize>(slot, 12) + later + step);
  v128.store(target, inline.always(two(third + feature, fourth + feature)), 16);
}

/** A gather where the record holds the address of a unit's features. */
export function gatherUnits(target: usize, slot: usize, at: usize, step: usize, feature: usize): void {
  inline.always(gatherFourUnits(target, slot, at, step, feature));
  inline.always(gatherFourUnits(target + 32, slot + 16, at + 4 * step, step, feature));
  inline.always(gatherFourUnits(target + 64, slot + 32, at + 8 * step, step, feature));
  inline.always(gatherFourUnits(target + 96, slot + 48, at + 12 * step, step, feature));
}

/** The same with no records: the first draw's number is at `first`. */
export function gatherSpaced(target: usize, first: usize, step: usize): void {
  for (let lane: usize = 0, at = first; lane < (REGISTER_BYTES as usize); lane += 16, at += 2 * step) {
    v128.store(target + lane, inline.always(two(at, at + step)));
  }
}
