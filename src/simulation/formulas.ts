// A scheme's estimates and their variances on the kernel, with each cell reading its own potential outcome.
import { range } from "../base/algebra.ts";
import { clusterDf } from "../estimation/design-based/dimensions.ts";
import { fitModel } from "../estimation/design-based/fit.ts";
import type { Model } from "../estimation/design-based/model.ts";
import { DesignMatrix } from "../randomization/compiler/design-matrix.ts";
import type { Summand, Value } from "../randomization/compiler/program.ts";
import { redrawnFit } from "../randomization/compiler/redrawn-fit.ts";
import { covariance, type Response } from "../randomization/compiler/scores.ts";
import type { Workbench } from "../randomization/compiler/workbench.ts";
import type { Population } from "./population.ts";
import type { SimulatedErrors } from "./study.ts";

export type Errors = SimulatedErrors | "classical";

/** In the outcome's standard units. A null `df` is the normal reference. */
export interface EffectFormula {
  estimate: Value;
  variance: Value;
  df: number | null;
}

/** CR2 is CR0 times n / (n − 1) where all n clusters of a cell have the same leverage. Otherwise it has no formula here. */
export function hasFormula({ sample: { dimensions }, scheme, regressors }: Model, errors: Errors): boolean {
  if (errors !== "CR2") return true;
  // In strata, centring the scores makes up for blocks that differ.
  const likeBlocks =
    dimensions.clustering === "whole-plots-in-blocks" ||
    dimensions.blockArmSize.every((count, index) => count === dimensions.blockArmSize[index % dimensions.levelsA]);
  return regressors.length === 0 && likeBlocks && (scheme.fit === "ag" || dimensions.uniform);
}

function classicalFormulas(design: DesignMatrix, response: Response, contrasts: number[][]): EffectFormula[] {
  const { program } = design;
  const { cells, units } = design.bench.dimensions;
  const squares = range(cells).flatMap((index) => {
    const outcome = design.column(design.cell(index), response.variableOf(index), 0);
    return design.centredProduct(design.cell(index), outcome, outcome);
  });
  const [residualSquares, df, fit] = [program.sum(squares), units - cells, redrawnFit(design, response)];
  return contrasts.map((weights) => ({
    estimate: fit.contrast(weights).estimate,
    variance: program.sum(
      weights.map((weight, cell): Summand => [weight ** 2 / df, residualSquares, design.cell(cell).inverseWeight]),
    ),
    df,
  }));
}

export function effectFormulas(
  bench: Workbench,
  { potential }: Population,
  model: Model,
  errors: Errors,
  contrasts: number[][],
): EffectFormula[] {
  const { dimensions } = bench;
  const { centre, scale } = model.sample.outcome;
  const response: Response = {
    variableOf: (cell) => bench.unitVariable(`y ${cell}`, (unit) => (potential[cell][unit] - centre) / scale),
    offsetOf: () => model.offset,
  };
  const design = new DesignMatrix(bench, model);
  if (errors === "classical") return classicalFormulas(design, response, contrasts);

  const stratified = dimensions.clustering === "whole-plots-in-blocks";
  const byBlocks = dimensions.clustering === "blocks";
  // Where CR2 has a formula, its degrees of freedom are the same in every assignment.
  const observed = errors === "CR2" ? fitModel(model, "CR2") : null;
  const inflation = (part: number): number => {
    if (stratified || errors === "CR0") return 1;
    const clusters = byBlocks ? dimensions.blocks : errors === "CR1" ? dimensions.wholePlots : dimensions.armSize[part];
    return Math.sqrt(clusters / (clusters - 1));
  };
  const fit = redrawnFit(design, response);
  return contrasts.map((weights) => {
    const { estimate, parts } = fit.contrast(weights);
    const inflated = {
      estimate,
      parts: parts.map((part, index) => part && { ...part, scale: part.scale * inflation(index) }),
    };
    const df = observed?.df([weights]) ?? (stratified ? clusterDf(model.sample.dimensions) : null);
    return { estimate, variance: covariance(bench, inflated, inflated), df };
  });
}
