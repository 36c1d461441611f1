// Puts a test's statistics on one program, and keeps the list of them.
import { Refusal } from "../base/note.ts";
import { formatCount } from "../base/text.ts";
import type { Program, Value } from "./compiler/program.ts";
import type { StatisticKind } from "./histogram.ts";

const MAX_INVERSIONS = 1000;

/** A statistic as written, before the kernel has given its observed value. */
export interface Written {
  output: number;
  kind: StatisticKind;
  df: number;
  denominatorDf?: number;
  inversion: number | null;
  /** The relative error that rounding may give it, where that can exceed the usual allowance for ties. */
  rounding?: number;
}

export class TestWriter {
  readonly written: Written[] = [];
  /** The first output row of each. */
  readonly inversions: number[] = [];
  readonly program: Program;

  constructor(program: Program) {
    this.program = program;
  }

  add(value: Value, details: Omit<Written, "output">): number {
    return this.written.push({ output: this.program.output(value), ...details }) - 1;
  }

  addInversion(values: Value[]): number {
    if (this.inversions.length === MAX_INVERSIONS) {
      throw new Refusal(
        "too-many-intervals",
        `Intervals by inversion are limited to ${formatCount(MAX_INVERSIONS)} effects and contrasts at once. Choose fewer contrasts or schemes.`,
        { fixes: [{ label: "Leave out intervals by inversion", change: { frtIntervals: false } }] },
      );
    }
    const [first] = values.map((value) => this.program.output(value));
    return this.inversions.push(first) - 1;
  }
}
