import { RowFolder } from "../../base/algebra.ts";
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
}

function foldGroups(experiment: Experiment, dimensions: Dimensions, columns: Standardized[]): number[][][] {
  const groups: number[][][] = [];
  const row = new Array<number>(columns.length + 1).fill(0.5);
  for (let plot = 0; plot < dimensions.wholePlots; plot++) {
    const folders = Array.from({ length: dimensions.levelsB }, () => new RowFolder());
    for (let unit = experiment.plotStart[plot]; unit < experiment.plotStart[plot + 1]; unit++) {
      row[0] = 1;
      for (let column = 0; column < columns.length; column++) row[column + 1] = standardValue(columns[column], unit);
      folders[experiment.unitLevel[unit]].add(row);
    }
    for (const folder of folders) groups.push(folder.rows(columns.length));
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
  const overPlots = (of: (plot: number) => number): number =>
    plotShare.reduce((total, share, plot) => total + share * of(plot), 0) / dimensions.wholePlots;
  const overUnits = (of: (unit: number) => number): number =>
    overPlots((plot) => {
      let total = 0;
      for (let unit = experiment.plotStart[plot]; unit < experiment.plotStart[plot + 1]; unit++) total += of(unit);
      return total / dimensions.plotSize[plot];
    });
  const outcome = standardize(experiment.outcome, overUnits);
  const covariates = experiment.covariates.map(({ values }) => standardize(values, overUnits));
  const groupRows = foldGroups(experiment, dimensions, [...covariates, outcome]);
  const size = standardize(sizeFactor, overPlots);
  return { experiment, dimensions, average, plotShare, size, outcome, covariates, groupRows };
}

const samples = new WeakMap<Experiment, Partial<Record<Average, Sample>>>();

/** The one pass over the units. It is remembered, so trying another scheme costs only the whole-plots. */
export function sampleOf(experiment: Experiment, average: Average): Sample {
  const known = samples.get(experiment) ?? {};
  samples.set(experiment, known);
  known[average] ??= buildSample(experiment, average);
  return known[average];
}
