// All tables are simulated.
import { expect, test } from "vitest";
import { COUNTED, countRows, countTable } from "../../../test/count-rows.ts";
import { COUNT_TRIALS, countRates } from "../../../test/count-trials.ts";
import { analysed, expectClose } from "../../../test/engine.ts";
import { reportText } from "../../../test/reports.ts";
import { Pipeline } from "../../analysis/pipeline.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import { dot, sum } from "../../base/algebra.ts";
import { analyzeOutcomes } from "../../index.ts";

const COUNT = { ...COUNTED, family: "count" };
const WEEDS = { outcome: "weeds", layout: "tillage/herbicide", block: ["block"] };
const SEEDS = { outcome: "emerged", layout: "tillage/coating", block: ["block"] };
const ROWS = countRows({ mean: 9, unitSd: 0.4 }, 3, (a, b) => 0.3 * a - 0.5 * b);
const noteOf = ({ notes }, code) => notes.find((note) => note.code === code);
const effectsOf = ({ terms }) =>
  terms.flatMap(({ effects }) => effects.flatMap(({ reported: { estimate, se, df } }) => [estimate, se, df]));

test.each([
  ["weed-counts", WEEDS, "Analyse weeds as counts"],
  ["seeds-emerged", SEEDS, "Analyse emerged out of sown"],
])("%s is offered the model, which gives ratios and means above 0", async (name, roles, label) => {
  const plain = await analysed(reportText(name), roles);
  const [fix] = noteOf(plain, "looks-counted").fixes;
  expect([plain.scale, fix.label]).toEqual([undefined, label]);
  const { terms } = await analysed(reportText(name), { ...roles, ...fix.change, modelBased: true });
  expect(Math.min(...terms[2].means.means.map(({ original }) => original.ci[0]))).toBeGreaterThan(0);
  const { estimate, ratio } = terms[1].effects[0].reported;
  expect(ratio.estimate).toBeCloseTo(Math.exp(estimate));
});

test("whole numbers far from 0 are not taken for counts", async () => {
  const text = countTable(countRows({ mean: 100, plotSd: 0.05 }, 1));
  expect(noteOf(await analysed(text, COUNTED), "looks-counted")).toBeUndefined();
});

test("with no overdispersion, a ratio is that of the totals, with the Poisson error", async () => {
  const text = ["t,y", ...[10, 11, 9, 10].flatMap((y) => [`a,${y}`, `b,${2 * y}`])].join("\n");
  const { terms, strata } = await analysed(text, { outcome: "y", layout: "t@#", family: "count" });
  const { estimate, se } = terms[0].effects[0].reported;
  expectClose([estimate, se, strata[0].variance], [Math.log(2), Math.sqrt(1 / 40 + 1 / 80), 0], 1e-5);
});

test("subsamples are added up, and an exposure only moves the means", async () => {
  const halves = ROWS.flatMap(([block, a, b, y]) =>
    [Math.floor(y / 2), Math.ceil(y / 2)].map((part) => [block, a, b, part]),
  );
  const [whole, split, exposed] = await Promise.all([
    analysed(countTable(ROWS), COUNT),
    analysed(countTable(halves), COUNT),
    analysed(
      countTable(
        ROWS.map((row) => [...row, 0.25]),
        "area",
      ),
      { ...COUNTED, exposure: "area" },
    ),
  ]);
  for (const other of [split, exposed]) expectClose(effectsOf(other), effectsOf(whole), 1e-4);
  expectClose(
    [split, exposed].map(({ cellMeans }) => Math.exp(cellMeans[0].estimate - whole.cellMeans[0].estimate)),
    [0.5, 4],
    1e-4,
  );
});

test("counting the failures turns each odds ratio over", async () => {
  const rows = countRows({ mean: 1, unitSd: 0.5, outOf: 30 }, 2, (_, b) => b).slice(2);
  const [found, failed] = await Promise.all(
    [rows, rows.map((row) => row.with(3, 30 - row[3]))].map((own) =>
      analysed(countTable(own), { ...COUNTED, outOf: "30" }),
    ),
  );
  expectClose(
    effectsOf(failed),
    effectsOf(found).map((value, at) => (at % 3 ? value : -value)),
    1e-4,
  );
});

test("a treatment with only zeros has a finite mean, a note and a letter of its own", async () => {
  const text = countTable(ROWS.map((row) => (row[2] === "b2" ? row.with(3, 0) : row)));
  const analysis = await analysed(text, { ...COUNT, modelBased: true });
  const { means, comparisons } = analysis.terms[1].means;
  expect(noteOf(analysis, "only-zeros").message).toContain("(A = a0, B = b2)");
  expect(means[2].original.estimate).toBeCloseTo(0.5 / 4, 1);
  expect(comparisons[0].families[0].pairs.filter(({ p }) => p < 0.05).length).toBeGreaterThanOrEqual(2);
});

test("a model that cannot be fitted says so, and gives way to log(y + 1)", async () => {
  const text = countTable(ROWS.slice(0, 9));
  const analysis = await analysed(text, { outcome: "y", layout: "A+B", family: "count" });
  expect(noteOf(analysis, "counts-not-fitted").message).toContain("log(y + 1) is analysed in its place");
  expect(analysis.scale).toMatchObject({ kind: "log", shift: 1 });
});

test.each([
  [2.5, COUNT, "is not in row 2"],
  [-1, COUNT, "is not in row 2"],
  [999, { ...COUNTED, outOf: "500" }, "more than 500 allows in row 2"],
  [2, { ...COUNTED, family: "proportion" }, "needs its totals"],
  [2, { ...COUNT, transform: "sqrt" }, "Choose one"],
])("a first count of %s is refused under %j", async (first, given, words) => {
  await expect(analysed(countTable(ROWS.with(0, ROWS[0].with(3, first))), given)).rejects.toThrow(words);
});

test("each trait of a series has its own model", async () => {
  const text = countTable(
    ROWS.map((row, at) => [...row, 5 + Math.sin(at)]),
    "mass",
  );
  const { results } = await analyzeOutcomes(text, {
    ...COUNTED,
    outcomes: ["y", "mass"],
    family: { y: "count" },
    draws: 0,
  });
  expect(results.map(({ analysis }) => analysis.scale?.counts.family)).toEqual(["count", undefined]);
});

test("quantile residuals of rare counts are near to standard normal", async () => {
  const text = countTable(countRows({ mean: 1, unitSd: 0.4, blocks: 60 }, 1));
  const { mixed } = await new Pipeline(new TextEncoder().encode(text), "t.csv").design({
    ...DEFAULT_SETTINGS,
    ...COUNT,
  });
  const { residuals } = mixed.residuals();
  expect(Math.abs(sum(residuals) / 540)).toBeLessThan(0.15);
  expect(Math.sqrt(dot(residuals, residuals) / 540)).toBeCloseTo(0.93, 1);
});

test("overdispersed counts keep the test's level, and it has power", async () => {
  const { main, interaction, coveredB, power } = await countRates(COUNT_TRIALS["common (mean 40), overdispersed"], 100);
  expect(Math.max(main, interaction, 1 - coveredB)).toBeLessThan(0.11);
  expect(power).toBeGreaterThan(0.5);
});
