// Dunn and Smyth's (1996) residuals. They are standard normal where the model is right, however small the counts.
import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { range, sum } from "../../base/algebra.ts";
import { chiSquareTail, fTail } from "../../base/distributions.ts";
import { Random } from "../../base/random.ts";
import type { Counts } from "../../design/design.ts";

/** Points of a standard normal, for averaging over a unit's own effect. */
const POINTS = range(81).map((step) => step / 8 - 5);
const DENSITIES = POINTS.map((point) => Math.exp(-(point ** 2) / 2));
const LEAST_TAIL = 1e-9;

function chanceOfAtMost(family: Counts["family"], count: number, size: number, predictor: number): number {
  if (count < 0) return 0;
  const odds = Math.exp(predictor);
  if (family === "count") return chiSquareTail(2 * size * odds, 2 * (count + 1));
  return count >= size ? 1 : fTail((odds * (size - count)) / (count + 1), 2 * (count + 1), 2 * (size - count));
}

/** `predictors` lack the units' own effects, which have this variance. The seed is fixed, so a plot stays as it is. */
export function quantileResiduals(
  { family, values, sizes }: Counts,
  predictors: Float64Array,
  variance: number,
): Float64Array {
  const [random, spread] = [new Random(1), Math.sqrt(variance)];
  return values.map((value, unit) => {
    const [below, upTo] = [value - 1, value].map((count) => {
      const at = (point: number): number =>
        chanceOfAtMost(family, count, sizes[unit], predictors[unit] + spread * point);
      return spread === 0 ? at(0) : sum(POINTS.map((point, step) => DENSITIES[step] * at(point))) / sum(DENSITIES);
    });
    const place = below + random.uniform() * (upTo - below);
    return normalQuantile(Math.min(Math.max(place, LEAST_TAIL), 1 - LEAST_TAIL), 0, 1);
  });
}
