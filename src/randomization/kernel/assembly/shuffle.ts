import {
  batch,
  blockStart,
  blocks,
  groupSize,
  intAt,
  levelsB,
  occupants,
  order,
  picks,
  plotStart,
  recordBytes,
  records,
  setInt,
  units,
  wholePlots,
} from "./layout";
import { drawByMasks } from "./masks";
import { writeMeans } from "./means";
import { below, counterOf, mix, NEXT_CHOICE, NEXT_DRAW } from "./random";

/** Picking units one by one beats masks when the rarer level has fewer than one unit in this many. */
const LOPSIDED = 14;

export function recordOf(plot: i32): usize {
  return records + (plot as usize) * recordBytes;
}

/** Stage I: an inside-out Fisher–Yates shuffle of each block's whole-plots over its slots. */
export function drawWholePlots(draws: i32): void {
  const slotBytes = (batch as usize) << 2;
  for (let block = 0; block < blocks; block++) {
    const first = intAt(blockStart, block);
    const firstSlot = occupants + (first as usize) * slotBytes;
    for (let plot = first; plot < intAt(blockStart, block + 1); plot++) {
      const own = ((plot - first) as usize) * slotBytes;
      const record = recordOf(plot);
      let counter = counterOf(units + plot);
      for (let draw = firstSlot, end = draw + ((draws as usize) << 2); draw < end; draw += 4) {
        const other = draw + (inline.always(below(inline.always(mix(counter)), plot - first + 1)) as usize) * slotBytes;
        counter += NEXT_DRAW;
        store<usize>(draw + own, load<usize>(other));
        store<usize>(other, record);
      }
    }
  }
}

/** Stage II for any number of levels: a Fisher–Yates shuffle that stops before the largest group. */
function drawByPicks(plot: i32, size: i32, picked: i32, draws: i32): void {
  const members = order;
  const touched = picks;
  for (let draw = 0; draw < draws; draw++) {
    let counter = counterOf(intAt(plotStart, plot)) + (draw as u64) * NEXT_DRAW;
    for (let position = 0; position < picked; position++, counter += NEXT_CHOICE) {
      const pick = position + inline.always(below(inline.always(mix(counter)), size - position));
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
    if (levelsB === 2 && picked * LOPSIDED >= size) drawByMasks(plot, draws);
    else drawByPicks(plot, size, picked, draws);
  }
}
