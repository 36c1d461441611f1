// Every draw has a generator of its own, so a draw is the same whichever worker makes it, in whatever batch.
// The generator is sfc32 (Doty-Humphrey's PractRand), run four draws to a vector. Its state comes from the seed and
// the draw's number through SplitMix64 (Steele, Lea and Flood 2014).
import { generators, words } from "./memory-map";

/** The generators of four draws: three vectors of state, and one that assembly/masks.ts keeps its counts in. */
export const QUAD_BYTES: usize = 64;

const GOLDEN_GAMMA: u64 = ((0x9e3779b9 as u64) << 32) | 0x7f4a7c15;
const FIRST_MULTIPLIER: u64 = ((0xbf58476d as u64) << 32) | 0x1ce4e5b9;
const SECOND_MULTIPLIER: u64 = ((0x94d049bb as u64) << 32) | 0x133111eb;

/** Words that each draw of the batch has used, which is sfc32's counter. */
let used: i32 = 0;

/** Sets aside the next `count` words of every draw, and returns the counter of the first. */
export function reserveWords(count: i32): v128 {
  used += count;
  return i32x4.splat(used - count);
}

function mix(counter: u64): u64 {
  const once = (counter ^ (counter >> 30)) * FIRST_MULTIPLIER;
  const twice = (once ^ (once >> 27)) * SECOND_MULTIPLIER;
  return twice ^ (twice >> 31);
}

export function quadOf(draw: i32): usize {
  return generators + ((draw >> 2) as usize) * QUAD_BYTES;
}

/** The address of a draw's first state word; the others follow 16 bytes apart. */
export function laneOf(draw: i32): usize {
  return quadOf(draw) + (((draw & 3) << 2) as usize);
}

/** `draws` is rounded up to whole vectors. */
export function seek(seed: u32, firstDraw: u32, draws: i32): void {
  let counter = mix((seed as u64) + GOLDEN_GAMMA) + (firstDraw as u64) * 2 * GOLDEN_GAMMA;
  for (let draw = 0; draw < ((draws + 3) & ~3); draw++, counter += 2 * GOLDEN_GAMMA) {
    const lane = inline.always(laneOf(draw));
    const first = inline.always(mix(counter));
    store<u32>(lane, first as u32);
    store<u32>(lane, (first >> 32) as u32, 16);
    store<u32>(lane, inline.always(mix(counter + GOLDEN_GAMMA)) as u32, 32);
  }
  used = 1;
}

// One step of sfc32 takes (a, b, c) to (nextA(b), nextB(c), nextC(c, word)), where word = a + b + counter.
export function nextA(b: v128): v128 {
  return v128.xor(b, i32x4.shr_u(b, 9));
}

export function nextB(c: v128): v128 {
  return i32x4.add(c, i32x4.shl(c, 3));
}

export function nextC(c: v128, word: v128): v128 {
  return i32x4.add(v128.or(i32x4.shl(c, 21), i32x4.shr_u(c, 11)), word);
}

/** The word that a draw's last step gave. That step multiplied c by 9 to make b, which this number undoes. */
export function lastWord(lane: usize): u32 {
  return load<u32>(lane, 32) - rotl<u32>(load<u32>(lane, 16) * 0x38e38e39, 21);
}

/** Fills `words` with `count` vectors: the next words of the four draws of a quad. */
export function generate(quad: usize, firstCounter: v128, count: i32): void {
  let a = v128.load(quad);
  let b = v128.load(quad, 16);
  let c = v128.load(quad, 32);
  let counter = firstCounter;
  for (let at = words, end = at + ((count as usize) << 4); at < end; at += 16) {
    const word = i32x4.add(i32x4.add(a, counter), b);
    counter = i32x4.sub(counter, i32x4.splat(-1));
    a = inline.always(nextA(b));
    b = inline.always(nextB(c));
    c = inline.always(nextC(c, word));
    v128.store(at, word);
  }
  v128.store(quad, a);
  v128.store(quad, b, 16);
  v128.store(quad, c, 32);
}

/**
 * The rare case of Lemire's (2019) multiply and reject, which makes a bounded number exactly uniform. Replacements
 * are hashed from the draw's state and do not advance it, so the four draws of a quad stay in step.
 */
function belowCarefully(word: u32, bound: u32, lane: usize): u32 {
  const surplus: u32 = (~bound + 1) % bound;
  let product = (word as u64) * (bound as u64);
  let fresh = ((load<u32>(lane) as u64) << 32) | ((load<u32>(lane, 16) ^ word) as u64);
  while ((product as u32) < surplus) {
    fresh = mix(fresh + GOLDEN_GAMMA);
    product = (fresh >> 32) * (bound as u64);
  }
  return (product >> 32) as u32;
}

export function below(word: u32, bound: u32, lane: usize): u32 {
  const product = (word as u64) * (bound as u64);
  return (product as u32) < bound ? belowCarefully(word, bound, lane) : ((product >> 32) as u32);
}
