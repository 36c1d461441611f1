import { rejects } from "../base/rejects.ts";
import { pValue } from "./draws.ts";
import type { CompiledRegion } from "./region-job.ts";
import type { ConfidenceRegion } from "./summary-types.ts";

export function isOnEdge(point: number, side: number): boolean {
  return [point % side, Math.floor(point / side)].some((index) => index === 0 || index === side - 1);
}

export function summarizeRegion(
  { grid, source, level, scale }: CompiledRegion,
  counts: Int32Array,
  draws: number,
): ConfidenceRegion {
  const exact = source.seed === null;
  const side = grid.x.length;
  const p = Array.from(counts, (count) => pValue(count, draws, exact));
  return {
    x: grid.x.map((value) => value * scale),
    y: grid.y.map((value) => value * scale),
    p: grid.y.map((_, row) => p.slice(row * side, (row + 1) * side)),
    draws,
    exact,
    open: p.some((value, point) => isOnEdge(point, side) && !rejects(value, level)),
  };
}
