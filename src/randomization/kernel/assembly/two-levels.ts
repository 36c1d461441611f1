// Stage II for two levels. Each step settles 16 units in every draw of the batch: masks.ts picks them, and two tables
// of subset sums, one for each half of the mask, give their total.
import { ALIAS_ROW_BYTES, MASK_UNITS, SEGMENT_UNITS } from "../constants";
import { hypergeometric } from "./hypergeometric";
import { drawCounts, drawMasks, LEFT, takeRest } from "./masks";
import { featuresOf, meansOf, shareOf } from "./means";
import {
  aliasRows,
  batch,
  drawBytes,
  groupLevel,
  groupSize,
  headAliasRow,
  intAt,
  maskAddresses,
  plotStart,
  rowBytes,
  setInt,
  sums,
  totals,
  unplaced,
  words,
} from "./memory-map";
import { generate, laneOf, QUAD_BYTES, quadOf, reserveWords } from "./random";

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

function addMasked(firstRow: usize, size: i32, draws: i32): void {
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
function finish(plot: i32, draws: i32): void {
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

/** Settles `size` units, of the `left` in the segment, starting at feature row `row`. */
function step(row: usize, size: i32, left: i32, rows: usize, draws: i32): void {
  if (size === left) takeRest(draws);
  else drawCounts(rows, draws);
  drawMasks(size, draws);
  addMasked(row, size, draws);
}

/** Of the units that each draw has still to place among `left`, sets aside those that fall in the next `segment`. */
function splitOff(left: i32, segment: i32, draws: i32): void {
  const counter = reserveWords(2);
  for (let draw = 0; draw < ((draws + 3) & ~3); draw++) {
    if ((draw & 3) === 0) generate(quadOf(draw), counter, 2);
    // Loaded as unsigned: the optimizer turns a signed load that is cast to u32 and widened into a sign extension.
    const lane = words + (((draw & 3) << 2) as usize);
    const word = ((load<u32>(lane) as u64) << 32) | (load<u32>(lane, 16) as u64);
    const chosen = load<i32>(laneOf(draw), LEFT);
    const count = hypergeometric(word, left, chosen, segment);
    store<i32>(laneOf(draw), count, LEFT);
    setInt(unplaced, draw, chosen - count);
  }
}

export function drawByMasks(plot: i32, draws: i32): void {
  const size = intAt(plotStart, plot + 1) - intAt(plotStart, plot);
  const chosen = intAt(groupSize, 2 * plot);
  const end = quadOf(draws + 3);
  for (let quad = quadOf(0); quad < end; quad += QUAD_BYTES) v128.store(quad, i32x4.splat(chosen), LEFT);
  // The odd units go first, so that all later steps share the alias rows for multiples of 16.
  const odd = size % MASK_UNITS;
  if (odd > 0) step(featuresOf(plot), odd, size, intAt(headAliasRow, plot) - chosen * ALIAS_ROW_BYTES, draws);
  let row = featuresOf(plot) + (odd as usize) * rowBytes;
  for (let left = size - odd; left > 0; left -= SEGMENT_UNITS) {
    if (left > SEGMENT_UNITS) splitOff(left, SEGMENT_UNITS, draws);
    for (let inSegment = min(left, SEGMENT_UNITS); inSegment > 0; inSegment -= MASK_UNITS) {
      step(row, MASK_UNITS, inSegment, intAt(aliasRows, inSegment / MASK_UNITS), draws);
      row += (MASK_UNITS as usize) * rowBytes;
    }
    if (left <= SEGMENT_UNITS) break;
    for (let quad = quadOf(0), at = unplaced; quad < end; quad += QUAD_BYTES, at += 16)
      v128.store(quad, v128.load(at), LEFT);
  }
  finish(plot, draws);
}
