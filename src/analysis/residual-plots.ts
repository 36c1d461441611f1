import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { range } from "../base/algebra.ts";
import type { Experiment } from "../design/experiment.ts";
import { mixedResiduals } from "../estimation/model-based/model-based.ts";

/** More points than this draw slowly and show no more. */
const MOST_POINTS = 1500;
/** The most extreme at each end are always kept, since they are what the plots are for. */
const EXTREMES = 50;

export interface ResidualPoint {
  wholePlot: string;
  /** Of the whole-plot factor. */
  level: number;
  value: number;
  /** Where a normal sample of this size would put the value, in standard deviations. */
  normalScore: number;
}

/** Each list ascends in `value`. */
export interface ResidualPlots {
  units: (ResidualPoint & { fitted: number })[];
  wholePlots: ResidualPoint[];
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

/** Null where there is no mixed model. */
export function residualPlots(experiment: Experiment): ResidualPlots | null {
  const mixed = mixedResiduals(experiment);
  if (!mixed) return null;
  const { plotStart, plotLevel, wholePlots } = experiment;
  const about = (plot: number): Pick<ResidualPoint, "wholePlot" | "level"> => ({
    wholePlot: wholePlots.labels[plot],
    level: plotLevel[plot],
  });
  return {
    units: ranked(mixed.residuals).map(({ index, ...point }) => ({
      ...about(plotStart.findLastIndex((start) => start <= index)),
      ...point,
      fitted: mixed.fitted[index],
    })),
    wholePlots: ranked(mixed.wholePlotEffects).map(({ index, ...point }) => ({ ...about(index), ...point })),
    thinned: mixed.residuals.length > MOST_POINTS,
  };
}
