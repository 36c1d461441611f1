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
//   *_ROWS           see encode-rows.ts

import { sum } from "../../base/algebra.ts";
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
import { encodeRows, mostWordsOf } from "./encode-rows.ts";
import { ONE, type Program, type Rows, type Value } from "./program.ts";
import { schedule } from "./schedule.ts";

/** Drops what no output needs, and reuses each register as soon as it is free, to keep them in the cache. */
export function encode(program: Program, shape: DrawShape, totalledColumns: number): CompiledProgram {
  const { operation, termStart, weight, left, right, slot, column, level } = program;
  const { steps, lastUse, features, constants } = schedule(program, shape);
  const rowWords = sum([...program.rows.values()].map(mostWordsOf));
  const buffer = new ArrayBuffer((steps.length + weight.length + rowWords + 1) * WORD_BYTES);
  const [words, doubles] = [new Int32Array(buffer), new Float64Array(buffer)];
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
  const releaseOperands = (index: number): void => {
    for (let term = termStart[index]; term < termStart[index + 1]; term++) {
      release(left[term], index);
      release(right[term], index);
    }
  };
  const newRegister = (): number => FIRST_REGISTER + REGISTER_BYTES * registers++;

  const spare = program.rows.size > 0 && { zero: newRegister(), waste: newRegister() };
  // These write some results before they have read all their operands, so no result can take an operand's register.
  const writeRows = (index: number, rows: Rows, { zero, waste }: { zero: number; waste: number }): void => {
    for (const result of rows.results) address[result] = lastUse[result] > 0 ? (free.pop() ?? newRegister()) : waste;
    for (const code of encodeRows(program, index, { address, features, zero, waste })) {
      words.set(code, 4 * word);
      word += code.length / 4;
    }
    releaseOperands(index);
  };

  const followsOn = (before: number, header: number): boolean =>
    words[before] === OP_GATHER_MEAN &&
    words[header] === OP_GATHER_MEAN &&
    words[before + 2] === words[header + 2] &&
    words[before + 3] + 8 === words[header + 3];

  let unpaired = -1;
  for (const index of steps) {
    const rows = program.rows.get(index);
    if (rows && spare) {
      writeRows(index, rows, spare);
      unpaired = -1;
      continue;
    }
    const header = 4 * word++;
    [words[header], words[header + 2], words[header + 3]] = headerOf(index);
    const isTwin = unpaired >= 0 && followsOn(unpaired, header);
    if (isTwin) words[unpaired] = OP_GATHER_PAIR;
    unpaired = isTwin ? -1 : header;
    releaseOperands(index);
    if (operation[index] !== OP_OUTPUT) address[index] = free.pop() ?? newRegister();
    words[header + 1] = address[index];
  }
  // The zeroed word after the last instruction ends the program.
  const code = new Uint8Array(buffer).slice(0, (word + 1) * WORD_BYTES);
  return {
    code,
    registers,
    outputs: program.outputs,
    readsRows: program.rows.size > 0,
    features: [...features.keys()],
    constants: [...constants.keys()],
  };
}
