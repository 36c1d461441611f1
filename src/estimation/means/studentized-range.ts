// The library's own integral over the scale takes a millisecond and needs 2 df, but 70 varieties have 7,245 pairs,
// and Satterthwaite's df can be lower. So it supplies the range of normals, which is tabulated and integrated here.
import rangeCdf from "@stdlib/stats-base-dists-studentized-range-cdf";
import { Studentized, tabulated } from "./studentized.ts";

const WIDEST = 14;

export function studentizedRange(means: number): Studentized {
  return new Studentized(tabulated((width) => 1 - rangeCdf(width, means, Number.POSITIVE_INFINITY, 1), WIDEST));
}
