// Turns a short program's code into WebAssembly of its own, which takes two draws at a time and keeps the registers in
// locals. It does the arithmetic of assembly/machine.ts in the same order, so that which of them ran can
// change nothing but the sign of a zero.
import {
  FIRST_REGISTER,
  OP_GATHER_CONSTANT,
  OP_GATHER_TOTAL,
  OP_GATHER_UNIT,
  OP_INVERSE,
  OP_INVERSE_ROOT,
  OP_OUTPUT,
  OP_SUM,
  REGISTER_BYTES,
  WORD_BYTES,
} from "./constants.ts";
import type { MemoryMap } from "./memory.ts";
import type { KernelSpec } from "./spec.ts";
import {
  getLocal,
  instantiate,
  integer,
  loadInteger,
  loadToBothLanes,
  loadToFirstLane,
  loadToSecondLane,
  setLocal,
  storeVector,
  WASM,
} from "./wasm-module.ts";

/** Longer programs overflow the processor's cache of decoded instructions, and the interpreter beats them. */
const MAX_WORDS = 1000;

// The integer locals. After the first two, each is the offset of the present draw in an array of that kind.
const [DRAWS, DRAW, IN_SLOT, IN_RECORD, IN_TOTALS, IN_OUTPUT] = [0, 1, 2, 3, 4, 5];
/** The registers follow. ZERO is never set. */
const ZERO = 6;

const localOf = (address: number): number => ZERO + 1 + (address - FIRST_REGISTER) / REGISTER_BYTES;
const read = (address: number): number[] => getLocal(localOf(address));
const doubleAt = (address: number): number[] => [...integer(0), ...loadToBothLanes(address)];

export function isTranslatable({ code, readsRows }: KernelSpec): boolean {
  return !readsRows && code.length <= MAX_WORDS * WORD_BYTES;
}

/** Leaves on the stack the sum whose header is at `header`. */
function sumAt(code: DataView, header: number, map: MemoryMap): number[] {
  const first = header + WORD_BYTES;
  const firstProduct = first + code.getInt32(header + 8, true);
  const end = firstProduct + code.getInt32(header + 12, true);
  const bytes = first === end ? getLocal(ZERO) : [];
  for (let term = first; term < end; term += WORD_BYTES) {
    const weight = code.getFloat64(term, true);
    const isTakenOff = weight === -1 && term > first;
    bytes.push(...read(code.getInt32(term + 8, true)));
    if (term >= firstProduct) bytes.push(...read(code.getInt32(term + 12, true)), ...WASM.doublesMultiply);
    if (weight !== 1 && !isTakenOff) bytes.push(...doubleAt(map.code + term), ...WASM.doublesMultiply);
    if (term > first) bytes.push(...(isTakenOff ? WASM.doublesSubtract : WASM.doublesAdd));
  }
  return bytes;
}

function inverse(value: number, floor: number, isRoot: boolean): number[] {
  const divisor = [...read(value), ...(isRoot ? WASM.doublesSqrt : [])];
  // A double with every bit set is NaN.
  const undefinedLanes = [...read(value), ...read(floor), ...WASM.doublesGreater, ...WASM.vectorNot];
  return [...read(FIRST_REGISTER), ...divisor, ...WASM.doublesDivide, ...undefinedLanes, ...WASM.vectorOr];
}

/** The instructions that leave an address on the stack, and what to add to it, for the number that one lane gathers. */
function gathered(operation: number, first: number, second: number, lane: number, map: MemoryMap): [number[], number] {
  if (operation === OP_GATHER_TOTAL) return [getLocal(IN_TOTALS), map.dealtTotals + lane * map.totalBytes + first];
  const record = [...getLocal(IN_SLOT), ...loadInteger(map.occupants + 4 * (first * map.batch + lane))];
  if (operation === OP_GATHER_CONSTANT) return [record, second];
  const ofDraw = [...record, ...getLocal(IN_RECORD), ...WASM.add];
  const means = map.recordHeaderBytes + lane * map.drawBytes;
  if (operation !== OP_GATHER_UNIT) return [ofDraw, means + second];
  return [[...ofDraw, ...loadInteger(means + (second & 0xfff))], (second >> 12) * map.featureBytes];
}

function twoDraws(code: DataView, map: MemoryMap): number[] {
  const bytes: number[] = [];
  for (let header = 0; code.getInt32(header, true) !== 0; header += WORD_BYTES) {
    const [operation, target, first, second] = [0, 4, 8, 12].map((field) => code.getInt32(header + field, true));
    if (operation === OP_OUTPUT) {
      bytes.push(...getLocal(IN_OUTPUT), ...read(first), ...storeVector(map.outputs + 8 * second * map.batch));
      continue;
    }
    if (operation === OP_SUM) {
      bytes.push(...sumAt(code, header, map));
      header += first + second;
    } else if (operation === OP_INVERSE || operation === OP_INVERSE_ROOT) {
      bytes.push(...inverse(first, second, operation === OP_INVERSE_ROOT));
    } else {
      const [left, right] = [0, 1].map((lane) => gathered(operation, first, second, lane, map));
      bytes.push(...right[0], ...left[0], ...loadToFirstLane(left[1]), ...loadToSecondLane(right[1]));
    }
    bytes.push(...setLocal(localOf(target)));
  }
  return bytes;
}

/** Returns the function that runs the program on the first draws of a batch. */
export function translate(spec: KernelSpec, map: MemoryMap, memory: WebAssembly.Memory): (draws: number) => void {
  const advance = (local: number, stride: number): number[] => [
    ...getLocal(local),
    ...integer(2 * stride),
    ...WASM.add,
    ...setLocal(local),
  ];
  const body = [
    doubleAt(FIRST_REGISTER),
    setLocal(localOf(FIRST_REGISTER)),
    WASM.loop,
    twoDraws(new DataView(spec.code.buffer, spec.code.byteOffset), map),
    advance(DRAW, 1),
    advance(IN_SLOT, 4),
    advance(IN_RECORD, map.drawBytes),
    advance(IN_TOTALS, map.totalBytes),
    advance(IN_OUTPUT, 8),
    getLocal(DRAW),
    getLocal(DRAWS),
    WASM.lessThan,
    WASM.repeatIf,
    WASM.end,
  ];
  return instantiate(body.flat(), { integers: IN_OUTPUT, vectors: 1 + spec.registers }, memory);
}
