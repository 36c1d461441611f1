import { featuresOf, meansOf, recordOf, writeMeans } from "./means";
import {
  batch,
  blockStart,
  blocks,
  drawBytes,
  groupSize,
  intAt,
  levelsB,
  occupants,
  order,
  picks,
  plotStart,
  recordBytes,
  rowBytes,
  setInt,
  singleUnits,
  wholePlots,
  words,
} from "./memory-map";
import { below, generate, laneOf, quadOf, reserveWords } from "./random";
import { drawByMasks } from "./two-levels";

/** Picking units one by one beats masks when the rarer level has fewer than one unit in this many. */
const LOPSIDED = 20;

/** One step of an inside-out shuffle in one draw: the item at `own` bytes from `first` trades with a random earlier one. */
export function swapIn(
  first: usize,
  own: usize,
  item: usize,
  placeStep: usize,
  word: u32,
  bound: u32,
  lane: usize,
): void {
  const other = first + (inline.always(below(word, bound, lane)) as usize) * placeStep;
  store<usize>(first + own, load<usize>(other));
  store<usize>(other, item);
}

/**
 * An inside-out Fisher–Yates shuffle of `size` addresses, `itemStep` apart from `firstItem`, in every draw.
 * Draw d's place k is at `places` + d · `drawStep` + k · `placeStep`.
 */
function shuffle(
  size: i32,
  firstItem: usize,
  itemStep: usize,
  places: usize,
  placeStep: usize,
  drawStep: usize,
  draws: i32,
): void {
  const counter = reserveWords(size - 1);
  for (let draw = 0; draw < draws; draw += 4) {
    const quad = quadOf(draw);
    generate(quad, counter, size - 1);
    const first = places + (draw as usize) * drawStep;
    for (let lane: usize = 0; lane < 4; lane++) store<usize>(first + lane * drawStep, firstItem);
    let item = firstItem + itemStep;
    for (let bound = 2, own = placeStep, word = words; bound <= size; bound++, own += placeStep, word += 16) {
      inline.always(swapIn(first, own, item, placeStep, load<u32>(word), bound, quad));
      inline.always(swapIn(first + drawStep, own, item, placeStep, load<u32>(word, 4), bound, quad + 4));
      inline.always(swapIn(first + 2 * drawStep, own, item, placeStep, load<u32>(word, 8), bound, quad + 8));
      inline.always(swapIn(first + 3 * drawStep, own, item, placeStep, load<u32>(word, 12), bound, quad + 12));
      item += itemStep;
    }
  }
}

/** Stage I: each block's whole-plots over its slots. */
export function drawWholePlots(draws: i32): void {
  const slotBytes = (batch as usize) << 2;
  for (let block = 0; block < blocks; block++) {
    const first = intAt(blockStart, block);
    const size = intAt(blockStart, block + 1) - first;
    shuffle(size, recordOf(first), recordBytes, occupants + (first as usize) * slotBytes, slotBytes, 4, draws);
  }
}

/** Stage II for any number of levels: a Fisher–Yates shuffle that stops before the largest group. */
function drawByPicks(plot: i32, size: i32, picked: i32, draws: i32): void {
  const members = order;
  const touched = picks;
  const counter = reserveWords(picked);
  for (let draw = 0; draw < draws; draw++) {
    if ((draw & 3) === 0) generate(quadOf(draw), counter, picked);
    const lane = inline.always(laneOf(draw));
    let word = words + (((draw & 3) << 2) as usize);
    for (let position = 0; position < picked; position++, word += 16) {
      const pick = position + inline.always(below(load<u32>(word), size - position, lane));
      const unit = intAt(members, pick);
      setInt(members, pick, intAt(members, position));
      setInt(members, position, unit);
      setInt(touched, position, pick);
    }
    writeMeans(plot, draw, members);
    // Each draw starts from the same order, so that it does not depend on the draws before it.
    for (let position = 0; position < picked; position++) {
      const pick = intAt(touched, position);
      setInt(members, pick, pick);
      setInt(members, position, position);
    }
  }
}

export function drawSubPlots(draws: i32): void {
  for (let plot = 0; plot < wholePlots; plot++) {
    const size = intAt(plotStart, plot + 1) - intAt(plotStart, plot);
    const picked = size - intAt(groupSize, (plot + 1) * levelsB - 1);
    if (singleUnits) shuffle(size, featuresOf(plot), rowBytes, meansOf(plot, 0), 4, drawBytes, draws);
    else if (levelsB === 2 && picked * LOPSIDED >= size) drawByMasks(plot, draws);
    else drawByPicks(plot, size, picked, draws);
  }
}
