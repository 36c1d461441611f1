import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { columnOf, factorial, modelled } from "../../../test/factorials.ts";
import { lettersChart } from "../charts/letters.ts";
import { CHART_COLOURS } from "../charts/look.ts";
import { letterTexts } from "../words/letter-text.ts";
import { crossTable, differenceKindsTable, familyPairsTable, familyTable, letteredFamily } from "./means-tables.ts";
import { formatValue } from "./table-model.ts";

const OATS = readFileSync("public/examples/oats.csv", "utf8");
const ROLES = { outcome: "yield", layout: "variety / nitrogen", block: ["block"] };
const LOOK = { ...CHART_COLOURS.light, width: 500 };
const meansOf = async (table, roles) => (await modelled(table, roles)).means();

test("the oats trial has its published means and standard errors of differences", async () => {
  const all = await meansOf(OATS, ROLES);
  const [, nitrogen, both] = all;
  const errors = columnOf(differenceKindsTable(all, 0.95), "Std. error").map((se) => se.toFixed(2));
  expect(errors).toEqual(["7.08", "4.44", "9.72", "7.68", "9.72"]);
  const byNitrogen = both.comparisons.find(({ factor }) => factor === "nitrogen");
  const { table, key } = crossTable(both, byNitrogen, "yield", nitrogen);
  const shown = (label) => columnOf(table, label).map((value) => formatValue(value, table.columns[1]));
  expect(shown("Marvellous")).toEqual(["86.7 b", "108.5 a", "117.2 a", "126.8 a"]);
  expect(shown("Averaged over variety")).toEqual(["79.4 c", "98.9 b", "114.2 a", "123.4 a"]);
  expect(key).toContain("nitrogen down one column");
  expect(both.method).toContain("the ANOVA's error mean squares");
});

test("a lost plot sends the means to the mixed model", async () => {
  const [variety] = await meansOf(OATS.replace(/\nI,Victory,0.0cwt,111/, ""), ROLES);
  expect(variety.method).toContain("the mixed model");
  expect(variety.differences[0].varies).toBe(true);
});

test("a family says what it holds fixed and what it averages over", async () => {
  const all = await meansOf(factorial({ r: 3, a: 3, b: 2, c: 2 }), { layout: "a / b / c", block: ["r"] });
  const term = all.find(({ label }) => label === "a × b");
  const family = letteredFamily(term, term.comparisons[2].families[1], ["a", "b", "c"]);
  expect(familyTable(family).title).toBe("Means of b at a a2, averaged over c");
  const [[name, difference]] = familyPairsTable(family, 0.95).rows;
  expect(name).toBe("b2 − b1");
  expect(difference).toBeCloseTo(family.means[1].estimate - family.means[0].estimate, 10);
});

test("many levels are ranked, run down the table, and get a chart of bounded height", async () => {
  const [gen, , both] = await meansOf(factorial({ r: 2, gen: 46, b: 2 }), { layout: "gen / b", block: ["r"] });
  const family = letteredFamily(gen, gen.comparisons[0].families[0], ["gen", "b"]);
  const estimates = columnOf(familyTable(family), "Mean");
  expect(estimates).toEqual(estimates.toSorted((left, right) => right - left));
  expect(lettersChart(family, { name: "gen", levels: [] }, "y", LOOK).layout.height).toBeLessThan(700);
  const { table, key } = crossTable(both, both.comparisons[2], "y");
  expect([table.rows.length, table.columns.length]).toEqual([46, 3]);
  expect(key).toContain("b along one row");
});

test("long runs of letters are shortened, across the ends of the alphabet too", () => {
  expect(letterTexts([[..."ab"], [..."bcdefgh"], [..."acdefghk"]])).toEqual(["ab", "b–h", "a c–h k"]);
  expect(letterTexts([[..."ab"], [..."WXYZ", "a2", "b2"]])).toEqual(["a b", "W–b2"]);
});
