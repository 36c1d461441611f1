// A straight-line program of sums of products, which the kernel runs on many draws at once.
import {
  OP_COMBINE_ROWS,
  OP_GATHER_CONSTANT,
  OP_GATHER_MEAN,
  OP_GATHER_TOTAL,
  OP_INVERSE,
  OP_INVERSE_ROOT,
  OP_OUTPUT,
  OP_SUM,
  OP_TOTAL_ROWS,
} from "../kernel/constants.ts";

/** A number that differs from draw to draw, named by the instruction that makes it. */
export type Value = number;
/** weight · a · b; `b` is 1 when absent. */
export type Summand = readonly [weight: number, a: Value, b?: Value];

export const ONE: Value = 0;

/** Names one result of an instruction that has several. It has no code of its own. */
export const OP_RESULT = -1;

/** An instruction on the rows of means of one level of B in some slots. */
export interface Rows {
  slots: number[];
  /** A total has a result for each. A combination has a term for each, after its constant and the slots' weights. */
  features: number[];
  /** A combination has one for each slot. */
  results: Value[];
  /** Of a total, by slot. */
  fixedWeights?: number[];
}

/** Terms past which a program is refused: it would not fit in a worker's memory. */
const MAX_TERMS = 12_000_000;
export class ProgramTooLarge extends Error {}

export class Program {
  // Instruction i has the terms from termStart[i] up to termStart[i + 1]. Instruction 0 stands for ONE.
  readonly operation: number[] = [OP_SUM];
  readonly termStart: number[] = [0, 0];
  readonly weight: number[] = [];
  readonly left: Value[] = [];
  readonly right: Value[] = [];
  /** What a gather reads, or the row of an output. */
  readonly slot: number[] = [0];
  readonly column: number[] = [0];
  readonly level: number[] = [0];
  /** By instruction. */
  readonly rows = new Map<Value, Rows>();
  outputs = 0;
  /** The terms that the combinations of rows would have if they were written out. */
  private rowTerms = 0;

  private emit(operation: number, terms: readonly Summand[], slot = 0, column = 0, level = 0): Value {
    for (const [weight, a, b = ONE] of terms) {
      this.weight.push(weight);
      this.left.push(a === ONE ? b : a);
      this.right.push(a === ONE ? ONE : b);
    }
    if (this.weight.length + this.operation.length + this.rowTerms > MAX_TERMS) throw new ProgramTooLarge();
    this.termStart.push(this.weight.length);
    this.slot.push(slot);
    this.column.push(column);
    this.level.push(level);
    return this.operation.push(operation) - 1;
  }

  /** The term behind a value that is just a multiple of another or of ONE, and -1 for any other value. */
  private soleTerm(value: Value): number {
    const term = this.termStart[value];
    const isSole = this.operation[value] === OP_SUM && this.termStart[value + 1] === term + 1;
    return isSole && this.right[term] === ONE ? term : -1;
  }

  /** Moves multiples and constants into the weight, so that their own instructions are seldom needed. */
  private folded([weight, a, b = ONE]: Summand): Summand {
    const [first, second] = [this.soleTerm(a), this.soleTerm(b)];
    return [
      weight * (first < 0 ? 1 : this.weight[first]) * (second < 0 ? 1 : this.weight[second]),
      first < 0 ? a : this.left[first],
      second < 0 ? b : this.left[second],
    ];
  }

  private constantOf(value: Value): number | null {
    if (value === ONE) return 1;
    if (this.operation[value] === OP_SUM && this.termStart[value + 1] === this.termStart[value]) return 0;
    const term = this.soleTerm(value);
    return term >= 0 && this.left[term] === ONE ? this.weight[term] : null;
  }

  sum(terms: readonly Summand[]): Value {
    const kept: Summand[] = [];
    let constant = 0;
    for (const term of terms) {
      if (term[0] === 0) continue;
      const folded = this.folded(term);
      if (folded[1] === ONE && folded[2] === ONE) constant += folded[0];
      else kept.push(folded);
    }
    if (constant !== 0) kept.unshift([constant, ONE]);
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
    const [known, least] = [this.constantOf(value), this.constantOf(floor)];
    if (known !== null && least !== null && known > least) return this.constant(1 / known);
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

  /** Returns the function that gives Σ fixed · mean for any feature, over the groups at `level` in these slots. */
  rowTotals(groups: { slot: number; fixed: number }[], level: number): (feature: number) => Value {
    const head = this.emit(OP_TOTAL_ROWS, [], 0, 0, level);
    const [slots, fixedWeights] = [groups.map(({ slot }) => slot), groups.map(({ fixed }) => fixed)];
    const rows: Rows = { slots, features: [], results: [], fixedWeights };
    this.rows.set(head, rows);
    return (feature) => {
      if (!rows.features.includes(feature)) {
        rows.features.push(feature);
        rows.results.push(this.emit(OP_RESULT, [[1, head]]));
      }
      return rows.results[rows.features.indexOf(feature)];
    };
  }

  /** For the group at `level` in each slot: constant · weight + Σ coefficient · mean. `coefficients` goes by feature. */
  rowCombinations(
    groups: { slot: number; weight: Value }[],
    level: number,
    constant: Value,
    coefficients: Map<number, Value>,
  ): Value[] {
    const slots = groups.map(({ slot }) => slot);
    const operands = [constant, ...groups.map(({ weight }) => weight), ...coefficients.values()];
    const terms = operands.map((value): Summand => [1, value]);
    // As many again went into the totals that the coefficients come from.
    this.rowTerms += 2 * slots.length * coefficients.size;
    const head = this.emit(OP_COMBINE_ROWS, terms, 0, 0, level);
    const results = slots.map(() => this.emit(OP_RESULT, [[1, head]]));
    this.rows.set(head, { slots, features: [...coefficients.keys()], results });
    return results;
  }

  /** A constant of the whole-plot that occupies `slot`. */
  plotConstant(slot: number, constant: number): Value {
    return this.emit(OP_GATHER_CONSTANT, [], slot, constant);
  }

  /** A row of the totals that the dealer makes of a column. */
  total(row: number, column: number): Value {
    return this.emit(OP_GATHER_TOTAL, [], row, column);
  }

  /** Returns the output's row. Rows are numbered in the order of these calls. */
  output(value: Value): number {
    this.emit(OP_OUTPUT, [[1, value]], 0, this.outputs);
    return this.outputs++;
  }
}
