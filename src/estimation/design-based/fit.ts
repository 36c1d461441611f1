import type { AbstractMatrix } from "ml-matrix";
import { range, transposeTimes, zeros } from "../../base/algebra.ts";
import { Refusal } from "../../base/note.ts";
import { Random } from "../../base/random.ts";
import type { StandardErrors } from "../../base/settings.ts";
import { type AdjustedRegression, adjustForLeverage } from "./cr2.ts";
import { clusterDf } from "./dimensions.ts";
import { designBased, ESTIMATOR_OF_FIT } from "./estimators.ts";
import { hotellingDf } from "./hotelling-df.ts";
import type { Model } from "./model.ts";
import { inestimable } from "./refusals.ts";
import { type Regression, regressionsOf, solve } from "./regression.ts";
import { centreInStrata, covarianceOf, type Score } from "./scores.ts";
import { adjustWithinBlocks, isUnadjustedUniform } from "./within-blocks.ts";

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
  const { dimensions } = model.sample;
  // No contrast reads a cell that has no data.
  const means = zeros(dimensions.cells);
  const scores = range(dimensions.clusters).map((): Score => ({ cells: [], values: [] }));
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
  return { means, scores: centreInStrata(dimensions.strata, scores) };
}

/** Refuses a scheme whose standard errors would vanish whatever the outcome, which fitting pure noise reveals. */
function requireFreedom(model: Model, regressions: Regression[]): void {
  if (model.regressors.length === 0) return;
  const { levelsA, levelsB, cells, presentCells, units } = model.sample.dimensions;
  const random = new Random(1);
  const noise = (response: number[]): number[] => response.map(() => random.normal());
  const { scores } = regress(model, regressions, noise);
  for (let level = 0; level < levelsA; level++) {
    const ofLevel = range(cells).map((cell) => Number(Math.floor(cell / levelsB) === level));
    const ofCells = presentCells
      .filter((own) => ofLevel[own])
      .map((own) => range(cells).map((cell) => Number(cell === own)));
    // The mean of N units of noise has variance 1 / N at the least.
    const vanishes = (weights: number[]): boolean => covarianceOf(scores, [weights]).get(0, 0) < 1e-16 / units;
    if ([ofLevel, ...ofCells].some(vanishes)) throw inestimable.freedom(model, level);
  }
}

function designScores(model: Model): Score[] {
  const { sample, scheme } = model;
  const { blocks, hasGaps } = sample.dimensions;
  const cause = [
    blocks > 1 && "this design has blocks",
    hasGaps && "this design has gaps",
    sample.sampling && "there are sampling weights",
    model.regressors.length > 0 && `${scheme.name} is adjusted`,
  ].find(Boolean);
  if (cause) {
    throw new Refusal(
      "no-design-covariance",
      `The design-based covariance exists only for unadjusted schemes in complete designs without blocks or weights, and ${cause}. Use CR2 standard errors.`,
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
  const { clusters, strata } = model.sample.dimensions;
  return {
    ...unitsOf(model),
    ...regress(model, adjusted, observed),
    df: (rows) => hotellingDf(adjusted, clusters, strata, rows),
  };
}

/** The coefficients of a scheme, and the scores of their cluster-robust covariance (Zhao and Ding, section 5.2). */
export function fitModel(model: Model, se: StandardErrors): FittedModel {
  const { dimensions } = model.sample;
  const { clusters } = dimensions;
  const regressions = regressionsOf(model);
  requireFreedom(model, regressions);
  const units = unitsOf(model);

  if (dimensions.clustering === "whole-plots-in-blocks") {
    if (se === "CR2" && !isUnadjustedUniform(model)) return fitAdjusted(model, adjustWithinBlocks(model, regressions));
    return { ...units, ...regress(model, regressions, observed), df: () => clusterDf(dimensions) };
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
