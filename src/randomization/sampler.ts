// Chooses how a design is drawn, and says what the draws of its two-stage view can test.
import { Refusal } from "../base/note.ts";
import type { Redraw, SchemeName } from "../base/settings.ts";
import { type Design, isFirstStageCrossed, isTwoStage } from "../design/design.ts";
import { unevenStratum } from "../estimation/anova/strata.ts";
import { dimensionsOf } from "../estimation/design-based/dimensions.ts";
import type { Experiment } from "../estimation/design-based/experiment.ts";
import { parseScheme } from "../estimation/design-based/scheme.ts";
import { unitOfCells } from "../estimation/design-based/view-weights.ts";
import { sumsToZero } from "../estimation/level-weights.ts";
import { crossGroups } from "../intake/labels.ts";
import { type Assignments, assignmentsOfView } from "./assignments.ts";
import { dealingOf } from "./compiler/dealing.ts";
import type { Dealer } from "./compiler/workbench.ts";
import { dealsOf, likenessOf, membersOf } from "./deals.ts";
import { type Redrawing, redrawingOf } from "./redrawing.ts";
import { isTestable } from "./testable.ts";

export interface ViewSampler {
  assignments: Assignments;
  /** Null for the paper's two stages, which have faster samplers of their own. */
  dealer: Dealer | null;
  /** Whether the null hypothesis behind the draws makes this contrast of the view's cells zero. */
  isTestable(weights: number[], scheme: SchemeName): boolean;
}

export function requireRedrawing(design: Design, redraw: Redraw): Redrawing {
  const redrawing = redrawingOf(design, redraw);
  if (!("reason" in redrawing)) return redrawing;
  throw new Refusal("no-draws", redrawing.reason, {
    fixes: [{ label: "Skip the randomization test", change: { draws: 0 } }],
  });
}

/** Two stages, where every whole-plot has every level of B. */
export function isSplitPlot(design: Design, experiment: Experiment): boolean {
  return isTwoStage(design) && !dimensionsOf(experiment).hasGaps;
}

/** Only two stages may have gaps. Without a design, it is taken for the paper's two stages. */
export function viewSampler(experiment: Experiment, design: Design | undefined, redraw: Redraw): ViewSampler {
  if (!design || isTwoStage(design)) {
    return {
      assignments: design ? requireRedrawing(design, redraw).assignments : assignmentsOfView(experiment, redraw),
      dealer: null,
      isTestable: (weights) => isTestable(weights, experiment.factorB.levels.length, redraw),
    };
  }
  const { assignments, testsEffects } = requireRedrawing(design, redraw);
  const deals = dealsOf(design, redraw);
  const keepsSizes =
    (design.stages.length <= 2 && !isFirstStageCrossed(design)) ||
    (likenessOf(design, deals).counts && !unevenStratum(design));
  const units = unitOfCells(experiment);
  const inPlace = deals.ranks.filter((_, factor) => !deals.moves[factor]);
  const lines = membersOf(
    units.keys(),
    crossGroups([
      { codes: new Int32Array(units.length), count: 1 },
      ...inPlace.map(({ codes, count }) => ({ codes: units.map((unit) => codes[unit]), count })),
    ]),
  );
  return {
    assignments,
    dealer: { dealing: dealingOf(design, deals), keepsSizes },
    // The weights of `ols` are the sizes of the groups, which the program takes as fixed.
    isTestable: (weights, scheme) =>
      testsEffects &&
      (keepsSizes || parseScheme(scheme).fit !== "ols") &&
      lines.every((cells) => sumsToZero(cells.map((cell) => weights[cell]))),
  };
}
