// The candidates for CR2 where blocks are strata. Coverage in per cent, for A / B / interaction.
import { fitAdjusted } from "../src/estimation/design-based/fit.ts";
import { regressionsOf } from "../src/estimation/design-based/regression.ts";
import { adjustWithinBlocks } from "../src/estimation/design-based/within-blocks.ts";
import { coverages } from "../test/block-coverage.ts";
import { inBlocksOf, uncorrected } from "./block-coverage.mjs";
import { byEffect, printHead, printRow } from "./common.mjs";

const REPS = 2000;
const toPower = (power) => (model) => fitAdjusted(model, adjustWithinBlocks(model, regressionsOf(model), power));
const FITS = [uncorrected, ...[1 / 2, 3 / 4, 1].map(toPower)];

printHead(["Blocks", "Covariates", "Scheme", "No correction", "Power 1/2", "Power 3/4", "Power 1"]);
for (const [count, arms, covariates, scheme] of [
  [2, [5, 5], 3, "wls.xm.F"],
  [2, [5, 5], 0, "wls"],
  [2, [5, 5], 1, "ag.xm.L"],
  [3, [2, 2], 1, "wls.x.F"],
  [2, [2, 6], 1, "wls.x.F"],
  [2, [3, 3, 3], 2, "wls.x.F"],
]) {
  const rates = coverages(inBlocksOf(count, arms, covariates), scheme, FITS, REPS);
  const joint = (rate) => (arms.length > 2 ? ` (${(100 * rate[3]).toFixed(1)})` : "");
  const cells = rates.map((rate) => byEffect((effect) => 100 * rate[effect], 1) + joint(rate));
  printRow([`${count} of ${arms.join(" + ")}`, covariates, `\`${scheme}\``, ...cells]);
}
