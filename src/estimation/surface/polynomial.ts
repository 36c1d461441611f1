// A polynomial in several amounts, none beyond its square, and its highest point in a box.
import type { Span } from "../../base/line-search.ts";

/** A coefficient, and the amounts that it multiplies, by index. */
export type Monomial = [coefficient: number, amounts: number[]];

const MOST_SWEEPS = 2000;
const MOST_CORNERS = 256;

export function heightOf(polynomial: Monomial[], point: number[]): number {
  let total = 0;
  for (const [coefficient, amounts] of polynomial)
    total += amounts.reduce((product, amount) => product * point[amount], coefficient);
  return total;
}

/** Moves one amount at a time to the top of its own parabola, until none moves. */
function climb(polynomial: Monomial[], box: Span[], start: number[]): number[] {
  const point = [...start];
  for (let sweep = 0, moved = 1; sweep < MOST_SWEEPS && moved > 1e-10; sweep++) {
    moved = 0;
    for (const [at, [low, high]] of box.entries()) {
      const along = (amount: number): number => heightOf(polynomial, point.with(at, amount));
      const [left, middle, right] = [low, (low + high) / 2, high].map(along);
      const bend = left + right - 2 * middle;
      const share = bend < 0 ? 0.5 - (right - left) / (4 * bend) : Number(right > left);
      const next = share <= 0 ? low : share >= 1 ? high : low + share * (high - low);
      moved = Math.max(moved, Math.abs(next - point[at]) / (high - low));
      point[at] = next;
    }
  }
  return point;
}

/** A saddle has several tops, all on the box's faces, so the climb starts from its corners as well as its middle. */
export function highestIn(polynomial: Monomial[], box: Span[]): number[] {
  const count = Math.min(2 ** box.length, MOST_CORNERS);
  // An odd stride visits different corners, and spreads them over all the amounts.
  const stride = count < 2 ** box.length ? 1597 : 1;
  const corners = Array.from({ length: count }, (_, corner) =>
    box.map((span, at) => span[((corner * stride) >> at) & 1]),
  );
  return [box.map(([low, high]) => (low + high) / 2), ...corners]
    .map((start) => climb(polynomial, box, start))
    .reduce((best, point) => (heightOf(polynomial, point) > heightOf(polynomial, best) ? point : best));
}
