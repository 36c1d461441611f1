import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { columnOf, factorial, modelled } from "../../../test/factorials.ts";
import { halfNormalChart } from "../charts/half-normal.ts";
import { CHART_COLOURS } from "../charts/look.ts";
import { anovaByStratum, anovaFacts, anovaRemarks, isMixedFirst } from "./anova-tables.ts";
import { bareStrata } from "./bare-strata.ts";
import { mixedRemarks, mixedTestsTable, varianceFacts, variancesOf } from "./mixed-tables.ts";

const SPLIT_SPLIT = factorial({ r: 3, a: 3, b: 2, c: 2 }, ({ b }) => 2 * b);
const ROLES = { layout: "a / b / c", block: ["r"] };
const rounded = (values, digits) => values.map((value) => (value === "" ? "" : Number(value.toFixed(digits))));

test("each stratum's terms stand above its error, with the values of R's aov", async () => {
  const { analysis } = await modelled(SPLIT_SPLIT, ROLES);
  const table = anovaByStratum(analysis);
  expect(columnOf(table, "Source").join("; ")).toBe(
    "r; a; Error of a units; b; a × b; Error of a × b units; c; a × c; b × c; a × b × c; Error of a × b × c units",
  );
  expect(table.groupEnds).toEqual([2, 5, 10]);
  expect(rounded(columnOf(table, "Mean square"), 3)).toEqual([
    0.071, 0.595, 0.274, 32.353, 0.273, 0.345, 0.668, 0.629, 0.046, 0.046, 0.86,
  ]);
  expect(rounded(columnOf(table, "p"), 3)).toEqual(["", 0.23, "", 0, 0.495, "", 0.396, 0.502, 0.821, 0.949, ""]);
  expect(anovaRemarks(analysis)).toEqual([]);
  expect(isMixedFirst(analysis)).toBe(false);
  // Each error mean square is below that of the stratum inside it.
  expect(mixedRemarks(analysis)[0]).toMatch(/^The variance of the a units and a × b units is estimated as zero/);
});

test("the oats trial has its published coefficients of variation and variances", async () => {
  const oats = readFileSync("public/examples/oats.csv", "utf8");
  const { analysis } = await modelled(oats, { outcome: "yield", layout: "variety / nitrogen", block: ["block"] });
  expect(anovaFacts(analysis).flat().join(" ")).toBe("Grand mean 104.0 CV of whole-plots 23.6% CV of sub-plots 12.8%");
  expect(varianceFacts(analysis).map(([, value]) => value)).toEqual(["106.1", "177.1", "0.375"]);
  expect(rounded(columnOf(mixedTestsTable(analysis), "Denominator df"), 2)).toEqual([10, 45, 45]);
});

test("lost plots are said, and cost the smallest error their degrees of freedom", async () => {
  const { analysis } = await modelled(SPLIT_SPLIT.toSpliced(20, 1).toSpliced(2, 1), ROLES);
  expect(columnOf(anovaByStratum(analysis), "df").at(-1)).toBe(10);
  expect(anovaRemarks(analysis)).toEqual([expect.stringMatching(/^2 lost plots are filled in/)]);
});

test("only the terms of a repeated factor are corrected", async () => {
  const roles = { layout: "a * year", block: ["r"], notRandomized: ["year"] };
  const { analysis } = await modelled(factorial({ r: 5, a: 3, year: 4 }), roles);
  const table = anovaByStratum(analysis);
  const corrected = columnOf(table, "Source").filter((_, row) => columnOf(table, "Corrected p")[row] !== "");
  expect(corrected).toEqual(["year", "a × year"]);
  expect(anovaRemarks(analysis)).toEqual([expect.stringContaining("For year and a × year, read the corrected p")]);
});

test("unequal groups label the sequential sums of squares, and put the mixed model first", async () => {
  const [header, ...rows] = factorial({ id: 9, b: 3 });
  const table = [["a", ...header], ...rows.map((row, at) => [at < 9 ? "few" : "many", ...row])];
  const { analysis } = await modelled(table, { layout: "a@id / b" });
  expect(columnOf(anovaByStratum(analysis), "Source")).toContain("b (sequential)");
  expect(isMixedFirst(analysis)).toBe(true);
});

test("a stratum with no error ranks its effects, and the planted ones stand out at their sizes", async () => {
  const table = factorial({ a: 2, b: 2, c: 2, d: 2, e: 2 }, ({ a, b, e }) => 8 * a + 5 * (b === e));
  const { analysis } = await modelled(table, { layout: "a+b+c+d / e" });
  const strata = bareStrata(analysis);
  expect(strata.map(({ terms }) => terms.length)).toEqual([15, 16]);
  const largest = strata.map(({ terms }) => terms.at(-1));
  expect(largest).toMatchObject([
    { label: "a", standsOut: true },
    { label: "b × e", standsOut: true },
  ]);
  const halves = ["a1", "a2"].map((level) => table.reduce((sum, row) => sum + (row[0] === level ? row[5] / 16 : 0), 0));
  expect(largest[0].size).toBeCloseTo(halves[1] - halves[0], 8);
  // R: qnorm(0.5 + 14.5 / 30)
  expect(largest[0].score).toBeCloseTo(2.128, 3);
  expect(strata[0].slope).toBeLessThan(0.6);
  expect(variancesOf(analysis)).toBeNull();
  const { layout } = halfNormalChart(strata[1], "y", { ...CHART_COLOURS.light, width: 500 });
  expect(layout.annotations.at(-1).text).toBe("b × e");
  expect(bareStrata((await modelled(table, { layout: "a+b+c+d / e", maxOrder: 2 })).analysis)).toEqual([]);
});
