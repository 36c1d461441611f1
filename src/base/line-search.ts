// Searches along one number.
import { range } from "./algebra.ts";

export type Span = [low: number, high: number];

const GRID = 24;
const NARROWINGS = 36;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const STRIDES = 30;
const HALVINGS = 24;

/** Where a function is least: the best point of a grid, narrowed by golden sections. It may be an end of the span. */
export function leastAlong(valueAt: (place: number) => number, [from, to]: Span): { place: number; value: number } {
  const places = range(GRID + 1).map((step) => (step === GRID ? to : from + ((to - from) * step) / GRID));
  const values = places.map(valueAt);
  const best = values.reduce((least, value, at) => (value < values[least] ? at : least), 0);
  let [low, high] = [places[Math.max(best - 1, 0)], places[Math.min(best + 1, GRID)]];
  let [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  let [atLeft, atRight] = [valueAt(left), valueAt(right)];
  for (let count = 0; count < NARROWINGS; count++) {
    if (atLeft < atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - GOLDEN * (high - low);
      atLeft = valueAt(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + GOLDEN * (high - low);
      atRight = valueAt(right);
    }
  }
  return atLeft < values[best] ? { place: left, value: atLeft } : { place: places[best], value: values[best] };
}

/** The first place on the way from `start` to `end` that is ruled out. Null where none is. */
export function firstRuledOut(isRuledOut: (place: number) => boolean, start: number, end: number): number | null {
  const placeAt = (share: number): number => start + share * (end - start);
  const stride = start === end ? undefined : range(STRIDES).find((step) => isRuledOut(placeAt((step + 1) / STRIDES)));
  if (stride === undefined) return null;
  let [inside, outside] = [stride / STRIDES, (stride + 1) / STRIDES];
  for (let count = 0; count < HALVINGS; count++) {
    const middle = (inside + outside) / 2;
    if (isRuledOut(placeAt(middle))) outside = middle;
    else inside = middle;
  }
  return placeAt(inside);
}
