import { Matrix } from "ml-matrix";
import { dot, eigen, sum } from "../../base/algebra.ts";
import { fTail } from "../../base/distributions.ts";
import type { Effect } from "../../base/results.ts";
import { factorialEffects, rowsOfTerm, TERMS, termLabel } from "../design-based/cell-weights.ts";
import { type Sample, standardValue } from "../design-based/sample.ts";
import { inferenceOn } from "../fit.ts";
import { type ErrorModel, varianceOf } from "./error-model.ts";
import type { FTest, MixedModel, MixedResiduals } from "./result.ts";

export function effectsUnder({ experiment, outcome }: Sample, errors: ErrorModel, level: number): Effect[] {
  return factorialEffects(experiment).map(({ weights, ...names }) => {
    const se = Math.sqrt(varianceOf(errors, weights));
    const estimate = dot(weights, errors.fit.cellMeans);
    return {
      ...names,
      ...inferenceOn({ estimate: estimate * outcome.scale, se: se * outcome.scale, df: errors.df(weights) }, level),
    };
  });
}

/** Fai and Cornelius (1996): the F of uncorrelated single contrasts, with a df that matches its mean. */
function fTest(errors: ErrorModel, rows: number[][]): Omit<FTest, "term" | "label"> {
  const { vectors } = eigen(new Matrix(rows.map((left) => rows.map((right) => errors.fit.covariance(left, right)))));
  const singles = vectors.transpose().mmul(new Matrix(rows)).to2DArray();
  const f =
    sum(singles.map((weights) => dot(weights, errors.fit.cellMeans) ** 2 / varianceOf(errors, weights))) / rows.length;
  const dfs = singles.map((weights) => errors.df(weights));
  const mean = sum(dfs.map((df) => df / (df - 2)));
  const denominatorDf = Math.min(...dfs) > 2 ? (2 * mean) / (mean - rows.length) : Math.min(...dfs);
  return { f, df: rows.length, denominatorDf, p: fTail(f, rows.length, denominatorDf) };
}

export function mixedModelOf(sample: Sample, errors: ErrorModel & { ratio: number }, level: number): MixedModel {
  const { experiment, outcome } = sample;
  const residualVariance = errors.residualVariance * outcome.scale ** 2;
  const effects = factorialEffects(experiment);
  return {
    wholePlotVariance: errors.ratio * residualVariance,
    residualVariance,
    intraclassCorrelation: errors.ratio / (1 + errors.ratio),
    effects: effectsUnder(sample, errors, level),
    tests: TERMS.map((term) => ({
      term,
      label: termLabel(experiment, term),
      ...fTest(errors, rowsOfTerm(effects, term)),
    })),
  };
}

/** Conditional residuals, and the best linear unbiased predictions of the whole-plots' intercepts. */
export function residualsOf(
  { experiment, dimensions, outcome }: Sample,
  { fit, ratio }: ErrorModel & { ratio: number },
): MixedResiduals {
  const { plotStart, plotLevel, plotBlock, unitLevel } = experiment;
  const residuals = new Float64Array(dimensions.units);
  const wholePlotEffects = Float64Array.from(dimensions.plotSize, (size, plot) => {
    const own = residuals.subarray(plotStart[plot], plotStart[plot + 1]);
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) {
      const fixed =
        fit.cellMeans[plotLevel[plot] * dimensions.levelsB + unitLevel[unit]] + fit.blockEffects[plotBlock[plot]];
      residuals[unit] = (standardValue(outcome, unit) - fixed) * outcome.scale;
    }
    const effect = (sum(own) * ratio) / (1 + ratio * size);
    own.set(own.map((residual) => residual - effect));
    return effect;
  });
  return { fitted: experiment.outcome.map((value, unit) => value - residuals[unit]), residuals, wholePlotEffects };
}
