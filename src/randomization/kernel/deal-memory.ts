// The part of the kernel's memory that assembly/deal.ts, scatter.ts and fill.ts use.
import { sum } from "../../base/algebra.ts";
import type { Arena } from "./arena.ts";
import { type Dealing, type DealtTotals, rowBytesOf } from "./spec.ts";
import { exactWays, logWays } from "./ways.ts";

/** Dealing a unit its labels takes about as long as this many sums. */
const DEALING_WORK = 20;

const EMPTY = new Int32Array(0);
const NO_TOTALS: DealtTotals = { treatments: 0, treatmentOf: EMPTY, columns: [], gaps: EMPTY, steps: [] };
const NO_DEALING: Dealing = {
  labels: EMPTY,
  deals: [],
  unitPlaces: [],
  firstPlaces: 0,
  combinations: 0,
  observed: EMPTY,
  view: null,
  totals: null,
};

export function measureDealing({ labels, observed, totals }: Dealing = NO_DEALING) {
  const { treatments, columns, gaps, steps } = totals ?? NO_TOTALS;
  const columnBytes = rowBytesOf(columns.length);
  const rows = observed.length + gaps.length * treatments;
  return {
    columnBytes,
    /** Of one draw. An odd number of pairs, so that the draws do not compete for the same few cache sets. */
    totalBytes: totals ? 16 * ((((treatments + gaps.length) * columnBytes) / 16) | 1) : 0,
    /** Of one draw, in sums of a pair of numbers. */
    work: DEALING_WORK * observed.length + (rows * columnBytes) / 16 + steps.length * gaps.length ** 3,
    fixedBytes: observed.length * (columnBytes + 32) + 40 * labels.length + 8 * steps.length * treatments ** 2,
  };
}

/** A row for each entry of the columns, padded to whole pairs. */
function asRows(columns: Float64Array[]): Float64Array {
  const width = rowBytesOf(columns.length) / 8;
  const rows = new Float64Array(width * (columns[0]?.length ?? 0));
  for (const [at, column] of columns.entries())
    for (let row = 0; row < column.length; row++) rows[row * width + at] = column[row];
  return rows;
}

/**
 * A row of a projection on terms is made of a few level stretches. This lists where each row jumps, and by how much,
 * with each row's start in those lists.
 */
function jumpsOf(table: Float64Array, size: number): [starts: Int32Array, places: Int32Array, jumps: Float64Array] {
  const [starts, places, jumps]: number[][] = [[0], [], []];
  for (let row = 0; row < size; row++) {
    for (let at = 0, level = 0; at < size; at++) {
      const jump = table[row * size + at] - level;
      if (Math.abs(jump) < 1e-14) continue;
      places.push(at);
      jumps.push(jump);
      level += jump;
    }
    starts.push(places.length);
  }
  return [Int32Array.from(starts), Int32Array.from(places), Float64Array.from(jumps)];
}

function placeTotals(arena: Arena, { treatments, treatmentOf, columns, gaps, steps }: DealtTotals, batchBytes: number) {
  const columnBytes = rowBytesOf(columns.length);
  const records = steps.flatMap(({ directions, basis, betweenGaps, fitted, atGaps }) => [
    directions,
    ...[basis, betweenGaps, fitted, asRows(atGaps), ...jumpsOf(fitted, treatments)].map((table) => arena.place(table)),
  ]);
  return {
    treatments,
    gapCount: gaps.length,
    stepCount: steps.length,
    treatmentOf: arena.place(treatmentOf),
    columns: arena.place(asRows(columns)),
    /** For each draw: a row for each treatment, and then for each gap. */
    dealtTotals: arena.reserve(batchBytes),
    gapUnits: arena.place(gaps),
    gapTreatments: arena.reserve(gaps.length * 4),
    fillSteps: arena.place(Int32Array.from(records)),
    /** Two square matrices, two sets of rows for the gaps, and one for the treatments. */
    fillScratch: arena.reserve(
      2 * gaps.length * (8 * gaps.length + columnBytes) + (gaps.length > 0 ? treatments * columnBytes : 0),
    ),
  };
}

export function placeDealing(arena: Arena, batch: number, dealing: Dealing = NO_DEALING) {
  const { labels, deals, unitPlaces, firstPlaces, observed, view, totals } = dealing;
  const { columnBytes, totalBytes } = measureDealing(dealing);
  // The first stage deals out its places' numbers, which name both a label and a slot.
  const tickets = labels.map((label, place) => (place < firstPlaces ? place : label));
  const dealt = arena.place(new Int32Array(4 * tickets.length).map((_, at) => tickets[at >> 2]));
  const firstLabels = arena.reserve(16 * firstPlaces);
  const sources = new Int32Array(observed.length * unitPlaces.length);
  for (const [stage, places] of unitPlaces.entries())
    for (let unit = 0; unit < places.length; unit++)
      sources[unit * unitPlaces.length + stage] = (stage === 0 ? firstLabels : dealt) + 16 * places[unit];
  let sizesAt = arena.place(Int32Array.from(deals.flatMap(({ sizes }) => [...sizes])));
  const records = deals.flatMap(({ start, sizes }) => {
    const ways = logWays(sizes) < Math.log(2 ** 32 - 1) ? exactWays(sizes) : 0;
    sizesAt += sizes.byteLength;
    return [start, sum(sizes), ways, sizesAt - sizes.byteLength, sizes.length];
  });
  return {
    columnBytes,
    totalBytes,
    dealtUnits: observed.length,
    stageCount: unitPlaces.length,
    firstPlaces,
    dealCount: deals.length,
    /** The random words of one draw. */
    dealWords: sum(deals.map(({ sizes }) => sum(sizes) - 1)),
    deals: arena.place(Uint32Array.from(records)),
    labels: arena.place(labels),
    tickets: arena.place(tickets),
    /** These three hold four draws at a time: each place's ticket, the first stage's labels, and each unit's sum. */
    dealt,
    firstLabels,
    combinations: arena.reserve(16 * observed.length),
    /** For each unit and stage, the address of its labels. */
    labelSources: arena.place(sources),
    placePlot: arena.place(view?.placePlot ?? EMPTY),
    placeSlot: arena.place(view?.placeSlot ?? EMPTY),
    levelOf: arena.place(view?.levelOf ?? EMPTY),
    unitRow: arena.place(view?.unitRow ?? EMPTY),
    ...placeTotals(arena, totals ?? NO_TOTALS, batch * totalBytes),
  };
}
