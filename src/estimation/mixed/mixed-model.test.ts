import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/engine.ts";
import rValues from "../../../test/fixtures/r-layouts.json";
import rModels from "../../../test/fixtures/r-models.json";
import { mixedTrial, simulatedRows } from "../../../test/layout-trials.ts";
import { dot } from "../../base/algebra.ts";
import { crossGroups } from "../../intake/labels.ts";
import { anovaOfDesign, anovaTest } from "../anova/anova.ts";
import { Estimands } from "../estimands.ts";
import { modelOfDesign } from "../model.ts";
import { mixedFitOf } from "./mixed-model.ts";

const SPLIT = [
  { block: 4, a: 3, b: 4 },
  { a: 1, b: 1, "block:a": 2 },
];
const uneven = (rows) => rows.filter((_, at) => at % 11 !== 3);
const valuesOf = ({ test: { f, df, denominatorDf, p } }) => [f, df, denominatorDf, p];
const effectsOf = ({ design, estimands, fit }, term) =>
  estimands.effects(design.terms[term]).map(({ estimand }) => fit.measure(estimand));

function expectEachClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  for (const [at, value] of expected.entries()) expectClose(actual[at], value, tolerance);
}

test.each(Object.entries(rValues))("%s agrees with lmerTest and pbkrtest", async (_, expected) => {
  const { fit, design, termOf } = await mixedTrial(expected.table, expected.settings);
  expectClose(fit.variances, expected.variances, 1e-5);
  expect(expected.tests.length).toBe(design.terms.length);
  for (const { factors, values } of expected.tests)
    expectEachClose(valuesOf(fit.testOfTerm(termOf(...factors))), values, 1e-4);
  const { residuals, effects } = fit.residuals();
  const squares = [residuals, ...effects].map((values) => dot(values, values));
  expectClose(squares, expected.squares, 1e-5);
});

describe("a model that no design gives agrees with lmer and pbkrtest", () => {
  test.each(Object.entries(rModels.cases))("%s", async (_, expected) => {
    // The covariates carry the weights and the groups into the order of the design's units.
    const carried = ["u", "weight", "day", "block", "a", "b"];
    const covariates = carried.map((name) => `${name}_`);
    const { design, estimands } = await mixedTrial(rModels.table, { layout: "a / b", covariates });
    const column = (name) => design.covariates.find((covariate) => covariate.name === `${name}_`);
    const codesOf = (name) => ({ codes: Int32Array.from(column(name).values, (value) => value - 1), count: 9 });
    const groupsOf = (name) =>
      crossGroups([{ codes: new Int32Array(design.units), count: 1 }, ...name.split(":").map(codesOf)]);
    const model = modelOfDesign(design);
    const fit = mixedFitOf({
      ...model,
      blocking: expected.blocking.map(groupsOf),
      covariates: [column("u")],
      weights: expected.weighted ? column("weight").values : null,
      covariance: { ...model.covariance, random: expected.random.map((name) => ({ name, groups: groupsOf(name) })) },
    });
    expectEachClose(fit.variances, expected.variances, 1e-5);
    for (const [term, values] of expected.tests.entries())
      expectEachClose(valuesOf(fit.testOfTerm(term)), values, 1e-4);
    const { estimate, se, df } = fit.measure(estimands.mean([0, 1], [0, 0]));
    expectEachClose([estimate, se, df], expected.mean, 1e-5);
    const { residuals, effects } = fit.residuals();
    const squares = [residuals, ...effects].map((values) => dot(values, values));
    expectEachClose(squares, expected.squares, 1e-5);
  });
});

test("a variance on the boundary is exactly 0, as are its units' effects", async () => {
  const { table, settings } = rValues["a variance of 0"];
  const { fit } = await mixedTrial(table, settings);
  expect(fit.variances[0]).toBe(0);
  expect([...new Set(fit.residuals().effects[0])]).toEqual([0]);
});

test.each([
  ["a / b / c", { "block:a": 20, "block:a:b": 2 }],
  ["(a / b) * c", { "block:a": 20, "block:c": 20, "block:a:b": 8, "block:a:c": 4 }],
  ["a+b+c", {}],
  ["a / (b / c)", { "block:a": 3000, "block:a:b": 100 }],
])("the balanced %s has the ANOVA's tests", async (layout, spreads) => {
  const rows = simulatedRows({ block: 3, a: 2, b: 3, c: 4 }, { a: 1, "b:c": 1, ...spreads });
  const { design, fit } = await mixedTrial(rows, { layout });
  const anova = anovaOfDesign(design);
  // A variance of 0 would pool two errors, which the ANOVA does not.
  expect(fit.variances).not.toContain(0);
  for (const term of design.terms.keys()) {
    expectEachClose(valuesOf(fit.testOfTerm(term)), valuesOf(anovaTest(anova, term)), 1e-4);
    expect(new Estimands(design).ofTerms[term].length).toBe(fit.testOfTerm(term).test.df);
  }
});

test("a nested factor is compared inside its groups, whatever their sizes", async () => {
  const rows = simulatedRows({ block: 3, a: 2, b: 7 }, { b: 1, "block:a": 3 }).map((row) => ({
    ...row,
    group: row.b <= 3 ? "early" : "late",
  }));
  const { design, fit, termOf } = await mixedTrial(rows, { layout: "a / group+b" });
  const anova = anovaOfDesign(design);
  for (const term of [termOf("group", "b"), termOf("a", "group", "b")])
    expectEachClose(valuesOf(fit.testOfTerm(term)), valuesOf(anovaTest(anova, term)), 1e-6);
});

test("the outcome's origin and units change nothing else", async () => {
  const rows = uneven(simulatedRows(...SPLIT));
  const plain = await mixedTrial(rows, { layout: "a / b" });
  for (const [origin, unit] of [
    [1e7, 1],
    [0, 1e-40],
  ]) {
    const moved = await mixedTrial(
      rows.map((row) => ({ ...row, y: origin + unit * row.y })),
      { layout: "a / b" },
    );
    expectEachClose(valuesOf(moved.fit.testOfTerm(2)), valuesOf(plain.fit.testOfTerm(2)), 1e-6);
    const [{ estimate, se }, [base]] = [effectsOf(moved, 0)[0], effectsOf(plain, 0)];
    expectClose([estimate / unit, se / unit], [base.estimate, base.se], 1e-6);
  }
});

test("an amount's effect is its slope in the table's own units", async () => {
  const rows = simulatedRows(...SPLIT).map((row) => ({ ...row, b: 250 * row.b }));
  const measured = await mixedTrial(rows, { layout: "a / b", amounts: ["b"] });
  const [steps, outcomes] = [rows.map(({ b }) => b - 625), rows.map(({ y }) => y)];
  const [{ estimate, se }] = effectsOf(measured, measured.termOf("b"));
  expectClose(estimate, dot(steps, outcomes) / dot(steps, steps));
  expectClose(se, Math.sqrt(measured.fit.variances[1] / dot(steps, steps)), 1e-7);
});

describe("a cell with no data", () => {
  const rows = uneven(simulatedRows(...SPLIT)).filter(({ a, b }) => a !== 2 || b !== 3);

  test("costs only the interaction that needs it, and is named", async () => {
    const measured = await mixedTrial(rows, { layout: "a / b" });
    const lost = [0, 1, 2].map((term) => effectsOf(measured, term).map((effect) => Number(effect === null)));
    expect(lost.map((flags) => flags.join(""))).toEqual(["00", "000", "010000"]);
    expect(measured.fit.testOfTerm(2).partial).toBe(
      "The test covers 5 of the 6 degrees of freedom of a × b. There are no data for a = 2, b = 3.",
    );
  });

  test("leaves tests that do not depend on the baselines", async () => {
    const { fit } = await mixedTrial(rows, { layout: "a / b" });
    const other = await mixedTrial(rows, { layout: "a / b", baseline: { a: "2", b: "3" } });
    for (const term of [0, 1, 2])
      expectEachClose(valuesOf(other.fit.testOfTerm(term)), valuesOf(fit.testOfTerm(term)), 1e-8);
  });

  test("costs a model without the interaction nothing", async () => {
    const measured = await mixedTrial(rows, { layout: "a / b", maxOrder: 1 });
    expect([0, 1].flatMap((term) => effectsOf(measured, term))).not.toContain(null);
    expect(measured.fit.testOfTerm(0).partial).toBeUndefined();
  });
});

test("a term that is confounded with blocks says so, and the others are tested", async () => {
  const rows = simulatedRows({ block: 6, a: 2, b: 2, c: 2 }, { block: 2 }).filter(
    ({ block, a, b, c }) => (block + a + b + c) % 2 === 0,
  );
  const { fit, termOf } = await mixedTrial(rows, { layout: "a+b+c" });
  expect(fit.testOfTerm(termOf("a", "b", "c")).reason).toMatch(/cannot be tested.*told apart from the blocks/);
  expectClose(fit.testOfTerm(termOf("a", "b")).test.denominatorDf, 12);
});

test("a covariate that the treatments span is left out, and named", async () => {
  const rows = uneven(simulatedRows(...SPLIT)).map((row) => ({ ...row, cost: 1.7 * row.a + 0.3 * row.b }));
  const plain = await mixedTrial(rows, { layout: "a / b" });
  const { fit } = await mixedTrial(rows, { layout: "a / b", covariates: ["cost"] });
  expect(fit.idleCovariates).toEqual(["cost"]);
  expectEachClose(valuesOf(fit.testOfTerm(0)), valuesOf(plain.fit.testOfTerm(0)), 1e-7);
});

describe("there is no fit, and a reason, where", () => {
  test("a stratum has no error", async () => {
    const rows = simulatedRows({ a: 3, b: 4, c: 2 }, { a: 1 });
    const { fit } = await mixedTrial(rows, { layout: "a / b+c", block: [], maxOrder: 1 });
    expect(fit.reason).toMatch(/use up all the a units/);
  });

  test("the whole-plots and treatments fit exactly", async () => {
    const { fit } = await mixedTrial(simulatedRows(...SPLIT, 1, 0), { layout: "a / b" });
    expect(fit.reason).toMatch(/fits y exactly/);
  });

  test("the work would be too large", async () => {
    const sizes = { block: 2, a: 16, b: 16, c: 16 };
    const { fit } = await mixedTrial(simulatedRows(sizes, {}), { layout: "a * b * c" });
    expect(fit.reason).toMatch(/too long or too much memory/);
  });
});
