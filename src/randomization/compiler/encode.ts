// Turns a Program into the code that kernel/assembly/machine.ts runs.
//
// The encoding is a stream of 16-byte words. A header is four 32-bit numbers: operation, target, first, second.
//   SUM              `first` bytes of terms weight · a, then `second` bytes of terms weight · a · b, follow the header;
//                    a term is a double and two addresses
//   GATHER_*         `first` is a slot, and `second` an offset in the record of the whole-plot that occupies it
//   GATHER_UNIT      the same, but `second` is that offset, plus 4096 times the number of a feature of the unit there
//   GATHER_PAIR      a GATHER_MEAN that also does the next instruction, which gathers the next number of that record
//   GATHER_TOTAL     `first` is an offset in the draw's totals
//   INVERSE(_ROOT)   `first` is the value, and `second` the floor that it must exceed
//   OUTPUT           copies register `first` to output row `second`

import {
  FIRST_REGISTER,
  OP_GATHER_CONSTANT,
  OP_GATHER_MEAN,
  OP_GATHER_PAIR,
  OP_GATHER_TOTAL,
  OP_GATHER_UNIT,
  OP_OUTPUT,
  OP_SUM,
  REGISTER_BYTES,
  WORD_BYTES,
} from "../kernel/constants.ts";
import type { CompiledProgram, DrawShape } from "../kernel/spec.ts";
import { rowBytesOf } from "../kernel/spec.ts";
import { ONE, type Program, type Value } from "./program.ts";

/** The last instruction that reads each value; 0 for those that no output depends on. */
function lastUses({ operation, termStart, left, right }: Program): Int32Array {
  const lastUse = new Int32Array(operation.length);
  for (let index = operation.length - 1; index > 0; index--) {
    if (operation[index] === OP_OUTPUT) lastUse[index] = index;
    if (lastUse[index] === 0) continue;
    for (let term = termStart[index]; term < termStart[index + 1]; term++) {
      lastUse[left[term]] ||= index;
      lastUse[right[term]] ||= index;
    }
  }
  lastUse[ONE] = 0;
  return lastUse;
}

/** The instructions that matter. A group's means are gathered together, while their cache lines are at hand. */
function schedule({ operation, slot, level }: Program, lastUse: Int32Array, shape: DrawShape): number[] {
  const steps: (number | number[])[] = [];
  const gathersOfGroup = new Map<number, number[]>();
  for (let index = 1; index < operation.length; index++) {
    if (lastUse[index] === 0) continue;
    if (operation[index] !== OP_GATHER_MEAN || shape.singleUnits) {
      steps.push(index);
      continue;
    }
    const group = slot[index] * shape.levelsB + level[index];
    if (gathersOfGroup.get(group)?.push(index)) continue;
    const gathers = [index];
    gathersOfGroup.set(group, gathers);
    steps.push(gathers);
  }
  return steps.flat();
}

/** Drops what no output needs, and reuses each register as soon as it is free, to keep them in the cache. */
export function encode(program: Program, shape: DrawShape, totalledColumns: number): CompiledProgram {
  const { operation, termStart, weight, left, right, slot, column, level } = program;
  const lastUse = lastUses(program);
  const live = schedule(program, lastUse, shape);
  const buffer = new ArrayBuffer((live.length + weight.length + 1) * WORD_BYTES);
  const [words, doubles] = [new Int32Array(buffer), new Float64Array(buffer)];
  const offsetsOf = (gather: number): Map<number, number> => {
    const offsets = new Map<number, number>();
    for (const index of live) {
      if (operation[index] === gather && !offsets.has(column[index])) offsets.set(column[index], 8 * offsets.size);
    }
    return offsets;
  };
  const [features, constants] = [offsetsOf(OP_GATHER_MEAN), offsetsOf(OP_GATHER_CONSTANT)];
  const rowBytes = rowBytesOf(features.size);
  const address = new Int32Array(operation.length).fill(FIRST_REGISTER);
  const free: number[] = [];
  let registers = 1;
  let word = 0;

  const writeTerms = (index: number, products: boolean): number => {
    const start = word;
    for (let term = termStart[index]; term < termStart[index + 1]; term++) {
      if ((right[term] !== ONE) !== products) continue;
      doubles[2 * word] = weight[term];
      words[4 * word + 2] = address[left[term]];
      words[4 * word + 3] = address[right[term]];
      word++;
    }
    return (word - start) * WORD_BYTES;
  };
  const headerOf = (index: number): [operation: number, first: number, second: number] => {
    const first = termStart[index];
    switch (operation[index]) {
      case OP_SUM:
        return [OP_SUM, writeTerms(index, false), writeTerms(index, true)];
      case OP_GATHER_MEAN: {
        const feature = features.get(column[index]) ?? 0;
        if (shape.singleUnits) return [OP_GATHER_UNIT, slot[index], 4 * level[index] + 4096 * (feature / 8)];
        return [OP_GATHER_MEAN, slot[index], level[index] * rowBytes + feature];
      }
      case OP_GATHER_CONSTANT:
        return [OP_GATHER_CONSTANT, slot[index], constants.get(column[index]) ?? 0];
      case OP_GATHER_TOTAL:
        return [OP_GATHER_TOTAL, slot[index] * rowBytesOf(totalledColumns) + 8 * column[index], 0];
      case OP_OUTPUT:
        return [OP_OUTPUT, address[left[first]], column[index]];
      default:
        return [operation[index], address[left[first]], address[left[first + 1]]];
    }
  };
  const release = (value: Value, index: number): void => {
    if (lastUse[value] !== index) return;
    lastUse[value] = 0;
    free.push(address[value]);
  };

  const followsOn = (before: number, header: number): boolean =>
    words[before] === OP_GATHER_MEAN &&
    words[header] === OP_GATHER_MEAN &&
    words[before + 2] === words[header + 2] &&
    words[before + 3] + 8 === words[header + 3];

  let unpaired = -1;
  for (const index of live) {
    const header = 4 * word++;
    [words[header], words[header + 2], words[header + 3]] = headerOf(index);
    const isTwin = unpaired >= 0 && followsOn(unpaired, header);
    if (isTwin) words[unpaired] = OP_GATHER_PAIR;
    unpaired = isTwin ? -1 : header;
    for (let term = termStart[index]; term < termStart[index + 1]; term++) {
      release(left[term], index);
      release(right[term], index);
    }
    if (operation[index] !== OP_OUTPUT) address[index] = free.pop() ?? FIRST_REGISTER + REGISTER_BYTES * registers++;
    words[header + 1] = address[index];
  }
  // The zeroed word after the last instruction ends the program.
  const code = new Uint8Array(buffer).slice(0, (word + 1) * WORD_BYTES);
  return {
    code,
    registers,
    outputs: program.outputs,
    features: [...features.keys()],
    constants: [...constants.keys()],
  };
}
