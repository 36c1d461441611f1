// The coverage of 95% intervals where blocks are strata, with and without the correction for leverage.
import { fitModel } from "../src/estimation/design-based/fit.ts";
import { shareError } from "../src/simulation/tally.ts";
import { coverages } from "../test/block-coverage.ts";

export const uncorrected = (model) => fitModel(model, "CR0");
const corrected = (model) => fitModel(model, "CR2");

export const inBlocksOf = (count, arms, covariates, sizeSpread = 0.6) => ({
  blocks: Array(count).fill(arms),
  covariates,
  sizeSpread,
});

/** The effect of A in 2 blocks of 5 + 5 unequal whole-plots, with 3 covariates. */
export function blockCoverage(reps = 2000) {
  const [before, after] = coverages(inBlocksOf(2, [5, 5], 3), "wls.xm.F", [uncorrected, corrected], reps).map(
    ([share]) => `${(100 * share).toFixed(1)}% ± ${(100 * shareError(share, reps)).toFixed(1)}`,
  );
  return { text: `${after} under CR2; ${before} with no correction` };
}
