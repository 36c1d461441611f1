// Stage II for two levels in a whole-plot that one mask covers. With several features, adding up the few units of the
// rarer level is quicker than building tables of subset sums.
import { featuresOf, meansOf, shareOf } from "./means";
import { drawBytes, groupLevel, intAt, maskAddresses, rowBytes, totals } from "./memory-map";

function storeMeans(rare: usize, common: usize, sum: v128, total: v128, rareShare: v128, commonShare: v128): void {
  v128.store(rare, f64x2.mul(sum, rareShare));
  v128.store(common, f64x2.mul(f64x2.sub(total, sum), commonShare));
}

/** Writes the means of 1, 2 or 4 pairs of features, from `offset` in a row. Inlining drops the tests of `pairs`. */
function sumPairs(plot: i32, offset: usize, pairs: i32, draws: i32): void {
  const row = rowBytes;
  const step = drawBytes;
  const rows = featuresOf(plot) + offset;
  const total = totals + (plot as usize) * row + offset;
  const rareShare = shareOf(2 * plot);
  const commonShare = shareOf(2 * plot + 1);
  const toRare = (intAt(groupLevel, 2 * plot) as usize) * row;
  let rare = meansOf(plot, 0) + offset + toRare;
  let common = rare + row - 2 * toRare;
  let at = maskAddresses;
  const end = at + ((draws as usize) << 2);
  // With the test first, V8 would work out `rows` again in every round.
  do {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let mask = load<u16>(load<usize>(at)) as u32;
    do {
      const unit = rows + (ctz(mask) as usize) * row;
      s0 = f64x2.add(s0, v128.load(unit));
      if (pairs > 1) s1 = f64x2.add(s1, v128.load(unit, 16));
      if (pairs > 2) s2 = f64x2.add(s2, v128.load(unit, 32));
      if (pairs > 2) s3 = f64x2.add(s3, v128.load(unit, 48));
      mask &= mask - 1;
    } while (mask !== 0);
    inline.always(storeMeans(rare, common, s0, v128.load(total), rareShare, commonShare));
    if (pairs > 1) inline.always(storeMeans(rare + 16, common + 16, s1, v128.load(total, 16), rareShare, commonShare));
    if (pairs > 2) inline.always(storeMeans(rare + 32, common + 32, s2, v128.load(total, 32), rareShare, commonShare));
    if (pairs > 2) inline.always(storeMeans(rare + 48, common + 48, s3, v128.load(total, 48), rareShare, commonShare));
    rare += step;
    common += step;
    at += 4;
  } while (at < end);
}

/** Writes both groups' means from the masks in `maskAddresses`, none of which is empty. */
export function sumUnitByUnit(plot: i32, draws: i32): void {
  let offset: usize = 0;
  for (; offset + 64 <= rowBytes; offset += 64) inline.always(sumPairs(plot, offset, 4, draws));
  if (rowBytes & 32) inline.always(sumPairs(plot, offset, 2, draws));
  if (rowBytes & 16) inline.always(sumPairs(plot, rowBytes - 16, 1, draws));
}
