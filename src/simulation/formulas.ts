// A scheme's estimates and their variances on the kernel, with each cell reading its own potential outcome.
import { range, sum } from "../estimation/algebra.ts";
import { fitModel } from "../estimation/fit.ts";
import type { Model } from "../estimation/model.ts";
import { DesignMatrix } from "../randomization/formula/design-matrix.ts";
import { redrawnFit } from "../randomization/formula/redrawn-fit.ts";
import { covariance, type Response } from "../randomization/formula/scores.ts";
import type { Stage } from "../randomization/formula/stage.ts";
import type { Term, Value } from "../randomization/kernel/program.ts";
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
export function hasFormula({ sample: { layout }, scheme, regressors }: Model, errors: Errors): boolean {
  if (errors !== "CR2" || layout.clustering === "whole-plots-in-blocks") return true;
  const likeBlocks = layout.blockArmSize.every((count, index) => count === layout.blockArmSize[index % layout.levelsA]);
  return regressors.length === 0 && likeBlocks && (scheme.fit === "ag" || layout.uniform);
}

function classicalFormulas(design: DesignMatrix, response: Response, contrasts: number[][]): EffectFormula[] {
  const { program } = design;
  const { cells, units } = design.stage.layout;
  const squares = range(cells).flatMap((index) => {
    const outcome = design.column(design.cell(index), response.variableOf(index), 0);
    return design.centredProduct(design.cell(index), outcome, outcome);
  });
  const [residualSquares, df, fit] = [program.sum(squares), units - cells, redrawnFit(design, response)];
  return contrasts.map((weights) => ({
    estimate: fit.contrast(weights).estimate,
    variance: program.sum(
      weights.map((weight, cell): Term => [weight ** 2 / df, residualSquares, design.cell(cell).inverseWeight]),
    ),
    df,
  }));
}

export function effectFormulas(
  stage: Stage,
  { potential }: Population,
  model: Model,
  errors: Errors,
  contrasts: number[][],
): EffectFormula[] {
  const { layout } = stage;
  const { centre, scale } = model.sample.outcome;
  const response: Response = {
    variableOf: (cell) => stage.unitVariable(`y ${cell}`, (unit) => (potential[cell][unit] - centre) / scale),
    offsetOf: () => model.offset,
  };
  const design = new DesignMatrix(stage, model);
  if (errors === "classical") return classicalFormulas(design, response, contrasts);

  const stratified = layout.clustering === "whole-plots-in-blocks";
  const byBlocks = layout.clustering === "blocks";
  // Where CR2 has a formula, its degrees of freedom are the same in every assignment.
  const observed = errors === "CR2" && !stratified ? fitModel(model, "CR2") : null;
  const inflation = (part: number): number => {
    if (stratified || errors === "CR0") return 1;
    const clusters = byBlocks ? layout.blocks : errors === "CR1" ? layout.wholePlots : layout.armSize[part];
    return Math.sqrt(clusters / (clusters - 1));
  };
  const fit = redrawnFit(design, response);
  return contrasts.map((weights) => {
    const { estimate, parts } = fit.contrast(weights);
    const inflated = {
      estimate,
      parts: parts.map((part, index) => part && { ...part, scale: part.scale * inflation(index) }),
    };
    const df = stratified ? sum(layout.blockArmSize) - layout.blockArmSize.length : (observed?.df([weights]) ?? null);
    return { estimate, variance: covariance(stage, inflated, inflated), df };
  });
}
