import { expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { csvOf, traitRows } from "../../../test/many-traits.ts";
import { falseDiscoveryAdjusted } from "../../analysis/series/overview.ts";
import { runSeries } from "./run-series.ts";

const ROLES = { factorA: "water", factorB: "seed", wholePlot: ["water"], block: ["block"] };

async function series(rows, given) {
  const bytes = new TextEncoder().encode(csvOf(rows));
  return (await runSeries({ bytes, fileName: "t.csv", given: { draws: 0, ...given }, schemes: ["auto"] })).series;
}

const only = (rows, column, level) => rows.filter((row, at) => at === 0 || row[column] === level);
const numbers = ({ terms, strata, anova }) => JSON.stringify([terms, strata, anova]);

test("all takes the measurements, and one that is refused says why while the rest go on", async () => {
  const rows = traitRows({ traits: 5 });
  rows[3][5] = "dead";
  rows[7][8] = "12 cm";
  const { outcomes, results, overview } = await series(rows, { outcomes: "all" });
  expect(outcomes).toEqual(["t1", "t2", "t3", "t4", "t5"]);
  expect(results.map(({ problem }) => problem?.code ?? "ok")).toEqual([
    "ok",
    "not-a-number",
    "ok",
    "ok",
    "not-a-number",
  ]);
  expect(results[1].problem.message).toMatch(/t2 must hold numbers, but row 4 has "dead"/);
  expect(overview.terms).toEqual(["water", "seed", "water × seed"]);
  expect(overview.tests[1]).toEqual([null, null, null]);
  expect(overview.statement).toMatch(/^9 tests were made/);
});

test("a score that is named as an outcome is never guessed to be a factor", async () => {
  const rows = traitRows({ traits: 1 }).map((row, at) => [...row, at ? String(1 + (at % 2)) : "lodged"]);
  const { results } = await series(rows, { outcomes: ["t1", "lodged"] });
  expect(results.map(({ analysis }) => analysis.design.factors.map(({ name }) => name).join())).toEqual([
    "water,seed",
    "water,seed",
  ]);
});

test.each([
  ["a site", { layout: "water / seed", block: ["block"], site: ["year"] }],
  ["a part of the blocks", { ...ROLES, block: ["year", "block"] }],
  ["a factor", { layout: "year+water / seed", block: ["block"], notRandomized: ["year"], baseline: { year: "2022" } }],
  ["whatever the guess makes it", {}],
])("by year gives the numbers of each year's own file, where year is %s", async (_, roles) => {
  const rows = traitRows({ traits: 2, years: [2022, 2021] });
  const { results } = await series(rows, { ...roles, outcome: "t1", by: ["year"] });
  expect(results.map(({ group }) => group)).toEqual([{ year: "2021" }, { year: "2022" }]);
  for (const { group, analysis } of results) {
    const alone = await analysed(csvOf(only(rows, 0, group.year)), { ...ROLES, outcome: "t1" });
    expect(numbers(analysis)).toBe(numbers(alone));
  }
});

test("whether the years shared their plots is asked only where they are analysed together", async () => {
  const rows = traitRows({ traits: 2, years: [2021, 2022] });
  const codes = async (given) => (await series(rows, given)).notes.map(({ code }) => code);
  expect(await codes({ outcomes: "all" })).toContain("same-plots-or-new");
  expect(await codes({ by: ["year"] })).not.toContain("same-plots-or-new");
});

test("at one level of the whole-plot factor, its whole-plots are blocks", async () => {
  const rows = traitRows({ traits: 1 }).map(([, block, ...rest], at) => [at ? block + rest[0] : "plot", ...rest]);
  const roles = { outcome: "t1", factorA: "water", factorB: "seed", wholePlot: ["plot"], baselineB: "mid" };
  const [{ analysis }] = (await series(rows, { ...roles, by: ["water"] })).results;
  const given = { outcome: "t1", layout: "seed", block: ["plot"], baseline: { seed: "mid" } };
  const alone = await analysed(csvOf(only(rows, 1, "dry")), given);
  expect([analysis.design.blocks, analysis.terms[0].anova.denominatorDf]).toEqual([4, 6]);
  expect(numbers(analysis)).toBe(numbers(alone));
});

test("keeping levels is leaving out the others, and limits the groups", async () => {
  const rows = traitRows({ traits: 1, years: [1, 2, 3] });
  const given = { ...ROLES, outcome: "t1", site: ["year"], levelsB: ["early", "mid", "late"] };
  const kept = await analysed(csvOf(rows), { ...given, keep: { seed: ["early", "late"] } });
  expect(numbers(kept)).toBe(numbers(await analysed(csvOf(rows), { ...given, leaveOut: { seed: ["mid"] } })));
  expect(kept.notes.find(({ code }) => code === "rows-kept").message).toMatch(/48 of 72 rows/);
  rows[1][0] = "";
  const { results, notes } = await series(rows, { ...given, by: ["year"], leaveOut: { year: ["2"] } });
  expect(results.map(({ group }) => group.year)).toEqual(["1", "3"]);
  expect(notes[0].message).toBe("In no group, for a missing year: 1 row (row 2).");
});

test.each([
  [{ by: ["yaer"] }, /no column "yaer". Did you mean "year"/],
  [{ by: ["water", "seed"] }, /nothing left to compare/],
  [{ outcomes: ["t1"], keep: { year: ["1999"] } }, /year has no level "1999"/],
  [{ outcomes: ["height"] }, /Nothing could be analysed. The table has no column "height"/],
])("%j is refused", async (given, message) => {
  await expect(series(traitRows(), { ...ROLES, outcome: "t1", ...given })).rejects.toThrow(message);
});

test("labels that are written once are not taken for groups of one row", async () => {
  const rows = traitRows({ years: ["first", "second"] });
  const sparse = rows.map((row, at) => (rows[at - 1]?.[0] === row[0] ? row.with(0, "") : row));
  const given = { ...ROLES, outcome: "t1", by: ["year"] };
  await expect(series(sparse, given)).rejects.toThrow(/year/);
  const { results } = await series(sparse, { ...given, fillDown: ["year"] });
  expect(results.map(({ analysis }) => analysis.design.units)).toEqual([24, 24]);
});

test("the adjustment is that of R's p.adjust, and passes over gaps", () => {
  // p.adjust(c(0.01, 0.04, NA, 0.03, 0.005, 0.04, 0.9), "BH")
  const adjusted = falseDiscoveryAdjusted([0.01, 0.04, null, 0.03, 0.005, 0.04, 0.9]);
  expect(adjusted.map((p) => p && Number(p.toFixed(12)))).toEqual([0.03, 0.048, null, 0.048, 0.03, 0.048, 0.9]);
});

test("the adjustment drops the findings of chance and keeps the real ones, and changes no analysis", async () => {
  const rows = traitRows({ traits: 60 });
  const plain = await series(rows, { ...ROLES, outcomes: "all" });
  const adjusted = await series(rows, { ...ROLES, outcomes: "all", falseDiscovery: true });
  const found = ({ overview }, term) => overview.tests.flatMap((row, at) => (row[term].found ? [at] : []));
  expect(found(plain, 0).length + found(plain, 2).length).toBeGreaterThan(2);
  expect([...found(adjusted, 0), ...found(adjusted, 2)]).toEqual([]);
  expect(found(adjusted, 1).filter((trait) => trait % 3 === 0)).toHaveLength(20);
  expect(adjusted.results).toEqual(plain.results);
  expect(adjusted.overview.statement).toMatch(/180 tests .* about 9\. Adjusted for false discoveries/);
});
