import { Matrix } from "ml-matrix";
import { independentColumns, range, sum } from "../../base/algebra.ts";
import { type Note, Refusal } from "../../base/note.ts";
import type { FitName } from "../../base/results.ts";
import type { Average, FitKind } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import type { Standardized } from "../standardize.ts";
import { standardValue } from "../standardize.ts";
import { withCovariateParts } from "./covariate-views.ts";
import type { Experiment } from "./experiment.ts";
import { type Sample, sampleOf } from "./sample.ts";
import type { Scheme } from "./scheme.ts";
import { parseScheme } from "./scheme.ts";

/** A covariate by its index in the experiment, or whole-plot size. */
export type Regressor = number | "size";

/** A scheme applied to a sample: the regression that the plain fit and the kernel both compute. */
export interface Model {
  sample: Sample;
  scheme: Scheme;
  /** Those that are neither constant nor collinear. */
  regressors: Regressor[];
  /**
   * The outcome's mean in standard units, where it has to stay in the response: `ag` scales the outcome by
   * whole-plot size, so centring changes its effects unless size is a regressor. Otherwise 0.
   */
  offset: number;
  notes: Note[];
}

export interface WeightedRows {
  weight: number;
  /** [1, regressors…, response], or rotations of such rows. */
  rows: number[][];
}

export function regressorName(sample: Sample, regressor: Regressor): string {
  return regressor === "size" ? "whole-plot size" : sample.experiment.covariates[regressor].name;
}

/** α_w as a regressor: `ag` centres it at 1, the others like any covariate. From Zhao and Ding, section 6.4. */
export function sizeRegressor(sample: Sample, fit: FitKind): Standardized {
  return fit === "ag" ? { ...sample.size, centre: 1 } : sample.size;
}

/**
 * The part of a row's weight that comes from stage I: 1 / p_ha for `wls`, p_a / p_ha for `ag`. Without blocks, the
 * weights are those of Zhao and Ding, Table 1.
 */
export function stageOneWeight({ dimensions }: Sample, fit: FitKind, block: number, level: number): number {
  if (fit === "ols") return 1;
  const inverse = dimensions.blockSize[block] / dimensions.blockArmSize[block * dimensions.levelsA + level];
  return fit === "wls" ? inverse : (inverse * dimensions.armSize[level]) / dimensions.wholePlots;
}

/** The rest of the weight, summed over the rows of a group. It follows the whole-plot through every draw. */
export function groupWeight({ dimensions, plotShare }: Sample, fit: FitKind, plot: number, level: number): number {
  if (fit === "ols") return dimensions.groupSize[plot * dimensions.levelsB + level];
  return fit === "wls" ? plotShare[plot] : 1;
}

/**
 * What the units of one whole-plot at one level of B bring to the regression. For the unit and aggregate regressions,
 * see Zhao and Ding, sections 5.2 and 6.2.
 */
export function rowsOfGroup(model: Model, plot: number, level: number): WeightedRows {
  const { sample, regressors, offset } = model;
  const { fit } = model.scheme;
  const group = plot * sample.dimensions.levelsB + level;
  const folded = sample.groupRows[group];
  const size = standardValue(sizeRegressor(sample, fit), plot);
  const response = sample.covariates.length + 1;
  const { plotBlock, plotLevel } = sample.experiment;
  const weight = stageOneWeight(sample, fit, plotBlock[plot], plotLevel[plot]) * groupWeight(sample, fit, plot, level);
  if (fit === "ag") {
    const scaled = (column: number): number => (sample.plotShare[plot] * folded[0][column]) / folded[0][0];
    const values = regressors.map((regressor) => (regressor === "size" ? size : scaled(regressor + 1)));
    return { weight, rows: [[1, ...values, scaled(response) + sample.plotShare[plot] * offset]] };
  }
  const usesUnits = regressors.some((regressor) => regressor !== "size");
  const rows = (usesUnits ? folded : [folded[0]]).map((row) => [
    row[0],
    ...regressors.map((regressor) => (regressor === "size" ? size * row[0] : row[regressor + 1])),
    row[response],
  ]);
  return { weight: weight / sample.dimensions.groupSize[group], rows };
}

/** Keeps the regressors that still vary once the cells and the regressors before them are accounted for. */
function usableRegressors(model: Model): Regressor[] {
  const { dimensions, experiment } = model.sample;
  const count = model.regressors.length;
  if (count === 0) return [];
  const within = new Matrix(count, count);
  const cellSums = range(dimensions.cells).map(() => new Float64Array(count + 1));
  const addProducts = (row: ArrayLike<number>, weight: number): void => {
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) within.set(i, j, within.get(i, j) + weight * row[i + 1] * row[j + 1]);
    }
  };
  for (let plot = 0; plot < dimensions.wholePlots; plot++) {
    for (let level = 0; level < dimensions.levelsB; level++) {
      const { weight, rows } = rowsOfGroup(model, plot, level);
      const sums = cellSums[experiment.plotLevel[plot] * dimensions.levelsB + level];
      for (let i = 0; i <= count; i++) sums[i] += weight * rows[0][0] * rows[0][i];
      for (const row of rows) addProducts(row, weight);
    }
  }
  for (const sums of cellSums) addProducts(sums, -1 / sums[0]);
  const totalWeight = sum(cellSums.map((sums) => sums[0]));
  const kept = independentColumns((i, j) => within.get(i, j), new Array<number>(count).fill(totalWeight));
  return kept.map((index) => model.regressors[index]);
}

export function specify(sample: Sample, scheme: Scheme): Model {
  if (scheme.covariates && sample.covariates.length === 0) {
    throw new Refusal(
      "no-covariates",
      `Scheme ${scheme.name} adjusts for covariates, but none is chosen. Choose a covariate, or a scheme without x.`,
      { fixes: [{ label: "Choose the scheme automatically", change: { scheme: "auto" } }] },
    );
  }
  const { experiment, dimensions, average } = sample;
  if (scheme.fit === "ag" && experiment.byBlocks === "sites" && average === "units" && !dimensions.equalSizes) {
    const message = `Scheme ${scheme.name} scales each whole-plot by its size among all of them, which would mix up the sites. Use wls.`;
    throw new Refusal("inestimable-scheme", message, {
      fixes: [{ label: "Use the weighted fit, wls", change: { scheme: "wls" } }],
    });
  }
  // Size comes first, so that a covariate that only repeats it is the one left out.
  const asked: Regressor[] = [
    ...(scheme.size ? ["size" as const] : []),
    ...(scheme.covariates ? range(sample.covariates.length) : []),
  ];
  const regressors = usableRegressors({ sample, scheme, regressors: asked, offset: 0, notes: [] });
  const dropped = asked.filter((regressor) => !regressors.includes(regressor));
  const notes: Note[] = [];
  if (dropped.length > 0) {
    const names = listOf(dropped.map((regressor) => `"${regressorName(sample, regressor)}"`));
    const message = `Scheme ${scheme.name} leaves out ${names}: constant, or fixed by the treatments and the other covariates, so there is nothing more to adjust for.`;
    notes.push({ code: "covariate-left-out", severity: "info", message });
  }
  const scaled = scheme.fit === "ag" && sample.average === "units" && !sample.dimensions.equalSizes;
  const offset = scaled && !regressors.includes("size") ? sample.outcome.centre / sample.outcome.scale : 0;
  return { sample, scheme, regressors, offset, notes };
}

/** The model behind a result, or behind a choice of `auto`. */
export function modelOf(
  experiment: Experiment,
  { scheme, covariateParts, average }: FitName & { average: Average },
): Model {
  const adjusted = covariateParts ? withCovariateParts(experiment, covariateParts) : experiment;
  return specify(sampleOf(adjusted, average), parseScheme(scheme));
}
