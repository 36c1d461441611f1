// What the draws are asked to test.

import type { Settings } from "../../base/settings.ts";
import { type Covariate, isTwoStage } from "../../design/design.ts";
import { isAfterBlocks } from "../../estimation/anova/after-blocks.ts";
import { viewWeights } from "../../estimation/design-based/view-weights.ts";
import { compileLayoutTest, type LayoutTests } from "../../randomization/compile-test.ts";
import type { CompiledTest } from "../../randomization/compiled-test.ts";
import { SIMPLE_KINDS } from "../clusters/redrawn.ts";
import { placedEffects } from "../clusters/two-stage.ts";
import { type FittedDesign, firstEstimated } from "../fits/fitted-design.ts";
import type { Analysis } from "../result.ts";
import { placedSets } from "./contrasts.ts";

function simpleSets(fitted: FittedDesign, analysis: Analysis): NonNullable<LayoutTests["contrasts"]> {
  const placed = analysis.twoStage && placedEffects(fitted, analysis);
  if (!placed || "reason" in placed) return [];
  return SIMPLE_KINDS.map((kind) => placed[kind].map(({ contrast }) => ({ ...contrast, source: placed.source })));
}

/** Null where there is nothing to redraw. */
export function testOf(
  fitted: FittedDesign,
  analysis: Analysis,
  settings: Settings,
  balance: Covariate[],
): CompiledTest | null {
  const [{ estimands, plotMeans }, { design, anova }] = [fitted, fitted.completed ?? fitted];
  const { terms, results } = analysis;
  const scheme = firstEstimated(analysis)?.scheme ?? null;
  if (terms.every(({ smallestP }) => smallestP === null) || (!scheme && "reason" in anova)) return null;
  const weightsOf = scheme && viewWeights(design, estimands.grid);
  // The draws cannot refit the mixed model. With lost plots, the ANOVA that fills them is the same model with fixed plots.
  const isSound =
    design.covariates.length === 0 &&
    !("model" in anova && isAfterBlocks(anova)) &&
    (design.isFullModel || !terms.some((term) => term.anova?.sequential));
  const meansAnova = (scheme && isTwoStage(design) && plotMeans?.soundAnova) || null;
  const errorsOf = {
    "design-based": "design-based",
    // Pooled errors would give a noisy time or site false letters.
    "own-errors": scheme && ("design-based" as const),
    anova: "anova",
    "plot-means": meansAnova && ("anova" as const),
    mixed: isSound ? "anova" : null,
  } as const;
  const rowsOf = (term: number): number[][] | null =>
    weightsOf && terms[term].designBased?.statistic != null
      ? estimands
          .hypothesis(term)
          .map(weightsOf)
          .filter((row) => row !== null)
      : null;
  const ofMeans = [...terms.keys()].filter((term) => terms[term].plotMeans !== undefined);
  const layout: LayoutTests = {
    design,
    anova: "reason" in anova ? null : anova,
    plotMeans: plotMeans && {
      anova: meansAnova,
      terms: ofMeans.filter((term) => terms[term].verdict.lead === "anova"),
    },
    weights:
      weightsOf &&
      estimands.ofTerms.map((effects, term) =>
        effects.map(({ estimand }) => terms[term].designBased && weightsOf(estimand)),
      ),
    scheme,
    joint: terms.map((_, term) => rowsOf(term)),
    aligned: terms.some(({ verdict, checkedOn }) => verdict.lead === "anova" || checkedOn),
    contrasts: [
      ...placedSets(fitted, terms, settings).map(({ rows }) => rows.map((row) => ("problem" in row ? null : row))),
      ...simpleSets(fitted, analysis),
    ],
    balance,
    ...(settings.compare === "randomization" && {
      pairs: terms.map(({ verdict }) => errorsOf[verdict.source]),
    }),
  };
  return compileLayoutTest(layout, results, settings);
}
