import { orRefusal, type Problem, Refusal } from "../../base/note.ts";
import { formatCount, listOf } from "../../base/text.ts";
import { combine } from "../../design/combinations.ts";
import { type Design, hasSites, isFirstStageCrossed, isTwoStage } from "../../design/design.ts";
import { hasSeveralAtALevel } from "../../design/structure/plot-means.ts";
import { spread } from "../../intake/labels.ts";
import { LIMITS } from "../../intake/limits.ts";
import { quote } from "../../intake/wording.ts";
import { clusterDf, clustersByCell, dimensionsOf } from "./dimensions.ts";
import { twoStageView } from "./experiment.ts";
import { ampleDf, MANY_CLUSTERS } from "./limits.ts";
import { modelOf } from "./model.ts";

/** Two stages can do without some groups, if each cell keeps two clusters. A small field trial fills its gaps instead. */
export function bearsGaps(design: Design): boolean {
  if (!isTwoStage(design)) return false;
  const experiment = twoStageView(design);
  const dimensions = dimensionsOf(experiment);
  const { armSize, cells, presentCells } = dimensions;
  const isLarge = Math.min(...armSize) >= MANY_CLUSTERS && clusterDf(dimensions) >= ampleDf(1);
  if (!hasSeveralAtALevel(design) && !(isLarge && presentCells.length === cells)) return false;
  return !clustersByCell(experiment, dimensions).includes(1);
}

/** Why the paper's schemes do not apply to this design; null where they do. `gap` is what `buildDesign` found. */
export function whyNotDesignBased(design: Design, gap: Problem | null): Problem | null {
  const { factors, stages, blocks } = design;
  const refuse = (message: string): Problem => ({ code: "no-design-based", message });
  if (design.sampled !== undefined)
    return refuse(
      `They hold for the sites in the table, and ${factors[design.sampled].name} is taken as a sample of others.`,
    );
  if (design.crossBlocks) return refuse(`They take one set of blocks, and ${design.crossBlocks.name} is a second.`);
  if (stages[0].factors.length === 0)
    return refuse(`They need a treatment on the whole-plots, and ${stages[0].name} has none. Give it as the blocks.`);
  const inFirst = factors.find(({ stage, nestedIn }) => stage && nestedIn.some((holder) => !factors[holder].stage));
  if (inFirst) {
    const holder = factors[inFirst.nestedIn[0]].name;
    return refuse(`Each ${holder} has its own levels of ${inFirst.name}, so no whole-plot can hold them all.`);
  }
  if (isFirstStageCrossed(design) && !blocks) {
    const names = listOf(stages[0].factors.map((factor) => factors[factor].name));
    return refuse(
      `The strips of ${names} are crossed by others, so only blocks could be independent clusters, and there are none.`,
    );
  }
  if (gap && !bearsGaps(design)) return gap;
  if (blocks && hasSites(design)) {
    const sites = combine(
      factors.filter(({ stage }) => stage === null),
      design.units,
    );
    const lone = spread(sites, blocks).indexOf(1);
    if (lone >= 0)
      return refuse(
        `${sites.name} ${quote(sites.levels[lone])} has one block, and the blocks are the clusters. Each site needs two or more.`,
      );
  }
  const experiment = twoStageView(design);
  const cells = experiment.factorA.levels.length * experiment.factorB.levels.length;
  if (cells > LIMITS.designBasedCells)
    return refuse(
      `There are ${formatCount(cells)} treatment combinations, and these schemes take at most ${LIMITS.designBasedCells}.`,
    );
  const model = gap && orRefusal(() => modelOf(experiment, { scheme: "wls", average: "units" }));
  return model instanceof Refusal ? { ...model.toProblem(), fixes: gap?.fixes } : null;
}
