import { sum } from "../base/algebra.ts";

/** A column, used as (value − centre) / scale so that sums of squares keep their digits whatever its units. */
export interface Standardized {
  values: ArrayLike<number>;
  centre: number;
  scale: number;
}

export function standardValue({ values, centre, scale }: Standardized, index: number): number {
  return (values[index] - centre) / scale;
}

/** `weightedMean` averages a function of the index into `values`. */
export function standardize(
  values: ArrayLike<number>,
  weightedMean: (of: (index: number) => number) => number,
): Standardized {
  const centre = values[0] + weightedMean((index) => values[index] - values[0]);
  // The mean absolute deviation comes first, so that squares of very large or small units stay in range.
  const spread = weightedMean((index) => Math.abs(values[index] - centre)) || 1;
  const scale = spread * Math.sqrt(weightedMean((index) => ((values[index] - centre) / spread) ** 2));
  return { values, centre, scale: scale || 1 };
}

/** With equal weights, and the values in standard units. */
export function standardized(values: Float64Array): Standardized & { values: Float64Array } {
  const { centre, scale } = standardize(values, (of) => sum(values.map((_, unit) => of(unit))) / values.length);
  return { centre, scale, values: values.map((value) => (value - centre) / scale) };
}
