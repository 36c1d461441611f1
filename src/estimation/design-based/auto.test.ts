import { expect, test } from "vitest";
import { randomExperiment } from "../../../test/experiments.ts";
import { sampleOf } from "../sample.ts";
import { autoChoices } from "./auto.ts";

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
])("%i whole-plots at the rarest level, %i covariates and sizes %j give %s", (fewest, covariates, sizes, scheme) => {
  const experiment = randomExperiment(1, { blocks: [[fewest + 20, fewest]], covariates, sizes });
  expect(autoChoices(sampleOf(experiment, "units"))[0].scheme).toBe(scheme);
});
