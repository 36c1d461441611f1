// All that the rest of the program sees of the two-stage view: its whole-plots, without their units.
import type { Sides } from "../../design/combinations.ts";
import type { Design } from "../../design/design.ts";
import { type Dimensions, dimensionsOf } from "./dimensions.ts";
import { type Experiment, twoStageView } from "./experiment.ts";

/** `plotLevel` is of the outer side. */
export interface WholePlots extends Pick<Experiment, "blocks" | "wholePlots" | "plotBlock" | "plotLevel"> {
  sides: Sides;
  dimensions: Dimensions;
  /** Each whole-plot has the same number of units at all the levels of the inner side. */
  isSplitEvenly: boolean;
  /** The mean outcome of whole-plot w at the inner side's level b, at w · levelsB + b. NaN in a gap. */
  groupMean: Float64Array;
}

export function wholePlotsOf(design: Design): WholePlots {
  const experiment = twoStageView(design);
  const { factorA, factorB, blocks, wholePlots, plotBlock, plotLevel, plotStart, unitLevel, outcome } = experiment;
  const dimensions = dimensionsOf(experiment);
  const groupMean = Float64Array.from(dimensions.groupSize, (size) => (size > 0 ? 0 : Number.NaN));
  for (let plot = 0; plot < dimensions.wholePlots; plot++) {
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) {
      const group = plot * dimensions.levelsB + unitLevel[unit];
      groupMean[group] += outcome[unit] / dimensions.groupSize[group];
    }
  }
  const { groupSize, levelsB } = dimensions;
  const isSplitEvenly = groupSize.every((size, group) => size === groupSize[group - (group % levelsB)]);
  return { sides: [factorA, factorB], blocks, wholePlots, plotBlock, plotLevel, dimensions, isSplitEvenly, groupMean };
}
