import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fieldBook } from "../../../test/field-book.ts";
import { analysed, LAYOUT_CASES } from "../../../test/layout-cases.ts";
import { toCsv } from "../../base/csv.ts";
import { tableCsv } from "../../export/table-text.ts";
import { formatValue } from "../tables/table-model.ts";
import { traitFigure } from "./trait-figure.ts";
import { traitGroups } from "./traits.ts";
import { usualTable } from "./usual-table.ts";

const OATS = readFileSync("public/examples/oats.csv", "utf8");
const BOOK = toCsv(fieldBook());

async function tabled(text, outcomes, changes = {}, name = "two factors") {
  const runs = await Promise.all(outcomes.map((outcome) => analysed(name, { ...changes, outcome }, text)));
  const { settings } = runs[0];
  const [group] = traitGroups(
    runs.map(({ analysis }, at) => ({ outcome: outcomes[at], group: {}, analysis })),
    settings,
  );
  const table = usualTable(group, settings);
  const lines = table.rows.map((row) => row.map((value, at) => formatValue(value, table.columns[at])).join(" | "));
  return { table, lines, group, settings };
}

const oats = (changes) => tabled(OATS, ["yield"], { layout: "variety / nitrogen", ...changes });
const book = (outcomes, changes) => tabled(BOOK, outcomes, { layout: "water / variety", ...changes });

test("oats gives the means, errors and CVs of Yates's analysis", async () => {
  const { lines, table } = await oats({ tableError: "both", decimals: { yield: 2 }, titles: { nitrogen: "Nitrogen" } });
  // SED = √(2 × 601.33 / 24) and √(2 × 177.08 / 18), with t on 10 and 45 df.
  expect(lines).toEqual([
    "variety | ",
    "Golden.rain | 104.50 a",
    "Marvellous | 109.79 a",
    "Victory | 97.63 a",
    "SED | 7.08",
    "LSD (5%) | 15.77",
    "Nitrogen | ",
    "0.0cwt | 79.39 c",
    "0.2cwt | 98.89 b",
    "0.4cwt | 114.22 a",
    "0.6cwt | 123.39 a",
    "SED | 4.44",
    "LSD (5%) | 8.93",
    "p-value | ",
    "variety | 0.272",
    "Nitrogen | < 0.0001",
    "variety × Nitrogen | 0.932",
    "CV (%) | ",
    "whole-plots | 23.6",
    "sub-plots | 12.8",
  ]);
  expect(table.note).toMatch(
    /Tukey’s test at the 5% level.*SED, standard error.*LSD, least.*from the ANOVA's F test\.$/,
  );
  expect(tableCsv(table)).toMatch(/Treatment,yield,"yield, letters".*Marvellous,109\.79166666\d+,a/s);
});

test("each p is the verdict's, and an SED is never rounded away", async () => {
  const { table, group, lines } = await book(["lai"], { draws: 199, decimals: { lai: 0 } });
  const first = table.rows.findIndex(([label]) => label === "p-value") + 1;
  const { terms } = group.traits[0].analysis;
  expect(table.rows.slice(first, first + 3).map(([, { value }]) => value)).toEqual(
    terms.map(({ verdict }) => verdict.p),
  );
  expect(table.note).toContain(terms[0].verdict.basis);
  expect(lines.find((line) => line.startsWith("SED"))).toMatch(/\| 0\.0?[1-9]\d$/);
});

test("combinations are listed where an outcome has evidence for them, or on request", async () => {
  const hasThem = async (outcomes, changes) =>
    (await book(outcomes, changes)).lines.some((line) => line.startsWith("wet, Dora"));
  expect(await hasThem(["tkw"], {})).toBe(false);
  expect(await hasThem(["tkw"], { tableCombinations: "all" })).toBe(true);
  expect(await hasThem(["tkw", "grains"], {})).toBe(true);
  const { table, lines } = await book(["tkw", "grains"], { tableCombinations: "none" });
  expect(lines.join()).not.toContain("wet, Dora");
  expect(table.note).toMatch(/interaction in grains, .* allow for 1 lost plot/);
});

test("a transformed outcome has its means taken back, and its errors beside the scale that they belong to", async () => {
  const { table } = await book(["aphids"], { transform: "log", units: { aphids: "per plant" } });
  expect(table.columns.map(({ label }) => label)).toEqual(["Treatment", "aphids (per plant)", "log(aphids)"]);
  const [, back, logged] = table.rows.find(([label]) => label === "Cima");
  expect(back.value).toBeCloseTo(Math.exp(logged.value), 9);
  expect(table.rows.find(([label]) => label === "SED")).toMatchObject(["SED", "", { kind: "number" }]);
  expect(table.rows.flat()).not.toContain("CV (%)");
  expect(table.note).toContain("back-transformed");
});

test("the figure shows every factor with evidence, under the user's titles", async () => {
  const wording = { titles: { tkw: "Kernel weight" }, units: { tkw: "mg" }, figureTitles: { yield: "Harvest" } };
  const { group, settings } = await book(["tkw", "yield"], wording);
  const [tkw, crop] = group.traits.map((trait) => traitFigure(trait, "", settings));
  expect([tkw.title, tkw.term.factors]).toEqual(["Effects of variety on Kernel weight", ["variety"]]);
  expect([crop.title, crop.term.factors]).toEqual(["Harvest", ["water", "variety"]]);
});

test.each(Object.keys(LAYOUT_CASES))("the table of %s has a p for every term, and nothing broken", async (name) => {
  const { table, lines, group } = await tabled(undefined, ["crop"], { tableCombinations: "all" }, name);
  expect([table.title, table.note, ...lines].join()).not.toMatch(/NaN|undefined|null|\[object/);
  const first = lines.indexOf("p-value | ") + 1;
  const labels = group.traits[0].analysis.terms.map(({ label }) => label);
  expect(table.rows.slice(first, first + labels.length).map(([label]) => label)).toEqual(labels);
});
