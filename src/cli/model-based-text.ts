import { letterText } from "../display/classical-tables.ts";
import type { Comparisons, MeansTable, MixedModel, ModelBased } from "../estimation/model-based/result.ts";
import { effectsTable } from "./effects-text.ts";
import { printable } from "./messages.ts";
import { ABSENT, dfText, numbersLike, pText, textTable } from "./text-table.ts";

/** Past this many tables within the other factor's levels, only the JSON holds them. */
const MOST_TABLES = 12;

function anovaSection({ anova, anovaSummary, anovaReason = "" }: ModelBased): string {
  if (!anova || !anovaSummary) return printable(anovaReason);
  const number = numbersLike(anova.filter(({ source }) => source.endsWith("error")).map(({ ms }) => ms / 10));
  const table = textTable(anova, [
    { title: "ANOVA", cell: ({ label }) => label, text: true },
    { title: "df", cell: ({ df }) => String(df) },
    { title: "SS", cell: ({ ss }) => number(ss) },
    { title: "MS", cell: ({ ms }) => number(ms) },
    { title: "F", cell: ({ f }) => f?.toFixed(2) ?? "" },
    { title: "p", cell: ({ p }) => (p === null ? "" : pText(p)) },
    { title: "FRT p of F (sharp null)", cell: ({ frt }) => (frt ? pText(frt.p) : "") },
  ]);
  const { grandMean, wholePlotCv, subPlotCv } = anovaSummary;
  const cvs =
    wholePlotCv === null || subPlotCv === null
      ? ""
      : `; CV ${wholePlotCv.toFixed(1)}% for whole-plots, ${subPlotCv.toFixed(1)}% for sub-plots`;
  return `${table}\nGrand mean ${Number(grandMean.toPrecision(6))}${cvs}`;
}

function mixedSections(mixed: MixedModel, level: number): string[] {
  const number = numbersLike([mixed.residualVariance / 10]);
  const boundary = mixed.wholePlotVariance === 0 ? " (whole-plots differ no more than their units explain)" : "";
  return [
    `Mixed model (REML): whole-plot variance ${number(mixed.wholePlotVariance)}${boundary}; residual variance ${number(mixed.residualVariance)}; intraclass correlation ${mixed.intraclassCorrelation.toFixed(3)}`,
    effectsTable("Effect in the mixed model", mixed.effects, level),
    textTable(mixed.tests, [
      { title: "F test in the mixed model", cell: ({ label }) => label, text: true },
      { title: "F", cell: ({ f }) => f.toFixed(2) },
      { title: "df", cell: ({ df, denominatorDf }) => `${df}, ${dfText(denominatorDf)}` },
      { title: "p", cell: ({ p }) => pText(p) },
    ]),
  ];
}

function meansSection(table: MeansTable): string {
  const { label, means } = table;
  const number = numbersLike(means.map(({ se }) => se));

  return textTable(means, [
    { title: label, cell: ({ level }) => level, text: true },
    { title: "Mean", cell: ({ estimate }) => number(estimate) },
    { title: "SE", cell: ({ se }) => number(se) },
    { title: "Letters", cell: ({ letters }) => letterText(table, letters) || ABSENT, text: true },
  ]);
}

function comparisonSections({ differences, tables, method }: Comparisons): string[] {
  const number = numbersLike(differences.map(({ se }) => se));
  const shown = tables.filter(
    ({ factor, within }) => within === null || tables.filter((other) => other.factor === factor).length <= MOST_TABLES,
  );
  return [
    textTable(differences, [
      { title: "Difference", cell: ({ label, varies }) => label + (varies ? " (average)" : ""), text: true },
      { title: "SED", cell: ({ se }) => number(se) },
      { title: "df", cell: ({ df }) => dfText(df) },
      { title: "LSD", cell: ({ lsd }) => number(lsd) },
    ]),
    ...shown.map(meansSection),
    `${method} The JSON has every table and pair.`,
  ];
}

export function modelBasedSections(modelBased: ModelBased, level: number): string[] {
  const { mixed, mixedReason = "", comparisons } = modelBased;
  return [
    "Model-based analysis. It assumes normal errors of equal variance, and uses no covariates.",
    anovaSection(modelBased),
    ...(mixed ? mixedSections(mixed, level) : [printable(mixedReason)]),
    ...(comparisons ? comparisonSections(comparisons) : []),
  ];
}
