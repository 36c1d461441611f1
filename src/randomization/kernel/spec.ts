/** The shape of the randomization. Whole-plots fill slots, which are ordered by block and then by level of A. */
export interface DrawShape {
  levelsA: number;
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

/** All that a worker needs to start a kernel. */
export interface KernelSpec extends Pick<CompiledProgram, "code" | "registers" | "outputs"> {
  shape: DrawShape;
  /** Each feature is the product of one or two columns, with a value for each unit. */
  features: Float64Array[][];
  /** A value for each whole-plot. */
  constants: Float64Array[];
}

/** Where a batch's assignments come from. A stage that is not redrawn stays as observed. */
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
  /** The features and constants that the outputs turned out to need, in the order that the code reads them. */
  features: number[];
  constants: number[];
}

/** Features are summed in pairs. */
export function rowBytesOf(features: number): number {
  return 16 * Math.max(1, Math.ceil(features / 2));
}
