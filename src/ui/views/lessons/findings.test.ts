// Runs each lesson at every position of its controls, and checks both its fixed story and the sentence that it derives.
import { describe, expect, test } from "vitest";
import { range } from "../../../base/algebra.ts";
import { FITS } from "../../../base/settings.ts";
import { dimensionsOf } from "../../../estimation/design-based/dimensions.ts";
import { ESTIMATOR_OF_FIT } from "../../../estimation/design-based/estimators.ts";
import { typicalSchoolSizes } from "../../../simulation/lessons/school-sizes.ts";
import * as small from "../../../simulation/lessons/small-study.ts";
import * as studies from "../../../simulation/lessons/studies.ts";
import { meanOf, unitEffects } from "../../../simulation/population.ts";
import type { Simulation, Study } from "../../../simulation/study.ts";
import { openStudy } from "../../../simulation/study-job.ts";
import { StudyTally } from "../../../simulation/tally.ts";
import * as findings from "./findings.ts";
import { STOPS } from "./stops.ts";
import { testFinding } from "./test-finding.ts";

const { BREAKFAST, TUTORING } = studies;
const { effectsOf } = findings;
const REPS = 2000;

function simulate(study: Study): Simulation {
  const { population, repetitions } = openStudy(study)({ first: 0, count: REPS });
  if (!population) throw new Error("The first part brings the population.");
  const tally = new StudyTally(study, population);
  tally.add(repetitions, REPS);
  return tally.summary();
}

/** The sentence, once it and the readouts are seen to be whole. */
function said(finding: findings.Finding): string {
  expect(JSON.stringify(finding)).not.toMatch(/NaN|undefined|null|Infinity| –|"–"/);
  return finding.sentence;
}

describe("two stages", () => {
  const population = small.equalSchools();
  const experiments = range(100).map((draw) => small.drawExperiment(population, draw));

  test("every draw treats five of ten schools, and four of eight pupils in each", () => {
    for (const { armSize, groupSize } of experiments.map(dimensionsOf)) {
      expect([...armSize]).toEqual([5, 5]);
      expect(new Set(groupSize)).toEqual(new Set([4]));
    }
    expect(new Set(experiments.map(({ unitLevel }) => unitLevel.join())).size).toBe(100);
    for (const weights of [
      [-0.5, -0.5, 0.5, 0.5],
      [-0.5, 0.5, -0.5, 0.5],
    ])
      expect(meanOf(unitEffects(population, weights))).toBeCloseTo(small.SMALL_EFFECT, 12);
  });

  test("breakfast's pile is the wider whenever the lesson compares them", () => {
    const effects = experiments.map(small.estimatedEffects);
    for (let count = 10; count <= 100; count++) {
      const sentence = said(findings.twoStagesFinding(effects.slice(0, count), small.SMALL_EFFECT));
      expect(Number(/spread ([\d.]+) times/.exec(sentence)?.[1])).toBeGreaterThan(2);
    }
  });
});

test.each(STOPS.likeness)("false findings, at an intraclass correlation of %s", (icc) => {
  const simulation = simulate(studies.falseFindingsStudy(icc));
  for (const effect of [BREAKFAST, TUTORING]) {
    const [naive, clustered] = effectsOf(simulation, effect);
    expect(naive.truth).toBe(0);
    expect(naive.sd).toBeCloseTo(clustered.sd, 10);
    expect(Math.abs(clustered.rejection - 0.05)).toBeLessThan(0.02);
    const sentence = said(findings.falseFindingsFinding(simulation, effect));
    if (sentence.includes("too short")) expect(naive.rejection).toBeGreaterThan(0.06);
    else if (sentence.includes("too long")) expect(naive.rejection).toBeLessThan(0.045);
    else expect(Math.abs(naive.rejection - 0.05)).toBeLessThan(0.03);
    if (icc === 0) expect(sentence).toContain("about right");
    if (icc >= 0.3) expect(sentence).toContain(effect === BREAKFAST ? "too short" : "too long");
  }
});

test.each(STOPS.sizeSpread)("weights, at a spread of sizes of %s", (spread) => {
  for (const sharesDiffer of [true, false]) {
    const study = studies.weightsStudy(spread, sharesDiffer);
    const simulation = simulate(study);
    const [plain, weighted] = effectsOf(simulation, TUTORING);
    const sentence = said(findings.weightsFinding(simulation));
    expect(Math.abs(weighted.bias)).toBeLessThan(0.005);
    expect(sentence.includes("the two fits are the same")).toBe(Math.abs(plain.bias - weighted.bias) < 1e-12);
    expect(sentence.includes("too high")).toBe(sharesDiffer && spread >= 0.2);
    const [untutored, tutored] = typicalSchoolSizes(study);
    expect(tutored > untutored + 1).toBe(sharesDiffer && spread >= 0.2);
  }
});

test("a shift widens Horvitz–Thompson at every step, leaves it unbiased, and does nothing to Hajek", () => {
  let [lastHt, firstHajek] = effectsOf(simulate(studies.shiftStudy(0)), BREAKFAST);
  for (const shift of STOPS.shift.slice(1)) {
    const simulation = simulate(studies.shiftStudy(shift));
    const [ht, hajek] = effectsOf(simulation, BREAKFAST);
    expect(hajek.sd).toBeCloseTo(firstHajek.sd, 10);
    expect(hajek.bias).toBeCloseTo(firstHajek.bias, 10);
    expect(ht.sd).toBeGreaterThan(lastHt.sd);
    expect(Math.abs(ht.bias)).toBeLessThan(3 * ht.mcError.bias);
    expect(said(findings.shiftFinding(simulation)).includes("equally precise")).toBe(ht.sd < 1.1 * hajek.sd);
    lastHt = ht;
  }
});

test("each regression matches its own formula in every draw, and ag its standard error too", () => {
  const population = small.unequalSchools();
  for (const experiment of range(40).map((draw) => small.drawExperiment(population, draw))) {
    const formulas = Object.values(ESTIMATOR_OF_FIT).map((name) => ({ name, ...small.byFormula(experiment, name) }));
    for (const fit of FITS) {
      const sentence = said(findings.sameNumbersFinding(fit, small.byRegression(experiment, fit), formulas));
      expect(sentence).toContain(`“${ESTIMATOR_OF_FIT[fit]}”`);
      expect(sentence.includes("“sample-mean”")).toBe(fit === "ols");
      if (fit === "ag") expect(sentence).toContain("Even the standard error");
    }
  }
});

test.each(STOPS.covariateStrength)(
  "covariates, where last year explains %s",
  (strength) => {
    for (const spread of STOPS.sizeSpread) {
      const simulation = simulate(studies.covariatesStudy(strength, spread));
      const effects = effectsOf(simulation, BREAKFAST);
      const sentence = said(findings.covariatesFinding(simulation));
      for (const { bias, sd } of effects) {
        expect(Math.abs(bias)).toBeLessThan(0.1 * sd);
        expect(effects[3].sd).toBeLessThan(1.03 * sd);
      }
      if (strength === 0) expect(sentence).toContain("score hardly changes");
      if (strength >= 0.4) expect(sentence).toContain("score cuts");
      if (spread === 0) expect(sentence).toContain("size hardly changes");
      if (spread >= 0.3) expect(sentence).toContain("size cuts");
    }
  },
  30_000,
);

test("the verdict on false findings names a test only when its rate is beyond chance", () => {
  const verdict = (plain: number, studentized: number): string =>
    said(
      testFinding(
        [1, 1],
        [[2, 0]],
        range(1000).map((at) => [at < plain ? 0.05 : 0.5, at < studentized ? 0.01 : 0.5]),
      ),
    );
  expect(verdict(65, 50)).toContain("neither test");
  expect(verdict(170, 50)).toContain("the plain test finds");
  expect(verdict(50, 90)).toContain("the studentized test finds");
  expect(verdict(170, 90)).toContain("both tests");
});
