import type { Problem } from "../../base/note.ts";
import { formatCount, listOf } from "../../base/text.ts";
import { combine } from "../../design/combinations.ts";
import { type Design, hasSites, isFirstStageCrossed } from "../../design/design.ts";
import { spread } from "../../intake/labels.ts";
import { LIMITS } from "../../intake/limits.ts";
import { quote } from "../../intake/wording.ts";
import { twoStageView } from "./experiment.ts";
/** Why the paper's schemes do not apply to this design; null where they do. `gap` is what `buildDesign` found. */
export function whyNotDesignBased(design: Design, gap: Problem | null): Problem | null {
  const { factors, stages, blocks } = design;
  const refuse = (message: string): Problem => ({ code: "no-design-based", message });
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
  if (gap) return gap;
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
  const { factorA, factorB } = twoStageView(design);
  const cells = factorA.levels.length * factorB.levels.length;
  if (cells <= LIMITS.designBasedCells) return null;
  return refuse(
    `There are ${formatCount(cells)} treatment combinations, and these schemes take at most ${LIMITS.designBasedCells}.`,
  );
}
