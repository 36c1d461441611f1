// The law of a statistic of normals once it is divided by an estimate of their standard deviation.

import { range } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";

const SPACING = 0.02;
const NODES = 240;

/** A quick stand-in for a smooth upper tail, by cubic interpolation. It is 0 from `widest` on. */
export function tabulated(tail: (width: number) => number, widest: number): (width: number) => number {
  const tails = range(Math.round(widest / SPACING) + 3).map((point) => tail(point * SPACING));
  return (width) => {
    if (width >= widest) return 0;
    const first = Math.max(0, Math.floor(width / SPACING) - 1);
    const x = width / SPACING - first;
    return (
      ((x - 2) * (x - 3) * (3 * x * tails[first + 1] - (x - 1) * tails[first]) +
        x * (x - 1) * ((x - 2) * tails[first + 3] - 3 * (x - 3) * tails[first + 2])) /
      6
    );
  };
}

export class Studentized {
  private readonly normalTail: (width: number) => number;
  private readonly quantiles = new Map<string, number>();

  /** `normalTail` is the statistic's upper tail where the standard deviation is known. */
  constructor(normalTail: (width: number) => number) {
    this.normalTail = normalTail;
  }

  /** The trapezoid rule over u = log(estimated / true standard deviation). Accurate to about 1e-7. */
  tail(q: number, df: number): number {
    const to = Math.min(5 / Math.sqrt(df), 2.5);
    const from = -5 / Math.sqrt(df) - 20 / df;
    let [total, mass] = [0, 0];
    for (let node = 0; node <= NODES; node++) {
      const u = from + ((to - from) * node) / NODES;
      const density = Math.exp(df * (u - Math.expm1(2 * u) / 2));
      total += density * this.normalTail(q * Math.exp(u));
      mass += density;
    }
    return Math.min(1, Math.max(0, total / mass));
  }

  /** The q that leaves `1 − level` above it. It is remembered by df to six digits, since many pairs share one. */
  quantile(level: number, df: number): number {
    return cached(this.quantiles, `${level} ${df.toPrecision(6)}`, () => {
      let [low, high] = [Math.log(0.01), Math.log(1e5)];
      while (high - low > 1e-8) {
        const middle = (low + high) / 2;
        if (this.tail(Math.exp(middle), df) > 1 - level) low = middle;
        else high = middle;
      }
      return Math.exp(high);
    });
  }
}
