import { expect, test } from "vitest";
import { build, edit, type Rows, refusalOf, setCells, trial } from "../../../test/tables.ts";

const rows = trial();
const rename = (file: Rows, column: string, names: Record<string, string>): Rows =>
  edit(file, column, (cell) => names[cell] ?? cell);
const inPlots = (column: string, plots: string[], label: (cell: string) => string): Rows =>
  edit(rows, column, (cell, row) => (plots.includes(String(rows[row - 1][1])) ? label(cell) : cell));
const upper = (cell: string): string => cell.toUpperCase();
const byBlock = { block: ["block"], wholePlot: [] };

test.each<[string, Rows, object]>([
  ["a sub-plot level in a few rows", setCells(rows, "seed", { 2: "NEW", 7: "Old." }), {}],
  ["a sub-plot level throughout some whole-plots", inPlots("seed", ["p1", "p2", "p3"], upper), {}],
  ["a whole-plot level in one row", setCells(rows, "water", { 3: "Dry" }), {}],
  ["a whole-plot level in one row, where it names the whole-plot", setCells(rows, "water", { 3: "Dry" }), byBlock],
  ["a whole-plot level throughout one block", inPlots("water", ["p1"], upper), byBlock],
  ["a whole-plot's name", setCells(rows, "plot", { 3: "P1" }), {}],
  ["a block's name", inPlots("block", ["p2"], () => "b1"), byBlock],
])("spellings merge, with a note: %s", async (_, file, settings) => {
  const { experiment, codes } = await build(file, settings);
  expect(experiment).toEqual((await build(rows, settings)).experiment);
  expect(codes).toEqual(["labels-merged"]);
});

const genotypes = rename(rename(rows, "water", { dry: "AA", mist: "Aa", wet: "aa" }), "seed", { new: "B", old: "b" });

test.each([[{}], [byBlock]])("genotypes stay apart: %j", async (settings) => {
  const { factorA, factorB } = (await build(genotypes, settings)).experiment;
  expect([factorA.levels, factorB.levels]).toEqual([
    ["aa", "Aa", "AA"],
    ["b", "B"],
  ]);
});

test("one genotype typed for another is a fault, not a spelling", async () => {
  expect((await refusalOf(setCells(genotypes, "water", { 3: "Aa" }))).code).toBe("factor-varies-in-plot");
});

test("whole-plots 1.1 and 1.10 stay two, even at one level", async () => {
  const numbers = Object.fromEntries(
    ["1.1", "1.2", "1.3", "1.10", "1.5", "1.6", "1.7", "1.8", "1.9"].map((name, at) => [`p${at + 1}`, name]),
  );
  expect((await build(rename(rows, "plot", numbers))).experiment.wholePlots.labels).toHaveLength(9);
});

test.each([
  ["water", "dry", "NA"],
  ["seed", "old", "NA"],
  ["seed", "old", "None"],
  ["water", "dry", "-"],
  ["plot", "p4", "NA"],
])("a real label stays: %s = %s renamed %s", async (column, from, to) => {
  expect((await build(rename(rows, column, { [from]: to }))).experiment.outcome).toHaveLength(rows.length - 1);
});

test.each(["water", "seed", "plot"])("a stray NA in %s is missing", async (column) => {
  const { experiment, notes } = await build(setCells(rows, column, { 8: "NA", 13: "NA" }));
  expect(experiment.outcome).toHaveLength(rows.length - 3);
  expect(notes).toMatchObject([{ code: "missing-label", place: { column, rows: [8, 13] } }]);
});

test("a covariate's stray spelling is pointed out, and its fix merges it", async () => {
  const soils = edit(rows, "before", (_, row) => ["clay", "loam", "sand"][row % 3]);
  const [file, settings] = [setCells(soils, "before", { 3: "Clay" }), { covariates: ["before"] }];
  const { codes, notes } = await build(file, settings);
  expect(codes).toEqual(["labels-differ-by-case", "lone-category", "covariate-between-and-within"]);
  expect(await build(file, { ...settings, ...notes[0].fixes?.[0].change })).toEqual(await build(soils, settings));
});
