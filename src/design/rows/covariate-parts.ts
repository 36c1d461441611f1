// A covariate's slope between whole-plots need not be its slope within them, and one slope for both can add noise.
// Its whole-plot mean and the deviation from that mean each take a slope of their own.

import type { Note } from "../../base/note.ts";
import { listOf } from "../../base/text.ts";
import { firstRows } from "../../intake/labels.ts";
import { type Covariate, type Design, fixedBlocks } from "../design.ts";

/** A share of a covariate's sum of squares that is only rounding. */
const NEGLIGIBLE = 1e-10;

export interface Parted {
  /** One that varies in both ways gives a column to each list. Any other is in one list, as it was. */
  between: Covariate[];
  within: Covariate[];
  /** The table's columns that vary in both ways. */
  mixed: string[];
}

/** For each unit, the mean of its run of units. */
function runMeans(values: Float64Array, starts: ArrayLike<number>): Float64Array {
  const means = new Float64Array(values.length);
  for (let run = 1; run < starts.length; run++) {
    const [from, to] = [starts[run - 1], starts[run]];
    let total = 0;
    for (let unit = from; unit < to; unit++) total += values[unit] - values[from];
    means.fill(values[from] + total / (to - from), from, to);
  }
  return means;
}

function scaledSquares(values: Float64Array, about: Float64Array, scale: number): number {
  let total = 0;
  for (let unit = 0; unit < values.length; unit++) total += ((values[unit] - about[unit]) / scale) ** 2;
  return total;
}

/** Units lie in runs by whole-plot, and whole-plots in runs by block. `plotStart` ends with the number of units. */
export function partCovariates(covariates: Covariate[], plotStart: Int32Array, plotBlock: Int32Array | null): Parted {
  const parted: Parted = { between: [], within: [], mixed: [] };
  const blockStart = plotBlock && plotStart.filter((_, plot) => plotBlock[plot] !== plotBlock[plot - 1]);
  const inBlocks = blockStart && blockStart.length > 2;
  for (const covariate of covariates) {
    const { name, column, values } = covariate;
    const [grand, means] = [runMeans(values, [0, values.length]), runMeans(values, plotStart)];
    const reach = values.reduce((most, value) => Math.max(most, Math.abs(value - grand[0])), 0);
    const squares = (of: Float64Array, about: Float64Array): number => scaledSquares(of, about, reach);
    const floor = NEGLIGIBLE * squares(values, grand);
    if (!(squares(values, means) > floor)) parted.between.push(covariate);
    else if (!(squares(means, grand) > floor)) parted.within.push(covariate);
    else {
      if (!parted.mixed.includes(column)) parted.mixed.push(column);
      const deviations = values.map((value, unit) => value - means[unit]);
      parted.within.push({ name: `${name} (deviation)`, column, values: deviations });
      const centres = inBlocks ? runMeans(values, blockStart) : grand;
      if (!(squares(means, centres) > floor)) continue;
      const ofPlots = inBlocks ? means.map((mean, unit) => mean - centres[unit] + grand[0]) : means;
      parted.between.push({ name: `${name} (whole-plot mean)`, column, values: ofPlots });
    }
  }
  return parted;
}

/** Treatments are compared inside blocks, whose differences would only mislead the slope. Sites are compared across them. */
export function covariatePartsIn(design: Design): Parted {
  const [firsts, blocks] = [firstRows(design.stages[0].units), fixedBlocks(design)];
  const plotStart = Int32Array.from([...firsts, design.units]);
  return partCovariates(design.covariates, plotStart, blocks && firsts.map((unit) => blocks.codes[unit]));
}

export function mixedCovariateNotes({ mixed }: Parted): Note[] {
  if (mixed.length === 0) return [];
  return [
    {
      code: "covariate-between-and-within",
      severity: "info",
      message: `${listOf(mixed, 4)} ${mixed.length > 1 ? "vary" : "varies"} both between and within whole-plots. Where the two slopes differ, one slope for both can be worse than no adjustment. The automatic scheme allows for that; a named scheme and the mixed model do not.`,
      fixes: [{ label: "Adjust for whole-plot means and deviations", change: { splitCovariates: true } }],
    },
  ];
}
