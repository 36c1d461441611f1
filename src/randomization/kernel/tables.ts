// The lookup tables behind assembly/masks.ts.
import { MASK_UNITS } from "./constants.ts";
import { logFactorial } from "./ways.ts";

export const OUTCOMES = MASK_UNITS + 1;
const THRESHOLD_SCALE = 2 ** 27;

/** C(size, count) at size · OUTCOMES + count. */
export function binomialTable(): Uint32Array {
  const table = new Uint32Array(OUTCOMES * OUTCOMES);
  for (let size = 0; size < OUTCOMES; size++) {
    table[size * OUTCOMES] = 1;
    for (let count = 1; count <= size; count++) {
      table[size * OUTCOMES + count] = table[(size - 1) * OUTCOMES + count - 1] + table[(size - 1) * OUTCOMES + count];
    }
  }
  return table;
}

/** Every mask, by its number of set bits and then ascending. So the masks of fewer units start each list. */
export function masksByCount(): { masks: Uint16Array; starts: Uint32Array } {
  const sizes = binomialTable().subarray(MASK_UNITS * OUTCOMES);
  const starts = new Uint32Array(OUTCOMES);
  for (let count = 1; count < OUTCOMES; count++) starts[count] = starts[count - 1] + sizes[count - 1];
  const next = starts.slice();
  const masks = new Uint16Array(2 ** MASK_UNITS);
  const bits = new Uint8Array(masks.length);
  for (let mask = 0; mask < masks.length; mask++) {
    bits[mask] = bits[mask >> 1] + (mask & 1);
    masks[next[bits[mask]]++] = mask;
  }
  return { masks, starts };
}

export function logFactorialTable(largest: number): Float64Array {
  return Float64Array.from({ length: largest + 1 }, (_, count) => logFactorial(count));
}

/** The chance of each count, when `chosen` of `population` units are picked and the first `size` are looked at. */
function hypergeometricMasses(population: number, chosen: number, size: number): number[] {
  const masses = new Array<number>(OUTCOMES).fill(0);
  const least = Math.max(0, size - (population - chosen));
  masses[least] = 1;
  for (let count = least; count < Math.min(size, chosen); count++) {
    const ratio = ((chosen - count) * (size - count)) / ((count + 1) * (population - chosen - size + count + 1));
    masses[count + 1] = masses[count] * ratio;
  }
  const total = masses.reduce((sum, mass) => sum + mass);
  return masses.map((mass) => mass / total);
}

/**
 * Walker's alias table for that count. An entry is a 27-bit threshold above a 5-bit alias: a draw that lands in
 * bucket k gives k below the threshold, and the alias otherwise. An impossible count has threshold 0.
 */
export function aliasRow(population: number, chosen: number, size: number): Uint32Array {
  const heights = hypergeometricMasses(population, chosen, size).map((mass) => mass * OUTCOMES);
  const row = new Uint32Array(OUTCOMES);
  const short: number[] = [];
  const tall: number[] = [];
  for (let count = 0; count < OUTCOMES; count++) (heights[count] < 1 ? short : tall).push(count);
  while (short.length > 0 && tall.length > 0) {
    const [count, donor] = [short.pop() as number, tall.pop() as number];
    row[count] = Math.min(Math.round(heights[count] * THRESHOLD_SCALE), THRESHOLD_SCALE - 1) * 32 + donor;
    heights[donor] -= 1 - heights[count];
    (heights[donor] < 1 ? short : tall).push(donor);
  }
  // What is left is full, up to rounding, and is its own alias.
  for (const count of [...short, ...tall]) row[count] = count;
  return row;
}
