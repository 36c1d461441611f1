// A script that holds its own data, and repeats in R each analysis that applies to the design.

import { version } from "../../../package.json";
import type { ScriptExtras } from "../../analysis/clusters/script-extras.ts";
import { isClusterTrial } from "../../analysis/clusters/specifications.ts";
import type { Analysis } from "../../analysis/result.ts";
import type { Design } from "../../design/design.ts";
import { designOfMeans, hasSeveralAtALevel } from "../../design/structure/plot-means.ts";
import { anyAnovaOf } from "../../estimation/anova/after-blocks.ts";
import { twoStageView } from "../../estimation/design-based/experiment.ts";
import { viewWeights } from "../../estimation/design-based/view-weights.ts";
import { Estimands } from "../../estimation/estimands.ts";
import { anovaLines } from "./anova-script.ts";
import { curvesScript } from "./curves-script.ts";
import { columnsOf, frameLines } from "./frame.ts";
import { footLines, twoStageLines, type Written } from "./journal-script.ts";
import { mixedParagraphs } from "./mixed-script.ts";
import { ownErrorsScript } from "./own-errors-script.ts";
import { plotMeansScript } from "./plot-means-script.ts";
import { ratioLines, scaleLines } from "./scale-script.ts";
import { otherSchemeScript, schemeScript, type WeightedRows } from "./scheme-script.ts";
import { type Lines, rMatrix, rSource, rString } from "./text.ts";

/** aov and pbkrtest form dense matrices over the units, which would keep a larger two-factor script from ending. */
const MOST_UNITS_FOR_BOTH = 2000;

const absent = (part: string, reason: string): string => `# There is no ${part}: ${rString(reason)}`;

function designBasedParts(design: Design, analysis: Analysis, { takeUp, specifications = [] }: ScriptExtras): string[] {
  const { terms, twoStage, results } = analysis;
  const [result] = results;
  if ("error" in result) return [`${absent("design-based estimate", result.error)}\n`];
  const estimands = new Estimands(design);
  const weightsOf = viewWeights(design, estimands.grid);
  const rows = estimands.ofTerms
    .filter((_, at) => terms[at].designBased)
    .flat()
    .flatMap(({ label, estimand }): WeightedRows => {
      const weights = weightsOf(estimand);
      return weights ? [{ label, weights }] : [];
    });
  const isFactorial = analysis.design.twoFactor && !estimands.hasAbsent;
  if (!isFactorial && rows.length === 0)
    return [`${absent("design-based estimate", terms[0].designBasedReason ?? "")}\n`];
  const written: Written = { rows: (some) => rMatrix(some.map((one) => weightsOf(one) ?? [])), outcome: "y" };
  const isLeading = terms.some(({ verdict }) => verdict.source === "design-based");
  const closing = [
    twoStage?.source === "design-based" ? twoStageLines(design, estimands, analysis, written, takeUp) : [],
    isLeading && isClusterTrial(analysis) ? footLines(design, estimands, written) : [],
  ];
  const [view, ofTerms] = [twoStageView(design), isFactorial ? undefined : rows];
  return [
    'if (requireNamespace("estimatr", quietly = TRUE)) {',
    schemeScript(view, result, ofTerms, closing),
    ...specifications.map((other, at) => otherSchemeScript(`other_scheme_${at + 1}`, view, other, ofTerms, closing)),
    `} else message('The design-based estimates need one package: install.packages("estimatr")')\n`,
  ];
}

/** `framed` is the design of the frame so far. Counts need their own, without lost units and perhaps added up. */
function mixedPart(observed: Design, framed: Design, analysis: Analysis): Lines[] {
  const isOfMeans = hasSeveralAtALevel(observed);
  const reported = { ...analysis, hasAnova: analysis.anova !== null && analysis.design.lostUnits === 0 };
  if (!observed.counts) return mixedParagraphs(framed, columnsOf(framed), isOfMeans ? undefined : reported);
  const design = isOfMeans ? designOfMeans(observed) : observed;
  const columns = columnsOf(design);
  const row = isOfMeans ? "whole-plot and treatment" : "unit that was counted";
  return [design === framed ? [] : frameLines(design, columns, row), ...mixedParagraphs(design, columns, reported)];
}

function modelsPart(observed: Design, analysis: Analysis): string {
  const anova = anyAnovaOf(observed, analysis.design.lostUnits > 0);
  const design = "reason" in anova ? observed : anova.model.design;
  const columns = columnsOf(design);
  // Without an error, a stratum's variance cannot be told from its terms, and lmer would stop or make one up.
  const bare = analysis.strata.find(({ df }) => df === 0);
  const whyNoMixed = bare
    ? `The terms leave the ${bare.label} no error.`
    : analysis.strata.some(({ variance }) => variance === null) && (analysis.terms[0].mixedReason ?? "");
  return rSource([
    [
      "#### The analysis of variance and the mixed model",
      `# The layout is ${rString(design.layout)}.`,
      Boolean(design.weights) && "# These take no sampling weights.",
    ],
    frameLines(design, columns),
    "reason" in anova ? [absent("analysis of variance", anova.reason)] : anovaLines(anova, columns),
    ...(whyNoMixed === false ? mixedPart(observed, design, analysis) : [[absent("mixed model", whyNoMixed)]]),
  ]);
}

export function rScript(
  design: Design,
  analysis: Analysis,
  file: { name: string; sha256: string },
  extras: ScriptExtras = {},
): string {
  const opening = [
    `# Reproduces the estimates, standard errors and F tests of Splitplot Explorer ${version}, but not its draws.`,
    `# Data: ${rString(file.name)}, SHA-256 ${file.sha256}`,
    ...scaleLines(analysis),
  ];
  const isSchemeAlone =
    analysis.design.twoFactor &&
    !design.counts &&
    !("error" in analysis.results[0]) &&
    design.units > MOST_UNITS_FOR_BOTH;
  const models = isSchemeAlone ? [] : [modelsPart(design, analysis)];
  const ratios = isSchemeAlone || !analysis.scale?.ratio ? [] : [rSource([ratioLines(analysis)])];
  return [
    rSource([opening]),
    ...designBasedParts(design, analysis, extras),
    ...plotMeansScript(design, analysis, extras.takeUp),
    ...ownErrorsScript(design, analysis),
    ...models,
    ...ratios,
    ...curvesScript(analysis.curves),
  ].join("\n");
}

export interface ScriptedMember {
  /** "yield (year 2024)" */
  label: string;
  /** Or why it could not be analysed. */
  script: string | { reason: string };
}

/** Each analysis runs in an environment of its own, so that its variables outlast the next one. */
export function seriesScript(members: ScriptedMember[]): string {
  const parts = members.map(({ label, script }) => {
    const name = rString(label);
    if (typeof script !== "string") return `${absent(`analysis of ${name}`, script.reason)}\n`;
    return `cat("\\n====", ${name}, "====\\n")\nanalyses[[${name}]] <- new.env()\nlocal(envir = analyses[[${name}]], {\n${script}})\n`;
  });
  return [
    "# One analysis for each outcome and group. Their results stay in this list.\nanalyses <- list()\n",
    ...parts,
  ].join("\n");
}
