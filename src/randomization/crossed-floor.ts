import { sum } from "../base/algebra.ts";
import { logFactorial, logWays } from "./kernel/ways.ts";

/**
 * The least p for a factor in crossed blocks. Each list counts the blocks of one set that share a sequence of levels, and
 * the second is null where that set stays in place. Such blocks tie, and so may every renaming of the levels.
 */
export function floorOfCrossed(levels: number, ofBlocks: Int32Array, ofCrossing: Int32Array | null): number {
  const across = ofCrossing ? logWays(ofCrossing) - Math.log(sum(ofCrossing) ** 2 / 2) : 0;
  const renamings = Math.min(logFactorial(levels), Math.log(sum(ofBlocks)));
  return Math.min(1, Math.exp(renamings - logWays(ofBlocks) - Math.max(0, across)));
}
