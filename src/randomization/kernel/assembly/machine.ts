// Runs a straight-line program on 16 draws at a time. compiler/encode.ts writes it, and documents its encoding.
import {
  LANES,
  OP_COMBINE_ROWS,
  OP_GATHER_CONSTANT,
  OP_GATHER_MEAN,
  OP_GATHER_PAIR,
  OP_GATHER_TOTAL,
  OP_GATHER_UNIT,
  OP_INVERSE,
  OP_INVERSE_ROOT,
  OP_OUTPUT,
  OP_SUM,
  OP_TOTAL_ROWS,
  REGISTER_BYTES,
  WORD_BYTES,
} from "../constants";
import { addScaled } from "./arithmetic";
import { gather, gatherPair, gatherSpaced, gatherUnits } from "./gathers";
import {
  batch,
  code,
  dealtTotals,
  drawBytes,
  featureBytes,
  occupants,
  outputs,
  recordHeaderBytes,
  totalBytes,
} from "./memory-map";
import { combineRows, totalRows } from "./rows";

/** Σ weight · a, then Σ weight · a · b, held in eight vector registers. Returns the next instruction. */
function sum(instruction: usize): usize {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  let s5 = s0;
  let s6 = s0;
  let s7 = s0;
  let term = instruction + WORD_BYTES;
  for (const end = term + load<usize>(instruction, 8); term < end; term += WORD_BYTES) {
    const weight = v128.load64_splat(term);
    const a = load<usize>(term, 8);
    // In this order V8 keeps fewer of the loaded values waiting in registers.
    s7 = addScaled(s7, weight, v128.load(a, 112));
    s6 = addScaled(s6, weight, v128.load(a, 96));
    s5 = addScaled(s5, weight, v128.load(a, 80));
    s4 = addScaled(s4, weight, v128.load(a, 64));
    s3 = addScaled(s3, weight, v128.load(a, 48));
    s2 = addScaled(s2, weight, v128.load(a, 32));
    s1 = addScaled(s1, weight, v128.load(a, 16));
    s0 = addScaled(s0, weight, v128.load(a));
  }
  for (const end = term + load<usize>(instruction, 12); term < end; term += WORD_BYTES) {
    const weight = v128.load64_splat(term);
    const a = load<usize>(term, 8);
    const b = load<usize>(term, 12);
    s0 = addScaled(s0, weight, f64x2.mul(v128.load(a), v128.load(b)));
    s1 = addScaled(s1, weight, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
    s2 = addScaled(s2, weight, f64x2.mul(v128.load(a, 32), v128.load(b, 32)));
    s3 = addScaled(s3, weight, f64x2.mul(v128.load(a, 48), v128.load(b, 48)));
    s4 = addScaled(s4, weight, f64x2.mul(v128.load(a, 64), v128.load(b, 64)));
    s5 = addScaled(s5, weight, f64x2.mul(v128.load(a, 80), v128.load(b, 80)));
    s6 = addScaled(s6, weight, f64x2.mul(v128.load(a, 96), v128.load(b, 96)));
    s7 = addScaled(s7, weight, f64x2.mul(v128.load(a, 112), v128.load(b, 112)));
  }
  const target = load<usize>(instruction, 4);
  v128.store(target, s0);
  v128.store(target, s1, 16);
  v128.store(target, s2, 32);
  v128.store(target, s3, 48);
  v128.store(target, s4, 64);
  v128.store(target, s5, 80);
  v128.store(target, s6, 96);
  v128.store(target, s7, 112);
  return term;
}

/** 1 / value or 1 / √value, and NaN unless value exceeds the floor. NaN then marks whatever depends on it. */
function invert(target: usize, values: usize, floors: usize, root: bool): void {
  for (let lane: usize = 0; lane < (REGISTER_BYTES as usize); lane += 16) {
    const value = v128.load(values + lane);
    const defined = f64x2.gt(value, v128.load(floors + lane));
    const inverse = f64x2.div(f64x2.splat(1), root ? f64x2.sqrt(value) : value);
    v128.store(target + lane, v128.bitselect(inverse, f64x2.splat(f64.NaN), defined));
  }
}

function runLanes(firstDraw: usize): void {
  const slotBytes = (batch as usize) << 2;
  const slots = occupants + (firstDraw << 2);
  const step = drawBytes;
  const means = recordHeaderBytes + firstDraw * step;
  for (let instruction = code; ;) {
    const operation = load<i32>(instruction);
    if (operation === OP_SUM) {
      instruction = inline.always(sum(instruction));
      continue;
    }
    const target = load<usize>(instruction, 4);
    const first = load<usize>(instruction, 8);
    const second = load<usize>(instruction, 12);
    if (operation === OP_GATHER_PAIR) {
      instruction += WORD_BYTES;
      inline.always(gatherPair(target, load<usize>(instruction, 4), slots + first * slotBytes, means + second, step));
    } else if (operation === OP_GATHER_MEAN)
      inline.always(gather(target, slots + first * slotBytes, means + second, step));
    else if (operation === OP_GATHER_CONSTANT) inline.always(gather(target, slots + first * slotBytes, second, 0));
    else if (operation === OP_GATHER_UNIT) {
      inline.always(
        gatherUnits(target, slots + first * slotBytes, means + (second & 0xfff), step, (second >> 12) * featureBytes),
      );
    } else if (operation === OP_GATHER_TOTAL) {
      inline.always(gatherSpaced(target, dealtTotals + firstDraw * totalBytes + first, totalBytes));
    } else if (operation === OP_INVERSE) inline.always(invert(target, first, second, false));
    else if (operation === OP_INVERSE_ROOT) inline.always(invert(target, first, second, true));
    else if (operation === OP_OUTPUT) {
      const output = outputs + ((second * (batch as usize) + firstDraw) << 3);
      for (let lane: usize = 0; lane < (REGISTER_BYTES as usize); lane += 16)
        v128.store(output + lane, v128.load(first + lane));
    } else if (operation === OP_TOTAL_ROWS || operation === OP_COMBINE_ROWS) {
      if (operation === OP_TOTAL_ROWS) totalRows(instruction, slots, slotBytes, means + second);
      else combineRows(instruction, slots, slotBytes, means + second);
      instruction += first;
      continue;
    } else return;
    instruction += WORD_BYTES;
  }
}

export function runProgram(draws: i32): void {
  for (let firstDraw = 0; firstDraw < draws; firstDraw += LANES) runLanes(firstDraw);
}
