import { GRID_POINTS } from "./kernel/constants.ts";

/** Half of the wide grid lies within this many standard errors of the estimate. Its end, 6,141, stands for infinity. */
const HALF_WAY = 3;

/**
 * Point `index` of a side's grid, in standard errors from the estimate. Side 0 is the left. With `zoom`, the grid
 * runs from that point of the wide grid to the next.
 */
export function gridPoint(side: number, index: number, zoom: number | null): number {
  const share = (zoom === null ? index : zoom + index / (GRID_POINTS - 1)) / GRID_POINTS;
  return ((2 * side - 1) * HALF_WAY * share) / (1 - share);
}
