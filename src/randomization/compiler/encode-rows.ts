// The code of the instructions on rows, which kernel/assembly/rows.ts runs. Each covers a span of two or four pairs of
// features, so one instruction of the program can become several.
//
// The header holds the operation, the number of pairs, the length in bytes, and the span's offset in a draw's means.
// The next two words hold the address of a register for each feature of the span.
//   TOTAL_ROWS     These registers get the totals. Then each run of neighbouring slots has a word: its fixed weight, its
//                  first slot and its last.
//   COMBINE_ROWS   These registers hold the coefficients. Then each slot has a word: its target, the slot, and two
//                  registers whose product is added.
import { ROW_HEADER_BYTES, WORD_BYTES } from "../kernel/constants.ts";
import { rowBytesOf } from "../kernel/spec.ts";
import { ONE, type Program, type Rows, type Value } from "./program.ts";
import type { Schedule } from "./schedule.ts";

const PAIR_BYTES = 16;
const SPAN_FEATURES = 8;
const HEADER_WORDS = ROW_HEADER_BYTES / WORD_BYTES;

/** Where things are when the instruction runs. */
interface Places extends Pick<Schedule, "features"> {
  /** Of each value's register. */
  address: Int32Array;
  /** A register that is never written, and one that is never read, for the other features of a span. */
  zero: number;
  waste: number;
}

interface Span {
  offset: number;
  pairs: number;
  registers: number[];
}

export function mostWordsOf({ slots, features }: Rows): number {
  return features.length * (HEADER_WORDS + slots.length);
}

/** `wanted` gives a register for some offsets in a row of at least two pairs. No span passes the row's end. */
function spansOf(wanted: Map<number, number>, rowBytes: number, unused: number): Span[] {
  const spans: Span[] = [];
  for (let left = [...wanted.keys()].sort((one, other) => one - other); left.length > 0;) {
    const start = left[0] - (left[0] % PAIR_BYTES);
    const isWide =
      rowBytes >= 4 * PAIR_BYTES && left.some((at) => at >= start + 2 * PAIR_BYTES && at < start + 4 * PAIR_BYTES);
    const pairs = isWide ? 4 : 2;
    const offset = Math.min(start, rowBytes - pairs * PAIR_BYTES);
    const registers = Array(SPAN_FEATURES).fill(unused);
    for (const at of left) if (at < offset + pairs * PAIR_BYTES) registers[(at - offset) / 8] = wanted.get(at);
    spans.push({ offset, pairs, registers });
    left = left.filter((at) => at >= offset + pairs * PAIR_BYTES);
  }
  return spans;
}

function runWords(slots: number[], fixedWeights: number[]): number[][] {
  const runs: number[][] = [];
  for (const [at, slot] of slots.entries()) {
    const goesOn = slot === slots[at - 1] + 1 && fixedWeights[at] === fixedWeights[at - 1];
    if (goesOn) runs[runs.length - 1][3] = slot;
    else runs.push([...new Int32Array(Float64Array.of(fixedWeights[at]).buffer), slot, slot]);
  }
  return runs;
}

/** As 32-bit numbers. */
export function encodeRows(program: Program, head: Value, places: Places): number[][] {
  const { slots, features, results, fixedWeights } = program.rows.get(head) as Rows;
  const { address, zero, waste } = places;
  const [constant, ...operands] = program.left.slice(program.termStart[head], program.termStart[head + 1]);
  const values = fixedWeights ? results : operands.slice(slots.length);
  const wanted = new Map(features.map((feature, at) => [places.features.get(feature) as number, address[values[at]]]));
  const rowBytes = rowBytesOf(places.features.size);
  return spansOf(wanted, rowBytes, fixedWeights ? waste : zero).map(({ offset, pairs, registers }, span) => {
    const added = (at: number): Value[] => (span === 0 ? [constant, operands[at]] : [results[at], ONE]);
    const words = fixedWeights
      ? runWords(slots, fixedWeights)
      : slots.map((slot, at) => [address[results[at]], slot, ...added(at).map((value) => address[value])]);
    const bytes = ROW_HEADER_BYTES + words.length * WORD_BYTES;
    const header = [program.operation[head], pairs, bytes, program.level[head] * rowBytes + offset];
    return [header, registers, ...words].flat();
  });
}
