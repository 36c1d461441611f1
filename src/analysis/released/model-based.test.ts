import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { everyAssignment, experimentOf, randomExperiment, tableOf } from "../../../test/experiments.ts";
import rValues from "../../../test/fixtures/r-mixed.json";
import { build } from "../../../test/tables.ts";
import { anovaAfterBlocks } from "../../estimation/anova/after-blocks.ts";
import { anovaTest } from "../../estimation/anova/anova.ts";
import { mixedFitOf } from "../../estimation/mixed/mixed-model.ts";
import { modelOfDesign } from "../../estimation/model.ts";
import { modelBased } from "./model-based.ts";

const column = (rows, key) => rows.map((row) => row[key]);
const rolesOf = ({ blocks }) => ({
  outcome: "y",
  wholePlot: ["plot"],
  factorA: "water",
  factorB: "seed",
  block: blocks ? ["block"] : [],
});
const designOf = async (experiment) => (await build(tableOf(experiment), rolesOf(experiment))).design;
const released = async (experiment) => modelBased(await designOf(experiment), 0.95);

const oats = await analysed(readFileSync("public/examples/oats.csv", "utf8"), { modelBased: true });

describe("Yates's oats", () => {
  const { anova, anovaSummary, comparisons } = oats.modelBased;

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
  const { design } = await build(readFileSync("test/fixtures/unbalanced.csv", "utf8"), rolesOf({ blocks: null }));
  const { anova, anovaReason, mixed, naive } = modelBased(design, 0.95);
  expect(anova).toBeNull();
  expect(anovaReason).toMatch(/whole-plot "p0" has \d at seed = s0.*mixed model/);
  expectClose([mixed.wholePlotVariance, mixed.residualVariance], rValues.variances, 1e-5);
  for (const key of ["estimate", "se", "df"]) expectClose(column(mixed.effects, key), rValues[key], 1e-5);
  expectClose(column(mixed.tests, "f"), rValues.f, 1e-5);
  expectClose(column(mixed.tests, "denominatorDf"), rValues.denominatorDf, 1e-5);
  expectClose(column(naive.effects, "se"), rValues.naiveSe);
  const general = mixedFitOf(modelOfDesign(design));
  expectClose(general.variances, rValues.variances, 1e-5);
  expectClose([...general.residuals().effects[0]], rValues.wholePlotEffects, 1e-5);
});

test("with unequal replication in blocks, REML and the ANOVA's mean squares agree", async () => {
  const { anova, mixed } = await released(
    randomExperiment(2, {
      blocks: [
        [1, 3, 2],
        [4, 1, 1],
        [2, 2, 3],
      ],
      sizes: [2, 2, 2],
    }),
  );
  const [whole, sub] = [anova[2], anova[5]];
  expectClose([mixed.wholePlotVariance, mixed.residualVariance], [(whole.ms - sub.ms) / 6, sub.ms], 1e-6);
  expectClose(
    [mixed.tests[0].f, mixed.tests[0].denominatorDf, mixed.tests[2].f],
    [anova[1].f, whole.df, anova[4].f],
    1e-5,
  );
});

test("a whole-plot variance of zero is a result, and an exact fit is explained", async () => {
  const plots = [0, 0, 0, 1, 1, 1].map((a) => ({ a, sizes: [1, 1] }));
  const alike = await released(
    experimentOf(plots, { outcome: ({ plot, b }) => 5 + (2 * b - 1) * plot * plot + 0.01 * plot }),
  );
  expect(alike.mixed).toMatchObject({ wholePlotVariance: 0, intraclassCorrelation: 0 });
  expect(alike.comparisons.basis).toBe("anova");
  const exact = await released(experimentOf(plots, { outcome: ({ plot, b }) => 0.1 * plot * plot + b }));
  expect(exact).toMatchObject({ mixed: null, comparisons: null, mixedReason: expect.stringContaining("exactly") });
  expect(exact.anova.find(({ source }) => source === "B")).toMatchObject({ f: null, p: null });
});

test.each([
  ["unequal", [1, 2], "both"],
  ["unequal", [1, 2], "a"],
  ["equal", [1, 1], "both"],
])(
  "with %s shares (%j) and redrawing %s, the test of F agrees with every assignment's ANOVA",
  async (_, first, redraw) => {
    const experiment = randomExperiment(3, { blocks: [first, [1, 1]], sizes: [1, 1] });
    const settings = { ...rolesOf(experiment), modelBased: true, draws: 1000, redraw };
    const { anova } = (await analysed(tableOf(experiment), settings)).modelBased;
    const designs = await Promise.all(everyAssignment(experiment, redraw).map(designOf));
    const all = designs.map(anovaAfterBlocks);
    const expected = anova.map(({ f, source }) => {
      if (f === null || (redraw === "a" && source === "B")) return undefined;
      const term = ["A", "B", "AB"].indexOf(source);
      return all.filter((drawn) => anovaTest(drawn, term).test.f >= f * (1 - 1e-9)).length / all.length;
    });
    expect(anova.map(({ frt }) => frt?.p)).toEqual(expected);
  },
);
