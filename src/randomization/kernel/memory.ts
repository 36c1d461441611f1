// Lays out the kernel's memory and fills the parts that stay the same through a run.

import { Arena } from "./arena.ts";
import { FIRST_REGISTER, LANES, MASK_UNITS, REGISTER_BYTES, SEGMENT_UNITS } from "./constants.ts";
import { measureDealing, placeDealing } from "./deal-memory.ts";
import type { DrawShape, KernelSpec } from "./spec.ts";
import { rowBytesOf } from "./spec.ts";
import { aliasRow, BUCKETS, binomialBytes, logFactorialTable, maskLists } from "./tables.ts";

/** Not a power of two, whose strides would map to the same few cache sets. */
const MAX_BATCH = 1008;
/** A batch's group means should stay in the second-level cache. */
const CACHE_BYTES = 400_000;
/** Sums of one pair of features over one unit that a batch may take, so that it ends in some tens of milliseconds. */
const BATCH_WORK = 2e8;

function usesMasks({ shape, dealing }: KernelSpec): boolean {
  return !dealing && shape.levelsB === 2 && !shape.singleUnits;
}

function plotSizesOf({ plotStart }: DrawShape): Int32Array {
  return plotStart.subarray(1).map((end, plot) => end - plotStart[plot]);
}

/** All but those that assembly/few-units.ts adds up. */
function tabulatedUnits(shape: DrawShape, rowBytes: number): number {
  return plotSizesOf(shape).reduce((units, size) => units + (size <= MASK_UNITS && rowBytes > 16 ? 0 : size), 0);
}

function measure(spec: KernelSpec) {
  const { shape, features, constants, dealing } = spec;
  const wholePlots = shape.observedOccupant.length;
  const units = shape.plotStart[wholePlots];
  // Single units are only ever read a feature at a time, so each feature's values lie together.
  const rowBytes = shape.singleUnits ? 8 : rowBytesOf(features.length);
  const featureBytes = shape.singleUnits ? 8 * units : 8;
  const drawBytes = shape.singleUnits ? 16 * Math.ceil(shape.levelsB / 4) : shape.levelsB * rowBytes;
  const dealt = measureDealing(dealing);
  // Tables of subset sums are rebuilt for every batch, which is worth a larger batch when whole-plots are large.
  const wanted = Math.max(
    CACHE_BYTES / (wholePlots * drawBytes + dealt.totalBytes),
    usesMasks(spec) ? (8 * tabulatedUnits(shape, rowBytes)) / wholePlots : 0,
  );
  const affordable = Math.min(MAX_BATCH, BATCH_WORK / ((units * rowBytesOf(features.length)) / 16 + dealt.work));
  const batch = LANES * Math.max(1, Math.floor(Math.min(wanted, affordable) / LANES));
  // Whole cache lines, so that no row of 64 bytes lies across two.
  const recordHeaderBytes = 64 * Math.ceil(constants.length / 8);
  // An odd number of cache lines, so that the records do not all compete for the same few cache sets.
  const recordBytes = 64 * (Math.ceil((recordHeaderBytes + batch * drawBytes) / 64) | 1);
  const { levelsA, levelsB } = shape;
  const blocks = shape.blockStart.length - 1;
  return {
    wholePlots,
    units,
    levelsA,
    levelsB,
    blocks,
    singleUnits: Number(shape.singleUnits),
    oneFeature: Number(features.length === 1),
    batch,
    rowBytes,
    featureBytes,
    drawBytes,
    recordHeaderBytes,
    recordBytes,
  };
}

/** Roughly what a kernel's memory takes. */
export function memoryNeeded(spec: KernelSpec): number {
  const { units, wholePlots, recordBytes, batch } = measure(spec);
  const rowBytes = rowBytesOf(spec.features.length);
  const program = spec.code.length + spec.registers * REGISTER_BYTES + spec.outputs * batch * 8;
  const { fixedBytes, totalBytes } = measureDealing(spec.dealing);
  return units * rowBytes + wholePlots * recordBytes + program + fixedBytes + batch * totalBytes;
}

/** The same for every kernel, and a quarter of the cost of a short test. */
let masks: Uint16Array | undefined;

function placeMaskTables(arena: Arena, spec: KernelSpec, plotSizes: Int32Array, largest: number) {
  const inUse = usesMasks(spec);
  const aliasRows = new Uint32Array(SEGMENT_UNITS / MASK_UNITS + 1);
  for (let left = 2 * MASK_UNITS; inUse && left <= Math.min(largest, SEGMENT_UNITS); left += MASK_UNITS) {
    const rows = new Uint32Array((left + 1) * BUCKETS);
    for (let chosen = 0; chosen <= left; chosen++) rows.set(aliasRow(left, chosen, MASK_UNITS), chosen * BUCKETS);
    aliasRows[left / MASK_UNITS] = arena.place(rows);
  }
  const headRows = new Map<number, number>();
  const headAliasRow = plotSizes.map((size, plot) => {
    if (!inUse || size < MASK_UNITS) return 0;
    const chosen = spec.shape.groupSize[2 * plot];
    const key = size * largest + chosen;
    if (!headRows.has(key)) headRows.set(key, arena.place(aliasRow(size, chosen, size % MASK_UNITS)));
    return headRows.get(key) ?? 0;
  });
  if (inUse) masks ??= maskLists();
  return {
    masks: inUse && masks ? arena.place(masks) : 0,
    binomialBytes: arena.place(binomialBytes()),
    /** For each multiple of 16 units still to settle, the address of an alias row for each count still to place. */
    aliasRows: arena.place(aliasRows),
    /** For each whole-plot, the address of the alias row for the units beyond a multiple of 16. */
    headAliasRow: arena.place(headAliasRow),
    logFactorials: arena.place(logFactorialTable(inUse && largest > SEGMENT_UNITS ? largest : 0)),
  };
}

function addressesOf(arena: Arena, spec: KernelSpec, sizes: ReturnType<typeof measure>) {
  const { shape } = spec;
  const { wholePlots, units, batch, rowBytes, recordBytes } = sizes;
  const plotSizes = plotSizesOf(shape);
  const largest = plotSizes.reduce((most, size) => Math.max(most, size), 0);
  const shuffled = Math.max(largest, wholePlots, spec.dealing?.labels.length ?? 0);
  arena.reserve(spec.registers * REGISTER_BYTES);
  arena.contents.push([FIRST_REGISTER, new Float64Array(LANES).fill(1)]);
  return {
    code: arena.place(spec.code),
    /** A row of `batch` doubles for each output. */
    outputs: arena.reserve(spec.outputs * batch * 8),
    blockStart: arena.place(shape.blockStart),
    blockArmSize: arena.place(shape.blockArmSize),
    plotStart: arena.place(shape.plotStart),
    groupLevel: arena.place(shape.groupLevel),
    groupSize: arena.place(shape.groupSize),
    /** The means of an empty group are 0, and it has no weight. */
    groupShare: arena.place(Float64Array.from(shape.groupSize, (size) => (size > 0 ? 1 / size : 0))),
    /** For each slot and draw, the address of the record of the whole-plot in it. */
    occupants: arena.reserve(wholePlots * batch * 4),
    /** For each whole-plot: its constants, then for each draw and level of B a row of feature means. */
    records: arena.reserve(wholePlots * recordBytes),
    /** Each unit's features, and their sums for each whole-plot whose groups need adding up. */
    features: arena.reserve(units * rowBytesOf(spec.features.length)),
    totals: arena.reserve(wholePlots * rowBytes),
    /** 0, 1, 2, …: shuffled in place, and put back after each draw. */
    order: arena.place(Int32Array.from({ length: largest }, (_, unit) => unit)),
    picks: arena.reserve(shuffled * 4),
    levelScratch: arena.reserve(Math.max(shape.levelsA, shape.levelsB, spec.dealing ? shuffled : 0) * 8),
    generators: arena.reserve(batch * 16),
    /** Random words for four draws at a time. */
    words: arena.reserve(shuffled * 16),
    maskAddresses: arena.reserve(batch * 4),
    /** For each draw, the rarer level's units that later segments of the whole-plot still have to take. */
    unplaced: arena.reserve(batch * 4),
    sums: arena.reserve(shape.singleUnits ? 0 : batch * rowBytes),
    ...placeMaskTables(arena, spec, plotSizes, largest),
    ...placeDealing(arena, batch, spec.dealing),
  };
}

/** What assembly/memory-map.ts imports. */
export type MemoryMap = ReturnType<typeof measure> & ReturnType<typeof addressesOf>;

function fillData(doubles: Float64Array, { shape, features, constants }: KernelSpec, map: MemoryMap): void {
  const rowLength = map.rowBytes / 8;
  for (let plot = 0; plot < map.wholePlots; plot++) {
    const record = (map.records + plot * map.recordBytes) / 8;
    for (const [index, values] of constants.entries()) doubles[record + index] = values[plot];
    for (const [index, [first, second]] of features.entries()) {
      let total = 0;
      for (let unit = shape.plotStart[plot]; unit < shape.plotStart[plot + 1]; unit++) {
        const value = second ? first[unit] * second[unit] : first[unit];
        doubles[map.features / 8 + unit * rowLength + (index * map.featureBytes) / 8] = value;
        total += value;
      }
      if (!shape.singleUnits) doubles[map.totals / 8 + plot * rowLength + index] = total;
    }
  }
}

/** `spareBytes` are for the caller, who is told the batch size first; they start at `spare`. */
export function createMemory(
  spec: KernelSpec,
  spareBytes: (batch: number) => number,
): { memory: WebAssembly.Memory; map: MemoryMap; spare: number } {
  const arena = new Arena();
  const sizes = measure(spec);
  const map = { ...sizes, ...addressesOf(arena, spec, sizes) };
  const spare = arena.reserve(spareBytes(sizes.batch));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(arena.end / 65536) });
  const bytes = new Uint8Array(memory.buffer);
  for (const [address, data] of arena.contents) {
    bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), address);
  }
  fillData(new Float64Array(memory.buffer), spec, map);
  return { memory, map, spare };
}
