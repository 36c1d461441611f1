// Which 16 units get the rarer of two levels, for four draws at once and with no branch that depends on chance:
// an alias table gives how many, and a list of the masks with that many bits gives which.
import { MASK_LIST_BITS } from "../constants";
import { binomialBytes, generators, maskAddresses, masks } from "./memory-map";
import { belowCarefully, nextA, nextB, nextC, QUAD_BYTES, quadOf, reserveWords } from "./random";

/** In a quad: the units still to be given the rarer level in this segment. */
export const LEFT: usize = 48;

/** Vectors that are loaded before a loop stay in registers, where literals would be rebuilt in every round. */
const CONSTANTS = memory.data<i32>([31, 0x80808000, 0xffff, 1]);
const rejected = memory.data(48, 16);

function gather(addresses: v128): v128 {
  let values = v128.load32_zero(i32x4.extract_lane(addresses, 0));
  values = v128.load32_lane(i32x4.extract_lane(addresses, 1), values, 1);
  values = v128.load32_lane(i32x4.extract_lane(addresses, 2), values, 2);
  return v128.load32_lane(i32x4.extract_lane(addresses, 3), values, 3);
}

function indexCarefully(quad: usize): void {
  for (let lane: usize = 0; lane < 16; lane += 4) {
    const index = belowCarefully(load<u32>(rejected + lane), load<u32>(rejected + lane, 16), quad + lane);
    store<u32>(rejected + lane, index, 32);
  }
}

/** Draws each count from the alias row for what is left, into `maskAddresses`. `rows` is the row for none left. */
export function drawCounts(rows: usize, draws: i32): void {
  const counter = reserveWords(1);
  const low5 = v128.load32_splat(CONSTANTS);
  const base = i32x4.splat(rows as i32);
  for (let quad = generators, out = maskAddresses, end = quadOf(draws + 3); quad < end; quad += QUAD_BYTES, out += 16) {
    const b = v128.load(quad, 16);
    const c = v128.load(quad, 32);
    const word = i32x4.add(i32x4.add(v128.load(quad), counter), b);
    v128.store(quad, inline.always(nextA(b)));
    v128.store(quad, inline.always(nextB(c)), 16);
    v128.store(quad, inline.always(nextC(c, word)), 32);
    const left = v128.load(quad, LEFT);
    const bucket = v128.and(word, low5);
    const entry = inline.always(gather(i32x4.add(base, i32x4.shl(i32x4.add(i32x4.shl(left, 5), bucket), 2))));
    // An entry is a signed threshold above a 5-bit alias.
    const count = v128.bitselect(bucket, v128.and(entry, low5), i32x4.gt_s(entry, v128.or(word, low5)));
    v128.store(quad, i32x4.sub(left, count), LEFT);
    v128.store(out, count);
  }
}

/** The last units of a segment take all that is left. */
export function takeRest(draws: i32): void {
  for (let quad = generators, out = maskAddresses, end = quadOf(draws + 3); quad < end; quad += QUAD_BYTES, out += 16) {
    v128.store(out, v128.load(quad, LEFT));
  }
}

/** Replaces each count in `maskAddresses` by the address of a uniformly chosen mask of `size` units with that count. */
export function drawMasks(size: i32, draws: i32): void {
  const counter = reserveWords(1);
  const lowBytes = v128.load(binomialBytes + ((size as usize) << 5));
  const highBytes = v128.load(binomialBytes + ((size as usize) << 5), 16);
  const firstByte = v128.load32_splat(CONSTANTS, 4);
  const low16 = v128.load32_splat(CONSTANTS, 8);
  const one = v128.load32_splat(CONSTANTS, 12);
  const base = i32x4.splat(masks as i32);
  for (let quad = generators, out = maskAddresses, end = quadOf(draws + 3); quad < end; quad += QUAD_BYTES, out += 16) {
    const b = v128.load(quad, 16);
    const c = v128.load(quad, 32);
    const word = i32x4.add(i32x4.add(v128.load(quad), counter), b);
    v128.store(quad, inline.always(nextA(b)));
    v128.store(quad, inline.always(nextB(c)), 16);
    v128.store(quad, inline.always(nextC(c, word)), 32);
    const count = v128.load(out);
    // The tables hold C(size, count) − 1, so a count of 16, which is past their end, reads as the 0 that it should be.
    const selector = v128.or(count, firstByte);
    const most = v128.or(i8x16.swizzle(lowBytes, selector), i32x4.shl(i8x16.swizzle(highBytes, selector), 8));
    const ways = i32x4.add(most, one);
    // The top 32 bits of word · ways, in 16-bit halves.
    const carry = i32x4.shr_u(i32x4.mul(v128.and(word, low16), ways), 16);
    const upper = i32x4.add(i32x4.mul(i32x4.shr_u(word, 16), ways), carry);
    let index = i32x4.shr_u(upper, 16);
    // A product can need rejecting only if its low 32 bits are under 2^16.
    if (!i32x4.all_true(v128.and(upper, low16))) {
      v128.store(rejected, word);
      v128.store(rejected, ways, 16);
      indexCarefully(quad);
      index = v128.load(rejected, 32);
    }
    v128.store(out, i32x4.add(base, i32x4.shl(i32x4.add(i32x4.shl(count, MASK_LIST_BITS), index), 1)));
  }
}
