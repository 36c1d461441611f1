// Stage II for two levels. Each step settles 16 units in every draw of the batch: masks.ts picks them, and
// subset-sums.ts adds them up.
import { ALIAS_ROW_BYTES, MASK_UNITS, SEGMENT_UNITS } from "../constants";
import { sumUnitByUnit } from "./few-units";
import { hypergeometric } from "./hypergeometric";
import { drawLastMasks, drawMasks, LEFT } from "./masks";
import { featuresOf } from "./means";
import {
  aliasRows,
  groupSize,
  headAliasRow,
  intAt,
  oneFeature,
  plotStart,
  rowBytes,
  setInt,
  unplaced,
  words,
} from "./memory-map";
import { addMaskedOfOne, finishOne } from "./one-feature";
import { generate, laneOf, QUAD_BYTES, quadOf, reserveWords } from "./random";
import { addMasked, finish } from "./subset-sums";

/** Settles `size` units, of the `left` in the segment, starting at feature row `row`. */
function step(row: usize, size: i32, left: i32, rows: usize, draws: i32): void {
  if (size === left) drawLastMasks(size, draws);
  else drawMasks(size, rows, draws);
  if (oneFeature) addMaskedOfOne(row, size, draws);
  else addMasked(row, size, draws);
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
  if (size <= MASK_UNITS && rowBytes > 16) {
    drawLastMasks(size, draws);
    sumUnitByUnit(plot, draws);
    return;
  }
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
  if (oneFeature) finishOne(plot, draws);
  else finish(plot, draws);
}
