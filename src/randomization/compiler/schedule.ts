// Which instructions of a program matter, in what order, and what they need the kernel's records to hold.
import { OP_GATHER_CONSTANT, OP_GATHER_MEAN, OP_OUTPUT } from "../kernel/constants.ts";
import type { DrawShape } from "../kernel/spec.ts";
import { ONE, OP_RESULT, type Program } from "./program.ts";

export interface Schedule {
  steps: number[];
  /** The last instruction that reads each value; 0 for those that no output depends on. */
  lastUse: Int32Array;
  /** The offset of each feature in a row, and of each constant in a record. They lie in the order of their first use. */
  features: Map<number, number>;
  constants: Map<number, number>;
}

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

/** A group's means are gathered together, while their cache lines are at hand. */
function inOrder({ operation, slot, level }: Program, lastUse: Int32Array, shape: DrawShape): number[] {
  const steps: (number | number[])[] = [];
  const gathersOfGroup = new Map<number, number[]>();
  for (let index = 1; index < operation.length; index++) {
    if (lastUse[index] === 0 || operation[index] === OP_RESULT) continue;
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

export function schedule(program: Program, shape: DrawShape): Schedule {
  const { operation, column, rows } = program;
  const lastUse = lastUses(program);
  const steps = inOrder(program, lastUse, shape);
  const [features, constants] = [new Map<number, number>(), new Map<number, number>()];
  const place = (offsets: Map<number, number>, id: number): void => {
    if (!offsets.has(id)) offsets.set(id, 8 * offsets.size);
  };
  for (const step of steps) {
    if (operation[step] === OP_GATHER_MEAN) place(features, column[step]);
    else if (operation[step] === OP_GATHER_CONSTANT) place(constants, column[step]);
    for (const feature of rows.get(step)?.features ?? []) place(features, feature);
  }
  return { steps, lastUse, features, constants };
}
