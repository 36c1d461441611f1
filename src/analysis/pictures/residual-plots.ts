import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { range } from "../../base/algebra.ts";
import type { Design, Factor, Stratum } from "../../design/design.ts";
import { firstRows } from "../../intake/labels.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";

/** More points than this draw slowly and show no more. */
const MOST_POINTS = 1500;
/** The most extreme at each end are always kept, since they are what the plots are for. */
const EXTREMES = 50;

export interface ResidualPoint {
  /** Which unit it is. */
  name: string;
  /** Of the coloured factor. Null for a unit that holds several of its levels. */
  level: number | null;
  value: number;
  /** Where a normal sample of this size would put the value, in standard deviations. */
  normalScore: number;
}

/** Each list of points ascends in `value`. */
export interface ResidualPlots {
  /** The first factor of the first stage. */
  coloured: Factor;
  units: (ResidualPoint & { fitted: number })[];
  /** The predicted effects of each larger size of unit whose variance is not zero. */
  strata: { stratum: number; points: ResidualPoint[] }[];
  thinned: boolean;
}

function ranked(values: Float64Array): { index: number; value: number; normalScore: number }[] {
  const count = values.length;
  const order = Int32Array.from(values.keys()).sort((left, right) => values[left] - values[right]);
  const step = Math.ceil(count / MOST_POINTS);
  return range(count)
    .filter((rank) => rank % step === 0 || rank < EXTREMES || rank >= count - EXTREMES)
    .map((rank) => ({
      index: order[rank],
      value: values[order[rank]],
      normalScore: normalQuantile((rank + 0.5) / count, 0, 1),
    }));
}

/** Names the unit of `stratum` that holds one of the smallest units. */
function nameOf({ factors, blocks, stages, wholePlots }: Design, stratum: Stratum, unit: number): string {
  const inWholePlot = stratum.stages.includes(0);
  const holder = inWholePlot
    ? wholePlots.labels[stages[0].units.codes[unit]]
    : blocks && `${blocks.name} ${blocks.names[blocks.codes[unit]]}`;
  const levels = stratum.factors
    .map((factor) => factors[factor])
    .filter(({ stage }) => stage !== null && stage > 0)
    .map(({ name, levels: all, codes }) => `${name} ${all[codes[unit]]}`);
  return [holder ?? [], levels].flat().join(", ");
}

/** Null where there is no mixed model. */
export function residualPlots({ design, mixed }: FittedDesign): ResidualPlots | null {
  if ("reason" in mixed) return null;
  const { fitted, residuals, effects } = mixed.residuals();
  const [first] = design.stages[0].factors;
  const { name, levels, baseline, codes } = design.factors[first];
  const smallest = design.strata[design.strata.length - 1];
  const strata = effects.slice(0, design.strata.length - 1).flatMap((values, at) => {
    if (mixed.variances[at] === 0) return [];
    const stratum = design.strata[at];
    const units = firstRows(stratum.units);
    const points = ranked(values).map(({ index, ...point }) => ({
      name: nameOf(design, stratum, units[index]),
      level: stratum.factors.includes(first) ? codes[units[index]] : null,
      ...point,
    }));
    return { stratum: at, points };
  });
  return {
    coloured: { name, levels, baseline },
    units: ranked(residuals).map(({ index, ...point }) => ({
      name: `${nameOf(design, smallest, index)} (row ${design.rows[index]})`,
      level: codes[index],
      ...point,
      fitted: fitted[index],
    })),
    strata,
    thinned: residuals.length > MOST_POINTS,
  };
}
