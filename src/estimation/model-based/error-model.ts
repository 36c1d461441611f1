import { sum } from "../../base/algebra.ts";
import type { Gls, GlsFit } from "./gls.ts";
import type { AnovaRow } from "./result.ts";

/** Cell means and their uncertainty under one account of the errors, in standard units. */
export interface ErrorModel {
  fit: GlsFit;
  residualVariance: number;
  /** Satterthwaite's, for one weighted sum of the cell means. */
  df(weights: number[]): number;
}

export function varianceOf({ fit, residualVariance }: ErrorModel, weights: number[]): number {
  return residualVariance * fit.covariance(weights, weights);
}

/** Units as if they were independent: ordinary least squares. */
export function independentErrors(gls: Gls): ErrorModel {
  const fit = gls.at(0);
  return { fit, residualVariance: fit.squares / gls.residualDf, df: () => gls.residualDf };
}

/**
 * The ANOVA's two mean squares. Unlike REML, it lets the whole-plot one be the smaller. Null if either is zero. A
 * variance that mixes the two has the df of Satterthwaite (1946).
 */
export function anovaErrors(gls: Gls, rows: AnovaRow[]): ErrorModel | null {
  const [whole, sub] = rows.filter(({ source }) => source.endsWith("error"));
  if (!(whole.ms > 1e-9 * sub.ms && sub.ms > 1e-9 * whole.ms)) return null;
  const size = gls.sample.dimensions.plotSize[0];
  // A variance is u · whole + v · sub, which is u + v at a ratio of 0, and 2u + v at 1 / size.
  const [plain, doubled] = [gls.at(0), gls.at(1 / size)];
  return {
    fit: gls.at((whole.ms / sub.ms - 1) / size),
    residualVariance: sub.ms / gls.sample.outcome.scale ** 2,
    df(weights) {
      const both = plain.covariance(weights, weights);
      const u = doubled.covariance(weights, weights) - both;
      const parts = [u * whole.ms, (both - u) * sub.ms];
      return sum(parts) ** 2 / (parts[0] ** 2 / whole.df + parts[1] ** 2 / sub.df);
    },
  };
}
