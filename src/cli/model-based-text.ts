import type { Overview } from "../analysis/overview.ts";
import { anovaTable, differencesTable, fTestsTable, lettersTable } from "../display/classical-tables.ts";
import { estimatesTable } from "../display/result-tables.ts";
import type { Comparisons, MixedModel, ModelBased } from "../estimation/model-based/result.ts";
import type { TestSummary } from "../randomization/summary-types.ts";
import { printable } from "./messages.ts";
import { numberText, textTable } from "./text-table.ts";

/** Past this many tables within the other factor's levels, only the JSON holds them. */
const MOST_TABLES = 12;

function anovaSection(models: ModelBased, outcome: string, summary: TestSummary | null): string {
  const { anova, anovaSummary, anovaReason = "" } = models;
  if (!anova || !anovaSummary) return printable(anovaReason);
  const { grandMean, wholePlotCv, subPlotCv } = anovaSummary;
  const cvs =
    wholePlotCv === null || subPlotCv === null
      ? ""
      : `; CV ${numberText(wholePlotCv, 1)}% for whole-plots, ${numberText(subPlotCv, 1)}% for sub-plots`;
  return [
    textTable(anovaTable(outcome, anova, summary?.anova)),
    `Grand mean ${Number(grandMean.toPrecision(6))}${cvs}`,
    ...(anova.some(({ frt }) => frt) ? ["The randomization p of F tests only the sharp null."] : []),
  ].join("\n");
}

function mixedSections(mixed: MixedModel, level: number): string[] {
  const boundary = mixed.wholePlotVariance === 0 ? " (whole-plots differ no more than their units explain)" : "";
  return [
    `Mixed model (REML): whole-plot variance ${numberText(mixed.wholePlotVariance)}${boundary}; residual variance ${numberText(mixed.residualVariance)}; intraclass correlation ${numberText(mixed.intraclassCorrelation, 3)}`,
    textTable(estimatesTable("Effects in the mixed model", mixed.effects, level, "p")),
    textTable(fTestsTable(mixed.tests)),
  ];
}

function comparisonSections({ differences, tables, method }: Comparisons, design: Overview, level: number): string[] {
  const shown = tables.filter(
    ({ factor, within }) => within === null || tables.filter((other) => other.factor === factor).length <= MOST_TABLES,
  );
  return [
    textTable(differencesTable(differences, level)),
    ...shown.map((one) => textTable(lettersTable(one, (one.factor === "A" ? design.factorA : design.factorB).name))),
    `${method} The JSON has every table and pair.`,
  ];
}

export function modelBasedSections(
  models: ModelBased,
  design: Overview,
  level: number,
  summary: TestSummary | null,
): string[] {
  const { mixed, mixedReason = "", comparisons } = models;
  return [
    "Model-based analysis. It assumes normal errors of equal variance, and uses no covariates.",
    anovaSection(models, design.outcomeName, summary),
    ...(mixed ? mixedSections(mixed, level) : [printable(mixedReason)]),
    ...(comparisons ? comparisonSections(comparisons, design, level) : []),
  ];
}
