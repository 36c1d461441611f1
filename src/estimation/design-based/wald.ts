import { Matrix } from "ml-matrix";
import { dot, eigen, sum } from "../../base/algebra.ts";
import { chiSquareTail, fTail, NORMAL_DF } from "../../base/distributions.ts";
import type { Estimate, JointTest } from "../../base/results.ts";
import { countOf } from "../../base/text.ts";
import { inferenceOn, type Measure } from "../fit.ts";
import { sumsToZero } from "../level-weights.ts";
import { independentRows } from "./cell-weights.ts";
import type { FittedModel } from "./fit.ts";
import type { Model } from "./model.ts";
import { covarianceOf } from "./scores.ts";

/** A correlation matrix is singular when its smallest eigenvalue is below this share of its largest. */
export const SINGULARITY = 1e-9;

/** A contrast's variance, in standard units, at or below which it is only rounding. */
export function varianceFloor({ offset }: Pick<Model, "offset">, weights: number[]): number {
  return (1e-22 + 1e-28 * offset * offset) * dot(weights, weights);
}

function estimateOf({ means, origin, scale }: FittedModel, weights: number[]): number {
  return dot(weights, means) * scale + (sumsToZero(weights) ? 0 : sum(weights) * origin);
}

/** One weighted sum of the cell means (Zhao and Ding, sections 4.3 and 5.2). */
export function waldMeasure(fit: FittedModel, weights: number[]): Measure {
  const estimate = estimateOf(fit, weights);
  const variance = covarianceOf(fit.scores, [weights]).get(0, 0);
  if (!(variance > varianceFloor(fit.model, weights))) return { estimate, se: 0, df: NORMAL_DF };
  return { estimate, se: Math.sqrt(variance) * fit.scale, df: Math.min(fit.df([weights]) ?? NORMAL_DF, NORMAL_DF) };
}

export function waldEstimate(fit: FittedModel, weights: number[], level: number): Estimate {
  return inferenceOn(waldMeasure(fit, weights), level);
}

/** T² = (Gβ)' (G V G')⁻¹ Gβ, or null where G V G' is singular. It is t² in Zhao and Ding, section 7.3. */
function waldStatistic(fit: FittedModel, contrasts: number[][]): number | null {
  // The residuals of n clusters span n − 1 directions. Any more that CR2's correction lends them are no information.
  if (contrasts.length >= fit.scores.length) return null;
  const covariance = covarianceOf(fit.scores, contrasts);
  const variances = covariance.diag();
  if (!variances.every((variance, row) => variance > varianceFloor(fit.model, contrasts[row]))) return null;
  const errors = variances.map(Math.sqrt);
  const { values, vectors } = eigen(covariance.divRowVector(errors).divColumnVector(errors));
  if (Math.min(...values) <= SINGULARITY * Math.max(...values)) return null;
  const ratios = contrasts.map((weights, row) => estimateOf(fit, weights) / fit.scale / errors[row]);
  const rotated = Matrix.rowVector(ratios).mmul(vectors).getRow(0);
  return sum(rotated.map((value, index) => (value * value) / values[index]));
}

export function waldJoint(fit: FittedModel, rows: number[][]): JointTest {
  const contrasts = independentRows(rows);
  const q = contrasts.length;
  const statistic = waldStatistic(fit, contrasts);
  const clusters = countOf(
    fit.scores.length,
    fit.model.sample.dimensions.clustering === "blocks" ? "block" : "whole-plot",
  );
  const untested = (reason: string): JointTest => ({ statistic, df: q, denominatorDf: null, p: null, reason });
  if (statistic === null) {
    return untested(
      q === 1
        ? `The contrast is the same in all ${clusters}, so there is no variation to test it against.`
        : `Testing ${q} contrasts at once needs their covariance, and ${clusters} are too few, or too alike, to estimate it.`,
    );
  }
  const df = fit.df(contrasts);
  if (df === null) {
    return untested(`CR2's degrees of freedom for ${q} contrasts on ${clusters} take too long to compute. Use CR1.`);
  }
  if (!Number.isFinite(df)) return { statistic, df: q, denominatorDf: null, p: chiSquareTail(statistic, q) };
  const denominatorDf = df - q + 1;
  // Below 1, the Wishart law behind the approximation is singular, and p nears 1 however large the effect.
  if (q > 1 && !(denominatorDf > 1 - 1e-6)) {
    return untested(
      `${clusters} leave less than one degree of freedom for error, too little to test ${q} contrasts at once.`,
    );
  }
  return { statistic, df: q, denominatorDf, p: fTail((statistic * denominatorDf) / (q * df), q, denominatorDf) };
}
