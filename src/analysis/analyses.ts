// Runs each analysis that applies to a design, and joins what they say into one result.

import type { Note, Problem } from "../base/note.ts";
import { Refusal } from "../base/note.ts";
import type { SchemeResult } from "../base/results.ts";
import { termOf } from "../base/results.ts";
import type { InferenceOptions } from "../base/settings.ts";
import type { StratumResult, TermResult } from "../base/term-results.ts";
import { fixedBlocks, isTwoFactor, stratumName } from "../design/design.ts";
import { errorMeanSquare, inOutcomeUnits } from "../estimation/anova/anova.ts";
import { dimensionsOf } from "../estimation/design-based/dimensions.ts";
import { fitModel } from "../estimation/design-based/fit.ts";
import { modelOf } from "../estimation/design-based/model.ts";
import { applicableSchemes } from "../estimation/design-based/scheme.ts";
import { viewWeights } from "../estimation/design-based/view-weights.ts";
import { waldEstimate, waldJoint } from "../estimation/design-based/wald.ts";
import { modelBased } from "../estimation/model-based/model-based.ts";
import { quoteAll } from "../intake/wording.ts";
import type { FittedDesign } from "./fits/fitted-design.ts";
import { layoutNotes, smallerModels } from "./notes/layout-notes.ts";
import type { SchemeRequest } from "./released/estimate.ts";
import { estimate, summarizeDesign } from "./released/estimate.ts";
import { withCurves } from "./reported/curves.ts";
import { withMeans } from "./reported/means.ts";
import type { DesignBasedTerms } from "./reported/terms.ts";
import { termResults, withMixed } from "./reported/terms.ts";
import type { Analysis, LayoutSummary, TwoStageAnalysis } from "./result.ts";

function summarizeLayout({ design, anova }: FittedDesign): LayoutSummary {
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
    lostUnits: "reason" in anova ? 0 : anova.model.fill.gaps.length,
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
  const blocks = fixedBlocks(design) && design.blocks;
  return {
    anova: {
      grandMean: anova.centre,
      blocks: blocks && { label: blocks.name, df: blocks.count - 1, ss: inOutcomeUnits(anova, anova.blockSquares) },
    },
  };
}

/** By term and effect, the weights on the cells of the two-stage view. Null for a term that it cannot give whole. */
export function termWeights({ design, experiment, estimands, effects }: FittedDesign): (number[][] | null)[] {
  const weightsOf = viewWeights(design, experiment, estimands.grid);
  return effects.map((ofTerm) => {
    const rows = ofTerm.map(({ estimand }) => weightsOf(estimand));
    return rows.every((row) => row !== null) ? rows : null;
  });
}

export function firstEstimated({ results }: Pick<Analysis, "results">): SchemeResult | undefined {
  return results.find((result): result is SchemeResult => !("error" in result));
}

function designBasedTerms(fitted: FittedDesign, result: SchemeResult): DesignBasedTerms {
  const { design, experiment } = fitted;
  if (isTwoFactor(design) && design.terms[0][0] === 0) {
    return result.joint.map(({ term, label: _, ...joint }) => ({
      joint,
      effects: result.effects
        .filter((effect) => termOf(effect) === term)
        .map(({ estimate, se, df, p, ci }) => ({ estimate, se, df, p, ci })),
    }));
  }
  const fit = fitModel(modelOf(experiment, result), result.se);
  return termWeights(fitted).map(
    (rows) => rows && { joint: waldJoint(fit, rows), effects: rows.map((row) => waldEstimate(fit, row, result.level)) },
  );
}

/** Each scheme that was asked for gives the reason in its place. */
function withoutSchemes(
  { experiment }: FittedDesign,
  { message, fixes }: Problem,
  schemes: readonly SchemeRequest[],
): TwoStageAnalysis {
  const dimensions = dimensionsOf(experiment);
  const names = schemes.flatMap((request) =>
    request === "all"
      ? applicableSchemes(experiment.covariates.length > 0, dimensions.equalSizes)
      : [request === "auto" ? "wls" : request],
  );
  const results = [...new Set(names)].map((scheme) => ({
    scheme,
    error: `Scheme ${scheme} does not apply. ${message}`,
    ...(fixes?.length ? { fixes } : {}),
  }));
  return { design: summarizeDesign({ experiment, dimensions }), notes: [], results };
}

function withVariances(fitted: FittedDesign, strata: StratumResult[]): StratumResult[] {
  const { mixed } = fitted;
  return strata.map((stratum, at) => ({ ...stratum, variance: "reason" in mixed ? null : mixed.variances[at] }));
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
  const twoStage = problem ? withoutSchemes(fitted, problem, schemes) : estimate(fitted.experiment, options, schemes);
  const first = firstEstimated(twoStage);
  const terms = termResults(
    fitted,
    first ? { terms: designBasedTerms(fitted, first) } : { reason: problem?.message ?? "" },
    options,
  );
  const strata = strataResults(fitted);
  const analysis = {
    ...twoStage,
    design: { ...twoStage.design, ...summarizeLayout(fitted) },
    columns: fitted.columns,
    level: options.level,
    ...anovaSummary(fitted),
    strata: terms.some((term) => "mixed" in term) ? withVariances(fitted, strata) : strata,
    terms,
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
    notes: [...layoutNotes(fitted, analysis, options), ...idleCovariateNotes(fitted, terms), ...twoStage.notes],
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
  options: Pick<InferenceOptions, "compare" | "curves">,
): Analysis {
  const twoFactor = isTwoFactor(fitted.design) &&
    !fitted.whyNotDesignBased && { modelBased: modelBased(fitted.experiment, analysis.level) };
  const compared = withMeans(fitted, withMixedModel(fitted, analysis), options.compare);
  return { ...withCurves(fitted, compared, options.curves), ...twoFactor };
}
