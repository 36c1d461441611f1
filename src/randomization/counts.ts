import type { CompiledTest } from "./compiled-test.ts";
import { HISTOGRAM_LENGTH } from "./histogram.ts";
import { GRID_POINTS } from "./kernel/constants.ts";

/** Of one side of one inversion. */
const CHANGES_LENGTH = GRID_POINTS + 1;

/**
 * All that is kept of the draws: one array of counts, which add up in any order. For each statistic it holds the
 * extreme draws and a histogram; for each member of each family, the step-down's extreme draws; for each inversion,
 * both sides' changes; and last, the draws that were set aside.
 */
export function countOffsets({ statistics, inversions, families }: CompiledTest): {
  extreme(statistic: number): number;
  stepDown(family: number, rank: number): number;
  histogram(statistic: number): number;
  changes(inversion: number, side: number): number;
  setAside: number;
  length: number;
} {
  const stride = HISTOGRAM_LENGTH + 1;
  const familyStart = [statistics.length * stride];
  for (const [family, members] of families.entries()) familyStart.push(familyStart[family] + members.length);
  const changes = (inversion: number, side: number): number =>
    familyStart[families.length] + (2 * inversion + side) * CHANGES_LENGTH;
  return {
    extreme: (statistic) => statistic * stride,
    stepDown: (family, rank) => familyStart[family] + rank,
    histogram: (statistic) => statistic * stride + 1,
    changes,
    setAside: changes(inversions.length, 0),
    length: changes(inversions.length, 0) + 1,
  };
}

/** For each inversion and side (left, then right), the point of the wide grid after which a fine grid lies. */
export type Zoom = number[];

export interface TallyRequest {
  first: number;
  count: number;
  exact: boolean;
  zoom: Zoom | null;
}

/** Counts summed over the first `draws` draws. */
export class Tally {
  draws = 0;
  readonly exact: boolean;
  readonly counts: Float64Array;

  constructor(compiled: CompiledTest, exact: boolean) {
    this.exact = exact;
    this.counts = new Float64Array(countOffsets(compiled).length);
  }

  add(counts: Int32Array, draws: number): void {
    for (let index = 0; index < counts.length; index++) this.counts[index] += counts[index];
    this.draws += draws;
  }
}
