// Sizes and addresses that the host fixes when it starts the kernel. ../memory.ts describes each region.

export declare const wholePlots: i32;
export declare const levelsA: i32;
export declare const levelsB: i32;
export declare const blocks: i32;
export declare const units: i32;
/** The most draws of one batch. */
export declare const batch: i32;
/** Of one unit's features, and of one group's means: a whole number of pairs of doubles. */
export declare const rowBytes: usize;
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
export declare const features: usize;
export declare const totals: usize;
export declare const records: usize;
export declare const maskStart: usize;
export declare const binomials: usize;
export declare const aliasRows: usize;
export declare const headAliasRow: usize;
export declare const logFactorials: usize;
export declare const order: usize;
export declare const picks: usize;
export declare const levelScratch: usize;
export declare const drawScratch: usize;
export declare const sumScratch: usize;
export declare const byteTables: usize;

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((index as usize) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((index as usize) << 2), value);
}
