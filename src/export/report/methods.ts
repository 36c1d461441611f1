// The paragraph for a paper's methods section. It states only what this analysis did.
import { version } from "../../../package.json";
import type { Analysis, DesignSummary } from "../../analysis/result.ts";
import type { SchemeResult } from "../../base/results.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { formatPercent } from "../../display/format.ts";
import { parseScheme } from "../../estimation/design-based/scheme.ts";

export const PAPER = {
  reference:
    "Zhao, A. and Ding, P. (2021). Reconciling design-based and model-based causal inferences for split-plot experiments.",
  id: "arXiv:2105.01184",
  address: "https://arxiv.org/abs/2105.01184",
};

export function plotSizes({ smallestWholePlot: least, largestWholePlot: most }: DesignSummary): string {
  return least === most ? countOf(least, "unit") : `${formatCount(least)} to ${countOf(most, "unit")}`;
}

function designSentence(design: DesignSummary): string {
  const { factorA, factorB, blocks } = design;
  const within = blocks === null ? "" : ` within ${countOf(blocks, "block")}`;
  return `The experiment had a split-plot design: ${factorA.name} (${countOf(factorA.levels.length, "level")}) was randomized to ${countOf(design.wholePlots, "whole-plot")}${within}, and ${factorB.name} (${countOf(factorB.levels.length, "level")}) to the units within each whole-plot (${plotSizes(design)} each, ${formatCount(design.units)} in all).`;
}

function estimatorSentences({ outcome, factorA, factorB }: DesignSummary, result: SchemeResult): string[] {
  const { fit, form } = parseScheme(result.scheme);
  const { adjustedFor, average } = result;
  const regression = {
    ols: "ordinary least squares on the units",
    wls: "least squares on the units, weighted by the inverse probability of their treatment",
    ag: `least squares on the means of each whole-plot at each level of ${factorB.name}${average === "units" ? ", scaled by whole-plot size" : ""}`,
  }[fit];
  const estimator = { ols: "sample-mean", wls: "Hájek", ag: "Horvitz–Thompson" }[fit];
  return [
    `Mean ${outcome} under each combination of treatments was estimated by ${regression}${adjustedFor.length === 0 ? `, which gives the ${estimator} estimator` : ""} (Zhao and Ding, 2021).`,
    adjustedFor.length > 0
      ? `The regression adjusted for ${listOf(adjustedFor, 60)}, centred, with ${form === "L" ? "separate slopes in each combination" : "slopes common to all combinations"}.`
      : "",
    `Effects are differences from the baseline levels (${factorA.name} ${factorA.baseline}; ${factorB.name} ${factorB.baseline}), with main effects averaged equally over the levels of the other factor${average === "units" ? "" : " and every whole-plot given equal weight"}.`,
  ];
}

function errorSentence({ clustering }: DesignSummary, { se, level }: SchemeResult): string {
  const intervals = `${formatPercent(level)} confidence intervals`;
  if (clustering === "whole-plots-in-blocks")
    return `Standard errors came from the variation between whole-plots of the same block and treatment, and ${intervals} from the t distribution.`;
  const kind =
    se === "design"
      ? "design-based"
      : `cluster-robust (${se}), clustered by ${clustering === "blocks" ? "block" : "whole-plot"}`;
  const reference =
    se === "CR2" ? "the t distribution with Satterthwaite degrees of freedom" : "the normal distribution";
  return `Standard errors were ${kind}, and ${intervals} used ${reference}.`;
}

function testSentences({ factorA, factorB }: DesignSummary, { frt, effects }: SchemeResult): string[] {
  if (!frt) return [];
  const stages = { both: "both factors", a: `${factorA.name} alone`, b: `${factorB.name} alone` }[frt.redraw];
  const extent = frt.exact
    ? `all ${countOf(frt.draws, "possible assignment")} of ${stages}`
    : `${countOf(frt.draws, "random reassignment")} of ${stages} (seed ${frt.seed})`;
  const inverted = effects.some((effect) => effect.frt?.ci)
    ? ", and randomization intervals were found by inverting the test"
    : "";
  return [
    `Effects were tested by Fisher randomization tests of the Wald statistic, studentized by the cluster-robust covariance, over ${extent}.`,
    `Randomization p-values were adjusted for multiplicity by the Westfall–Young step-down method${inverted}.`,
  ];
}

function modelSentences({ modelBased, design }: Analysis): string[] {
  if (!modelBased) return [];
  const models = [
    modelBased.anova && "a split-plot analysis of variance",
    modelBased.mixed &&
      `a linear mixed model with fixed treatments${design.blocks === null ? "" : " and blocks"} and a random intercept for each whole-plot (REML, Satterthwaite degrees of freedom)`,
  ].filter((model) => model !== null);
  if (models.length === 0) return [];
  const letters = modelBased.comparisons ? ", and means were compared by the Tukey–Kramer method" : "";
  return [`The data were also analysed, without covariates, by ${models.join(" and by ")}${letters}.`];
}

export function methodsParagraph(analysis: Analysis, result: SchemeResult): string {
  const { design } = analysis;
  return [
    designSentence(design),
    ...estimatorSentences(design, result),
    errorSentence(design, result),
    ...testSentences(design, result),
    ...modelSentences(analysis),
    `Computations used Splitplot Explorer ${version}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What this analysis used that the paper does not cover. */
export function extensionsUsed({ design, modelBased }: Analysis, { average, frt, effects }: SchemeResult): string[] {
  return [
    design.blocks !== null && "blocks",
    average === "whole-plots" && "the average over whole-plots",
    frt !== undefined && frt.redraw !== "both" && "redrawing one factor alone",
    frt !== undefined && "adjusted p-values",
    effects.some((effect) => effect.frt?.ci) && "intervals by inversion",
    modelBased !== undefined && "the model-based analysis",
  ].filter((name) => name !== false);
}
