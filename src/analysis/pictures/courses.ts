// Each plot's own values over time, to draw behind the means.
import type { FittedDesign } from "../fits/fitted-design.ts";

/** More would blot the chart. */
const MOST_PLOTS = 150;

export interface Courses {
  /** The factor whose levels are the times. */
  factor: number;
  /** An even sample, if there are many. `levels` is by factor, and `values` by time. */
  plots: { levels: number[]; values: (number | null)[] }[];
}

export function coursesOf({ design, occasions }: Pick<FittedDesign, "design" | "occasions">): Courses | null {
  if (occasions?.factors.length !== 1) return null;
  const step = Math.ceil(occasions.values.length / MOST_PLOTS);
  const plots = occasions.values.flatMap((values, plot) =>
    plot % step === 0
      ? {
          levels: design.factors.map(({ codes }) => codes[occasions.plots.units[plot]]),
          values: Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
        }
      : [],
  );
  return { factor: occasions.factors[0], plots };
}
