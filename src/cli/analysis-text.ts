import type { Analysis, DesignSummary } from "../analysis/result.ts";
import type { JointTest, RandomizationRun, SchemeResult } from "../base/results.ts";
import { countOf, formatCount, listOf } from "../base/text.ts";
import { effectsTable, intervalText, intervalTitle } from "./effects-text.ts";
import { printable } from "./messages.ts";
import { modelBasedSections } from "./model-based-text.ts";
import { ABSENT, dfText, numbersLike, pText, textTable } from "./text-table.ts";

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
  return `Randomization test (FRT), redrawing ${stages}: ${extent}; smallest possible p ${pText(smallestP)}`;
}

function jointTable(rows: (JointTest & { label: string })[]): string {
  const table = textTable(rows, [
    { title: "Joint test", cell: ({ label }) => label, text: true },
    { title: "T²", cell: ({ statistic }) => statistic?.toFixed(2) ?? ABSENT },
    {
      title: "df",
      cell: ({ df, denominatorDf }) => (denominatorDf === null ? `${df}` : `${df}, ${dfText(denominatorDf)}`),
    },
    { title: "p", cell: ({ p }) => pText(p) },
    { title: "FRT p", cell: ({ frt }) => pText(frt?.p) },
  ]);
  return [table, ...rows.flatMap(({ label, reason }) => (reason ? [printable(`${label}: ${reason}`)] : []))].join("\n");
}

function schemeSections(result: SchemeResult, { design, auto }: Analysis): string[] {
  const adjusted = result.adjustedFor.length > 0 ? `; adjusted for ${listOf(result.adjustedFor)}` : "";
  const errors = design.clustering === "whole-plots-in-blocks" ? "stratified" : result.se;
  const heading = [
    `Scheme ${result.scheme}: ${STANDINGS[result.standing]}${adjusted}; average over ${result.average}; ${errors} standard errors`,
    ...(auto?.scheme === result.scheme ? [`Chosen from the design. ${auto.reason}`] : []),
    ...(result.frt ? [runLine(result.frt, design)] : []),
  ];
  const number = numbersLike(result.means.map(({ se }) => se));
  const means = textTable(result.means, [
    { title: design.factorA.name, cell: ({ a }) => a, text: true },
    { title: design.factorB.name, cell: ({ b }) => b, text: true },
    { title: "Mean", cell: ({ estimate }) => number(estimate) },
    { title: "SE", cell: ({ se }) => number(se) },
    { title: intervalTitle(result.level), cell: ({ ci }) => intervalText(ci, number) },
  ]);
  return [
    heading.map(printable).join("\n"),
    effectsTable("Effect", result.effects, result.level),
    ...result.contrasts.map(({ label, rows }) => effectsTable(label, rows, result.level)),
    jointTable([...result.joint, ...result.contrasts.map(({ label, joint }) => ({ ...joint, label }))]),
    means,
  ];
}

export function analysisText(analysis: Analysis, level: number): string {
  const schemes = analysis.results.flatMap((result) =>
    "error" in result ? [printable(result.error)] : schemeSections(result, analysis),
  );
  return `${[designLines(analysis.design).map(printable).join("\n"), ...schemes, ...(analysis.modelBased ? modelBasedSections(analysis.modelBased, level) : [])].join("\n\n")}\n`;
}
