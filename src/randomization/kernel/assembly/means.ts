import {
  drawBytes,
  features,
  groupLevel,
  groupShare,
  groupSize,
  intAt,
  levelsB,
  plotStart,
  recordBytes,
  recordHeaderBytes,
  records,
  rowBytes,
  setInt,
  singleUnits,
  totals,
} from "./memory-map";

export function recordOf(plot: i32): usize {
  return records + (plot as usize) * recordBytes;
}

/** 1 / the group's size, in both lanes. */
export function shareOf(group: i32): v128 {
  return v128.load64_splat(groupShare + ((group as usize) << 3));
}

/** Where the group means of a whole-plot in a draw start. */
export function meansOf(plot: i32, draw: i32): usize {
  return recordOf(plot) + recordHeaderBytes + (draw as usize) * drawBytes;
}

export function featuresOf(plot: i32): usize {
  return features + (intAt(plotStart, plot) as usize) * rowBytes;
}

/** Writes the group means when `members` lists the whole-plot's units group by group. The last follows from the total. */
export function writeMeans(plot: i32, draw: i32, members: usize): void {
  const row = rowBytes;
  const rows = featuresOf(plot);
  const means = meansOf(plot, draw);
  const firstGroup = plot * levelsB;
  const lastGroup = firstGroup + levelsB - 1;
  if (singleUnits) {
    for (let level = 0; level < levelsB; level++)
      setInt(means, level, (rows + (intAt(members, level) as usize) * row) as i32);
    return;
  }
  for (let pair: usize = 0; pair < row; pair += 16) {
    let rest = v128.load(totals + (plot as usize) * row + pair);
    let member = members;
    for (let group = firstGroup; group <= lastGroup; group++) {
      const size = intAt(groupSize, group);
      let sum = rest;
      if (group < lastGroup) {
        sum = f64x2.splat(0);
        for (const end = member + ((size as usize) << 2); member < end; member += 4) {
          sum = f64x2.add(sum, v128.load(rows + load<usize>(member) * row + pair));
        }
        rest = f64x2.sub(rest, sum);
      }
      const mean = f64x2.mul(sum, shareOf(group));
      v128.store(means + (intAt(groupLevel, group) as usize) * row + pair, mean);
    }
  }
}
