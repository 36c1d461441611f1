import { inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { expectClose, fitted, inlinePool, tested } from "../../test/engine.ts";
import { everyAssignment, experimentOf, randomExperiment, unitsOf } from "../../test/experiments.ts";
import { DEFAULT_SETTINGS } from "../analysis/settings/settings-table.ts";
import { dot, range, sum } from "../base/algebra.ts";
import { factorialEffects } from "../estimation/design-based/cell-weights.ts";
import { runRegion } from "../workers/region-run.ts";
import { compileRegion } from "./region.ts";

const SIZES = [
  [1, 2],
  [1, 1],
  [1, 1],
  [1, 1],
  [1, 1],
];
const small = experimentOf(
  [0, 1, 1, 0, 1].map((a, plot) => ({ a, sizes: SIZES[plot] })),
  { seed: 6 },
);
const share = (flags) => sum(flags.map(Number)) / flags.length;
const reaches = (value, observed) => value >= observed * (1 - 1e-9);

/** By refitting every assignment: the p of the hypothesis that the chosen effects equal `values`. */
function pByRefitting(experiment, scheme, chosen, values) {
  const rows = new Matrix(chosen.map((index) => factorialEffects(experiment)[index].weights));
  const shift = rows
    .transpose()
    .mmul(inverse(rows.mmul(rows.transpose())))
    .mmul(Matrix.columnVector(values))
    .getColumn(0);
  const observed = unitsOf(experiment);
  const statistic = (drawn) => {
    // Leaving out the drawn cell's shift tests the same hypothesis against zero. That holds for wls.
    const moved = unitsOf(drawn).map(({ a, b }) => (scheme === "wls" ? 0 : shift[2 * a + b]));
    const outcome = Float64Array.from(observed, ({ y, a, b }, unit) => y - shift[2 * a + b] + moved[unit]);
    const contrasts = rows.to2DArray().map((weights) => ({ name: "", weights }));
    const [set] = fitted({ ...drawn, outcome }, { scheme, se: "CR0", contrasts }).contrasts;
    return scheme === "wls"
      ? (set.joint.statistic ?? Infinity)
      : ((set.rows[0].estimate - dot(rows.getRow(0), shift)) / set.rows[0].se) ** 2;
  };
  const seen = statistic(experiment);
  return share(everyAssignment(experiment).map((drawn) => reaches(statistic(drawn), seen)));
}

describe("full enumeration agrees with refitting every assignment", () => {
  test.each([
    ["both", 480, [0, 1, 2]],
    ["a", 10, [0, 2]],
    ["b", 48, [1, 2]],
  ])("redrawing %s", async (redraw, count, testable) => {
    const squares = (drawn) =>
      fitted(drawn, { scheme: "ag", se: "CR0" }).effects.map(({ estimate, se }) => (estimate / se) ** 2);
    const [seen, all] = [squares(small), everyAssignment(small, redraw).map(squares)];
    const { frt, effects, joint } = await tested(small, { scheme: "ag", redraw });
    expect(frt).toMatchObject({ exact: true, draws: count, assignments: count, smallestP: 1 / count });
    for (const index of range(3)) {
      const expected = testable.includes(index) ? share(all.map((row) => reaches(row[index], seen[index]))) : undefined;
      expect([effects[index].frt?.p, joint[index].frt?.p]).toEqual([expected, expected]);
    }
    const byExtremity = testable.toSorted((left, right) => seen[right] - seen[left]);
    const steps = byExtremity.map((index, rank) =>
      share(all.map((row) => byExtremity.slice(rank).some((other) => reaches(row[other], seen[index])))),
    );
    expect(byExtremity.map((index) => effects[index].frt.pAdjusted)).toEqual(
      steps.map((_, rank) => Math.max(...steps.slice(0, rank + 1))),
    );
  });

  test.each(["wls", "ag"])("an interval of %s ends where p crosses the level", async (scheme) => {
    const { effects } = await tested(small, { scheme, frtIntervals: true, level: 0.8 });
    for (const [index, { frt }] of effects.entries()) {
      for (const [side, end] of frt.ci.entries()) {
        const step = (2 * side - 1) * 1e-4;
        expect(pByRefitting(small, scheme, [index], [end - step])).toBeGreaterThan(0.2);
        expect(pByRefitting(small, scheme, [index], [end + step])).toBeLessThanOrEqual(0.2);
      }
    }
  });

  test("the curve of p and the joint region", async () => {
    const options = { ...DEFAULT_SETTINGS, scheme: "wls", frtIntervals: true };
    const { curve } = (await tested(small, options)).summary.schemes[0].effects[2];
    for (const at of [3, 60, curve.p.length - 20])
      expectClose(curve.p[at], pByRefitting(small, "wls", [2], [curve.effect[at]]));
    const region = await runRegion(inlinePool(), compileRegion(small, fitted(small, options), [0, 1], options));
    expect(region).toMatchObject({ exact: true, draws: 480 });
    for (const [i, j] of [
      [28, 31],
      [35, 22],
      [4, 50],
    ])
      expectClose(region.p[j][i], pByRefitting(small, "wls", [0, 1], [region.x[i], region.y[j]]));
  });
});

test("an interval is unbounded when the design cannot reach the level", async () => {
  const { effects } = await tested(small, { frtIntervals: true, redraw: "a" });
  expect(effects[0].frt.ci).toEqual([null, null]);
});

test("the smallest p counts the assignments that only rename levels", async () => {
  const plots = [0, 0, 1, 1].map((a) => ({ a, sizes: [1, 1] }));
  const strong = experimentOf(plots, {
    outcome: ({ plot, b }) => (2 * b - 1) * (plot < 2 ? -100 : 100 + plot) + plot * b,
  });
  const { frt } = await tested(strong);
  const least = Math.min(
    ...(await Promise.all(everyAssignment(strong).map((drawn) => tested(drawn)))).flatMap(({ effects }) =>
      effects.map((effect) => effect.frt?.p ?? 1),
    ),
  );
  expect([frt.smallestP, least]).toEqual([4 / 96, 4 / 96]);
});

test("a draw with no statistic counts as extreme, and is reported", async () => {
  const plots = [0, 0, 1, 1].map((a) => ({ a, sizes: [1, 1] }));
  const { effects } = await tested(experimentOf(plots, { outcome: ({ plot }) => plot % 2 }), { redraw: "a" });
  expect(effects[0].frt).toMatchObject({ p: 1, undefinedDraws: 2 });
});

test.each([
  ["wls", [[4, 7]]],
  ["ag.xm.F", [[6, 9]]],
  [
    "wls.x.L",
    [
      [2, 4],
      [5, 3],
    ],
  ],
  [
    "wls",
    [
      [1, 1],
      [1, 2],
      [3, 1],
      [1, 1],
      [1, 1],
    ],
  ],
])("under the sharp null %s holds its level on %j", async (scheme, blocks) => {
  const experiments = 400;
  const rejected = [0, 0, 0];
  let anyRejected = 0;
  for (const seed of range(experiments)) {
    const experiment = randomExperiment(seed, {
      blocks,
      effect: 0,
      covariates: 1,
      outcome: ({ y }) => Math.exp(y / 2),
    });
    const { effects } = await tested(experiment, { scheme, se: "CR0", draws: 99, seed });
    for (const [index, { frt }] of effects.entries()) rejected[index] += Number(frt.p <= 0.1);
    anyRejected += Number(effects.some(({ frt }) => frt.pAdjusted <= 0.1));
  }
  // Three binomial standard errors around 0.1.
  for (const count of [...rejected, anyRejected]) expect(Math.abs(count / experiments - 0.1)).toBeLessThan(0.045);
});

test("an interval excludes 0 exactly when the test rejects", async () => {
  const verdicts = [];
  for (const seed of range(60)) {
    const { effects } = await tested(randomExperiment(seed, { blocks: [[7, 9]] }), {
      scheme: "wls",
      draws: 999,
      seed,
      frtIntervals: true,
    });
    for (const { frt } of effects) verdicts.push([frt.p <= 0.05, frt.ci[0] > 0 || frt.ci[1] < 0]);
  }
  expect(verdicts.filter(([rejects]) => rejects).length).toBeGreaterThan(20);
  expect(verdicts.filter(([rejects, excludes]) => rejects !== excludes)).toEqual([]);
});
