import { readFileSync } from "node:fs";
import rangeCdf from "@stdlib/stats-base-dists-studentized-range-cdf";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose, inlinePool } from "../../../test/engine.ts";
import { everyAssignment, experimentOf, randomExperiment } from "../../../test/experiments.ts";
import rValues from "../../../test/fixtures/r-mixed.json";
import { opened } from "../../../test/tables.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import { range, sum } from "../../base/algebra.ts";
import { twoSidedP } from "../../base/distributions.ts";
import { compileTest } from "../../randomization/compile-test.ts";
import { TestRun } from "../../workers/test-run.ts";
import { compactLetters } from "../means/letters.ts";
import { StudentizedRange } from "../means/studentized-range.ts";
import { mixedResiduals, modelBased } from "./model-based.ts";

const column = (rows, key) => rows.map((row) => row[key]);
const read = async (path, given = {}) => (await opened(readFileSync(path), path, given)).experiment;

const oats = await read("public/examples/oats.csv");

describe("Yates's oats", () => {
  const { anova, anovaSummary, comparisons } = modelBased(oats, 0.95);

  test("the ANOVA is the published one", () => {
    expect(anova.map(({ source, df, ss }) => [source, df, Math.round(ss * 100) / 100])).toEqual([
      ["block", 5, 15875.28],
      ["A", 2, 1786.36],
      ["whole-plot error", 10, 6013.31],
      ["B", 3, 20020.5],
      ["AB", 6, 321.75],
      ["sub-plot error", 45, 7968.75],
    ]);
    expectClose([anovaSummary.wholePlotCv, anovaSummary.subPlotCv], [23.585, 12.799], 1e-4);
  });

  test("standard errors of differences follow the textbook formulas", () => {
    const [whole, sub] = [anova[2].ms, anova[5].ms];
    const variances = [(2 * whole) / 24, (2 * sub) / 18, (2 * sub) / 6, (2 * (3 * sub + whole)) / 24];
    expectClose(column(comparisons.differences, "se"), variances.map(Math.sqrt));
    expectClose(column(comparisons.differences, "df"), [
      10,
      45,
      45,
      (3 * sub + whole) ** 2 / ((3 * sub) ** 2 / 45 + whole ** 2 / 10),
    ]);
  });

  test("letters separate the rates of nitrogen but not the varieties", () => {
    const letters = comparisons.tables.slice(0, 2).map(({ means }) => means.map((mean) => mean.letters.join("")));
    expect(letters).toEqual([
      ["a", "a", "a"],
      ["c", "b", "a", "a"],
    ]);
  });
});

test("an unbalanced design has no ANOVA, and its mixed model agrees with R's lmerTest", async () => {
  const experiment = await read("test/fixtures/unbalanced.csv", { outcome: "y" });
  const { anova, anovaReason, mixed, naive } = modelBased(experiment, 0.95);
  expect(anova).toBeNull();
  expect(anovaReason).toMatch(/whole-plot "p0" has \d at seed = s0.*mixed model/);
  expectClose([mixed.wholePlotVariance, mixed.residualVariance], rValues.variances, 1e-5);
  for (const key of ["estimate", "se", "df"]) expectClose(column(mixed.effects, key), rValues[key], 1e-5);
  expectClose(column(mixed.tests, "f"), rValues.f, 1e-5);
  expectClose(column(mixed.tests, "denominatorDf"), rValues.denominatorDf, 1e-5);
  expectClose(column(naive.effects, "se"), rValues.naiveSe);
  expectClose([...mixedResiduals(experiment).wholePlotEffects], rValues.wholePlotEffects, 1e-5);
});

test("with unequal replication in blocks, REML and the ANOVA's mean squares agree", () => {
  const { anova, mixed } = modelBased(
    randomExperiment(2, {
      blocks: [
        [1, 3, 2],
        [4, 1, 1],
        [2, 2, 3],
      ],
      sizes: [2, 2, 2],
    }),
    0.95,
  );
  const [whole, sub] = [anova[2], anova[5]];
  expectClose([mixed.wholePlotVariance, mixed.residualVariance], [(whole.ms - sub.ms) / 6, sub.ms], 1e-6);
  expectClose(
    [mixed.tests[0].f, mixed.tests[0].denominatorDf, mixed.tests[2].f],
    [anova[1].f, whole.df, anova[4].f],
    1e-5,
  );
});

test("a whole-plot variance of zero is a result, and an exact fit is explained", () => {
  const plots = [0, 0, 0, 1, 1, 1].map((a) => ({ a, sizes: [1, 1] }));
  const alike = modelBased(
    experimentOf(plots, { outcome: ({ plot, b }) => 5 + (2 * b - 1) * plot * plot + 0.01 * plot }),
    0.95,
  );
  expect(alike.mixed).toMatchObject({ wholePlotVariance: 0, intraclassCorrelation: 0 });
  expect(alike.comparisons.basis).toBe("anova");
  const exact = modelBased(experimentOf(plots, { outcome: ({ plot, b }) => 0.1 * plot * plot + b }), 0.95);
  expect(exact).toMatchObject({ mixed: null, comparisons: null, mixedReason: expect.stringContaining("exactly") });
  expect(exact.anova.find(({ source }) => source === "B")).toMatchObject({ f: null, p: null });
});

test("the randomization test of F agrees with the ANOVA of every assignment", async () => {
  const experiment = randomExperiment(3, {
    blocks: [
      [1, 2],
      [1, 1],
    ],
    sizes: [1, 1],
  });
  const analysis = { results: [], modelBased: modelBased(experiment, 0.95) };
  const summary = await new TestRun(inlinePool(), compileTest(experiment, analysis, DEFAULT_SETTINGS)).run(1000);
  const all = everyAssignment(experiment).map((drawn) => modelBased(drawn, 0.95).anova);
  const expected = analysis.modelBased.anova.map(({ f }, row) =>
    f === null ? undefined : all.filter((table) => table[row].f >= f * (1 - 1e-9)).length / all.length,
  );
  expect(analysis.modelBased.anova.map(({ source }) => summary.anova[source]?.p)).toEqual(expected);
});

test("the studentized range agrees with the library's slow integral, and with t for two means", () => {
  for (const [q, means, df] of [
    [4, 3, 10],
    [5.5, 70, 414],
    [2, 6, 3.5],
    [3.5, 3, 1e6],
  ]) {
    expect(new StudentizedRange(means).tail(q, df)).toBeCloseTo(1 - rangeCdf(q, means, df, 1), 5);
  }
  for (const df of [1, 1.4, 30])
    expect(new StudentizedRange(2).tail(4, df)).toBeCloseTo(twoSidedP(4 / Math.SQRT2, df), 7);
  expect(new StudentizedRange(4).quantile(0.95, 45)).toBeCloseTo(3.7727, 4);
});

test("two items share a letter exactly when they do not differ", () => {
  const pairs = range(8).flatMap((first) => range(first).map((second) => [first, second]));
  fc.assert(
    fc.property(fc.subarray(pairs), (different) => {
      const letters = compactLetters(8, different);
      const share = ([first, second]) => letters[first].some((letter) => letters[second].includes(letter));
      expect(pairs.filter((pair) => !share(pair))).toEqual(different);
      expect(sum(letters.map(({ length }) => Number(length === 0)))).toBe(0);
    }),
  );
});
