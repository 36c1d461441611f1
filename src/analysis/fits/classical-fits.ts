// What the page's classical views need. It leaves out the means, which they ask for a term at a time.

import type { Estimate } from "../../base/results.ts";
import { withMixedModel } from "../analyses.ts";
import { naiveEffects } from "../released/model-based.ts";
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
  const isComplete = analysis.design.twoFactor && !fitted.gap && !fitted.whyNotDesignBased;
  return { analysis, naive: isComplete ? naiveEffects(fitted.design, analysis.level) : null };
}
