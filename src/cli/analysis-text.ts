import { type Overview, overviewOf } from "../analysis/pictures/overview.ts";
import type { SchemeRequest } from "../analysis/released/estimate.ts";
import type { Analysis, DesignSummary } from "../analysis/result.ts";
import type { JointTest, RandomizationRun, SchemeResult } from "../base/results.ts";
import { isSameFit } from "../base/results.ts";
import { wantsModels } from "../base/settings.ts";
import { countOf, formatCount, listOf } from "../base/text.ts";
import { estimatesTable, jointTable, meansTable } from "../display/tables/result-tables.ts";
import { designBasedRows } from "../display/tables/term-tables.ts";
import { onScale } from "../display/words/scale-words.ts";
import type { FinishedAnalysis } from "../workers/node/run-analysis.ts";
import { designText } from "./design-text.ts";
import { printable } from "./messages.ts";
import { classicalSections } from "./model-based-text.ts";
import { pText, textTable, withRemarks } from "./text-table.ts";
import { contrastVerdict, verdictSections } from "./verdict-text.ts";

const STANDINGS = { unbiased: "unbiased", consistent: "consistent", neither: "neither unbiased nor consistent" };

function runLine(
  { exact, draws, seed, redraw, assignments, log10Assignments, smallestP }: RandomizationRun,
  design: DesignSummary,
): string {
  const stages = {
    both: design.twoFactor ? "both stages" : "every stage",
    a: `${design.factorA.name} alone`,
    b: `${design.factorB.name} alone`,
  }[redraw];
  const all = assignments === null ? `about 10^${Math.round(log10Assignments)}` : formatCount(assignments);
  const extent = exact
    ? `exact over all ${all} assignments`
    : `${countOf(draws, "draw")} of ${all} assignments, seed ${seed}`;
  return `Randomization test, redrawing ${stages}: ${extent}; smallest possible p ${pText(smallestP)}`;
}

function jointSection(tests: (JointTest & { label: string })[]): string[] {
  const reasons = tests.map(({ label, reason }) => reason && `${label}: ${reason}`);
  return tests.length > 0 ? [withRemarks(jointTable(tests), reasons)] : [];
}

function schemeSections(result: SchemeResult, analysis: Analysis, overview: Overview, isFirst: boolean): string[] {
  const { design, auto, terms, level, scale } = analysis;
  const adjusted = result.adjustedFor.length > 0 ? `; adjusted for ${listOf(result.adjustedFor)}` : "";
  const errors =
    design.clustering === "whole-plots-in-blocks" ? `stratified${result.se === "CR2" ? " CR2" : ""}` : result.se;
  const heading = [
    `Scheme ${result.scheme}: ${STANDINGS[result.standing]}${adjusted}; average over ${result.average}; ${errors} standard errors`,
    ...(auto && isSameFit(auto, result) ? [`Chosen from the design. ${auto.reason}`] : []),
  ];
  const contrasts = result.contrasts.map((set) =>
    withRemarks(estimatesTable(onScale(set.label, scale), set.rows, level), contrastVerdict(set, overview, level)),
  );
  const ofSets = result.contrasts.map(({ label, joint }) => ({ ...joint, label }));
  if (design.twoFactor) {
    return [
      heading.map(printable).join("\n"),
      textTable(estimatesTable(onScale("Design-based effects", scale), result.effects, level)),
      ...contrasts,
      ...jointSection([...result.joint, ...ofSets]),
      textTable(meansTable(overview, result)),
    ];
  }
  // A scheme's own effects compare combinations of factors. Only the first scheme has them by term.
  const byTerm = isFirst ? terms : [];
  const rows = byTerm.flatMap(designBasedRows);
  const ofTerms = byTerm.flatMap(({ label, designBased }) => (designBased ? { ...designBased, label } : []));
  const elsewhere = isFirst ? [] : ["Give this scheme first to see its effects by term. The JSON has its means."];
  return [
    [...heading, ...elsewhere].map(printable).join("\n"),
    ...(rows.length > 0 ? [textTable(estimatesTable(onScale("Design-based effects", scale), rows, level))] : []),
    ...contrasts,
    ...jointSection([...ofTerms, ...ofSets]),
  ];
}

/** The design and the verdicts. A longer table follows with `allTables`, or where an option asked for what it holds. */
export function analysisText(
  { analysis, fitted, settings }: FinishedAnalysis,
  allTables: boolean,
  schemes: SchemeRequest[],
): string {
  const { design, results, frt } = analysis;
  const overview = overviewOf(fitted);
  const first = results.find((result) => !("error" in result));
  const hasOwnSchemes = results.length > 1 || !schemes.includes("auto");
  const hasContrasts = settings.contrastSets.length + settings.contrasts.length > 0;
  const withSchemes = allTables || hasOwnSchemes || hasContrasts || settings.frtIntervals;
  const withClassical = allTables || wantsModels(settings);
  const folded = [...(withClassical ? [] : ["the ANOVA"]), ...(withSchemes ? [] : ["the design-based tables"])];
  const sections = [
    [designText(analysis), ...(frt ? [printable(runLine(frt, design))] : [])].join("\n"),
    ...verdictSections(analysis),
    ...(withClassical ? classicalSections(analysis, overview.covariateNames, settings) : []),
    ...(withSchemes ? results : []).flatMap((result) =>
      "error" in result ? [printable(result.error)] : schemeSections(result, analysis, overview, result === first),
    ),
    ...(folded.length > 0 ? [`For ${listOf(folded)}, add --tables.`] : []),
  ];
  return `${sections.join("\n\n")}\n`;
}
