import { expect, test } from "vitest";
import { fitted } from "../../../test/engine.ts";
import { randomExperiment } from "../../../test/experiments.ts";
import { range } from "../../base/algebra.ts";

const jointOfA = (seed, count, options = {}) =>
  fitted(randomExperiment(seed, { blocks: Array(count).fill([1, 1, 1]), ...options }), { scheme: "wls" }).joint[0];

test("two unequal blocks give no joint test of two contrasts, and say why", () => {
  for (const seed of range(10))
    expect(jointOfA(seed, 2)).toMatchObject({
      statistic: null,
      denominatorDf: null,
      p: null,
      reason: expect.stringContaining("2 blocks are too few"),
    });
});

test("nor is there one on a fraction of a degree of freedom", () => {
  expect(jointOfA(1, 3)).toMatchObject({
    denominatorDf: null,
    p: null,
    reason: expect.stringContaining("less than one degree of freedom"),
  });
});

test("Hotelling's exact test on one degree of freedom stands", () => {
  expect(jointOfA(1, 3, { sizes: [1, 1] }).denominatorDf).toBeCloseTo(1, 9);
});
