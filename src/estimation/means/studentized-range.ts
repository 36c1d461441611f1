// The library's own integral over the scale takes a millisecond and needs 2 df, but 70 varieties have 7,245 pairs,
// and Satterthwaite's df can be lower. So it supplies the range of normals, which is tabulated and integrated here.

import rangeCdf from "@stdlib/stats-base-dists-studentized-range-cdf";
import { cached } from "../../base/cached.ts";
import { Studentized, tabulated } from "./studentized.ts";

const WIDEST = 14;

/** Every trait of a trial asks for the same few tables. */
const tails = new Map<number, (width: number) => number>();

export function studentizedRange(means: number): Studentized {
  const tailOf = (width: number): number => 1 - rangeCdf(width, means, Number.POSITIVE_INFINITY, 1);
  return new Studentized(cached(tails, means, () => tabulated(tailOf, WIDEST)));
}
