// From masks to the groups' means. Each byte of a mask looks up the sum of its units in a table of all 256 subsets.
import { meansOf, shareOf } from "./means";
import { batch, drawBytes, groupLevel, intAt, maskAddresses, rowBytes, sums, totals } from "./memory-map";

const LOW_TABLE = memory.data(256 * 16, 16);
const HIGH_TABLE = memory.data(256 * 16, 16);

/** The sum of one pair of features over every subset of `size` units. Entry 0 stays zero. */
function tabulate(table: usize, firstRow: usize, size: i32): void {
  if (size === 0) return;
  const row = rowBytes;
  const first = v128.load(firstRow);
  v128.store(table, first, 16);
  for (let unit = 1, filled: usize = 32; unit < size; unit++, filled <<= 1) {
    const without = v128.load(firstRow + (unit as usize) * row);
    const withFirst = f64x2.add(without, first);
    for (let entry = table, end = table + filled; entry < end; entry += 32) {
      const rest = v128.load(entry);
      v128.store(entry + filled, f64x2.add(rest, without));
      v128.store(entry + filled, f64x2.add(rest, withFirst), 16);
    }
  }
}

function addSubset(sum: usize, mask: usize): void {
  const low = v128.load((load<u8>(mask) as usize) << 4, LOW_TABLE);
  const high = v128.load((load<u8>(mask, 1) as usize) << 4, HIGH_TABLE);
  v128.store(sum, f64x2.add(v128.load(sum), f64x2.add(low, high)));
}

/** Adds to each draw's sums the units of its mask, which covers `size` rows of features. */
export function addMasked(firstRow: usize, size: i32, draws: i32): void {
  for (let pair: usize = 0; pair < rowBytes; pair += 16) {
    tabulate(LOW_TABLE, firstRow + pair, min(size, 8));
    tabulate(HIGH_TABLE, firstRow + 8 * rowBytes + pair, max(size - 8, 0));
    let sum = sums + pair * (batch as usize);
    for (let at = maskAddresses, end = at + ((draws as usize) << 2); at < end; at += 16, sum += 64) {
      inline.always(addSubset(sum, load<usize>(at)));
      inline.always(addSubset(sum + 16, load<usize>(at, 4)));
      inline.always(addSubset(sum + 32, load<usize>(at, 8)));
      inline.always(addSubset(sum + 48, load<usize>(at, 12)));
    }
  }
}

/** Turns the sums into both groups' means, and clears them for the next whole-plot. */
export function finish(plot: i32, draws: i32): void {
  const step = drawBytes;
  const rareShare = shareOf(2 * plot);
  const commonShare = shareOf(2 * plot + 1);
  const toRare = (intAt(groupLevel, 2 * plot) as usize) * rowBytes;
  const toCommon = rowBytes - 2 * toRare;
  for (let pair: usize = 0; pair < rowBytes; pair += 16) {
    const total = v128.load(totals + (plot as usize) * rowBytes + pair);
    let rare = meansOf(plot, 0) + pair + toRare;
    for (
      let sum = sums + pair * (batch as usize), end = sum + ((((draws + 3) & ~3) as usize) << 4);
      sum < end;
      sum += 16
    ) {
      const value = v128.load(sum);
      v128.store(sum, f64x2.splat(0));
      v128.store(rare, f64x2.mul(value, rareShare));
      v128.store(rare + toCommon, f64x2.mul(f64x2.sub(total, value), commonShare));
      rare += step;
    }
  }
}
