// Sizes and addresses that the host fixes when it starts the kernel. ../memory.ts describes each region.

export declare const wholePlots: i32;
export declare const levelsA: i32;
export declare const levelsB: i32;
export declare const blocks: i32;
/** Every group is one unit. A record then holds the address of that unit's features, in place of means. */
export declare const singleUnits: bool;
export declare const oneFeature: bool;
/** The most draws of one batch. */
export declare const batch: i32;
/** From one unit's features to the next unit's. 8 for single units; otherwise whole pairs of doubles, as for means. */
export declare const rowBytes: usize;
/** From one feature of a unit to the next. */
export declare const featureBytes: usize;
/** Of one draw in a whole-plot's record. */
export declare const drawBytes: usize;
export declare const recordBytes: usize;
export declare const recordHeaderBytes: usize;

export declare const code: usize;
export declare const outputs: usize;
export declare const blockStart: usize;
export declare const blockArmSize: usize;
export declare const occupants: usize;
export declare const plotStart: usize;
export declare const groupLevel: usize;
export declare const groupSize: usize;
export declare const groupShare: usize;
export declare const features: usize;
export declare const totals: usize;
export declare const records: usize;
export declare const masks: usize;
export declare const binomialBytes: usize;
export declare const aliasRows: usize;
export declare const headAliasRow: usize;
export declare const logFactorials: usize;
export declare const order: usize;
export declare const picks: usize;
export declare const levelScratch: usize;
export declare const generators: usize;
export declare const words: usize;
export declare const maskAddresses: usize;
export declare const unplaced: usize;
export declare const sums: usize;

// For any layout. ../deal-memory.ts describes them.
export declare const dealtUnits: i32;
export declare const stageCount: i32;
export declare const firstPlaces: i32;
export declare const dealCount: i32;
export declare const dealWords: i32;
export declare const treatments: i32;
export declare const gapCount: i32;
export declare const stepCount: i32;
export declare const columnBytes: usize;
export declare const totalBytes: usize;
export declare const deals: usize;
export declare const labels: usize;
export declare const tickets: usize;
export declare const dealt: usize;
export declare const firstLabels: usize;
export declare const combinations: usize;
export declare const labelSources: usize;
export declare const placePlot: usize;
export declare const placeSlot: usize;
export declare const levelOf: usize;
export declare const unitRow: usize;
export declare const treatmentOf: usize;
export declare const columns: usize;
export declare const dealtTotals: usize;
export declare const gapUnits: usize;
export declare const gapTreatments: usize;
export declare const fillSteps: usize;
export declare const fillScratch: usize;

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((index as usize) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((index as usize) << 2), value);
}
