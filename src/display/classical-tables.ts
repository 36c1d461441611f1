import type { Overview } from "../analysis/overview.ts";
import type { TwoStageTerm } from "../base/results.ts";
import type { AnovaRow, Comparisons, DifferenceError, FTest, MeansTable } from "../estimation/model-based/result.ts";
import type { TestSummary } from "../randomization/summary-types.ts";
import { decimalsFor, formatNumber, formatPercent } from "./format.ts";
import { type TableField, type TableModel, tableOf } from "./table-model.ts";

/** A value that does not apply is left blank, as ANOVA tables are printed. */
export function anovaTable(outcome: string, rows: AnovaRow[], tests: TestSummary["anova"] | undefined): TableModel {
  const decimals = decimalsFor(
    rows.filter(({ source }) => source.endsWith("error")).map(({ ms }) => ms),
    4,
  );
  return tableOf(`Analysis of variance of ${outcome}`, rows, [
    {
      label: "Source",
      kind: "text",
      value: ({ label, source }) => (source.endsWith("error") ? label[0].toUpperCase() + label.slice(1) : label),
    },
    { label: "df", kind: "count", value: ({ df }) => df },
    { label: "Sum of squares", kind: "number", decimals, value: ({ ss }) => ss },
    { label: "Mean square", kind: "number", decimals, value: ({ ms }) => ms },
    {
      label: "F",
      kind: "number",
      decimals: 2,
      hint: "The mean square over that of the error below it",
      value: ({ f }) => f ?? "",
    },
    { label: "p", kind: "p", hint: "From the F distribution", value: ({ p }) => p ?? "" },
    {
      label: "Randomization p of F",
      kind: "p",
      hint: "A test of the sharp null",
      value: ({ source }) => tests?.[source as TwoStageTerm]?.p ?? "",
      when: tests !== undefined,
    },
  ]);
}

export function differencesTable(differences: DifferenceError[], level: number): TableModel {
  const decimals = decimalsFor(differences.map(({ se }) => se));
  return tableOf("Standard errors of differences", differences, [
    { label: "Difference", kind: "text", value: ({ label, varies }) => (varies ? `${label} (average)` : label) },
    { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
    { label: "df", kind: "number", decimals: 1, value: ({ df }) => df },
    {
      label: `LSD at ${formatPercent(1 - level)}`,
      kind: "number",
      decimals,
      hint: "The least significant difference, with no allowance for making many comparisons",
      value: ({ lsd }) => lsd,
    },
  ]);
}

export function fTestsTable(tests: FTest[]): TableModel {
  return tableOf("F tests in the mixed model", tests, [
    { label: "Term", kind: "text", value: ({ label }) => label },
    { label: "F", kind: "number", decimals: 2, value: ({ f }) => f },
    { label: "df", kind: "count", value: ({ df }) => df },
    {
      label: "Denominator df",
      kind: "number",
      decimals: 1,
      hint: "By Satterthwaite’s method",
      value: ({ denominatorDf }) => denominatorDf,
    },
    { label: "p", kind: "p", value: ({ p }) => p },
  ]);
}

/** Letters past the fifty-second carry a number, and then need a space between them. */
export function letterText({ means }: MeansTable, letters: string[]): string {
  return letters.join(means.some((mean) => mean.letters.some((letter) => letter.length > 1)) ? " " : "");
}

export function lettersTable(table: MeansTable, factor: string): TableModel {
  const decimals = decimalsFor(table.means.map(({ se }) => se));
  return tableOf(`Means of ${table.label}`, table.means, [
    { label: factor, kind: "text", value: ({ level }) => level },
    { label: "Mean", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
    { label: "Letters", kind: "text", value: ({ letters }) => letterText(table, letters) },
  ]);
}

/** The two-way table of a paper: sub-plot levels down, whole-plot levels across, and letters within each column. */
export function twoWayTable({ tables }: Comparisons, { outcomeName, factorA, factorB }: Overview): TableModel {
  const ofB = tables.filter(({ factor }) => factor === "B");
  const columns = ofB.toSorted((x, y) => Number(x.within === null) - Number(y.within === null));
  const decimals = decimalsFor(
    ofB.flatMap(({ means }) => means.map(({ se }) => se)),
    2,
  );
  return tableOf(
    `Mean ${outcomeName} by ${factorB.name} and ${factorA.name}`,
    [...factorB.levels.keys()],
    [
      { label: factorB.name, kind: "text", value: (b) => factorB.levels[b] },
      ...columns.map(
        (table): TableField<number> => ({
          label: table.within ?? `Averaged over ${factorA.name}`,
          kind: "text",
          value: (b) =>
            `${formatNumber(table.means[b].estimate, decimals)} ${letterText(table, table.means[b].letters)}`,
        }),
      ),
    ],
  );
}

export function twoWayKey({ factorB }: Overview): string {
  return `Letters compare the levels of ${factorB.name} down one column, never across a row.`;
}

export function pairsTable({ label, pairs }: MeansTable, level: number): TableModel {
  const decimals = decimalsFor(pairs.map(({ se }) => se));
  return tableOf(`All pairs of ${label}`, pairs, [
    { label: "Pair", kind: "text", value: ({ first, second }) => `${second} − ${first}` },
    { label: "Difference", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
    { label: "df", kind: "number", decimals: 1, value: ({ df }) => df },
    { label: `Simultaneous ${formatPercent(level)} interval`, kind: "interval", decimals, value: ({ ci }) => ci },
    { label: "p", kind: "p", hint: "For this pair alone", value: ({ p }) => p },
    {
      label: "Tukey p",
      kind: "p",
      hint: "Allowing for all the pairs of this table",
      value: ({ pAdjusted }) => pAdjusted,
    },
  ]);
}
