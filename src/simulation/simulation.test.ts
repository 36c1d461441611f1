import { describe, expect, test } from "vitest";
import { expectClose, fitted, inlinePool } from "../../test/engine.ts";
import { everyAssignment, experimentOf, unitsOf } from "../../test/experiments.ts";
import { range } from "../base/algebra.ts";
import { Random } from "../base/random.ts";
import { factorialEffects } from "../estimation/design-based/cell-weights.ts";
import { designBased } from "../estimation/design-based/estimators.ts";
import { sampleOf } from "../estimation/design-based/sample.ts";
import { SCHEME_NAMES } from "../estimation/design-based/scheme.ts";
import { covarianceOf } from "../estimation/design-based/scores.ts";
import { runSimulation } from "../workers/simulation-run.ts";
import { assignmentReader } from "./assignments.ts";
import { exactVariance } from "./exact-variance.ts";
import { meanOf, observe, unitEffects } from "./population.ts";
import { drawSource, repeater } from "./repetitions.ts";
import { PLAIN_SHAPE } from "./shape.ts";
import { DEFAULT_STUDY } from "./study.ts";
import { buildPopulation } from "./truth.ts";

const UNEVEN = {
  ...PLAIN_SHAPE,
  wholePlots: 24,
  meanSize: 20,
  sizeSpread: 0.7,
  shareA: 0.4,
  shareBySize: 0.6,
  outcomeBySize: 0.5,
  shift: 3,
  effectA: 0.4,
  effectB: -0.2,
  interaction: 0.3,
  effectBySize: 0.3,
  effectSpread: 0.4,
  covariateStrength: 0.4,
};
const simulate = (study, pool = inlinePool()) => runSimulation(pool, { ...DEFAULT_STUDY, ...study });
const variance = (values) => meanOf(values.map((value) => (value - meanOf(values)) ** 2));

describe.each([
  ["unequal sizes", UNEVEN],
  ["a uniform design", { ...UNEVEN, sizeSpread: 0, meanSize: 2 }],
  ["blocks as strata", { ...UNEVEN, blocks: 4, blockSpread: 1 }],
  ["blocks as clusters", { ...UNEVEN, blocks: 8, blockSpread: 1 }],
])("with %s", (_, shape) => {
  test.each(["CR0", "CR1", "CR2"])("each repetition is the analysis of its assignment under %s", (se) => {
    const study = { ...DEFAULT_STUDY, population: shape, schemes: SCHEME_NAMES, se };
    const population = buildPopulation(study);
    const repetitions = repeater(population, study)(5, 2);
    for (const [rep, assignment] of assignmentReader(population.experiment)(drawSource(1), 5, 2).entries()) {
      for (const [index, scheme] of SCHEME_NAMES.entries()) {
        const { effects } = fitted(observe(population, assignment), { scheme, se });
        expectClose(
          repetitions[index].map((series) => [series.estimate[rep], series.se[rep], series.reach[rep]]),
          effects.map(({ estimate, se, ci }) => [estimate, se, ci[1] - estimate]),
        );
      }
    }
  });
});

test("naive has the classical standard error of a regression on the cells", () => {
  const study = { ...DEFAULT_STUDY, population: UNEVEN, schemes: ["naive"] };
  const population = buildPopulation(study);
  const units = unitsOf(observe(population, assignmentReader(population.experiment)(drawSource(1), 0, 1)[0]));
  const cells = range(4).map((cell) => units.filter(({ a, b }) => 2 * a + b === cell).map(({ y }) => y));
  const pooled = cells.reduce((total, ys) => total + ys.length * variance(ys), 0) / (units.length - 4);
  const [, , interaction] = repeater(population, study)(0, 1)[0];
  expectClose(interaction.se[0], Math.sqrt(cells.reduce((total, ys) => total + pooled / ys.length, 0)));
});

test("Lemma 1 is the covariance over every assignment of a small unbalanced population", () => {
  const sizes = [
    [1, 2],
    [2, 2],
    [1, 1],
    [2, 1],
    [1, 1],
  ];
  const experiment = experimentOf(sizes.map((groups, plot) => ({ a: Number(plot < 2), sizes: groups })));
  const random = new Random(3);
  const potential = range(4).map((cell) => experiment.outcome.map((y) => y * (1 + cell / 3) + random.normal()));
  const population = { experiment, potential };
  const fits = everyAssignment(experiment).map((assignment) => ({
    stageOne: assignment.plotLevel.join(),
    ...designBased(sampleOf(observe(population, assignment), "units"), "horvitz-thompson"),
  }));
  expect(fits.length).toBe(2160);
  // The variances of every cell and every sum of two fix the whole matrix.
  const pairs = range(4).flatMap((i) =>
    range(i + 1).map((j) => range(4).map((cell) => Number(cell === i || cell === j))),
  );
  for (const weights of [...pairs, ...factorialEffects(experiment).map((effect) => effect.weights)]) {
    const estimateOf = ({ means }) => means.reduce((total, mean, cell) => total + mean * weights[cell], 0);
    const byStageOne = [...new Set(fits.map(({ stageOne }) => stageOne))].map((key) =>
      fits.filter(({ stageOne }) => stageOne === key).map(estimateOf),
    );
    const { wholePlotStage, subPlotStage, gap } = exactVariance(population, weights);
    const differences = [
      meanOf(fits.map(estimateOf)) - meanOf(unitEffects(population, weights)),
      variance(fits.map(estimateOf)) - wholePlotStage - subPlotStage,
      variance(byStageOne.map((estimates) => meanOf(estimates))) - wholePlotStage,
      meanOf(fits.map(({ scores }) => covarianceOf(scores, [weights]).get(0, 0))) - wholePlotStage - subPlotStage - gap,
    ];
    expect(Math.max(...differences.map(Math.abs))).toBeLessThan(1e-10);
  }
});

test("a shaped population has exactly the effects asked for", async () => {
  const { population } = await simulate({ population: UNEVEN, schemes: ["wls"], reps: 2 });
  expect(population.effects.map(({ truth }) => truth)).toEqual([0.4, -0.2, 0.3]);
});

test("the figures are those of the repetitions, on any number of workers", async () => {
  const study = { ...DEFAULT_STUDY, population: UNEVEN, schemes: ["naive", "ag.xm.L"], reps: 1001 };
  let calls = 0;
  const unevenly = () => new Promise((resolve) => setTimeout(resolve, (calls++ * 7) % 5));
  const alone = await simulate(study);
  expect(await simulate(study, inlinePool(3, unevenly))).toEqual(alone);
  const { estimate, se, reach } = repeater(buildPopulation(study), study)(0, 1001)[1][0];
  const { bias, sd, meanSe, coverage, histogram, mcError } = alone.results[1].effects[0];
  const covered = meanOf(estimate.map((value, rep) => Number(Math.abs(value - 0.4) <= reach[rep])));
  expectClose(
    [bias, sd, meanSe, coverage],
    [meanOf(estimate) - 0.4, Math.sqrt(variance(estimate) * 1.001), meanOf(se), covered],
  );
  expect(histogram.counts.reduce((total, count) => total + count, histogram.outside)).toBe(1001);
  expectClose(mcError.sd, sd / Math.sqrt(2000), 0.25);
});

test("ignoring whole-plots gives false findings, and clustering does not", async () => {
  const { results } = await simulate({ population: PLAIN_SHAPE, schemes: ["naive", "wls"], se: "CR2" });
  const [naive, clustered] = results.map(({ effects }) => effects[0].rejection);
  expect(naive).toBeGreaterThan(0.25);
  expect(Math.abs(clustered - 0.05)).toBeLessThan(0.015);
});

test("a scheme that cannot be estimated gives its reason, and the others run", async () => {
  const population = { ...UNEVEN, wholePlots: 5 };
  const { results } = await simulate({ population, schemes: ["ag.xm.L", "wls"], reps: 20 });
  expect(results[0].error).toMatch(/cannot be estimated/);
  expect(results[1].effects).toHaveLength(3);
});

test("an impossible population is refused with the reason", async () => {
  await expect(simulate({ population: { ...PLAIN_SHAPE, wholePlots: 6, shareA: 0.1 } })).rejects.toThrow(
    "1 whole-plot at",
  );
  await expect(simulate({ population: { ...PLAIN_SHAPE, icc: 2 } })).rejects.toThrow("icc must be");
});

describe.each(["paper", "paper-varying-x"])("the preset %s", async (preset) => {
  const { results, population } = await simulate({ population: preset });
  const effectsOf = (name) => results.find(({ scheme }) => scheme === name).effects;
  const biasInErrors = (name) => Math.max(...effectsOf(name).map(({ bias, mcError }) => Math.abs(bias) / mcError.bias));

  test("has ols biased and unadjusted ag not", () => {
    expect(biasInErrors("ols")).toBeGreaterThan(6);
    expect(biasInErrors("ag")).toBeLessThan(3);
  });

  const coverages = results
    .filter(({ scheme }) => !scheme.startsWith("ols"))
    .flatMap(({ scheme, effects }) =>
      effects.map(({ a, coverage }) => ({ coverage, slopedB: a === null && /x.*L/.test(scheme) })),
    );
  const least = (slopedB) =>
    Math.min(...coverages.filter((one) => one.slopedB === slopedB).map(({ coverage }) => coverage));

  test("has the consistent schemes cover at about 95% or more, but for B with a covariate's slope in every cell", () => {
    expect(meanOf(coverages.map(({ coverage }) => coverage))).toBeGreaterThan(0.95);
    expect(least(false)).toBeGreaterThan(0.935);
  });

  // A known shortfall, which docs/evidence.md states: the outcomes hold x², so they are skewed.
  test("has those cover B at no more than a few points less", () => {
    expect(least(true)).toBeGreaterThan(0.915);
  });

  test("has ag.xm.L among the most precise, and ag as variable as Lemma 1 says", () => {
    for (const [index, { exact }] of population.effects.entries()) {
      const best = Math.min(...results.map(({ effects }) => effects[index].sd));
      expect(effectsOf("ag.xm.L")[index].sd).toBeLessThan(1.05 * best);
      const { sd, mcError } = effectsOf("ag")[index];
      expect(Math.abs(sd - Math.sqrt(exact.wholePlotStage + exact.subPlotStage))).toBeLessThan(3.5 * mcError.sd);
    }
  });

  test("has additive adjustment leave the sub-plot effects alone only for a whole-plot covariate", () => {
    for (const fit of ["wls", "ag"]) {
      const gaps = [1, 2].map((index) => Math.abs(effectsOf(`${fit}.x.F`)[index].sd - effectsOf(fit)[index].sd));
      expect(Math.max(...gaps) < 1e-12).toBe(preset === "paper");
    }
  });
});
