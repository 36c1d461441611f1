/** The shape of the randomization. Whole-plots fill slots, which are ordered by block and then by level of A. */
export interface DrawShape {
  levelsA: number;
  /** The groups of a whole-plot: the levels of B, or the pieces of ../pieces.ts. */
  levelsB: number;
  blockStart: Int32Array;
  /** W_ha at h · levelsA + a */
  blockArmSize: Int32Array;
  /** The whole-plot in each slot, as observed. */
  observedOccupant: Int32Array;
  plotStart: Int32Array;
  /** Each whole-plot's groups from smallest to largest, at w · levelsB + rank. Units are stored in this order. */
  groupLevel: Int32Array;
  groupSize: Int32Array;
  /** Every group is one unit, as in most field trials, so there is nothing to sum. */
  singleUnits: boolean;
}

/** One step of the fill, for one stratum. Matrices go row by row. */
export interface FillTables {
  directions: number;
  /** Directions by gaps. */
  basis: Float64Array;
  /** The stratum's projection, gaps by gaps. */
  betweenGaps: Float64Array;
  /** The projection on its terms, treatments by treatments. */
  fitted: Float64Array;
  /** By column and gap: the column's part in the stratum. */
  atGaps: Float64Array[];
}

/** Columns over the units, which the dealer adds up by treatment. */
export interface DealtTotals {
  treatments: number;
  /** By combination. */
  treatmentOf: Int32Array;
  columns: Float64Array[];
  /** The lost units. */
  gaps: Int32Array;
  steps: FillTables[];
}

/** The draws of any layout. A place is a unit of some stage, and a unit's combination is the sum of its places' labels. */
export interface Dealing {
  /** By place, as observed. The first stage's places come first. */
  labels: Int32Array;
  firstPlaces: number;
  /** Runs of places that trade labels, with how many have each label. Only redrawn stages have any. */
  deals: { start: number; sizes: Int32Array }[];
  /** By stage and unit. */
  unitPlaces: Int32Array[];
  combinations: number;
  /** Each unit's combination. */
  observed: Int32Array;
  /** Where the program reads slots and groups: for the first places, for each combination, and for each unit. */
  view: { placePlot: Int32Array; placeSlot: Int32Array; levelOf: Int32Array; unitRow: Int32Array } | null;
  totals: DealtTotals | null;
}

/** All that a worker needs to start a kernel. */
export interface KernelSpec extends Pick<CompiledProgram, "code" | "registers" | "outputs" | "readsRows"> {
  shape: DrawShape;
  /** Each feature is the product of one or two columns, with a value for each unit. */
  features: Float64Array[][];
  /** A value for each whole-plot. */
  constants: Float64Array[];
  /** Takes the place of the two stages' own samplers. */
  dealing?: Dealing;
}

/**
 * Where a batch's assignments come from. A stage that is not redrawn stays as observed. A `Dealing` has
 * its stages built in, and is redrawn if either is.
 */
export interface DrawSource {
  redrawA: boolean;
  redrawB: boolean;
  /** Null to enumerate the assignments in order. */
  seed: number | null;
}

export const AS_OBSERVED: DrawSource = { redrawA: false, redrawB: false, seed: 0 };

export interface CompiledProgram {
  code: Uint8Array;
  /** The first holds ONE. */
  registers: number;
  outputs: number;
  /** It has instructions on whole rows of means. */
  readsRows: boolean;
  /** The features and constants that the outputs turned out to need, in the order that the code reads them. */
  features: number[];
  constants: number[];
}

/** Features are summed in pairs. */
export function rowBytesOf(features: number): number {
  return 16 * Math.max(1, Math.ceil(features / 2));
}
