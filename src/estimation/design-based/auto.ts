import type { AutoChoice } from "../../base/results.ts";
import { countOf } from "../../base/text.ts";
import type { Sample } from "../sample.ts";
import { schemeName } from "./scheme.ts";

// docs/simulation.md has the evidence for both. They count the whole-plots at the rarest level of A.
/** From this many, a slope on whole-plot size costs next to nothing where it is not needed. */
export const WHOLE_PLOTS_FOR_SIZE = 10;
/** From this many for each coefficient of a cell, the interacted form costs little where it is not needed. */
export const WHOLE_PLOTS_PER_COEFFICIENT = 15;

/**
 * The recommendation of Zhao and Ding (section 6.4, Proposition 5), from counts alone. Later entries stand in if an
 * earlier one cannot be estimated.
 */
export function autoChoices({ dimensions, covariates: columns, experiment }: Sample): AutoChoice[] {
  const covariates = columns.length > 0;
  const size = !dimensions.equalSizes;
  const slopes = columns.length + Number(size);
  const fewest = Math.min(...dimensions.armSize);
  // With blocks as the clusters, it is they that the standard errors count.
  const byBlocks = dimensions.clustering === "blocks";
  const clusters = byBlocks ? dimensions.blocks : fewest;
  const supply = byBlocks
    ? `There are ${countOf(clusters, "block")}`
    : `The rarest level of ${experiment.factorA.name} has ${countOf(fewest, "whole-plot")}`;
  const adjusted = covariates ? (size ? "whole-plot size and the covariates" : "the covariates") : "whole-plot size";

  const choices: AutoChoice[] = [];
  if (slopes > 0 && clusters >= WHOLE_PLOTS_PER_COEFFICIENT * (slopes + 1)) {
    choices.push({
      scheme: schemeName({ fit: "ag", covariates, size, form: "L" }),
      reason: `${supply}: enough for the paper's most precise choice, the aggregate fit with a slope on ${adjusted} in every cell.`,
    });
  }
  // The additive form stays with wls: in ag, one slope on size cannot take the spread of sizes out of the interaction.
  if (size && clusters >= WHOLE_PLOTS_FOR_SIZE) {
    choices.push({
      scheme: schemeName({ fit: "wls", covariates, size, form: "F" }),
      reason: `${supply}: enough to adjust the weighted fit for ${adjusted}, but not for separate slopes in every cell.`,
    });
  }
  if (covariates) {
    choices.push({
      scheme: "wls.x.F",
      reason: `${supply}: too few for separate slopes in every cell, so the weighted fit is used, with one slope for each covariate.`,
    });
  }
  const unadjusted = covariates
    ? `${supply}: too few to adjust for these covariates, so the weighted fit is used without them.`
    : size
      ? `${supply}, which is few, so the weighted fit is used. Its weights allow for the unequal sizes.`
      : "The whole-plots are of one size and there are no covariates, so the weighted fit needs no adjustment.";
  return [...choices, { scheme: "wls", reason: unadjusted }];
}
