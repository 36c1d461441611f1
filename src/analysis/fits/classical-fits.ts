// What the page's classical views need. It leaves out the means, which they ask for a term at a time.

import type { Estimate } from "../../base/results.ts";
import { twoStageView } from "../../estimation/design-based/experiment.ts";
import { naiveEffects } from "../../estimation/model-based/model-based.ts";
import { withMixedModel } from "../analyses.ts";
import type { Analysis } from "../result.ts";
import type { FittedDesign } from "./fitted-design.ts";

export interface ClassicalFits {
  /** With the mixed model of every term. */
  analysis: Analysis;
  /** Least squares as if there were no whole-plots, parallel to the effects of all terms. For complete two-factor designs. */
  naive: (Estimate | undefined)[] | null;
}

export function classicalFits(fitted: FittedDesign, estimates: Analysis): ClassicalFits {
  const analysis = withMixedModel(fitted, estimates);
  const { twoFactor, factorA, factorB } = analysis.design;
  const effects = twoFactor && !fitted.whyNotDesignBased && naiveEffects(twoStageView(fitted.design), analysis.level);
  if (!effects) return { analysis, naive: null };
  const byLevels = new Map(effects.map((effect) => [JSON.stringify([effect.a, effect.b]), effect]));
  const naive = analysis.terms.flatMap((term) =>
    term.effects.map(({ levels }) => byLevels.get(JSON.stringify([levels[factorA.name], levels[factorB.name]]))),
  );
  return { analysis, naive };
}
