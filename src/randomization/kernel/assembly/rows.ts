// Instructions that read the rows of group means where they lie, two features to a vector, which is quicker than
// gathering every mean into a register. compiler/encode-rows.ts documents their encoding.
//
// The size of the type `Pairs` says how many pairs of features a loop takes. Given an argument in its place, the
// optimizer merges the loops of both widths, and tests the width in every round.
import { REGISTER_BYTES, ROW_HEADER_BYTES, WORD_BYTES } from "../constants";
import { addScaled } from "./arithmetic";
import { two } from "./gathers";
import { drawBytes } from "./memory-map";

/** Takes one draw's pair of features to their registers, whose addresses are at `registers`. */
function storePair(registers: usize, lane: usize, pair: v128): void {
  v128.store64_lane(load<usize>(registers) + lane, pair, 0);
  v128.store64_lane(load<usize>(registers, 4) + lane, pair, 1);
}

function loadPair(registers: usize, lane: usize): v128 {
  return inline.always(two(load<usize>(registers) + lane, load<usize>(registers, 4) + lane));
}

function total<Pairs>(instruction: usize, slots: usize, slotBytes: usize, means: usize): void {
  const end = instruction + load<usize>(instruction, 8);
  for (let lane: usize = 0; lane < (REGISTER_BYTES as usize); lane += 8, slots += 4, means += drawBytes) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let run = instruction + ROW_HEADER_BYTES;
    do {
      const last = slots + load<usize>(run, 12) * slotBytes;
      let slot = slots + load<usize>(run, 8) * slotBytes;
      let r0 = f64x2.splat(0);
      let r1 = r0;
      let r2 = r0;
      let r3 = r0;
      do {
        const row = load<usize>(slot) + means;
        r0 = f64x2.add(r0, v128.load(row));
        r1 = f64x2.add(r1, v128.load(row, 16));
        if (sizeof<Pairs>() === 4) r2 = f64x2.add(r2, v128.load(row, 32));
        if (sizeof<Pairs>() === 4) r3 = f64x2.add(r3, v128.load(row, 48));
        slot += slotBytes;
      } while (slot <= last);
      const fixed = v128.load64_splat(run);
      s0 = addScaled(s0, fixed, r0);
      s1 = addScaled(s1, fixed, r1);
      if (sizeof<Pairs>() === 4) s2 = addScaled(s2, fixed, r2);
      if (sizeof<Pairs>() === 4) s3 = addScaled(s3, fixed, r3);
      run += WORD_BYTES;
    } while (run < end);
    const registers = instruction + WORD_BYTES;
    inline.always(storePair(registers, lane, s0));
    inline.always(storePair(registers + 8, lane, s1));
    if (sizeof<Pairs>() === 4) inline.always(storePair(registers + 16, lane, s2));
    if (sizeof<Pairs>() === 4) inline.always(storePair(registers + 24, lane, s3));
  }
}

function rowTimes<Pairs>(row: usize, c0: v128, c1: v128, c2: v128, c3: v128): v128 {
  const sum = addScaled(f64x2.mul(c0, v128.load(row)), c1, v128.load(row, 16));
  return sizeof<Pairs>() === 4
    ? f64x2.add(sum, addScaled(f64x2.mul(c2, v128.load(row, 32)), c3, v128.load(row, 48)))
    : sum;
}

/** Two draws at a time, so that adding across the vectors fills one. */
function combine<Pairs>(instruction: usize, slots: usize, slotBytes: usize, means: usize): void {
  const end = instruction + load<usize>(instruction, 8);
  const registers = instruction + WORD_BYTES;
  let laterMeans = means + drawBytes;
  for (let lane: usize = 0; lane < (REGISTER_BYTES as usize); lane += 16, slots += 8) {
    const a0 = inline.always(loadPair(registers, lane));
    const a1 = inline.always(loadPair(registers + 8, lane));
    const a2 = inline.always(loadPair(registers + 16, lane));
    const a3 = inline.always(loadPair(registers + 24, lane));
    const b0 = inline.always(loadPair(registers, lane + 8));
    const b1 = inline.always(loadPair(registers + 8, lane + 8));
    const b2 = inline.always(loadPair(registers + 16, lane + 8));
    const b3 = inline.always(loadPair(registers + 24, lane + 8));
    let group = instruction + ROW_HEADER_BYTES;
    do {
      const slot = slots + load<usize>(group, 4) * slotBytes;
      const a = inline.always(rowTimes<Pairs>(load<usize>(slot) + means, a0, a1, a2, a3));
      const b = inline.always(rowTimes<Pairs>(load<usize>(slot, 4) + laterMeans, b0, b1, b2, b3));
      const sums = f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
      const added = f64x2.mul(v128.load(load<usize>(group, 8) + lane), v128.load(load<usize>(group, 12) + lane));
      v128.store(load<usize>(group) + lane, f64x2.add(sums, added));
      group += WORD_BYTES;
    } while (group < end);
    means += 2 * drawBytes;
    laterMeans += 2 * drawBytes;
  }
}

/** `slots` and `means` locate the first of the 16 draws, as in gathers.ts. */
export function totalRows(instruction: usize, slots: usize, slotBytes: usize, means: usize): void {
  if (load<i32>(instruction, 4) === 4) total<u32>(instruction, slots, slotBytes, means);
  else total<u16>(instruction, slots, slotBytes, means);
}

export function combineRows(instruction: usize, slots: usize, slotBytes: usize, means: usize): void {
  if (load<i32>(instruction, 4) === 4) combine<u32>(instruction, slots, slotBytes, means);
  else combine<u16>(instruction, slots, slotBytes, means);
}
