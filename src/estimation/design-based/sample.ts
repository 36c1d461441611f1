import { RowFolder, sum } from "../../base/algebra.ts";
import type { Average } from "../../base/settings.ts";
import type { Standardized } from "../standardize.ts";
import { standardize, standardValue } from "../standardize.ts";
import { type Dimensions, dimensionsOf } from "./dimensions.ts";
import type { Experiment } from "./experiment.ts";

/** An experiment reduced to what every scheme shares. A group is the units of one whole-plot at one level of B. */
export interface Sample {
  experiment: Experiment;
  dimensions: Dimensions;
  average: Average;
  /** Of each whole-plot in the average, with mean 1: α_w over units, and 1 over whole-plots. */
  plotShare: Float64Array;
  /** α_w, by whole-plot. */
  size: Standardized;
  outcome: Standardized;
  covariates: Standardized[];
  /**
   * For group w · levelsB + b, a few rows [1, covariates…, outcome] with the cross-products of all its units.
   * The first is √M_wb times the group's means. Weights are constant in a group, so these rows give the same
   * coefficients, scores and CR2 adjustment as the units do.
   */
  groupRows: number[][][];
  /** With sampling weights s, scaled to a mean of 1: those, and each group's rows [1, covariates…, s, s · covariates…, outcome]. */
  sampling: { weights: Float64Array; groupRows: number[][][] } | null;
  /** Averages a function of the whole-plot as the effects are averaged. */
  overPlots(of: (plot: number) => number): number;
}

/** `write` fills a row of `width` for a unit. Its last entry is the outcome. */
function foldGroups(
  experiment: Experiment,
  dimensions: Dimensions,
  width: number,
  write: (row: number[], unit: number) => void,
): number[][][] {
  const groups: number[][][] = [];
  const row = new Array<number>(width).fill(0.5);
  for (let plot = 0; plot < dimensions.wholePlots; plot++) {
    const folders = Array.from({ length: dimensions.levelsB }, () => new RowFolder());
    for (let unit = experiment.plotStart[plot]; unit < experiment.plotStart[plot + 1]; unit++) {
      write(row, unit);
      folders[experiment.unitLevel[unit]].add(row);
    }
    for (const folder of folders) groups.push(folder.rows(width - 1));
  }
  return groups;
}

function buildSample(experiment: Experiment, average: Average): Sample {
  const dimensions = dimensionsOf(experiment);
  const sizeFactor = Float64Array.from(
    dimensions.plotSize,
    (size) => (size * dimensions.wholePlots) / dimensions.units,
  );
  const plotShare = average === "units" ? sizeFactor : sizeFactor.map(() => 1);
  const meanWeight = experiment.weights && sum(experiment.weights) / dimensions.units;
  const weights = experiment.weights?.map((weight) => weight / (meanWeight as number));
  const meanIn = (plot: number, of: (unit: number) => number): number => {
    let total = 0;
    for (let unit = experiment.plotStart[plot]; unit < experiment.plotStart[plot + 1]; unit++)
      total += weights ? weights[unit] * of(unit) : of(unit);
    return total / dimensions.plotSize[plot];
  };
  const counted = weights ? plotShare.map((share, plot) => share * meanIn(plot, () => 1)) : plotShare;
  const whole = weights ? sum(counted) : dimensions.wholePlots;
  const overPlots: Sample["overPlots"] = (of) =>
    counted.reduce((total, share, plot) => total + share * of(plot), 0) / whole;
  const overUnits = (of: (unit: number) => number): number =>
    plotShare.reduce((total, share, plot) => total + share * meanIn(plot, of), 0) / whole;
  const outcome = standardize(experiment.outcome, overUnits);
  const covariates = experiment.covariates.map(({ values }) => standardize(values, overUnits));
  const width = covariates.length + 1;
  const writePlain = (row: number[], unit: number): void => {
    row[0] = 1;
    for (let column = 1; column < width; column++) row[column] = standardValue(covariates[column - 1], unit);
    row[row.length - 1] = standardValue(outcome, unit);
  };
  const groupRows = foldGroups(experiment, dimensions, width + 1, writePlain);
  const sampling = weights && {
    weights,
    groupRows: foldGroups(experiment, dimensions, 2 * width + 1, (row, unit) => {
      writePlain(row, unit);
      for (let column = 0; column < width; column++) row[width + column] = weights[unit] * row[column];
    }),
  };
  const size = standardize(sizeFactor, overPlots);
  return {
    experiment,
    dimensions,
    average,
    plotShare,
    size,
    outcome,
    covariates,
    groupRows,
    sampling: sampling ?? null,
    overPlots,
  };
}

const samples = new WeakMap<Experiment, Partial<Record<Average, Sample>>>();

/** The one pass over the units. It is remembered, so trying another scheme costs only the whole-plots. */
export function sampleOf(experiment: Experiment, average: Average): Sample {
  const known = samples.get(experiment) ?? {};
  samples.set(experiment, known);
  known[average] ??= buildSample(experiment, average);
  return known[average];
}
