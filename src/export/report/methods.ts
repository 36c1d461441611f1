// The paragraph for a paper's methods section. It states only what this analysis did.

import { version } from "../../../package.json";
import type { Analysis, DesignSummary } from "../../analysis/result.ts";
import type { SchemeResult } from "../../base/results.ts";
import type { Comparison } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { formatPercent } from "../../display/format.ts";
import { shownEffects } from "../../display/selection/terms.ts";
import { unitsName } from "../../display/tables/anova-tables.ts";
import { variancesOf } from "../../display/tables/mixed-tables.ts";
import type { Sentences } from "../../display/words/sentences.ts";
import { parseScheme } from "../../estimation/design-based/scheme.ts";
import { designSentences } from "./design-words.ts";
import type { Reported } from "./input.ts";
import { testSentences } from "./test-words.ts";

export const PAPER = {
  reference:
    "Zhao, A. and Ding, P. (2021). Reconciling design-based and model-based causal inferences for split-plot experiments.",
  id: "arXiv:2105.01184",
  address: "https://arxiv.org/abs/2105.01184",
};

function estimatorSentences(report: Reported, result: SchemeResult, isCheck: boolean): Sentences {
  const [{ outcome, weights }, [, inner]] = [report.analysis.design, report.design.sides];
  const { fit, form } = parseScheme(result.scheme);
  const { adjustedFor, average } = result;
  const regression = {
    ols: "ordinary least squares on the units",
    wls: "least squares on the units, weighted by the inverse probability of their treatment",
    ag: `least squares on the means of each whole-plot at each level of ${inner.name}${average === "units" ? ", scaled by whole-plot size" : ""}`,
  }[fit];
  const estimator = { ols: "sample-mean", wls: "Hájek", ag: "Horvitz–Thompson" }[fit];
  return [
    `${isCheck ? "As a design-based check, mean" : "Mean"} ${outcome} under each combination of treatments was estimated by ${regression}${adjustedFor.length === 0 ? `, which gives the ${estimator} estimator` : ""} (Zhao and Ding, 2021).`,
    adjustedFor.length > 0
      ? `The regression adjusted for ${listOf(adjustedFor, 60)}, centred, with ${form === "L" ? "separate slopes in each combination" : "slopes common to all combinations"}.`
      : "",
    average !== "units" && "Every whole-plot was given equal weight.",
    weights && `Each unit’s weight was multiplied by its sampling weight, ${weights}.`,
    report.design.dimensions.hasGaps &&
      `A whole-plot that lacked a level of ${inner.name} counted towards the combinations that it had.`,
  ];
}

function errorSentence({ clustering }: DesignSummary, { se, level }: SchemeResult): string {
  const intervals = `${formatPercent(level)} confidence intervals`;
  if (clustering === "whole-plots-in-blocks")
    return `Its standard errors came from the variation between whole-plots of the same block and treatment${se === "CR2" ? ", corrected for any leverage of covariates and unequal sizes" : ""}, and ${intervals} from the t distribution.`;
  const kind =
    se === "design"
      ? "design-based"
      : `cluster-robust (${se}), clustered by ${clustering === "blocks" ? "block" : "whole-plot"}`;
  const reference =
    se === "CR2" ? "the t distribution with Satterthwaite degrees of freedom" : "the normal distribution";
  return `Its standard errors were ${kind}, and ${intervals} used ${reference}.`;
}

function anovaSentence(analysis: Analysis, hasCovariates: boolean): string {
  const { strata, terms, design } = analysis;
  const errors = strata.map((_, stratum) => unitsName(analysis, stratum));
  const details = [
    hasCovariates && "without covariates",
    terms.some(({ anova }) => anova?.sequential) && "with sequential sums of squares",
    design.lostUnits > 0 &&
      "with lost plots estimated by least squares and the error degrees of freedom reduced to match",
  ];
  const opening = errors.length > 1 ? `had separate errors for the ${listOf(errors, errors.length)}` : "had one error";
  return `The analysis of variance ${[opening, ...details].filter(Boolean).join(", ")}.`;
}

function mixedSentence({ analysis, design: { covariateNames } }: Reported): string {
  const { design, strata } = analysis;
  const hasFixedBlocks = design.blocks !== null && design.factors[0].stage !== null;
  const blocks = [hasFixedBlocks ? "blocks" : [], design.crossBlock ?? []].flat();
  const fixed = listOf(["the treatment terms", ...blocks, ...covariateNames], 60);
  const random = [
    ...strata.slice(0, -1).map((_, stratum) => unitsName(analysis, stratum)),
    ...(design.random ? [`levels of ${design.random} and their interactions with the treatments`] : []),
  ];
  if (analysis.scale?.counts) {
    const all = [...random, "smallest units, which take up overdispersion"];
    return `A generalized linear mixed model, with fixed effects of ${fixed} and random intercepts for the ${listOf(all, all.length)}, was fitted by penalized quasi-likelihood, with Kenward–Roger standard errors and degrees of freedom.`;
  }
  return random.length === 0
    ? `With one size of unit, the mixed model was a least-squares fit of ${fixed}.`
    : `A linear mixed model, with fixed effects of ${fixed} and random intercepts for the ${listOf(random, random.length)}, was fitted by REML, with Kenward–Roger standard errors and degrees of freedom.`;
}

function modelSentences(report: Reported): Sentences {
  const { analysis, layout, hasModels } = report;
  if (!hasModels) return [];
  return [
    analysis.anova && anovaSentence(analysis, layout.hasCovariates),
    variancesOf(analysis) && mixedSentence(report),
  ];
}

const SOURCES = {
  "design-based": "the design-based regression",
  anova: "the error mean squares of the analysis of variance",
  mixed: "the mixed model",
  "own-errors": "an analysis that gave each time, change or site its own error",
  "plot-means": "an analysis of the means by whole-plot and treatment",
};

const CURVE_NAMES = {
  line: "linear",
  parabola: "quadratic",
  cubic: "cubic",
  plateau: "quadratic-plateau",
  logistic: "four-parameter log-logistic",
};

const COMPARED: Record<Comparison, string> = {
  tukey: "by the Tukey–Kramer method",
  lsd: "by Fisher’s protected least significant difference",
  dunnett: "with the control by Dunnett’s two-sided test",
  randomization: "by randomization tests of all pairs, with Westfall and Young’s step-down adjustment",
};

function effectSentences({
  analysis: { design, terms, level, curves, contrasts, surface },
  hasModels,
}: Reported): Sentences {
  const baselines = design.factors
    .filter(({ amount, nestedIn }) => !amount && nestedIn.length === 0)
    .map(({ name, baseline }) => `${name} ${baseline}`);
  const compare = terms.find(({ means }) => means)?.means?.compare;
  const shown = terms.map((term) => ({ label: term.label, source: shownEffects(term).at(0)?.source }));
  const sources = [...new Set(shown.flatMap(({ source }) => source ?? []))];
  const ofContrasts = [...new Set(contrasts.flatMap(({ source }) => (source ? SOURCES[source] : [])))];
  const origins = sources.map((source) => {
    const own = shown.filter((one) => one.source === source).map(({ label }) => label);
    return `from ${SOURCES[source]}${sources.length > 1 ? ` (${own.join("; ")})` : ""}`;
  });
  return [
    origins.length > 0 &&
      baselines.length > 0 &&
      `Effects are differences from the baseline levels (${baselines.join("; ")}), averaged equally over the levels of the other factors.`,
    origins.length > 0 &&
      `Effects and means, with their ${formatPercent(level)} confidence intervals, came ${listOf(origins)}.`,
    ofContrasts.length > 0 && `Contrasts and their intervals came from ${listOf(ofContrasts)}.`,
    hasModels && compare && `Means were compared ${COMPARED[compare]}.`,
    curves?.some(({ sets }) => sets.length > 0) &&
      `Dose–response curves (${listOf([...new Set(curves.flatMap(({ sets }) => sets.flatMap((set) => set.curves.map(({ form }) => CURVE_NAMES[form]))))])}) were fitted to the means by least squares, and their lack of fit was tested against the errors of the design.`,
    surface &&
      `The response surface was the mixed model, with its equation taken to the units of the data.${surface.best ? " Its best setting was sought within the ranges that were tried." : ""}`,
  ];
}

function clusterSentences({ analysis: { design, twoStage, subgroups, balance, frt } }: Reported): Sentences {
  const [outer, inner] = [design.factorA.name, design.factorB.name];
  return [
    frt &&
      design.shares &&
      `In each draw a whole-plot took the share of ${inner} that goes with the level of ${outer} it was dealt, ${design.shares.source === "stated" ? "as planned" : "as found in the data"}.`,
    twoStage &&
      `Direct effects compare the levels of ${inner} at one level of ${outer}, and spillover effects the levels of ${outer} at one level of ${inner}.`,
    twoStage?.compliers &&
      `Effects on compliers are direct effects divided by the same effect on ${twoStage.takeUp}, with intervals by Fieller’s method. They assume that the offer acts only through take-up, and discourages no one.`,
    subgroups &&
      `Effects by ${subgroups.column} came from the weighted regression with a mean for each treatment in each subgroup, and were compared by a Wald test.`,
    balance && `Balance was tested jointly by the ${balance.joint.basis}.`,
  ];
}

export function methodsSentences(report: Reported): string[] {
  const { analysis, result } = report;
  const { design, terms } = analysis;
  const isCheck = terms.every(({ verdict }) => verdict.source !== "design-based");
  const paper =
    result && terms.some(({ designBased }) => designBased)
      ? [...estimatorSentences(report, result, isCheck), errorSentence(design, result)]
      : [];
  const [models, tests, effects] = [modelSentences(report), testSentences(report), effectSentences(report)];
  const analyses = isCheck ? [models, tests, effects, paper] : [paper, tests, models, effects];
  return [
    ...designSentences(report),
    ...analyses.flat(),
    ...clusterSentences(report),
    `Computations used Splitplot Explorer ${version}.`,
  ].flatMap((sentence) => sentence || []);
}

/** What this analysis used that the paper does not cover. */
export function extensionsUsed({ analysis: { design, frt, terms }, layout, result, hasModels }: Reported): string[] {
  const effects = terms.flatMap((term) => term.effects);
  return [
    !design.twoFactor && "this layout and model",
    design.blocks !== null && "blocks",
    layout.lostUnits > 0 && "lost plots",
    design.shares !== undefined && "shares that move with the whole-plot’s treatment",
    design.weights !== undefined && "sampling weights",
    terms.some(({ verdict }) => verdict.source === "plot-means") && "the analysis of the means by whole-plot",
    result?.average === "whole-plots" && "the average over whole-plots",
    frt !== undefined && frt.redraw !== "both" && "redrawing one stage alone",
    terms.some(({ anova }) => anova?.frt) && "the randomization test of F",
    effects.some((effect) => effect.frt) && "adjusted p-values",
    effects.some((effect) => effect.frt?.ci) && "intervals by inversion",
    hasModels && "the model-based analysis",
  ].filter((name) => name !== false);
}
