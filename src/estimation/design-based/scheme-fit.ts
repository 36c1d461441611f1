// One of the paper's schemes as a fit.

import { cached } from "../../base/cached.ts";
import { NORMAL_DF } from "../../base/distributions.ts";
import type { FTest } from "../../base/means-results.ts";
import type { FitName, JointTest, SchemeResult } from "../../base/results.ts";
import type { Design } from "../../design/design.ts";
import type { Estimand, Estimands } from "../estimands.ts";
import type { Fit, Measure } from "../fit.ts";
import { weightsKey } from "./cell-weights.ts";
import { type Experiment, twoStageView } from "./experiment.ts";
import { fitModel } from "./fit.ts";
import { type Model, modelOf } from "./model.ts";
import { viewWeights } from "./view-weights.ts";
import { waldJoint, waldMeasure } from "./wald.ts";

export type SchemeChoice = FitName & Pick<SchemeResult, "average" | "se">;

/** Inference on weighted sums of the cells of the two-stage view. */
export interface CellFit {
  model: Model;
  measure(weights: number[]): Measure;
  joint(rows: number[][]): JointTest;
}

const latest = new WeakMap<Experiment, { key: string; fit: CellFit }>();

export function cellFitOf(experiment: Experiment, choice: SchemeChoice): CellFit {
  const key = [choice.scheme, choice.covariateParts, choice.average, choice.se].join();
  const last = latest.get(experiment);
  if (last?.key === key) return last.fit;
  const fitted = fitModel(modelOf(experiment, choice), choice.se);
  // Degrees of freedom can take seconds, and the scheme's own results ask for the same rows as the terms do.
  const [measures, tests] = [new Map<string, Measure>(), new Map<string, JointTest>()];
  const fit: CellFit = {
    model: fitted.model,
    measure: (weights) => cached(measures, weightsKey(weights), () => waldMeasure(fitted, weights)),
    joint: (rows) => cached(tests, rows.map(weightsKey).join(";"), () => waldJoint(fitted, rows)),
  };
  latest.set(experiment, { key, fit });
  return fit;
}

export function asF({ statistic, df, denominatorDf, p }: JointTest): FTest | null {
  if (statistic === null || p === null) return null;
  const shrinkage = denominatorDf === null ? 1 : denominatorDf / (denominatorDf + df - 1);
  return { f: (shrinkage * statistic) / df, df, denominatorDf: denominatorDf ?? NORMAL_DF, p };
}

export function schemeFit(design: Design, estimands: Estimands, choice: SchemeChoice): Fit<{ test: JointTest }> {
  const cells = cellFitOf(twoStageView(design), choice);
  const weightsOf = viewWeights(design, estimands.grid);
  const joint = (contrasts: Estimand[]): JointTest | null => {
    const rows = contrasts.map(weightsOf);
    return rows.length > 0 && rows.every((row) => row !== null) ? cells.joint(rows) : null;
  };
  const { regressors, sample } = cells.model;
  const clusters = sample.dimensions.clustering === "blocks" ? "blocks" : "whole-plots";
  return {
    measure(estimand) {
      const weights = weightsOf(estimand);
      return weights && cells.measure(weights);
    },
    test(contrasts) {
      const test = joint(contrasts);
      return test && asF(test);
    },
    testOfTerm(term) {
      const test = joint(estimands.hypothesis(term));
      return test
        ? { test }
        : { reason: "These schemes compare the means of combinations that have data, and take no amounts." };
    },
    assumptions: `Estimates${regressors.length > 0 ? ", which are adjusted," : ""} and standard errors come from the paper's scheme ${choice.scheme}${design.weights ? `, weighted by ${design.weights.name}` : ""}. They rest on the randomization and on having enough ${clusters}, and let each treatment have its own spread.`,
  };
}
