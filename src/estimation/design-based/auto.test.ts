import { expect, test } from "vitest";
import { analysed, expectClose, inlinePool, tested } from "../../../test/engine.ts";
import { randomExperiment, tableOf } from "../../../test/experiments.ts";
import { errorRatios, twoSlopeTrial } from "../../../test/two-slopes.ts";
import { withTestedSchemes } from "../../analysis/reported/merge.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import { compileTest } from "../../randomization/compile-test.ts";
import { TestRun } from "../../workers/test-run.ts";
import { autoChoices } from "./auto.ts";
import { sampleOf } from "./sample.ts";
import { estimate } from "./scheme-results.ts";

test.each([
  [9, 0, undefined, "wls"],
  [10, 0, undefined, "wls.m.F"],
  [29, 0, undefined, "wls.m.F"],
  [30, 0, undefined, "ag.m.L"],
  [9, 1, undefined, "wls.x.F"],
  [44, 1, undefined, "wls.xm.F"],
  [45, 1, undefined, "ag.xm.L"],
  [29, 1, [2, 2], "wls.x.F"],
  [30, 1, [2, 2], "ag.x.L"],
  [90, 0, [2, 2], "wls"],
])(
  "%i whole-plots at the rarest level, %i whole-plot covariates and sizes %j give %s",
  (fewest, covariates, sizes, scheme) => {
    const experiment = randomExperiment(1, { blocks: [[fewest + 20, fewest]], covariates: 2, sizes });
    const ofPlots = { ...experiment, covariates: experiment.covariates.slice(1, 1 + covariates) };
    expect(autoChoices(sampleOf(ofPlots, "units"))[0].scheme).toBe(scheme);
  },
);

test.each([
  [3, 1, "wls", undefined],
  [6, 2, "wls.x.F", "within"],
  [8, 1, "wls.x.F", "both"],
  [44, 1, "wls.x.F", "both"],
  [45, 1, "ag.x.L", "both"],
])(
  "%i whole-plots a level, %i units a cell and a covariate of the units give %s on %s",
  (perLevel, half, scheme, parts) => {
    const experiment = twoSlopeTrial(1, { perLevel, half, slopes: [1, 1] });
    const blind = { ...experiment, outcome: experiment.outcome.toReversed() };
    const [choice, unseen] = [experiment, blind].map((one) => autoChoices(sampleOf(one, "units"))[0]);
    expect([choice.scheme, choice.covariateParts]).toEqual([scheme, parts]);
    expect(unseen).toEqual(choice);
  },
);

test("where the slopes differ, auto loses nothing on B and keeps the gain on A; one slope for both loses much", () => {
  const design = { perLevel: 15, half: 2, slopes: [2, 0] };
  const [ofA, ofB] = errorRatios(design, 300).ratios;
  expect(ofA.ratio).toBeLessThan(0.55);
  expect(ofB.ratio).toBeLessThan(1.05);
  expect(errorRatios(design, 100, { scheme: "wls.x.F" }).ratios[1].ratio).toBeGreaterThan(1.3);
});

const TRIAL = twoSlopeTrial(1, { perLevel: 10, half: 2, slopes: [2, 0], blocks: 2 });

test("auto and the scheme of the same name each keep their own estimates and draws", async () => {
  const settings = { ...DEFAULT_SETTINGS, draws: 499 };
  const analysis = estimate(TRIAL, settings, ["auto", "wls.x.F"]);
  const summary = await new TestRun(inlinePool(), compileTest(TRIAL, analysis, settings)).run(settings.draws);
  const { results } = withTestedSchemes(analysis, summary);
  expect(results.map(({ adjustedFor }) => adjustedFor)).toEqual([["x (whole-plot mean)", "x (deviation)"], ["x"]]);
  for (const [at, scheme] of ["auto", "wls.x.F"].entries())
    expect(results[at].effects).toEqual((await tested(TRIAL, { scheme, draws: 499 })).effects);
});

test("a note offers the split, which gives the named scheme the numbers of auto", async () => {
  const roles = { outcome: "y", factorA: "water", factorB: "seed", wholePlot: ["plot"], block: ["block"] };
  const run = (more) => analysed(tableOf(TRIAL), { ...roles, covariates: ["x"], draws: 199, ...more });
  const offer = ({ notes }) => notes.find(({ code }) => code === "covariate-between-and-within");
  const auto = await run({});
  const split = await run({ scheme: "wls.x.F", ...offer(auto).fixes[0].change });
  const numbers = ({ results }) => results[0].effects.map(({ estimate, se, frt }) => [estimate, se, frt.p]);
  expectClose(numbers(split), numbers(auto));
  expect(offer(split)).toBeUndefined();
  expect(offer(await run({ covariates: ["block"], block: [] }))).toBeUndefined();
});
