import { expect, test } from "vitest";
import { expectClose } from "../../../../test/engine.ts";
import { range, sum } from "../../../base/algebra.ts";
import { PUPILS, saturationExperiment, spilloverTrial } from "../../../simulation/lessons/spillover-study.ts";
import { spilloverFinding } from "./spillover-finding.ts";
import { STOPS } from "./stops.ts";

const mean = (values) => sum(values) / values.length;

test("the spillover is Welch's comparison of the schools' untutored means", () => {
  const settings = { spillover: 0.8, schoolsAtEachShare: 5, draw: 2 };
  const { plotLevel, unitLevel, outcome } = saturationExperiment(settings);
  const untutored = (school) =>
    range(PUPILS).flatMap((pupil) => (unitLevel[school * PUPILS + pupil] ? [] : outcome[school * PUPILS + pupil]));
  const [none, most] = [0, 3].map((level) =>
    range(20).flatMap((school) => (plotLevel[school] === level ? mean(untutored(school)) : [])),
  );
  const variance = (means) => sum(means.map((one) => (one - mean(means)) ** 2)) / 4 / 5;
  const { estimate, se } = spilloverTrial(settings).spillover;
  expectClose([estimate, se], [mean(most) - mean(none), Math.sqrt(variance(none) + variance(most))]);
});

test("a spillover leaves the gap between schoolmates as it was, and the shares recover it", () => {
  const trials = (spillover) => range(30).map((draw) => spilloverTrial({ spillover, schoolsAtEachShare: 10, draw }));
  const [without, within] = [trials(0), trials(1)];
  const estimates = (some, effect) => some.map((trial) => trial[effect].estimate);
  expectClose(estimates(within, "direct"), estimates(without, "direct"));
  expect(Math.abs(mean(estimates(within, "spillover")) - 1)).toBeLessThan(0.12);
});

test("the finding follows the interval at every stop", () => {
  for (const spillover of STOPS.spillover)
    for (const schoolsAtEachShare of STOPS.schoolsAtEachShare) {
      const trial = spilloverTrial({ spillover, schoolsAtEachShare, draw: 0 });
      const finding = spilloverFinding(trial, spillover);
      const [low, high] = trial.spillover.ci;
      expect(finding.sentence.includes("within chance")).toBe(low < 0 && high > 0);
      expect(finding.sentence.includes("understates")).toBe(spillover > 0 && low > 0);
      expect(JSON.stringify(finding)).not.toMatch(/NaN|undefined/);
    }
});
