import { type Overview, overviewOf } from "../analysis/overview.ts";
import type { Analysis, DesignSummary } from "../analysis/result.ts";
import type { RandomizationRun, SchemeResult } from "../base/results.ts";
import { countOf, formatCount, listOf } from "../base/text.ts";
import { estimatesTable, jointTable, meansTable } from "../display/result-tables.ts";
import type { TestSummary } from "../randomization/summary-types.ts";
import type { FinishedAnalysis } from "../workers/node/run-analysis.ts";
import { printable } from "./messages.ts";
import { modelBasedSections } from "./model-based-text.ts";
import { pText, textTable } from "./text-table.ts";
import { verdictsText } from "./verdict-text.ts";

const STANDINGS = { unbiased: "unbiased", consistent: "consistent", neither: "neither unbiased nor consistent" };

function designLines(design: DesignSummary): string[] {
  const { factorA, factorB, smallestWholePlot: least, largestWholePlot: most } = design;
  const sizes = least === most ? formatCount(least) : `${formatCount(least)} to ${formatCount(most)}`;
  const blocks = design.blocks === null ? "" : `, in ${countOf(design.blocks, "block")}`;
  const arms = factorA.levels.map((level, index) => `${level} (${formatCount(design.wholePlotsPerLevel[index])})`);
  return [
    `${design.outcome}: ${countOf(design.units, "unit")} in ${countOf(design.wholePlots, "whole-plot")} of ${sizes}${blocks}; ${design.uniform ? "uniform" : "not uniform"}`,
    `${factorA.name}, on whole-plots: ${listOf(arms, 12)}; baseline ${factorA.baseline}`,
    `${factorB.name}, on units: ${listOf(factorB.levels, 12)}; baseline ${factorB.baseline}`,
  ];
}

function runLine(
  { exact, draws, seed, redraw, assignments, log10Assignments, smallestP }: RandomizationRun,
  design: DesignSummary,
): string {
  const stages = { both: "both stages", a: `${design.factorA.name} alone`, b: `${design.factorB.name} alone` }[redraw];
  const all = assignments === null ? `about 10^${Math.round(log10Assignments)}` : formatCount(assignments);
  const extent = exact
    ? `exact over all ${all} assignments`
    : `${countOf(draws, "draw")} of ${all} assignments, seed ${seed}`;
  return `Randomization test, redrawing ${stages}: ${extent}; smallest possible p ${pText(smallestP)}`;
}

function jointSection({ joint, contrasts }: SchemeResult): string {
  const tests = [...joint, ...contrasts.map(({ label, joint: test }) => ({ ...test, label }))];
  const reasons = tests.flatMap(({ label, reason }) => (reason ? [printable(`${label}: ${reason}`)] : []));
  return [textTable(jointTable(tests)), ...reasons].join("\n");
}

function schemeSections(
  result: SchemeResult,
  { design, auto }: Analysis,
  overview: Overview,
  summary: TestSummary | null,
): string[] {
  const adjusted = result.adjustedFor.length > 0 ? `; adjusted for ${listOf(result.adjustedFor)}` : "";
  const errors = design.clustering === "whole-plots-in-blocks" ? "stratified" : result.se;
  const heading = [
    `Scheme ${result.scheme}: ${STANDINGS[result.standing]}${adjusted}; average over ${result.average}; ${errors} standard errors`,
    ...(auto?.scheme === result.scheme ? [`Chosen from the design. ${auto.reason}`] : []),
    ...(result.frt ? [runLine(result.frt, design)] : []),
  ];
  return [
    heading.map(printable).join("\n"),
    verdictsText(result, overview, summary),
    textTable(estimatesTable("Effects", result.effects, result.level)),
    ...result.contrasts.map(({ label, rows }) => textTable(estimatesTable(label, rows, result.level))),
    jointSection(result),
    textTable(meansTable(overview, result)),
  ];
}

export function analysisText({ analysis, experiment, settings, summary }: FinishedAnalysis): string {
  const { design, results, modelBased } = analysis;
  const overview = overviewOf(experiment);
  const sections = [
    designLines(design).map(printable).join("\n"),
    ...results.flatMap((result) =>
      "error" in result ? [printable(result.error)] : schemeSections(result, analysis, overview, summary),
    ),
    ...(modelBased ? modelBasedSections(modelBased, overview, settings.level, summary) : []),
  ];
  return `${sections.join("\n\n")}\n`;
}
