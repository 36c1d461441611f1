import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { AWKWARD, AWKWARD_ROLES, awkwardTable } from "../../test/awkward.ts";
import { expectClose, fitted } from "../../test/engine.ts";
import { analysed } from "../../test/layout-cases.ts";
import { opened } from "../../test/tables.ts";
import { toCsv } from "../base/csv.ts";
import { distributionCsv } from "./distribution.ts";
import { latexText, tableLatex } from "./latex.ts";
import { tableCsv, tableForSpreadsheet, tableMarkdown } from "./table-text.ts";
import { tidyCsv } from "./tidy-data.ts";

const parsed = (text, options = {}) => Papa.parse(text, { skipEmptyLines: true, ...options }).data;

const TABLE = {
  title: "50% of T²",
  columns: [
    { label: "Effect", kind: "text" },
    { label: "Estimate", kind: "number", decimals: 1 },
    { label: "95% interval", kind: "interval", decimals: 1 },
    { label: "p", kind: "p" },
  ],
  rows: [
    ["=1+1", -1 / 3, [-1.25, null], 1e-9],
    ["<b>x</b> | *y*", 1234.5, null, undefined],
  ],
};

test("a spreadsheet gets every digit, and two columns for an interval", () => {
  const cells = (guard) => [
    ["Effect", "Estimate", "95% interval, lower", "95% interval, upper", "p"],
    [`${guard}=1+1`, "-0.3333333333333333", "-1.25", "unbounded", "1e-9"],
    ["<b>x</b> | *y*", "1234.5", "", "", ""],
  ];
  expect(parsed(tableCsv(TABLE), { delimiter: "," })).toEqual(cells("\t"));
  expect(parsed(tableForSpreadsheet(TABLE), { delimiter: "\t" })).toEqual(cells("'"));
});

test("no label becomes a formula, and no other label changes", () => {
  const formulas = ["=1+1", "+N", "-2+3", "@SUM(A1)", "\t=1", " =1"];
  const harmless = [...AWKWARD.slice(1), "-1", "-0.5", "1-2", "a;b", "two\nlines", "a=b"];
  expect(parsed(toCsv([formulas, harmless]), { delimiter: "," })).toEqual([
    formulas.map((text) => `\t${text}`),
    harmless,
  ]);
  expect(toCsv([["a", Number.NaN]])).toBe("a,\r\n");
  expect(toCsv([["1-2", "SEPT1", "007", "7"]], { forEditing: true })).toBe('\uFEFF"\t1-2","\tSEPT1","\t007",7\r\n');
  expect(toCsv([["é"]])).toBe("\uFEFFé\r\n");
});

test("Markdown shows labels as they are written", () => {
  expect(tableMarkdown(TABLE).split("\n")).toEqual([
    "| Effect              | Estimate | 95% interval |        p |",
    "| :------------------ | -------: | -----------: | -------: |",
    "| =1+1                |     −0.3 |    −1.3 to ∞ | < 0.0001 |",
    "| \\<b>x\\</b> \\| \\*y\\* |  1,234.5 |            – |        – |",
    "",
  ]);
});

test("LaTeX shows labels as they are written, and long tables run over pages", () => {
  expect(latexText("50%_$ & {#}")).toBe("50\\%\\_\\$ \\& \\{\\#\\}");
  expect(latexText("[1] \\input a--b 5 µg")).toBe("{[}1{]} \\textbackslash{}input a-{}-b 5 $\\mu$g");
  expect(tableLatex(TABLE)).toContain("\\caption{50\\% of T$^2$}");
  expect(tableLatex(TABLE)).not.toMatch(/\P{ASCII}/u);
  expect(tableLatex({ ...TABLE, rows: Array(50).fill(TABLE.rows[0]) })).toContain("\\begin{longtable}{lrrr}");
});

test.each([
  ["oats.csv", {}, { block: ["block"] }],
  ["cake.csv", { wholePlot: ["recipe", "replicate"] }, {}],
  ["simulated-survey.csv", { covariates: ["savings_before", "region"] }, {}],
])("the tidied %s gives the analysis of the original", async (name, given, roles) => {
  const { design, experiment, settings } = await opened(readFileSync(`public/examples/${name}`), name, given);
  const { outcome, factorA, factorB } = settings;
  const covariates = experiment.covariates.map((covariate) => covariate.name);
  const again = await opened(new TextEncoder().encode(tidyCsv(design)), "tidy.csv", {
    outcome,
    factorA,
    factorB,
    covariates,
    wholePlot: ["whole_plot"],
    ...roles,
  });
  const [got, wanted] = [again.experiment, experiment].map((one) =>
    fitted(one).effects.map(({ estimate, se }) => [estimate, se]),
  );
  expectClose(got, wanted);
});

test("awkward labels come back from the tidied data as they were", async () => {
  const load = (text, given) => opened(new TextEncoder().encode(text), "data.csv", { ...AWKWARD_ROLES, ...given });
  const { design, experiment } = await load(awkwardTable(), {});
  const again = await load(tidyCsv(design), { wholePlot: ["whole_plot"] });
  expect(fitted(again.experiment)).toEqual(fitted(experiment));
});

test.each([
  ["strips with subsamples and a covariate", {}],
  ["sites", {}],
  ["lost plots", {}],
  ["unequal groups, measured again", { layout: "water@whole_plot / time * seed" }],
  ["replicated sub-plots", { layout: "water / seed@stage_2_unit / lime" }],
])("the tidied data of %s gives the same terms", async (name, roles) => {
  const { design, analysis } = await analysed(name);
  const again = await analysed(name, roles, tidyCsv(design));
  const numbers = ({ terms }) => terms.map(({ mixed }) => [mixed.f, mixed.denominatorDf]);
  expectClose(numbers(again.analysis), numbers(analysis), 1e-6);
});

test.each([
  // Effects, T², F, aligned F, and the contrasts with their joint test.
  ["two factors", { contrastSets: ["simple-b"] }, { t: 8 + 6, F: 3, "aligned F": 3 }],
  ["lost plots", {}, { F: 7, "aligned F": 7 }],
])("the distribution of %s accounts for every draw of every test", async (name, more, tests) => {
  const { analysis, summary } = await analysed(name, { draws: 199, ...more });
  const rows = parsed(distributionCsv(analysis, summary), { header: true });
  const totals = new Map();
  for (const { test: label, statistic, draws } of rows)
    totals.set(label + statistic, (totals.get(label + statistic) ?? 0) + Number(draws));
  expect(new Set(totals.values())).toEqual(new Set([199]));
  for (const [statistic, count] of Object.entries(tests))
    expect(rows.filter((row) => row.statistic === statistic && row.bin === "below")).toHaveLength(count);
});
