import { GRID_POINTS, HALF_WAY } from "./kernel/constants.ts";

/**
 * Point `index` of a side's grid, in standard errors from the estimate. Side 0 is the left. With `zoom`, the grid
 * runs from that point of the wide grid to the next.
 */
export function gridPoint(side: number, index: number, zoom: number | null): number {
  const share = (zoom === null ? index : zoom + index / (GRID_POINTS - 1)) / GRID_POINTS;
  return ((2 * side - 1) * HALF_WAY * share) / (1 - share);
}
