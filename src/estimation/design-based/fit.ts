import type { AbstractMatrix } from "ml-matrix";
import { range, transposeTimes } from "../../base/algebra.ts";
import { Refusal } from "../../base/note.ts";
import { Random } from "../../base/random.ts";
import type { StandardErrors } from "../../base/settings.ts";
import { type AdjustedRegression, adjustForLeverage } from "./cr2.ts";
import { designBased, ESTIMATOR_OF_FIT } from "./estimators.ts";
import { hotellingDf } from "./hotelling-df.ts";
import type { Model } from "./model.ts";
import { inestimable } from "./refusals.ts";
import { clusterCount, type Regression, regressionsOf, solve } from "./regression.ts";
import { centreWithinBlockArms, covarianceOf, type Score } from "./scores.ts";
import { adjustWithinBlocks, blockArms, isUnadjustedUniform, pooledDf } from "./within-blocks.ts";

/** Cell means with what inference on them needs, in the outcome's standard units. */
export interface FittedModel {
  model: Model;
  /** Cell mean = `origin` + `scale` · `means[cell]`, and a score times `scale` is in the outcome's units. */
  means: number[];
  origin: number;
  scale: number;
  scores: Score[];
  /** Of the covariance of these contrasts: Infinity for the normal and χ² references, null if too large to compute. */
  df(contrasts: number[][]): number | null;
}

/** A regression, and the matrix that turns each piece's residuals into its score: Ω_w X_w, or CR2's A_w Ω_w X_w. */
type Scored = Regression & { adjusted?: AbstractMatrix[] };

function regress(
  model: Model,
  regressions: Scored[],
  responseOf: (response: number[]) => number[],
): { means: number[]; scores: Score[] } {
  const means: number[] = [];
  const scores = range(clusterCount(model)).map((): Score => ({ cells: [], values: [] }));
  for (const regression of regressions) {
    const { cells, pieces, bread, adjusted } = regression;
    const responses = pieces.map(({ response }) => responseOf(response));
    const { coefficients, residuals } = solve(regression, responses);
    for (const [index, cell] of cells.entries()) means[cell] = coefficients[index];
    for (const [index, { cluster, columns, weighted }] of pieces.entries()) {
      const moment = transposeTimes(adjusted?.[index] ?? weighted, residuals[index]);
      for (const [row, cell] of cells.entries()) {
        let value = 0;
        for (let k = 0; k < columns.length; k++) value += bread.get(row, columns[k]) * moment[k];
        scores[cluster].cells.push(cell);
        scores[cluster].values.push(value);
      }
    }
  }
  const stratified = model.sample.dimensions.clustering === "whole-plots-in-blocks";
  return { means, scores: stratified ? centreWithinBlockArms(model.sample, scores) : scores };
}

/** Refuses a scheme whose standard errors would vanish whatever the outcome, which fitting pure noise reveals. */
function requireFreedom(model: Model, regressions: Regression[]): void {
  if (model.regressors.length === 0) return;
  const { levelsA, levelsB, cells, units } = model.sample.dimensions;
  const random = new Random(1);
  const noise = (response: number[]): number[] => response.map(() => random.normal());
  const { scores } = regress(model, regressions, noise);
  for (let level = 0; level < levelsA; level++) {
    const ofLevel = range(cells).map((cell) => Number(Math.floor(cell / levelsB) === level));
    const ofCells = range(levelsB).map((b) => range(cells).map((cell) => Number(cell === level * levelsB + b)));
    // The mean of N units of noise has variance 1 / N at the least.
    const vanishes = (weights: number[]): boolean => covarianceOf(scores, [weights]).get(0, 0) < 1e-16 / units;
    if ([ofLevel, ...ofCells].some(vanishes)) throw inestimable.freedom(model, level);
  }
}

function designScores(model: Model): Score[] {
  const { sample, scheme } = model;
  if (model.regressors.length > 0 || sample.dimensions.blocks > 1) {
    const cause = model.regressors.length > 0 ? `${scheme.name} is adjusted` : "this design has blocks";
    throw new Refusal(
      "no-design-covariance",
      `The design-based covariance exists only for unadjusted schemes without blocks, and ${cause}. Use CR2 standard errors.`,
      { fixes: [{ label: "Use CR2 standard errors", change: { se: "CR2" } }] },
    );
  }
  return scaled(designBased(sample, ESTIMATOR_OF_FIT[scheme.fit]).scores, 1 / sample.outcome.scale);
}

function scaled(scores: Score[], factor: number): Score[] {
  return scores.map(({ cells, values }) => ({ cells, values: values.map((value) => value * factor) }));
}

const observed = (response: number[]): number[] => response;

function unitsOf(model: Model): Pick<FittedModel, "model" | "origin" | "scale"> {
  const { centre, scale } = model.sample.outcome;
  return { model, origin: model.offset === 0 ? centre : 0, scale };
}

/** With residuals that are corrected for leverage, and Satterthwaite's degrees of freedom. */
export function fitAdjusted(model: Model, adjusted: AdjustedRegression[]): FittedModel {
  const strata = model.sample.dimensions.clustering === "whole-plots-in-blocks" ? blockArms(model.sample) : [];
  return {
    ...unitsOf(model),
    ...regress(model, adjusted, observed),
    df: (rows) => hotellingDf(adjusted, clusterCount(model), strata, rows),
  };
}

/** The coefficients of a scheme, and the scores of their cluster-robust covariance (Zhao and Ding, section 5.2). */
export function fitModel(model: Model, se: StandardErrors): FittedModel {
  const clusters = clusterCount(model);
  const regressions = regressionsOf(model);
  requireFreedom(model, regressions);
  const units = unitsOf(model);

  if (model.sample.dimensions.clustering === "whole-plots-in-blocks") {
    if (se === "CR2" && !isUnadjustedUniform(model)) return fitAdjusted(model, adjustWithinBlocks(model, regressions));
    return { ...units, ...regress(model, regressions, observed), df: () => pooledDf(model.sample) };
  }
  if (se === "CR2")
    return fitAdjusted(
      model,
      regressions.map((regression) => adjustForLeverage(regression)),
    );
  const { means, scores } = regress(model, regressions, observed);
  const inflation = se === "CR1" ? Math.sqrt(clusters / (clusters - 1)) : 1;
  const finalScores = se === "design" ? designScores(model) : scaled(scores, inflation);
  return { ...units, means, scores: finalScores, df: () => Number.POSITIVE_INFINITY };
}
