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
import { parseScheme, schemeName } from "./scheme.ts";
import { type ShortBlocks, shortBlocksOf, shortBlockValue } from "./short-blocks.ts";

/** A covariate by its index in the experiment, whole-plot size, or blocks that lack a level of A. */
export type Regressor = number | "size" | ShortBlocks;

const isShortBlocks = (regressor: Regressor): regressor is ShortBlocks => typeof regressor === "object";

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

export function regressorName({ experiment }: Sample, regressor: Regressor): string {
  if (isShortBlocks(regressor)) return `blocks that lack a level of ${experiment.factorA.name}`;
  return regressor === "size" ? "whole-plot size" : experiment.covariates[regressor].name;
}

/** All the cells share the slopes, and so are one regression. */
export function isAdditive({ scheme, regressors }: Model): boolean {
  return regressors.length > 0 && scheme.form !== "L";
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

/** The rest of the weight, summed over a group of `units`. Sampling weights multiply it by their mean in the group. */
export function groupWeight({ plotShare }: Sample, fit: FitKind, plot: number, units: number): number {
  if (fit === "ols" || units === 0) return units;
  return fit === "wls" ? plotShare[plot] : 1;
}

/**
 * What the units of one whole-plot at one level of B bring to the regression: rows [X, ΩX, y], where X is 1 and the
 * regressors, or rotations of such rows. For the unit and aggregate regressions, see Zhao and Ding, sections 5.2 and 6.2.
 */
export function rowsOfGroup(model: Model, plot: number, level: number): number[][] {
  const { sample, regressors, offset } = model;
  const { fit } = model.scheme;
  const group = plot * sample.dimensions.levelsB + level;
  const units = sample.dimensions.groupSize[group];
  if (units === 0) return [];
  const { plotBlock, plotLevel } = sample.experiment;
  const weight = stageOneWeight(sample, fit, plotBlock[plot], plotLevel[plot]) * groupWeight(sample, fit, plot, units);
  const size = standardValue(sizeRegressor(sample, fit), plot);
  const ofPlot = (regressor: "size" | ShortBlocks): number =>
    regressor === "size" ? size : shortBlockValue(regressor, plotBlock[plot], level);
  if (fit === "ag") {
    const [means] = sample.groupRows[group];
    const scaled = (column: number): number => (sample.plotShare[plot] * means[column]) / means[0];
    const x = [1, ...regressors.map((one) => (typeof one === "number" ? scaled(one + 1) : ofPlot(one)))];
    return [[...x, ...x.map((value) => weight * value), scaled(means.length - 1) + sample.plotShare[plot] * offset]];
  }
  const folded = (sample.sampling ?? sample).groupRows[group];
  const weightedFrom = sample.sampling ? sample.covariates.length + 1 : 0;
  const xFrom = (row: number[], first: number): number[] => [
    row[first],
    ...regressors.map((one) => (typeof one === "number" ? row[first + one + 1] : ofPlot(one) * row[first])),
  ];
  const usesUnits = sample.sampling || regressors.some((regressor) => typeof regressor === "number");
  return (usesUnits ? folded : [folded[0]]).map((row) => [
    ...xFrom(row, 0),
    ...xFrom(row, weightedFrom).map((value) => (weight / units) * value),
    row[row.length - 1],
  ]);
}

/** Keeps the regressors that still vary once the cells and the regressors before them are accounted for. */
function usableRegressors(model: Model): Regressor[] {
  const { dimensions, experiment } = model.sample;
  const count = model.regressors.length;
  if (count === 0) return [];
  const within = new Matrix(count, count);
  const cellSums = range(dimensions.cells).map(() => new Float64Array(count + 1));
  const addProducts = (left: ArrayLike<number>, right: ArrayLike<number>, scale: number): void => {
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) within.set(i, j, within.get(i, j) + scale * left[i + 1] * right[j + 1]);
    }
  };
  for (let plot = 0; plot < dimensions.wholePlots; plot++) {
    for (let level = 0; level < dimensions.levelsB; level++) {
      const sums = cellSums[experiment.plotLevel[plot] * dimensions.levelsB + level];
      for (const row of rowsOfGroup(model, plot, level)) {
        const weighted = row.slice(count + 1);
        for (let i = 0; i <= count; i++) sums[i] += weighted[0] * row[i];
        addProducts(weighted, row, 1);
      }
    }
  }
  for (const cell of dimensions.presentCells) addProducts(cellSums[cell], cellSums[cell], -1 / cellSums[cell][0]);
  const totalWeight = sum(cellSums.map((sums) => sums[0]));
  const kept = independentColumns((i, j) => within.get(i, j), new Array<number>(count).fill(totalWeight));
  return kept.map((index) => model.regressors[index]);
}

function whyNotThisScheme(
  { experiment, dimensions, average }: Sample,
  scheme: Scheme,
  short: ShortBlocks[],
): Refusal | null {
  const refuse = (cause: string, instead: Partial<Scheme>, label: string): Refusal => {
    const other = schemeName({ ...scheme, ...instead });
    return new Refusal("inestimable-scheme", `Scheme ${scheme.name} ${cause}. Use ${other}.`, {
      fixes: [{ label: `${label}, ${other}`, change: { scheme: other } }],
    });
  };
  const weighted = (cause: string, more = {}): Refusal =>
    refuse(cause, { fit: "wls", ...more }, "Use the weighted fit");
  const lacksLevel = `some blocks lack a level of ${experiment.factorA.name}`;
  if (scheme.fit === "ag") {
    if (experiment.byBlocks === "sites" && average === "units" && !dimensions.equalSizes)
      return weighted("scales each whole-plot by its size among all of them, which would mix up the sites");
    if (experiment.weights) return weighted("takes no sampling weights");
    if (short.length > 0) return weighted(`needs complete blocks, and ${lacksLevel}`, { form: "F" });
    if (dimensions.hasGaps) return weighted(`needs every level of ${experiment.factorB.name} in every whole-plot`);
  }
  if (scheme.form !== "L" || short.length === 0) return null;
  return refuse(
    `fits each treatment by itself, which it cannot where ${lacksLevel}`,
    { form: "F" },
    "Use the additive form",
  );
}

export function specify(sample: Sample, scheme: Scheme): Model {
  if (scheme.covariates && sample.covariates.length === 0) {
    throw new Refusal(
      "no-covariates",
      `Scheme ${scheme.name} adjusts for covariates, but none is chosen. Choose a covariate, or a scheme without x.`,
      { fixes: [{ label: "Choose the scheme automatically", change: { scheme: "auto" } }] },
    );
  }
  const short = shortBlocksOf(sample);
  const refusal = whyNotThisScheme(sample, scheme, short);
  if (refusal) throw refusal;
  // Size comes first, so that a covariate that only repeats it is the one left out.
  const asked: Regressor[] = [
    ...short,
    ...(scheme.size ? ["size" as const] : []),
    ...(scheme.covariates ? range(sample.covariates.length) : []),
  ];
  const regressors = usableRegressors({ sample, scheme, regressors: asked, offset: 0, notes: [] });
  const dropped = asked.filter((regressor) => !regressors.includes(regressor));
  if (dropped.some(isShortBlocks)) {
    const message = `The blocks share too few levels of ${sample.experiment.factorA.name} to tell its effects from their own differences.`;
    throw new Refusal("no-design-based", message);
  }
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
