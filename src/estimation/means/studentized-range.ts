// The library's own integral over the scale takes a millisecond and needs 2 df, but 70 varieties have 7,245 pairs,
// and Satterthwaite's df can be lower. So it supplies the range of normals, which is tabulated and integrated here.
import rangeCdf from "@stdlib/stats-base-dists-studentized-range-cdf";
import { range } from "../../base/algebra.ts";

const SPACING = 0.02;
const WIDEST = 14;
const NODES = 240;

export class StudentizedRange {
  /** P(range of `means` standard normals > w), at multiples of SPACING. */
  private readonly tails: number[];
  private readonly quantiles = new Map<string, number>();

  constructor(means: number) {
    this.tails = range(WIDEST / SPACING + 3).map(
      (point) => 1 - rangeCdf(point * SPACING, means, Number.POSITIVE_INFINITY, 1),
    );
  }

  /** Cubic interpolation. */
  private rangeTail(width: number): number {
    if (width >= WIDEST) return 0;
    const first = Math.max(0, Math.floor(width / SPACING) - 1);
    const x = width / SPACING - first;
    const { tails } = this;
    return (
      ((x - 2) * (x - 3) * (3 * x * tails[first + 1] - (x - 1) * tails[first]) +
        x * (x - 1) * ((x - 2) * tails[first + 3] - 3 * (x - 3) * tails[first + 2])) /
      6
    );
  }

  /** The trapezoid rule over u = log(estimated / true standard deviation). Accurate to about 1e-7. */
  tail(q: number, df: number): number {
    const to = Math.min(5 / Math.sqrt(df), 2.5);
    const from = -5 / Math.sqrt(df) - 20 / df;
    let [total, mass] = [0, 0];
    for (let node = 0; node <= NODES; node++) {
      const u = from + ((to - from) * node) / NODES;
      const density = Math.exp(df * (u - Math.expm1(2 * u) / 2));
      total += density * this.rangeTail(q * Math.exp(u));
      mass += density;
    }
    return Math.min(1, Math.max(0, total / mass));
  }

  /** The q that leaves `1 − level` above it. It is remembered by df to six digits, since many pairs share one. */
  quantile(level: number, df: number): number {
    const key = `${level} ${df.toPrecision(6)}`;
    let q = this.quantiles.get(key);
    if (q === undefined) {
      let [low, high] = [Math.log(0.01), Math.log(1e5)];
      while (high - low > 1e-8) {
        const middle = (low + high) / 2;
        if (this.tail(Math.exp(middle), df) > 1 - level) low = middle;
        else high = middle;
      }
      q = Math.exp(high);
      this.quantiles.set(key, q);
    }
    return q;
  }
}
