// Assignment number n is a mixed-radix number, with one digit for each block's stage I and each whole-plot's stage II.

import { meansOf, recordOf, writeMeans } from "./means";
import {
  batch,
  blockArmSize,
  blockStart,
  drawBytes,
  groupSize,
  intAt,
  levelScratch,
  levelsA,
  levelsB,
  occupants,
  order,
  picks,
  plotStart,
  setInt,
  wholePlots,
} from "./memory-map";

/** Lists in `picks`, group by group, the `rank`-th of the `ways` to split `size` items into groups of `sizes`. */
export function unrank(rank: u32, ways: u32, size: i32, sizes: usize, groups: i32): void {
  const left = levelScratch;
  const next = levelScratch + ((groups as usize) << 2);
  for (let group = 0, start = 0; group < groups; group++) {
    setInt(left, group, intAt(sizes, group));
    setInt(next, group, start);
    start += intAt(sizes, group);
  }
  let skip = rank;
  let span = ways;
  for (let item = 0; item < size; item++) {
    for (let group = 0; group < groups; group++) {
      const share = (((span as u64) * (intAt(left, group) as u64)) / ((size - item) as u64)) as u32;
      if (skip >= share) {
        skip -= share;
        continue;
      }
      span = share;
      setInt(left, group, intAt(left, group) - 1);
      setInt(picks, intAt(next, group), item);
      setInt(next, group, intAt(next, group) + 1);
      break;
    }
  }
}

export function enumerateWholePlots(block: i32, radix: u32, ways: u32, firstDraw: u32, draws: i32): void {
  const first = intAt(blockStart, block);
  const size = intAt(blockStart, block + 1) - first;
  for (let draw = 0; draw < draws; draw++) {
    const number = firstDraw + draw;
    if (draw === 0 || number % radix === 0) {
      unrank((number / radix) % ways, ways, size, blockArmSize + (((block * levelsA) as usize) << 2), levelsA);
    }
    for (let slot = 0; slot < size; slot++) {
      setInt(occupants, (first + slot) * batch + draw, recordOf(first + intAt(picks, slot)) as i32);
    }
  }
}

export function enumerateSubPlots(plot: i32, radix: u32, ways: u32, firstDraw: u32, draws: i32): void {
  const size = intAt(plotStart, plot + 1) - intAt(plotStart, plot);
  for (let draw = 0; draw < draws; draw++) {
    const number = firstDraw + draw;
    if (draw === 0 || number % radix === 0) {
      unrank((number / radix) % ways, ways, size, groupSize + (((plot * levelsB) as usize) << 2), levelsB);
      writeMeans(plot, draw, picks);
    } else repeatMeans(plot, draw);
  }
}

function repeatMeans(plot: i32, draw: i32): void {
  const bytes = drawBytes;
  for (let at = meansOf(plot, draw), end = at + bytes; at < end; at += 16) v128.store(at, v128.load(at - bytes));
}

/** Stage II as it was observed, in every draw of the batch. Units are stored group by group. */
export function keepSubPlots(): void {
  for (let plot = 0; plot < wholePlots; plot++) {
    writeMeans(plot, 0, order);
    for (let draw = 1; draw < batch; draw++) repeatMeans(plot, draw);
  }
}
