// Shared by the TypeScript that lays out memory and the AssemblyScript that reads it, so it holds only whole numbers.

/** Draws that one register holds. */
export const LANES = 16;
export const REGISTER_BYTES = 128;
/** Registers start past the kernel's own static data. */
export const FIRST_REGISTER = 65536;

/** Units that one random mask covers. */
export const MASK_UNITS = 16;
/** The most units that alias tables cover. Larger whole-plots are split into segments of this size. */
export const SEGMENT_UNITS = 512;
/** 32 buckets, the first power of two that covers the counts from 0 to MASK_UNITS. */
export const ALIAS_ROW_BYTES = 128;
/** The list of masks with k bits starts at k · 2^this. The longest has C(16, 8) = 12,870. */
export const MASK_LIST_BITS = 14;

/** Hypothesised effects at which p is counted, on each side of the estimate. A power of two. */
export const GRID_POINTS = 2048;
/** Half of the wide grid lies within this many standard errors of the estimate. Its end, 6,141, stands for infinity. */
export const HALF_WAY = 3;

/** An instruction's header and each of its terms take this much. */
export const WORD_BYTES = 16;
export const OP_SUM = 1;
export const OP_GATHER_MEAN = 2;
export const OP_GATHER_CONSTANT = 3;
export const OP_INVERSE = 4;
export const OP_INVERSE_ROOT = 5;
export const OP_OUTPUT = 6;
export const OP_GATHER_UNIT = 7;
export const OP_GATHER_TOTAL = 8;
export const OP_GATHER_PAIR = 9;
export const OP_TOTAL_ROWS = 10;
export const OP_COMBINE_ROWS = 11;
/** What comes before the groups in those two. */
export const ROW_HEADER_BYTES = 48;

/** Where the dealer's assignments come from. */
export const DEAL_OBSERVED = 0;
export const DEAL_SAMPLED = 1;
export const DEAL_ENUMERATED = 2;
