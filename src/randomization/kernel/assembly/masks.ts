// Stage II for two levels. Each step settles 16 units of every draw in the batch, with no branch that depends on chance:
// an alias table gives how many of them get the rarer level, a table of masks gives which, and two tables of subset
// sums give their total.
import { ALIAS_ROW_BYTES, MASK_UNITS, SEGMENT_UNITS } from "../constants";
import { hypergeometric } from "./hypergeometric";
import {
  aliasRows,
  batch,
  binomials,
  byteTables,
  drawScratch,
  groupLevel,
  groupSize,
  headAliasRow,
  intAt,
  maskStart,
  plotStart,
  rowBytes,
  sumScratch,
  totals,
} from "./layout";
import { drawBytes, featuresOf, meansOf } from "./means";
import { below, counterOf, mix, NEXT_DRAW } from "./random";

// Each draw has 16 bytes of scratch, at these offsets.
const LEFT_IN_SEGMENT: usize = 0;
const LEFT_IN_PLOT: usize = 4;
const MASK: usize = 8;
const HIGH_TABLE: usize = 4096;

/** Draws the mask of `size` units. `rows` holds an alias row for each count still to place, `rowStep` bytes apart. */
function drawMasks(choice: i32, size: i32, rows: usize, rowStep: usize, draws: i32): void {
  const subsets = binomials + (size as usize) * ALIAS_ROW_BYTES;
  const starts = maskStart;
  let counter = counterOf(choice);
  for (let draw = drawScratch, end = draw + ((draws as usize) << 4); draw < end; draw += 16) {
    const word = inline.always(mix(counter));
    counter += NEXT_DRAW;
    const left = load<u32>(draw, LEFT_IN_SEGMENT);
    const spread = (word >> 32) * (MASK_UNITS + 1);
    const bucket = (spread >> 32) as u32;
    const entry = load<u32>(rows + (left as usize) * rowStep + (bucket << 2));
    // An entry is a threshold above a 5-bit alias. Masking, not branching: the outcome cannot be predicted.
    const keep = 0 - ((((spread as u32) | 31) < entry) as u32);
    const count = (entry ^ ((entry ^ bucket) & keep)) & 31;
    store<u32>(draw, left - count, LEFT_IN_SEGMENT);
    const index = inline.always(below(word, load<u32>(subsets + (count << 2))));
    store<u32>(draw, load<u16>(load<usize>(starts + (count << 2)) + (index << 1)), MASK);
  }
}

/** The last units of a segment take all that is left. */
function drawLastMasks(choice: i32, size: i32, draws: i32): void {
  const subsets = binomials + (size as usize) * ALIAS_ROW_BYTES;
  const starts = maskStart;
  let counter = counterOf(choice);
  for (let draw = drawScratch, end = draw + ((draws as usize) << 4); draw < end; draw += 16) {
    const count = load<u32>(draw, LEFT_IN_SEGMENT);
    const index = inline.always(below(inline.always(mix(counter)), load<u32>(subsets + (count << 2))));
    counter += NEXT_DRAW;
    store<u32>(draw, load<u16>(load<usize>(starts + (count << 2)) + (index << 1)), MASK);
  }
}

/** The sum of one pair of features over every subset of `size` units. */
function tabulate(table: usize, firstRow: usize, size: i32): void {
  v128.store(table, f64x2.splat(0));
  for (let unit = 0, filled: usize = 16; unit < size; unit++, filled <<= 1) {
    const value = v128.load(firstRow + (unit as usize) * rowBytes);
    for (let entry = table, end = table + filled; entry < end; entry += 16) {
      v128.store(entry + filled, f64x2.add(v128.load(entry), value));
    }
  }
}

function addMasked(firstRow: usize, size: i32, draws: i32): void {
  const lowUnits = size >> 1;
  const lowBits: u32 = (1 << lowUnits) - 1;
  const tables = byteTables;
  for (let pair: usize = 0; pair < rowBytes; pair += 16) {
    tabulate(tables, firstRow + pair, lowUnits);
    tabulate(tables + HIGH_TABLE, firstRow + (lowUnits as usize) * rowBytes + pair, size - lowUnits);
    let sum = sumScratch + pair * (batch as usize);
    for (let draw = drawScratch, end = draw + ((draws as usize) << 4); draw < end; draw += 16, sum += 16) {
      const mask = load<u32>(draw, MASK);
      const low = v128.load(tables + ((mask & lowBits) << 4));
      const high = v128.load(tables + ((mask >> lowUnits) << 4), HIGH_TABLE);
      v128.store(sum, f64x2.add(v128.load(sum), f64x2.add(low, high)));
    }
  }
}

/** Turns the sums into both groups' means, and clears them for the next whole-plot. */
function finish(plot: i32, draws: i32): void {
  const step = drawBytes();
  const rareShare = f64x2.splat(1 / (intAt(groupSize, 2 * plot) as f64));
  const commonShare = f64x2.splat(1 / (intAt(groupSize, 2 * plot + 1) as f64));
  const rare = (intAt(groupLevel, 2 * plot) as usize) * rowBytes;
  const common = rowBytes - rare;
  const zero = f64x2.splat(0);
  for (let pair: usize = 0; pair < rowBytes; pair += 16) {
    const total = v128.load(totals + (plot as usize) * rowBytes + pair);
    let means = meansOf(plot, 0) + pair;
    for (let sum = sumScratch + pair * (batch as usize), end = sum + ((draws as usize) << 4); sum < end; sum += 16) {
      const value = v128.load(sum);
      v128.store(sum, zero);
      v128.store(means + rare, f64x2.mul(value, rareShare));
      v128.store(means + common, f64x2.mul(f64x2.sub(total, value), commonShare));
      means += step;
    }
  }
}

function drawSegment(plot: i32, from: i32, size: i32, draws: i32): void {
  for (let left = size; left > 0; ) {
    const unit = from + size - left;
    const choice = intAt(plotStart, plot) + unit;
    // The odd units go first, so that all later steps share the alias rows for multiples of 16.
    const odd = left % MASK_UNITS;
    const step = odd > 0 ? odd : MASK_UNITS;
    if (step === left) drawLastMasks(choice, step, draws);
    else if (odd > 0) drawMasks(choice, step, intAt(headAliasRow, plot), 0, draws);
    else drawMasks(choice, step, intAt(aliasRows, left / MASK_UNITS), ALIAS_ROW_BYTES, draws);
    addMasked(featuresOf(plot) + (unit as usize) * rowBytes, step, draws);
    left -= step;
  }
}

export function drawByMasks(plot: i32, draws: i32): void {
  const first = intAt(plotStart, plot);
  const size = intAt(plotStart, plot + 1) - first;
  const chosen = intAt(groupSize, 2 * plot);
  const end = drawScratch + ((draws as usize) << 4);
  for (let draw = drawScratch; draw < end; draw += 16) {
    store<i32>(draw, chosen, LEFT_IN_SEGMENT);
    store<i32>(draw, chosen, LEFT_IN_PLOT);
  }
  if (size <= SEGMENT_UNITS) drawSegment(plot, 0, size, draws);
  else {
    for (let left = size; left > 0; ) {
      const segment = left % MASK_UNITS > 0 ? left % MASK_UNITS : min(left, SEGMENT_UNITS);
      // A mask uses the choice of its first unit only, so this one, of a unit in a later mask, is free.
      let counter = counterOf(first + size - left + (segment < MASK_UNITS ? segment + 2 : 1));
      for (let draw = drawScratch; draw < end; draw += 16, counter += NEXT_DRAW) {
        const unplaced = load<i32>(draw, LEFT_IN_PLOT);
        const count = segment === left ? unplaced : hypergeometric(mix(counter), left, unplaced, segment);
        store<i32>(draw, count, LEFT_IN_SEGMENT);
        store<i32>(draw, unplaced - count, LEFT_IN_PLOT);
      }
      drawSegment(plot, size - left, segment, draws);
      left -= segment;
    }
  }
  finish(plot, draws);
}
