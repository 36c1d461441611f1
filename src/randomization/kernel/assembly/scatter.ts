// From each unit's combination in four draws to what the program reads: occupants, records and treatments' totals.
import { meansOf, recordOf } from "./means";
import {
  batch,
  columnBytes,
  columns,
  combinations,
  dealt,
  dealtTotals,
  dealtUnits,
  drawBytes,
  features,
  firstPlaces,
  intAt,
  levelOf,
  levelScratch,
  levelsB,
  occupants,
  placePlot,
  placeSlot,
  plotStart,
  rowBytes,
  setInt,
  singleUnits,
  totalBytes,
  treatmentOf,
  unitRow,
  wholePlots,
} from "./memory-map";

export function combinationOf(unit: i32, lane: i32): i32 {
  return intAt(combinations, 4 * unit + lane);
}

export function totalsOf(draw: i32): usize {
  return dealtTotals + (draw as usize) * totalBytes;
}

export function clear(start: usize, bytes: usize): void {
  for (let at = start, end = start + bytes; at < end; at += 16) v128.store(at, f64x2.splat(0));
}

export function addRow(target: usize, row: usize, bytes: usize): void {
  for (let pair: usize = 0; pair < bytes; pair += 16) {
    v128.store(target + pair, f64x2.add(v128.load(target + pair), v128.load(row + pair)));
  }
}

/** A whole-plot takes the slot of the place whose ticket it was dealt. */
export function seatWholePlots(draw: i32): void {
  for (let at = 0; at < 4 * firstPlaces; at++) {
    const slot = intAt(placeSlot, intAt(dealt, at));
    setInt(occupants, slot * batch + draw + (at & 3), recordOf(intAt(placePlot, at >> 2)) as i32);
  }
}

function featuresOfUnit(unit: i32): usize {
  return features + (intAt(unitRow, unit) as usize) * rowBytes;
}

function writeAddresses(plot: i32, draw: i32): void {
  const step = drawBytes;
  const means = meansOf(plot, draw);
  const levels = levelOf;
  for (let unit = intAt(plotStart, plot), end = intAt(plotStart, plot + 1); unit < end; unit++) {
    const address = featuresOfUnit(unit) as i32;
    setInt(means, intAt(levels, combinationOf(unit, 0)), address);
    setInt(means + step, intAt(levels, combinationOf(unit, 1)), address);
    setInt(means + 2 * step, intAt(levels, combinationOf(unit, 2)), address);
    setInt(means + 3 * step, intAt(levels, combinationOf(unit, 3)), address);
  }
}

/** The means are NaN where a group is empty, or where a unit is dealt a combination that is no level of B. */
function writeGroupMeans(plot: i32, draw: i32): void {
  const row = rowBytes;
  const means = meansOf(plot, draw);
  clear(means, drawBytes);
  for (let level = 0; level < levelsB; level++) setInt(levelScratch, level, 0);
  let one: f64 = 1;
  for (let unit = intAt(plotStart, plot), end = intAt(plotStart, plot + 1); unit < end; unit++) {
    const level = intAt(levelOf, combinationOf(unit, draw & 3));
    if (level < 0) {
      one = f64.NaN;
      break;
    }
    setInt(levelScratch, level, intAt(levelScratch, level) + 1);
    inline.always(addRow(means + (level as usize) * row, featuresOfUnit(unit), row));
  }
  for (let level = 0, at = means; level < levelsB; level++) {
    const share = f64x2.splat(one / (intAt(levelScratch, level) as f64));
    for (const end = at + row; at < end; at += 16) v128.store(at, f64x2.mul(v128.load(at), share));
  }
}

export function writeRecords(draw: i32): void {
  for (let plot = 0; plot < wholePlots; plot++) {
    if (singleUnits) writeAddresses(plot, draw);
    else for (let lane = 0; lane < 4; lane++) writeGroupMeans(plot, draw + lane);
  }
}

function addPair(target: usize, value: v128): void {
  v128.store(target, f64x2.add(v128.load(target), value));
}

export function addTotals(draw: i32): void {
  const row = columnBytes;
  const step = totalBytes;
  const table = treatmentOf;
  const totals = totalsOf(draw);
  clear(totals, 4 * step);
  for (let unit = 0, values = columns; unit < dealtUnits; unit++, values += row) {
    const first = totals + (intAt(table, combinationOf(unit, 0)) as usize) * row;
    const second = totals + step + (intAt(table, combinationOf(unit, 1)) as usize) * row;
    const third = totals + 2 * step + (intAt(table, combinationOf(unit, 2)) as usize) * row;
    const fourth = totals + 3 * step + (intAt(table, combinationOf(unit, 3)) as usize) * row;
    for (let pair: usize = 0; pair < row; pair += 16) {
      const value = v128.load(values + pair);
      inline.always(addPair(first + pair, value));
      inline.always(addPair(second + pair, value));
      inline.always(addPair(third + pair, value));
      inline.always(addPair(fourth + pair, value));
    }
  }
}
