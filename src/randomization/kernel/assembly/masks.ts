// Which 16 units get the rarer of two levels, for four draws at once and with no branch that depends on chance:
// an alias table gives how many, and a list of the masks with that many bits gives which.
import { MASK_LIST_BITS } from "../constants";
import { binomialBytes, generators, maskAddresses, masks } from "./memory-map";
import { below, laneOf, lastWord, nextA, nextB, nextC, QUAD_BYTES, quadOf, reserveWords } from "./random";

/** In a quad: the units still to be given the rarer level in this segment. */
export const LEFT: usize = 48;

/** The loops load their vectors from here, as V8 would rebuild a literal or a splat in every round. */
const CONSTANTS = memory.data<i32>(
  [31, 31, 31, 31, 0x80808000, 0x80808000, 0x80808000, 0x80808000, 0xffff, 0xffff, 0xffff, 0xffff, 1, 1, 1, 1],
  16,
);
const VECTORS = memory.data(96, 16);
const LOW_WAYS: usize = 0;
const HIGH_WAYS: usize = 16;
const MASKS: usize = 32;
const ROWS: usize = 48;
const COUNT_COUNTER: usize = 64;
const MASK_COUNTER: usize = 80;

function gather(addresses: v128): v128 {
  let values = v128.load32_zero(i32x4.extract_lane(addresses, 0));
  values = v128.load32_lane(i32x4.extract_lane(addresses, 1), values, 1);
  values = v128.load32_lane(i32x4.extract_lane(addresses, 2), values, 2);
  return v128.load32_lane(i32x4.extract_lane(addresses, 3), values, 3);
}

function prepareMasks(size: i32): void {
  v128.store(VECTORS, v128.load(binomialBytes + ((size as usize) << 5)), LOW_WAYS);
  v128.store(VECTORS, v128.load(binomialBytes + ((size as usize) << 5), 16), HIGH_WAYS);
  v128.store(VECTORS, i32x4.splat(masks as i32), MASKS);
  v128.store(VECTORS, reserveWords(1), MASK_COUNTER);
}

/** Stores the address of the mask that `word` picks. Returns the top 32 bits of the 48 in word · ways. */
function pickMask(out: usize, count: v128, word: v128): v128 {
  // The tables hold C(size, count) − 1, so a count of 16, which is past their end, reads as the 0 that it should be.
  const selector = v128.or(count, v128.load(CONSTANTS, 16));
  const high = i8x16.swizzle(v128.load(VECTORS, HIGH_WAYS), selector);
  const most = v128.or(i8x16.swizzle(v128.load(VECTORS, LOW_WAYS), selector), i32x4.shl(high, 8));
  const ways = i32x4.add(most, v128.load(CONSTANTS, 48));
  const carry = i32x4.shr_u(i32x4.mul(v128.and(word, v128.load(CONSTANTS, 32)), ways), 16);
  const upper = i32x4.add(i32x4.mul(i32x4.shr_u(word, 16), ways), carry);
  const list = i32x4.add(v128.load(VECTORS, MASKS), i32x4.shl(count, MASK_LIST_BITS + 1));
  v128.store(out, i32x4.add(list, i32x4.shl(i32x4.shr_u(upper, 16), 1)));
  return upper;
}

/** A product can need rejecting only if its low 32 bits are under 2^16. That is so rare that it is mended afterwards. */
function mendRejections(least: v128, draws: i32): void {
  if (i32x4.all_true(i32x4.shl(least, 16))) return;
  for (let draw = 0, at = maskAddresses; draw < draws; draw++, at += 4) {
    const count = (load<usize>(at) - masks) >> (MASK_LIST_BITS + 1);
    const most =
      count < 16
        ? (load<u8>(VECTORS + count, LOW_WAYS) as u32) | ((load<u8>(VECTORS + count, HIGH_WAYS) as u32) << 8)
        : 0;
    const index = below(lastWord(laneOf(draw)), most + 1, laneOf(draw));
    store<usize>(at, masks + (((count << MASK_LIST_BITS) + index) << 1));
  }
}

/**
 * Draws a count from the alias row for what is left, and stores in `maskAddresses` the address of a uniformly chosen mask
 * of `size` units with that count. `rows` is the row for none left.
 */
export function drawMasks(size: i32, rows: usize, draws: i32): void {
  v128.store(VECTORS, i32x4.splat(rows as i32), ROWS);
  v128.store(VECTORS, reserveWords(1), COUNT_COUNTER);
  prepareMasks(size);
  let least = i32x4.splat(-1);
  for (let quad = generators, out = maskAddresses, end = quadOf(draws + 3); quad < end; quad += QUAD_BYTES, out += 16) {
    const b = v128.load(quad, 16);
    const c = v128.load(quad, 32);
    const first = i32x4.add(i32x4.add(v128.load(quad), v128.load(VECTORS, COUNT_COUNTER)), b);
    const left = v128.load(quad, LEFT);
    const low5 = v128.load(CONSTANTS);
    const bucket = v128.and(first, low5);
    const entry = inline.always(
      gather(i32x4.add(i32x4.add(v128.load(VECTORS, ROWS), i32x4.shl(left, 7)), i32x4.shl(bucket, 2))),
    );
    const laterB = inline.always(nextB(c));
    const laterC = inline.always(nextC(c, first));
    const second = i32x4.add(i32x4.add(inline.always(nextA(b)), v128.load(VECTORS, MASK_COUNTER)), laterB);
    v128.store(quad, inline.always(nextA(laterB)));
    v128.store(quad, inline.always(nextB(laterC)), 16);
    v128.store(quad, inline.always(nextC(laterC, second)), 32);
    // An entry is a signed threshold above a 5-bit alias.
    const count = v128.bitselect(bucket, v128.and(entry, low5), i32x4.gt_s(entry, v128.or(first, low5)));
    v128.store(quad, i32x4.sub(left, count), LEFT);
    least = i16x8.min_u(least, inline.always(pickMask(out, count, second)));
  }
  mendRejections(least, draws);
}

/** The same for the last units of a segment, which take all that is left. */
export function drawLastMasks(size: i32, draws: i32): void {
  prepareMasks(size);
  let least = i32x4.splat(-1);
  for (let quad = generators, out = maskAddresses, end = quadOf(draws + 3); quad < end; quad += QUAD_BYTES, out += 16) {
    const b = v128.load(quad, 16);
    const c = v128.load(quad, 32);
    const word = i32x4.add(i32x4.add(v128.load(quad), v128.load(VECTORS, MASK_COUNTER)), b);
    v128.store(quad, inline.always(nextA(b)));
    v128.store(quad, inline.always(nextB(c)), 16);
    v128.store(quad, inline.always(nextC(c, word)), 32);
    least = i16x8.min_u(least, inline.always(pickMask(out, v128.load(quad, LEFT), word)));
  }
  mendRejections(least, draws);
}
