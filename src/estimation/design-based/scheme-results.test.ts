import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { analysed, expectClose, fitted, tested } from "../../../test/engine.ts";
import { experimentOf, randomExperiment, tableOf } from "../../../test/experiments.ts";
import rValues from "../../../test/fixtures/r-values.json";
import { opened } from "../../../test/tables.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import { contrastSetsOf } from "../contrast-sets.ts";
import { estimate } from "./scheme-results.ts";

const few = randomExperiment(1, { blocks: [[3, 4]], covariates: 2 });
const many = randomExperiment(2, { blocks: [[12, 15]], covariates: 2 });
const codes = ({ notes }) => notes.map(({ code }) => code);
const column = (rows, key) => rows.map((row) => row[key]);

test.each(Object.entries(rValues))("CR2 of %s agrees with R's clubSandwich", async (scheme, expected) => {
  const { experiment } = await opened(readFileSync("test/fixtures/unbalanced.csv"), "unbalanced.csv", {
    outcome: "y",
    covariates: ["x0"],
  });
  const { effects, joint } = fitted(experiment, { scheme });
  for (const key of ["estimate", "se", "df", "p"]) expectClose(column(effects, key), expected[key]);
  expectClose(column(joint, "denominatorDf"), expected.jointDf);
  expectClose(column(joint, "p"), expected.jointP);
});

describe("units do not matter to the wls tests", () => {
  const change = (values, by) => values.map(by);
  const outcome = (by) => ({ ...many, outcome: change(many.outcome, by) });
  const covariate = (by) => ({
    ...many,
    covariates: many.covariates.map((x) => ({ ...x, values: change(x.values, by) })),
  });
  test.each([
    // Adding 1e9 rounds each outcome to 1e-7.
    ["outcome + 1e9", outcome((y) => y + 1e9), 1e-5],
    ["outcome × 1e9", outcome((y) => y * 1e9), 1e-11],
    ["outcome × 1e-9", outcome((y) => y * 1e-9), 1e-11],
    ["covariates × 1e9", covariate((x) => x * 1e9), 1e-11],
    ["covariates × 1e-9", covariate((x) => x * 1e-9), 1e-11],
  ])("%s", async (_, changed, tolerance) => {
    for (const scheme of ["wls", "wls.x.F", "wls.xm.L"]) {
      const [before, after] = await Promise.all([many, changed].map((one) => tested(one, { scheme, draws: 2000 })));
      const tests = ({ effects, joint }) => [...effects, ...joint];
      expectClose(column(tests(after), "p"), column(tests(before), "p"), tolerance);
      expect(column(tests(after), "frt")).toEqual(column(tests(before), "frt"));
    }
  });

  test("a shift changes the effects of ag, unless size is a covariate", () => {
    const effect = (experiment, scheme) => fitted(experiment, { scheme }).effects[0].estimate;
    const shifted = outcome((y) => y + 1000);
    expect(Math.abs(effect(shifted, "ag") - effect(many, "ag"))).toBeGreaterThan(1);
    expectClose(effect(shifted, "ag.m.F"), effect(many, "ag.m.F"));
  });
});

describe("what cannot be estimated", () => {
  test("slopes that use up a level's whole-plots are refused, with a simpler scheme", () => {
    const refusal = {
      message: expect.stringContaining("3 whole-plots at water = w0"),
      fixes: [expect.objectContaining({ change: { scheme: "ag.x.F" } })],
    };
    expect(() => fitted(few, { scheme: "ag.x.L" })).toThrow(expect.objectContaining(refusal));
  });

  test("among several schemes, such a one gives its error and the rest stand", () => {
    const { results } = estimate(few, DEFAULT_SETTINGS, ["all"]);
    expect(results).toHaveLength(21);
    expect(results.find(({ scheme }) => scheme === "ag.xm.L").error).toContain("cannot be estimated");
    expect(results.flatMap(({ effects = [] }) => effects).every(({ se }) => se > 1e-3)).toBe(true);
  });

  test("constant and collinear covariates are left out, by name", () => {
    const [x] = many.covariates;
    const extra = [
      { ...x, name: "twice", values: x.values.map((value) => 2 * value + 1) },
      { ...x, name: "flat", values: x.values.map(() => 0.1) },
    ];
    const result = fitted({ ...many, covariates: [x, ...extra] }, { scheme: "wls.x.L" });
    expect(result.adjustedFor).toEqual(["x0"]);
    expect(result.notes[0].message).toContain('"twice" and "flat"');
    expectClose(
      column(result.effects, "se"),
      column(fitted({ ...many, covariates: [x] }, { scheme: "wls.x.L" }).effects, "se"),
    );
  });

  test("an effect that does not vary has no standard error, and no test", async () => {
    const plots = [0, 0, 0, 1, 1, 1].map((a) => ({ a, sizes: [1, 1] }));
    const result = await tested(experimentOf(plots, { outcome: ({ plot, b }) => 0.1 * plot * plot + 0.3 * b }));
    expect(result.effects[1]).toMatchObject({ se: null, p: null, ci: null, frt: null });
    expect(result.joint[1]).toMatchObject({ statistic: null, p: null, reason: expect.any(String) });
    expect(codes(result)).toEqual(["no-variation"]);
  });
});

test("warnings and standings follow the design", async () => {
  const summary = (scheme, average = "units") => {
    const result = fitted(many, { scheme, average });
    return [result.standing, ...codes(result)];
  };
  expect(summary("ols")).toEqual(["neither", "ols-not-uniform"]);
  expect(summary("wls")).toEqual(["consistent"]);
  expect(summary("ag")).toEqual(["unbiased", "ag-unequal-sizes"]);
  expect(summary("ag.m.F")).toEqual(["consistent"]);
  expect(summary("ag", "whole-plots")).toEqual(["unbiased"]);
  const roles = { outcome: "y", factorA: "water", factorB: "seed", wholePlot: ["plot"], block: ["block"] };
  const whole = (experiment) => analysed(tableOf({ ...experiment, covariates: [] }), roles);
  expect(codes(await whole(few))).toEqual(["few-whole-plots"]);
  expect(codes(await whole(many))).toEqual([]);
  const pairs = await whole(randomExperiment(1, { blocks: Array(4).fill([1, 1]) }));
  expect(codes(pairs)).toEqual(["few-whole-plots", "few-assignments", "blocks"]);
  expect(pairs.notes[1].message).toMatch(/so few ways.*below 0\.13/);
});

test("auto moves from wls to the interacted aggregate fit as whole-plots grow, and ignores the outcome", () => {
  const choice = (count, covariates, outcome) =>
    estimate(randomExperiment(3, { blocks: [[count, count + 5]], covariates, outcome }), {
      ...DEFAULT_SETTINGS,
      se: "CR0",
    }).auto;
  expect(choice(4, 0).scheme).toBe("wls");
  expect(choice(4, 1).scheme).toBe("wls.x.F");
  expect(choice(150, 1).scheme).toBe("ag.xm.L");
  expect(choice(150, 1, ({ plot }) => plot % 7)).toEqual(choice(150, 1));
});

describe("contrasts", () => {
  const experiment = randomExperiment(5, { blocks: [[6, 7, 8]], levelsB: 3 });
  const numeric = { ...experiment, factorB: { name: "dose", levels: ["0mg", "1mg", "4mg"], baseline: 0 } };

  test("typed weights, in order or on named cells, repeat the effect that they spell", async () => {
    const named = ["s0", "s1", "s2"].flatMap((b) => [
      { a: "w1", b, weight: "1/3" },
      { a: "w0", b, weight: "−1/3" },
    ]);
    const ordered = ["-1/3", "-1/3", "-1/3", "1/3", "1/3", "1/3", "", 0, "0"];
    const { effects, contrasts } = await tested(experiment, {
      draws: 999,
      contrasts: [
        { name: "named", weights: named },
        { name: "ordered", weights: ordered },
      ],
    });
    for (const row of contrasts[0].rows) {
      expectClose(
        [row.estimate, row.se, row.df, row.frt.p],
        [effects[0].estimate, effects[0].se, effects[0].df, effects[0].frt.p],
      );
    }
    expect(contrasts[0].joint.df).toBe(1);
  });

  test("all pairs, and all trends, jointly test their factor's term", async () => {
    const { joint, contrasts } = await tested(numeric, { draws: 999, contrastSets: ["pairs-a", "trend-b"] });
    for (const [index, { joint: own }] of contrasts.entries()) {
      expectClose(
        [own.statistic, own.df, own.p, own.frt.p],
        [joint[index].statistic, 2, joint[index].p, joint[index].frt.p],
      );
    }
  });

  test("a linear trend is the slope per unit of unevenly spaced levels", () => {
    const linear = { ...numeric, outcome: Float64Array.from(numeric.unitLevel, (b) => 2.5 * [0, 1, 4][b]) };
    expectClose(column(fitted(linear, { contrastSets: ["trend-b"] }).contrasts[0].rows, "estimate"), [2.5, 0]);
  });

  test("simple effects are differences of cell means", () => {
    const { means, contrasts } = fitted(experiment, { contrastSets: ["simple-a"] });
    const row = contrasts[0].rows.find(({ label }) => label === "water: w2 − w0 at seed s1");
    expectClose(row.estimate, means[7].estimate - means[1].estimate);
  });

  test("weights that do not sum to zero are estimated but not redrawn", async () => {
    const { means, contrasts } = await tested(experiment, {
      draws: 99,
      contrasts: [{ name: "one", weights: [1, 0, 0, 0, 0, 0, 0, 0, 0] }],
    });
    expect(contrasts[0].rows[0]).toMatchObject({ estimate: means[0].estimate, frt: null });
  });

  test.each([
    [[1, -1], "has 2 weights, but there are 9 cells"],
    [["1/0", 0, 0, 0, 0, 0, 0, 0, 0], '"1/0" at water = w0, seed = s0'],
    [[{ a: "w9", b: "s0", weight: 1 }], "water = w9"],
    [[], "no weight but 0"],
  ])("faulty weights %j are named", (weights, message) => {
    const asked = { contrastSets: [], contrasts: [{ name: "mine", weights }] };
    const [{ rows }] = contrastSetsOf([experiment.factorA, experiment.factorB], asked);
    expect(rows[0].problem.message).toContain(message);
    expect(fitted(experiment, asked).contrasts).toEqual([]);
  });
});
