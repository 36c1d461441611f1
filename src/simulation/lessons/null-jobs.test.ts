import { expect, test } from "vitest";
import { meanOf, unitEffects } from "../population.ts";
import { nullPopulation, openRepeatedTests, openShownTest } from "./null-jobs.ts";
import { rejectionRates, TEST_DRAWS, testOf } from "./null-study.ts";

const BREAKFAST_WEIGHTS = [-0.5, -0.5, 0.5, 0.5];

test("the sharp null changes no pupil, and the weak null changes pupils but not their average", () => {
  const [sharp, weak] = (["sharp", "weak"] as const).map((kind) =>
    unitEffects(nullPopulation({ kind, seed: 1 }), BREAKFAST_WEIGHTS),
  );
  expect(Math.max(...sharp.map(Math.abs))).toBeLessThan(1e-12);
  expect(Math.min(...weak)).toBeLessThan(-1);
  expect(Math.max(...weak)).toBeGreaterThan(1);
  expect(meanOf(weak)).toBeCloseTo(0, 12);
});

test("each draw's statistics follow by hand from the school means and labels that are drawn beside them", () => {
  const { schoolMeans, observed, draws } = openShownTest({ kind: "weak", seed: 1 })({ first: 0, count: 40 });
  for (const { plotLevel, statistics } of [observed, ...draws]) {
    const arms = [0, 1].map((level) => schoolMeans.filter((_, school) => plotLevel[school] === level));
    const difference = meanOf(arms[1]) - meanOf(arms[0]);
    const [v0, v1] = arms.map((arm) => meanOf(arm.map((mean) => (mean - meanOf(arm)) ** 2)) / arm.length);
    expect(statistics[0]).toBeCloseTo(difference, 9);
    expect(statistics[1]).toBeCloseTo(difference / Math.sqrt(v0 + v1), 9);
  }
});

test("a p-value counts ties, both tails and the observed experiment", () => {
  const counts = testOf(
    [2, -1],
    [
      [-2, 0.5],
      [1, 0.9],
      [3, Number.NaN],
    ],
  );
  expect(counts).toEqual([
    { extreme: 2, p: 3 / 4 },
    { extreme: 1, p: 2 / 4 },
  ]);
});

test("the two tests disagree on the experiment shown for seed 1 under the weak null, as its caption says", () => {
  const { observed, draws } = openShownTest({ kind: "weak", seed: 1 })({ first: 0, count: TEST_DRAWS });
  const [plain, studentized] = testOf(
    observed.statistics,
    draws.map(({ statistics }) => statistics),
  );
  expect(plain.p).toBeLessThan(0.05);
  expect(studentized.p).toBeGreaterThan(0.1);
});

test("both tests hold their level under the sharp null, and only the studentized one under the weak", () => {
  const count = 300;
  const limit = 0.05 + 3 * Math.sqrt((0.05 * 0.95) / count);
  const [sharp, weak] = (["sharp", "weak"] as const).map((kind) =>
    rejectionRates(openRepeatedTests({ kind, seed: 1 })({ first: 0, count })),
  );
  expect(Math.max(...sharp, weak[1])).toBeLessThan(limit);
  expect(weak[0]).toBeGreaterThan(limit);
});

test("the repeated tests do not depend on how they are shared out", () => {
  const run = openRepeatedTests({ kind: "weak", seed: 2 });
  expect([...run({ first: 0, count: 2 }), ...run({ first: 2, count: 4 })]).toEqual(run({ first: 0, count: 6 }));
});
