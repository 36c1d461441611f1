// Runs each analysis that applies to a design, and joins what they say into one result.

import { type Note, Refusal } from "../base/note.ts";
import type { SchemeRequest } from "../base/results.ts";
import type { InferenceOptions } from "../base/settings.ts";
import type { StratumResult, TermResult } from "../base/term-results.ts";
import { fixedBlocks, isTwoFactor, stratumName } from "../design/design.ts";
import { WITHOUT_WEIGHTS } from "../design/rows/weights.ts";
import { errorMeanSquare, inOutcomeUnits } from "../estimation/anova/anova.ts";
import { schemeResults } from "../estimation/design-based/scheme-results.ts";
import { quoteAll } from "../intake/wording.ts";
import { type FittedDesign, fitsOf } from "./fits/fitted-design.ts";
import { layoutNotes, smallerModels } from "./notes/layout-notes.ts";
import { siteNotes } from "./notes/site-notes.ts";
import { modelBased } from "./released/model-based.ts";
import { contrastResults } from "./reported/contrasts.ts";
import { type CurveOptions, withCurves } from "./reported/curves.ts";
import { cellMeansOf, withMeans } from "./reported/means.ts";
import { controlResult } from "./reported/outside-control.ts";
import { siteEffectsOf } from "./reported/site-effects.ts";
import { withSurface } from "./reported/surface.ts";
import { termResults, withMixed } from "./reported/terms.ts";
import type { Analysis, LayoutSummary } from "./result.ts";

const UNSETTLING = ["layout-assumed", "unused-column", "label-slip"];

function summarizeLayout({ design, anova, notes }: FittedDesign): LayoutSummary {
  const nameOf = (factor: number): string => design.factors[factor].name;
  return {
    layout: design.layout,
    factors: design.factors.map(({ name, levels, baseline, stage, randomized, amounts, nestedIn }) => ({
      name,
      levels,
      baseline: levels[baseline],
      stage,
      randomized,
      amount: amounts !== null,
      nestedIn: nestedIn.map(nameOf),
    })),
    twoFactor: isTwoFactor(design),
    settled: !notes.some(({ code, severity }) => severity === "warning" && UNSETTLING.includes(code)),
    lostUnits: "reason" in anova ? 0 : anova.model.fill.gaps.length,
    ...(design.crossBlocks && { crossBlock: design.crossBlocks.name }),
    ...(design.crossBlocks?.randomized === false && { periods: true as const }),
    ...(design.sampled !== undefined && { random: nameOf(design.sampled) }),
    ...(design.weights && { weights: design.weights.name }),
    ...(design.shares && { shares: design.shares }),
    ...(design.yesNo && { yesNo: design.yesNo }),
  };
}

function strataResults({ design, anova }: FittedDesign): StratumResult[] {
  return design.strata.map((stratum, at) => {
    const named = {
      factors: stratum.factors.map((factor) => design.factors[factor].name),
      label: stratumName(design, stratum),
      units: stratum.units.count,
    };
    if ("reason" in anova) return { ...named, df: null, ss: null, cv: null };
    const [error, { centre, scale }] = [errorMeanSquare(anova, at), anova];
    const cv = error !== null && centre > 1e-9 * scale ? (100 * scale * Math.sqrt(error)) / centre : null;
    return { ...named, df: anova.model.errorDfs[at], ss: inOutcomeUnits(anova, anova.errorSquares[at]), cv };
  });
}

function anovaSummary({ design, anova }: FittedDesign): Pick<Analysis, "anova" | "anovaReason"> {
  if ("reason" in anova) return { anova: null, anovaReason: anova.reason };
  const [blocks, crossing] = [fixedBlocks(design) && design.blocks, design.crossBlocks];
  return {
    anova: {
      grandMean: anova.centre,
      blocks: blocks && { label: blocks.name, df: blocks.count - 1, ss: inOutcomeUnits(anova, anova.blockSquares) },
      ...(crossing && {
        crossBlocks: {
          label: crossing.name,
          df: crossing.count - 1,
          ss: inOutcomeUnits(anova, anova.crossBlockSquares ?? 0),
        },
      }),
    },
  };
}

function withVariances({ mixed }: FittedDesign, strata: StratumResult[]): StratumResult[] {
  return strata.map((stratum, at) => ({
    ...stratum,
    variance: "reason" in mixed ? null : mixed.variances.at(at < strata.length - 1 ? at : -1),
  }));
}

function idleCovariateNotes(fitted: FittedDesign, terms: TermResult[]): Note[] {
  const mixed = terms.some((term) => term.mixed) && fitted.mixed;
  if (!mixed || "reason" in mixed || mixed.idleCovariates.length === 0) return [];
  const message = `The mixed model leaves out ${quoteAll(mixed.idleCovariates)}: constant, or fixed by the blocks, the treatments and the other covariates, so there is nothing more to adjust for.`;
  return [{ code: "covariate-left-out", severity: "info", message }];
}

/** Everything but the draws. The mixed model is fitted only where a verdict needs it. */
export function analyse(fitted: FittedDesign, options: InferenceOptions, schemes: readonly SchemeRequest[]): Analysis {
  const problem = fitted.whyNotDesignBased;
  if (problem && fitted.design.weights) {
    const message = `Only the paper's design-based analysis takes sampling weights, and it does not apply. ${problem.message}`;
    throw new Refusal("weights-do-not-apply", message, {
      ...problem,
      fixes: [WITHOUT_WEIGHTS, ...(problem.fixes ?? [])],
    });
  }
  const twoStage = schemeResults(fitted.design, problem, options, schemes);
  const fits = fitsOf(fitted, twoStage);
  const { level } = options;
  const terms = termResults(fitted, fits, options);
  const { notes: onContrasts, ...contrasts } = contrastResults(fitted, fits, terms, options);
  const { notes: onControl, ...control } = controlResult(fitted, fits, terms, level);
  const [strata, bySite] = [strataResults(fitted), siteEffectsOf(fitted.design, level)];
  const analysis = {
    ...twoStage,
    design: { ...twoStage.design, ...summarizeLayout(fitted) },
    columns: fitted.columns,
    level,
    ...anovaSummary(fitted),
    strata: terms.some((term) => "mixed" in term) ? withVariances(fitted, strata) : strata,
    terms,
    ...cellMeansOf(fitted, fits, { terms, level }),
    ...contrasts,
    ...control,
    ...(bySite.length > 0 && { bySite }),
  };
  if (problem && !analysis.anova && "reason" in fitted.mixed) {
    const fixes = [...smallerModels(fitted.design), ...(problem.fixes ?? [])];
    throw new Refusal(problem.code, `No analysis applies. ${fitted.mixed.reason} ${problem.message}`, {
      ...problem,
      fixes,
    });
  }
  return {
    ...analysis,
    notes: [
      ...layoutNotes(fitted, analysis, options),
      ...onControl,
      ...siteNotes(fitted, bySite),
      ...idleCovariateNotes(fitted, terms),
      ...twoStage.notes,
      ...onContrasts,
    ],
  };
}

/** Adds the mixed model to every term. */
export function withMixedModel(fitted: FittedDesign, analysis: Analysis): Analysis {
  const { level } = analysis;
  const terms = analysis.terms.map((term, at) => ("mixed" in term ? term : withMixed(fitted, term, at, level)));
  return { ...analysis, strata: withVariances(fitted, analysis.strata), terms };
}

/** Adds the mixed model and the means to every term, any curves, and for two factors the released `modelBased`. */
export function withModelBased(
  fitted: FittedDesign,
  analysis: Analysis,
  options: Pick<InferenceOptions, "compare" | "predict"> & CurveOptions,
): Analysis {
  const twoFactor = isTwoFactor(fitted.design) &&
    !fitted.gap &&
    !fitted.whyNotDesignBased && { modelBased: modelBased(fitted.design, analysis.level) };
  const compared = withMeans(fitted, withMixedModel(fitted, analysis), options.compare);
  return { ...withSurface(fitted, withCurves(fitted, compared, options), options), ...twoFactor };
}
