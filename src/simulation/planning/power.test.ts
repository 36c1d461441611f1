import { expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { foundShares } from "../../../test/planned-trials.ts";
import { filledBook, PLANS, planOf } from "../../../test/plans.ts";
import { reportText } from "../../../test/reports.ts";
import { range } from "../../base/algebra.ts";
import { variancesOf } from "../../display/tables/mixed-tables.ts";
import { strataOfPlan, termsOfPlan } from "./expectations.ts";
import { countsOf, layoutOf } from "./plan.ts";
import { planFault } from "./plan-fault.ts";
import { planLike } from "./plan-like.ts";
import { pointAt, sizesToTry, sufficientDesigns } from "./power.ts";
import { skeletonOf } from "./skeleton.ts";

const SPLIT_PLOTS = [false, true].flatMap((blocked) =>
  [2, 4, 9, 30].map((replicates) => [
    `${replicates} replicates, blocked ${blocked}`,
    planOf("A / B", [3, 4], { blocked, replicates, unitsPerLevel: 2 }),
  ]),
);

const SEVERAL_AT_A_LEVEL = [
  ["three stages", planOf("A / B / C", [2, 2, 3], { unitsPerLevel: 3 })],
  ["sites", planOf("A / B", [2, 3], { unitsPerLevel: 3, sites: ["north", "south"] })],
  ["fixed whole-plots", planOf("A / B", [2, 3], { unitsPerLevel: 3, notRandomized: ["A"], blocked: false })],
  ["two factors inside", planOf("A / B+C", [2, 2, 2], { unitsPerLevel: 3, blocked: false, replicates: 3 })],
].map(([name, plan]) => [`${name}, with several units at a level`, plan]);

test.each([...Object.entries(PLANS), ...SPLIT_PLOTS, ...SEVERAL_AT_A_LEVEL])(
  "%s: the book gets the tests that were planned for",
  async (_, plan) => {
    const { terms, strata } = await analysed(filledBook(plan), {});
    expect(strataOfPlan(plan).map(({ units, df }) => [units, df])).toEqual(strata.map(({ units, df }) => [units, df]));
    const [planned, skeleton] = [termsOfPlan(plan), strataOfPlan(plan)];
    expect(planned.map(({ name, df, stratum }) => [name, df, stratum])).toEqual(
      terms.map(({ label, df, anova }) => [label, df, anova.stratum]),
    );
    expect(planned.map(({ stratum }) => skeleton[stratum].repeatedDf > 1)).toEqual(
      terms.map(({ anova }) => Boolean(anova.greenhouseGeisser)),
    );
    const { plotMeans } = skeletonOf(layoutOf(plan));
    expect(planned.map(({ isInner, stratum }) => (isInner ? plotMeans?.strata[stratum].df : undefined))).toEqual(
      terms.map((term) => term.plotMeans?.denominatorDf),
    );
    const logFloors = (some) => some.map(({ smallestP }) => (smallestP === null ? 1 : Math.log(smallestP)));
    expectClose(logFloors(planned), logFloors(terms));
    expect(planned.map(({ key }) => pointAt(plan, [key], plan.replicates, plan.unitsPerLevel).lead)).toEqual(
      terms.map(({ verdict }) => verdict.lead),
    );
  },
);

test("the smallest design gives every chosen term the power, and none cheaper does", () => {
  const study = planOf("A / B", [3, 4], { blocked: false });
  for (const [plotCost, terms] of [
    [0, ["B"]],
    [100, ["B"]],
    [5, ["A", "AB"]],
  ]) {
    const cost = ({ wholePlots, plotSize }) => wholePlots * (plotSize + plotCost);
    const grid = sizesToTry(study).flatMap((units) =>
      range(60).map((n) => terms.map((term) => pointAt(study, [term], n + 2, units))),
    );
    const enough = grid.filter((points) => points.every(({ power }) => power >= 0.8));
    const [best] = sufficientDesigns(study, terms, 0.8, plotCost);
    expect(best.power).toBeGreaterThanOrEqual(0.8);
    expect(cost(best)).toBe(Math.min(...enough.map(([point]) => cost(point))));
  }
});

test.each(Object.entries(PLANS))("%s: a plan can start from its own book", async (_, plan) => {
  const analysis = await analysed(filledBook(plan), { modelBased: true });
  const started = planLike(planOf("A", [2]), analysis, variancesOf(analysis));
  const { outcomes, factors, layout, notRandomized, sites, blocked, replicates, unitsPerLevel } = plan;
  expect(started.plan).toMatchObject({
    outcomes,
    factors,
    layout,
    notRandomized,
    sites,
    blocked,
    replicates,
    unitsPerLevel,
  });
  expect(countsOf(started.plan).units).toBe(analysis.design.units);
  expect(strataOfPlan(plan).map(({ key }) => started.plan.sds[key])).toEqual(
    analysis.strata.map(({ variance }) => Number(Math.sqrt(variance).toPrecision(3))),
  );
});

const heat = (...levels) => ({ factors: [{ id: "A", name: "heat", levels }], layout: "A" });

test.each([
  [heat("hot"), "at least two levels"],
  [heat("1", "1.0"), '"1.0" repeats'],
  [heat("NA", "K"), "missing value"],
  [{ outcomes: ["Block"] }, "already has a column"],
  [{ outcomes: [] }, "at least one outcome"],
  [{ replicates: 200, unitsPerLevel: 50 }, "120,000 units"],
  [{ layout: "A / A" }, "each factor once"],
  [{ layout: "A /" }, "cannot be read"],
  [{ sites: ["north"] }, "two sites or more"],
  [{ notRandomized: ["A", "B"] }, "that is randomized"],
])("%j is refused", (change, reason) => {
  expect(planFault({ ...planOf("A / B", [3, 4]), ...change })).toContain(reason);
});

// The Monte Carlo error is 3.7 points. docs/evidence.md has longer runs.
test.each([
  ["at sites", planOf("A", [3], { sites: ["north", "south"] })],
  ["measured again", PLANS["subjects measured again"]],
])(
  "the verdicts on a trial %s have the planned power",
  async (_, plan) => {
    for (const { share } of await foundShares(plan, 1, 0.7, 150, 199)) expect(Math.abs(share - 0.7)).toBeLessThan(0.1);
  },
  60_000,
);

test("sites that are a sample are beyond the planner, which says so", async () => {
  const given = { outcome: "y", layout: "trt", site: ["site"], block: ["block"], random: "site", modelBased: true };
  const analysis = await analysed(reportText("effects-vary-by-site"), given);
  expect(planLike(planOf("A", [2]), analysis, variancesOf(analysis)).caveats[0]).toContain("was not copied");
});
