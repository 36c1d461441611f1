import { sum } from "../../base/algebra.ts";
import type { AutoChoice, CovariateParts } from "../../base/results.ts";
import { countOf, listOf } from "../../base/text.ts";
import { covariatePartsOf } from "./covariate-views.ts";
import type { Sample } from "./sample.ts";
import { schemeName } from "./scheme.ts";
import { shortBlocksOf } from "./short-blocks.ts";

// docs/evidence.md has the evidence for all three. The first two count the whole-plots at the rarest level of A.
/** From this many, a slope on whole-plot size costs next to nothing where it is not needed. */
export const WHOLE_PLOTS_FOR_SIZE = 10;
/** From this many for each coefficient of a cell, the interacted form costs little where it is not needed. */
export const WHOLE_PLOTS_PER_COEFFICIENT = 15;
/** J useless slopes on ν degrees of freedom add J / (ν − J − 1) to a variance. This keeps that below a tenth. */
export const DF_PER_SLOPE = 12;

/** The covariate columns that get slopes. */
interface Adjustment {
  columns: number;
  covariateParts?: CovariateParts;
  words: string;
  /** What is left out, as a sentence to append. */
  caveat: string;
  hasRoomForSize: boolean;
}

const affords = (df: number, slopes: number): boolean => df > DF_PER_SLOPE * slopes;

/** Where a covariate varies both between and within whole-plots, each part gets a slope if its stratum can spare one. */
function adjustmentOf({ experiment, dimensions, plotShare }: Sample): Adjustment {
  const { between, within, mixed } = covariatePartsOf(experiment);
  if (mixed.length === 0)
    return { columns: experiment.covariates.length, words: "the covariates", caveat: "", hasRoomForSize: true };
  const { units, wholePlots, blocks, levelsA, cells } = dimensions;
  // Unequal whole-plots count as fewer equal ones.
  const effective = wholePlots ** 2 / sum(plotShare.map((share) => share * share));
  const betweenDf = effective - levelsA - (blocks - 1);
  const hasMeans = between.length > 0 && affords(betweenDf, between.length);
  const hasDeviations = affords(units - wholePlots - (cells - levelsA), within.length);
  const words = [hasMeans && "whole-plot means", hasDeviations && "deviations within whole-plots"].filter(Boolean);
  const lacking = [
    !hasMeans && between.length > 0 && "between whole-plots",
    !hasDeviations && "within whole-plots",
  ].filter(Boolean);
  return {
    columns: (hasMeans ? between.length : 0) + (hasDeviations ? within.length : 0),
    covariateParts: hasMeans ? (hasDeviations ? "both" : "between") : "within",
    words: `the covariates' ${words.join(" and ")}`,
    caveat:
      lacking.length > 0
        ? ` The trial is too small to risk slopes ${lacking.join(" or ")}. If you expect ${listOf(mixed, 3)} to matter there, split the covariates into whole-plot means and deviations.`
        : "",
    hasRoomForSize: !hasMeans || affords(betweenDf, between.length + 1),
  };
}

/**
 * The recommendation of Zhao and Ding (section 6.4), from the design and the covariates alone. Later entries stand in
 * if an earlier one cannot be estimated.
 */
export function autoChoices(sample: Sample): AutoChoice[] {
  const { dimensions, experiment } = sample;
  const { columns, covariateParts, words, caveat, hasRoomForSize } = adjustmentOf(sample);
  const covariates = columns > 0;
  const parts = covariates && covariateParts ? { covariateParts } : {};
  const size = !dimensions.equalSizes;
  const slopes = columns + Number(size);
  const fewest = Math.min(...dimensions.armSize);
  // With blocks as the clusters, it is they that the standard errors count.
  const byBlocks = dimensions.clustering === "blocks";
  const clusters = byBlocks ? dimensions.blocks : fewest;
  const supply = byBlocks
    ? `There are ${countOf(clusters, "block")}`
    : `The rarest level of ${experiment.factorA.name} has ${countOf(fewest, "whole-plot")}`;
  const adjusted = covariates ? (size ? `whole-plot size and ${words}` : words) : "whole-plot size";

  const hasShortBlocks = shortBlocksOf(sample).length > 0;
  const why = hasShortBlocks ? `${supply}, and some blocks lack a level` : supply;

  const choices: AutoChoice[] = [];
  if (slopes > 0 && !hasShortBlocks && clusters >= WHOLE_PLOTS_PER_COEFFICIENT * (slopes + 1)) {
    choices.push({
      scheme: schemeName({ fit: dimensions.isPlain ? "ag" : "wls", covariates, size, form: "L" }),
      ...parts,
      reason: `${supply}: enough for the ${dimensions.isPlain ? "aggregate" : "weighted"} fit with slopes on ${adjusted} in every cell.${caveat}`,
    });
  }
  // The additive form stays with wls: in ag, one slope on size cannot take the spread of sizes out of the interaction.
  if (size && clusters >= WHOLE_PLOTS_FOR_SIZE && hasRoomForSize) {
    choices.push({
      scheme: schemeName({ fit: "wls", covariates, size, form: "F" }),
      ...parts,
      reason: `${why}: enough to adjust the weighted fit for ${adjusted}, but not for separate slopes in every cell.${caveat}`,
    });
  }
  if (covariates) {
    choices.push({
      scheme: "wls.x.F",
      ...parts,
      reason: `${why}: too few for separate slopes in every cell, so the weighted fit is used, with ${covariateParts ? `slopes on ${words}` : "one slope for each covariate"}.${caveat}`,
    });
  }
  const unadjusted =
    experiment.covariates.length > 0
      ? `${supply}: too few to adjust for these covariates, so the weighted fit is used without them.${caveat}`
      : size
        ? `${supply}, which is few, so the weighted fit is used. Its weights allow for the unequal sizes.`
        : "The whole-plots are of one size and there are no covariates, so the weighted fit needs no adjustment.";
  return [...choices, { scheme: "wls", reason: unadjusted }];
}
