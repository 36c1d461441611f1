// A straight-line program of sums of products, which the kernel runs on many draws at once.
//
// The encoding is a stream of 16-byte words. A header is four 32-bit numbers: operation, target, first, second.
//   SUM              `first` bytes of terms weight · a, then `second` bytes of terms weight · a · b, follow the header;
//                    a term is a double and two addresses
//   GATHER_*         `first` is a slot, and `second` an offset in the record of the whole-plot that occupies it
//   INVERSE(_ROOT)   `first` is the value, and `second` the floor that it must exceed
//   OUTPUT           copies register `first` to output row `second`
import {
  FIRST_REGISTER,
  OP_GATHER_CONSTANT,
  OP_GATHER_MEAN,
  OP_INVERSE,
  OP_INVERSE_ROOT,
  OP_OUTPUT,
  OP_SUM,
  REGISTER_BYTES,
  WORD_BYTES,
} from "./constants.ts";

/** A number that differs from draw to draw, named by the instruction that makes it. */
export type Value = number;
/** weight · a · b; `b` is 1 when absent. */
export type Term = readonly [weight: number, a: Value, b?: Value];

export const ONE: Value = 0;

export interface CompiledProgram {
  code: Uint8Array;
  /** The first holds ONE. */
  registers: number;
  outputs: number;
  /** The features and constants that the outputs turned out to need, in the order that the code reads them. */
  features: number[];
  constants: number[];
}

/** Terms past which a program is refused: it would not fit in a worker's memory. */
export const MAX_TERMS = 12_000_000;
export class ProgramTooLarge extends Error {}

export class Program {
  // Instruction i has the terms from termStart[i] up to termStart[i + 1]. Instruction 0 stands for ONE.
  private readonly operation: number[] = [OP_SUM];
  private readonly termStart: number[] = [0, 0];
  private readonly weight: number[] = [];
  private readonly left: Value[] = [];
  private readonly right: Value[] = [];
  /** What a gather reads, or the row of an output. */
  private readonly slot: number[] = [0];
  private readonly column: number[] = [0];
  private readonly level: number[] = [0];
  private outputs = 0;

  private emit(operation: number, terms: readonly Term[], slot = 0, column = 0, level = 0): Value {
    for (const [weight, a, b = ONE] of terms) {
      this.weight.push(weight);
      this.left.push(a === ONE ? b : a);
      this.right.push(a === ONE ? ONE : b);
    }
    if (this.weight.length + this.operation.length > MAX_TERMS) throw new ProgramTooLarge();
    this.termStart.push(this.weight.length);
    this.slot.push(slot);
    this.column.push(column);
    this.level.push(level);
    return this.operation.push(operation) - 1;
  }

  sum(terms: readonly Term[]): Value {
    const kept = terms.filter(([weight]) => weight !== 0);
    if (kept.length === 1 && kept[0][0] === 1) {
      const [, a, b = ONE] = kept[0];
      if (a === ONE || b === ONE) return a === ONE ? b : a;
    }
    return this.emit(OP_SUM, kept);
  }

  product(a: Value, b: Value): Value {
    return this.sum([[1, a, b]]);
  }

  constant(value: number): Value {
    return this.sum([[value, ONE]]);
  }

  /** NaN unless `value` exceeds `floor`. */
  inverse(value: Value, floor: Value): Value {
    return this.emit(OP_INVERSE, [
      [1, value],
      [1, floor],
    ]);
  }

  inverseRoot(value: Value, floor: Value): Value {
    return this.emit(OP_INVERSE_ROOT, [
      [1, value],
      [1, floor],
    ]);
  }

  /** The mean of a feature over the units that get `level` of B, in the whole-plot that occupies `slot`. */
  groupMean(slot: number, level: number, feature: number): Value {
    return this.emit(OP_GATHER_MEAN, [], slot, feature, level);
  }

  /** A constant of the whole-plot that occupies `slot`. */
  plotConstant(slot: number, constant: number): Value {
    return this.emit(OP_GATHER_CONSTANT, [], slot, constant);
  }

  /** Returns the output's row. Rows are numbered in the order of these calls. */
  output(value: Value): number {
    this.emit(OP_OUTPUT, [[1, value]], 0, this.outputs);
    return this.outputs++;
  }

  /** The last instruction that reads each value; 0 for those that no output depends on. */
  private lastUses(): Int32Array {
    const lastUse = new Int32Array(this.operation.length);
    for (let index = this.operation.length - 1; index > 0; index--) {
      if (this.operation[index] === OP_OUTPUT) lastUse[index] = index;
      if (lastUse[index] === 0) continue;
      for (let term = this.termStart[index]; term < this.termStart[index + 1]; term++) {
        lastUse[this.left[term]] ||= index;
        lastUse[this.right[term]] ||= index;
      }
    }
    lastUse[ONE] = 0;
    return lastUse;
  }

  /** Drops what no output needs, and reuses each register as soon as it is free, to keep them in the cache. */
  compile(): CompiledProgram {
    const lastUse = this.lastUses();
    const live = [...lastUse.keys()].filter((index) => lastUse[index] > 0);
    const columnsRead = (operation: number): number[] => [
      ...new Set(live.filter((index) => this.operation[index] === operation).map((index) => this.column[index])),
    ];
    const features = columnsRead(OP_GATHER_MEAN);
    const constants = columnsRead(OP_GATHER_CONSTANT);
    const [featureAt, constantAt] = [features, constants].map((ids) => new Map(ids.map((id, at) => [id, 8 * at])));
    const rowBytes = rowBytesOf(features.length);

    const buffer = new ArrayBuffer((live.length + this.weight.length + 1) * WORD_BYTES);
    const [words, doubles] = [new Int32Array(buffer), new Float64Array(buffer)];
    const address = new Int32Array(this.operation.length).fill(FIRST_REGISTER);
    const free: number[] = [];
    let registers = 1;
    let word = 0;
    const writeTerms = (from: number, to: number, products: boolean): number => {
      const start = word;
      for (let term = from; term < to; term++) {
        if ((this.right[term] !== ONE) !== products) continue;
        doubles[2 * word] = this.weight[term];
        words[4 * word + 2] = address[this.left[term]];
        words[4 * word + 3] = address[this.right[term]];
        word++;
      }
      return (word - start) * WORD_BYTES;
    };
    const operands = (index: number, from: number, to: number): [number, number] => {
      const [slot, column] = [this.slot[index], this.column[index]];
      switch (this.operation[index]) {
        case OP_SUM:
          return [writeTerms(from, to, false), writeTerms(from, to, true)];
        case OP_GATHER_MEAN:
          return [slot, this.level[index] * rowBytes + (featureAt.get(column) ?? 0)];
        case OP_GATHER_CONSTANT:
          return [slot, constantAt.get(column) ?? 0];
        case OP_OUTPUT:
          return [address[this.left[from]], column];
        default:
          return [address[this.left[from]], address[this.left[from + 1]]];
      }
    };
    const release = (value: Value, index: number): void => {
      if (lastUse[value] !== index) return;
      lastUse[value] = 0;
      free.push(address[value]);
    };
    for (const index of live) {
      const [header, from, to] = [4 * word++, this.termStart[index], this.termStart[index + 1]];
      [words[header + 2], words[header + 3]] = operands(index, from, to);
      for (let term = from; term < to; term++) {
        release(this.left[term], index);
        release(this.right[term], index);
      }
      if (this.operation[index] !== OP_OUTPUT)
        address[index] = free.pop() ?? FIRST_REGISTER + REGISTER_BYTES * registers++;
      words[header] = this.operation[index];
      words[header + 1] = address[index];
    }
    // The zeroed word after the last instruction ends the program.
    const code = new Uint8Array(buffer).slice(0, (word + 1) * WORD_BYTES);
    return { code, registers, outputs: this.outputs, features, constants };
  }
}

/** Features are summed in pairs. */
export function rowBytesOf(features: number): number {
  return 16 * Math.max(1, Math.ceil(features / 2));
}
