// What subset-sums.ts does, where there is a single feature. Tables and sums then take half the room in the cache.
import { meansOf, shareOf } from "./means";
import { groupLevel, intAt, maskAddresses, sums, totals } from "./memory-map";

const ROW_BYTES: usize = 16;
const DRAW_BYTES: usize = 2 * ROW_BYTES;
const LOW_TABLE = memory.data(256 * 8, 16);
const HIGH_TABLE = memory.data(256 * 8, 16);

function tabulate(table: usize, firstRow: usize, size: i32): void {
  if (size === 0) return;
  store<f64>(table, load<f64>(firstRow), 8);
  for (let unit = 1, filled: usize = 16; unit < size; unit++, filled <<= 1) {
    const value = v128.load64_splat(firstRow + (unit as usize) * ROW_BYTES);
    for (let entry = table, end = table + filled; entry < end; entry += 16)
      v128.store(entry + filled, f64x2.add(v128.load(entry), value));
  }
}

function subsetSum(mask: usize): f64 {
  return (
    load<f64>((load<u8>(mask) as usize) << 3, LOW_TABLE) + load<f64>((load<u8>(mask, 1) as usize) << 3, HIGH_TABLE)
  );
}

export function addMaskedOfOne(firstRow: usize, size: i32, draws: i32): void {
  tabulate(LOW_TABLE, firstRow, min(size, 8));
  tabulate(HIGH_TABLE, firstRow + 8 * ROW_BYTES, max(size - 8, 0));
  for (let at = maskAddresses, sum = sums, end = at + ((draws as usize) << 2); at < end; at += 16, sum += 32) {
    store<f64>(sum, load<f64>(sum) + inline.always(subsetSum(load<usize>(at))));
    store<f64>(sum, load<f64>(sum, 8) + inline.always(subsetSum(load<usize>(at, 4))), 8);
    store<f64>(sum, load<f64>(sum, 16) + inline.always(subsetSum(load<usize>(at, 8))), 16);
    store<f64>(sum, load<f64>(sum, 24) + inline.always(subsetSum(load<usize>(at, 12))), 24);
  }
}

export function finishOne(plot: i32, draws: i32): void {
  const rareShare = shareOf(2 * plot);
  const commonShare = shareOf(2 * plot + 1);
  const total = v128.load64_splat(totals + (plot as usize) * ROW_BYTES);
  const toRare = (intAt(groupLevel, 2 * plot) as usize) * ROW_BYTES;
  let rare = meansOf(plot, 0) + toRare;
  let common = meansOf(plot, 0) + ROW_BYTES - toRare;
  for (
    let sum = sums, end = sum + ((((draws + 3) & ~3) as usize) << 3);
    sum < end;
    sum += 16, rare += 2 * DRAW_BYTES, common += 2 * DRAW_BYTES
  ) {
    const values = v128.load(sum);
    v128.store(sum, f64x2.splat(0));
    const rareMeans = f64x2.mul(values, rareShare);
    const commonMeans = f64x2.mul(f64x2.sub(total, values), commonShare);
    v128.store64_lane(rare, rareMeans, 0);
    v128.store64_lane(rare, rareMeans, 1, DRAW_BYTES);
    v128.store64_lane(common, commonMeans, 0);
    v128.store64_lane(common, commonMeans, 1, DRAW_BYTES);
  }
}
