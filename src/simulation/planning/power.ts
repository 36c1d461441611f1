// Power and interval width over a grid of designs. Light enough for the page's main thread.
import type { TwoStageTerm } from "../../base/results.ts";
import { shareError } from "../tally.ts";
import { type Expectations, MAX_REPLICATES } from "./plan.ts";

export interface PowerStudy extends Expectations {
  levelsA: number;
  levelsB: number;
  blocked: boolean;
  /** The numbers of units at each level of B to try, each with every number of replicates from 2 up. */
  unitsPerLevel: number[];
  level: number;
  reps: number;
  seed: number;
}

/** Totals over repetitions. Both are sums of exactly representable numbers, so the order of adding does not matter. */
export interface PowerCounts {
  /** At replicates · (sizes tried) + the size's index. */
  rejections: Float64Array;
  /** By replicates, in standard deviations of a whole-plot's number. */
  reaches: Float64Array;
}

export interface PowerPoint {
  replicates: number;
  unitsPerLevel: number;
  wholePlots: number;
  plotSize: number;
  power: number;
  mcError: number;
  /** The mean width of the interval, from end to end. */
  width: number;
}

export interface PowerCurves {
  study: PowerStudy;
  reps: number;
  counts: Record<TwoStageTerm, PowerCounts>;
}

export function emptyCounts({ unitsPerLevel }: PowerStudy): Record<TwoStageTerm, PowerCounts> {
  const empty = (): PowerCounts => ({
    rejections: new Float64Array((MAX_REPLICATES + 1) * unitsPerLevel.length),
    reaches: new Float64Array(MAX_REPLICATES + 1),
  });
  return { A: empty(), B: empty(), AB: empty() };
}

/** The standard deviation of the number that a whole-plot gives to the effect: see RunningEffect. */
export function plotSd(
  { wholePlotSd, unitSd, levelsB }: PowerStudy,
  term: TwoStageTerm,
  unitsPerLevel: number,
): number {
  return term === "A"
    ? Math.hypot(wholePlotSd, unitSd / Math.sqrt(unitsPerLevel * levelsB))
    : unitSd * Math.sqrt(2 / unitsPerLevel);
}

/** `unitsPerLevel` must be one of those tried. */
export function pointAt(
  curves: PowerCurves,
  term: TwoStageTerm,
  replicates: number,
  unitsPerLevel: number,
): PowerPoint {
  const { study, reps, counts } = curves;
  const sizes = study.unitsPerLevel;
  const power = counts[term].rejections[replicates * sizes.length + sizes.indexOf(unitsPerLevel)] / reps;
  return {
    replicates,
    unitsPerLevel,
    wholePlots: replicates * study.levelsA,
    plotSize: unitsPerLevel * study.levelsB,
    power,
    mcError: shareError(power, reps),
    width: (2 * plotSd(study, term, unitsPerLevel) * counts[term].reaches[replicates]) / reps,
  };
}

/**
 * For each size of whole-plot, the fewest whole-plots that give `term` the power, cheapest first. A design
 * is left out if another needs neither more nor larger whole-plots. `plotCost` is what a whole-plot costs, in units.
 */
export function sufficientDesigns(
  curves: PowerCurves,
  term: TwoStageTerm,
  power: number,
  plotCost: number,
): PowerPoint[] {
  const designs: PowerPoint[] = [];
  for (const units of curves.study.unitsPerLevel) {
    const fewestSoFar = designs.at(-1)?.replicates ?? MAX_REPLICATES + 1;
    for (let replicates = 2; replicates < fewestSoFar; replicates++) {
      const point = pointAt(curves, term, replicates, units);
      if (point.power < power) continue;
      designs.push(point);
      break;
    }
  }
  const cost = ({ wholePlots, plotSize }: PowerPoint): number => wholePlots * (plotCost + plotSize);
  return designs.sort((left, right) => cost(left) - cost(right) || left.replicates - right.replicates);
}
