// The lookup tables behind assembly/masks.ts.
import { ALIAS_ROW_BYTES, MASK_LIST_BITS, MASK_UNITS } from "./constants.ts";
import { logFactorial } from "./ways.ts";

export const BUCKETS = ALIAS_ROW_BYTES / 4;
const THRESHOLD_SCALE = 2 ** 27;

/** For each size, the low bytes and then the high bytes of C(size, count) − 1, for counts from 0 to 15. */
export function binomialBytes(): Uint8Array {
  const bytes = new Uint8Array((MASK_UNITS + 1) * 32);
  for (let size = 0; size <= MASK_UNITS; size++) {
    for (let count = 0, ways = 1; count <= Math.min(size, 15); ways = (ways * (size - count)) / ++count) {
      bytes[size * 32 + count] = (ways - 1) & 255;
      bytes[size * 32 + 16 + count] = (ways - 1) >> 8;
    }
  }
  return bytes;
}

/** Every mask, listed by its number of set bits and then ascending. So the masks of fewer units start each list. */
export function maskLists(): Uint16Array {
  const lists = new Uint16Array((MASK_UNITS + 1) << MASK_LIST_BITS);
  const lengths = new Uint16Array(MASK_UNITS + 1);
  const bits = new Uint8Array(2 ** MASK_UNITS);
  for (let mask = 0; mask < bits.length; mask++) {
    bits[mask] = bits[mask >> 1] + (mask & 1);
    lists[(bits[mask] << MASK_LIST_BITS) + lengths[bits[mask]]++] = mask;
  }
  return lists;
}

export function logFactorialTable(largest: number): Float64Array {
  return Float64Array.from({ length: largest + 1 }, (_, count) => logFactorial(count));
}

/** The chance of each count, when `chosen` of `population` units are picked and the first `size` are looked at. */
function hypergeometricMasses(population: number, chosen: number, size: number): number[] {
  const masses = new Array<number>(BUCKETS).fill(0);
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
 * bucket k gives k below the threshold, and the alias otherwise. An impossible count has the least threshold, which
 * no draw is below. Thresholds are signed, since WebAssembly compares signed vectors faster.
 */
export function aliasRow(population: number, chosen: number, size: number): Uint32Array {
  const heights = hypergeometricMasses(population, chosen, size).map((mass) => mass * BUCKETS);
  const row = new Uint32Array(BUCKETS);
  const short: number[] = [];
  const tall: number[] = [];
  for (let count = 0; count < BUCKETS; count++) (heights[count] < 1 ? short : tall).push(count);
  while (short.length > 0 && tall.length > 0) {
    const [count, donor] = [short.pop() as number, tall.pop() as number];
    row[count] = Math.min(Math.round(heights[count] * THRESHOLD_SCALE), THRESHOLD_SCALE - 1) * 32 + donor + 2 ** 31;
    heights[donor] -= 1 - heights[count];
    (heights[donor] < 1 ? short : tall).push(donor);
  }
  // What is left is full, up to rounding, and is its own alias.
  for (const count of [...short, ...tall]) row[count] = count + 2 ** 31;
  return row;
}
