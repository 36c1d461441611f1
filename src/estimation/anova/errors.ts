// Standard errors from the ANOVA's mean squares, with Satterthwaite's (1946) degrees of freedom.

import { range, sum } from "../../base/algebra.ts";
import type { CellGrid } from "../../design/cell-grid.ts";
import type { Design } from "../../design/design.ts";
import type { Estimand } from "../estimands.ts";
import type { Fit } from "../fit.ts";
import { sumsToZero } from "../level-weights.ts";
import { isAfterBlocks } from "./after-blocks.ts";
import { type Anova, errorMeanSquare } from "./anova.ts";
import type { AnovaModel } from "./model.ts";
import { liesIn } from "./strata.ts";
import { termSharesOf } from "./term-shares.ts";
import { treatmentsByCell } from "./treatments.ts";

/** What each mean square brings to the variance of the grand mean, times the units: 1 and −1, by Möbius inversion. */
function grandMeanShares({ strata }: Design): number[] {
  const shares: number[] = [];
  for (const stratum of strata) shares.push(1 - sum(shares.filter((_, outer) => liesIn(stratum, strata[outer]))));
  return shares;
}

export interface StratumShares {
  /** The estimand's weight on each treatment's mean. */
  weights: Map<number, number>;
  /** By stratum: what its error mean square is multiplied by in the estimate's variance. */
  shares: number[];
  /** The strata whose shares are more than rounding. */
  used: number[];
}

/** For a design with no amounts. Null for an estimand that needs a cell with no data, or is confounded with blocks. */
export function stratumSharesOf(
  { design, treatments, termStrata }: AnovaModel,
  grid: CellGrid,
): (estimand: Estimand) => StratumShares | null {
  const { counts } = treatments;
  const treatmentAt = treatmentsByCell(treatments, grid);
  const [grand, termShares] = [grandMeanShares(design), termSharesOf(design, treatments)];
  return ({ cells, weights }) => {
    const onTreatments = new Map<number, number>();
    for (const [at, cell] of cells.entries()) {
      const treatment = treatmentAt.get(cell);
      if (treatment === undefined) return null;
      onTreatments.set(treatment, (onTreatments.get(treatment) ?? 0) + weights[at]);
    }
    const total = sumsToZero(weights) ? 0 : sum(weights);
    const whole = sum(Array.from(onTreatments, ([treatment, weight]) => weight ** 2 / counts[treatment]));
    const shares = grand.map((share) => (share * total ** 2) / design.units);
    for (const [term, share] of termShares(onTreatments).entries()) {
      const stratum = termStrata[term];
      if (share < 1e-12 * whole) continue;
      if (stratum === null) return null;
      shares[stratum] += share;
    }
    const used = range(shares.length).filter((stratum) => Math.abs(shares[stratum]) > 1e-12 * whole);
    return { weights: onTreatments, shares, used };
  };
}

/** It measures nothing where units are lost, a factor is an amount, or crossing blocks take a part of one. */
export function anovaMeasure(anova: Anova, grid: CellGrid): Fit["measure"] {
  const { model, fits, centre, scale } = anova;
  const { design, treatments, errorDfs, fill } = model;
  if (design.crossBlocks && isAfterBlocks(anova)) return () => null;
  if (fill.gaps.length > 0 || design.factors.some(({ amounts }) => amounts)) return () => null;
  const fitted = Float64Array.from(treatments.counts, (_, at) => sum(fits.map((fit) => fit[at])));
  const sharesOf = stratumSharesOf(model, grid);
  return (estimand) => {
    const found = sharesOf(estimand);
    if (!found) return null;
    const { weights, shares, used } = found;
    const estimate = sum(Array.from(weights, ([treatment, weight]) => weight * fitted[treatment]));
    const total = sumsToZero(estimand.weights) ? 0 : sum(estimand.weights);
    if (used.length === 0 || used.some((stratum) => errorMeanSquare(anova, stratum) === null)) return null;
    const signed = used.map((stratum) => shares[stratum] * (errorMeanSquare(anova, stratum) ?? 0));
    // In strips a mean's variance is a difference of mean squares, which chance can make negative.
    const parts = sum(signed) > 0 ? signed : signed.map((part) => Math.max(part, 0));
    const variance = sum(parts);
    const df = variance ** 2 / sum(parts.map((part, at) => part ** 2 / errorDfs[used[at]]));
    return { estimate: estimate * scale + total * centre, se: Math.sqrt(variance) * scale, df: Math.max(df, 1) };
  };
}
