import { expect, test } from "vitest";
import { expectClose } from "../../../test/engine.ts";
import {
  inBlocks,
  manyTrials,
  plannedPowers,
  rejectionRate,
  unblocked,
  withEffects,
} from "../../../test/verdict-trials.ts";
import { fPower } from "./noncentral.ts";
import { skeletonOf } from "./skeleton.ts";
import { effectVariance, termPower } from "./term-power.ts";

test("the power of F is R's", () => {
  // pf(qf(size, df1, df2, lower.tail = FALSE), df1, df2, ncp, lower.tail = FALSE)
  const powers = [
    fPower(1, 1, 0.001)(5000),
    fPower(2, 6, 0.05)(12),
    fPower(30, 4000, 0.01)(40),
    fPower(3, 9, 0.2)(0.01),
  ];
  expectClose(powers, [0.0884408, 0.660402, 0.9076577, 0.2010296], 1e-6);
  expect([0, 1e200].map(fPower(2, 6, 0.05))).toEqual([0.05, 1]);
});

test("power and width are those of the noncentral t, where the classical test leads", () => {
  // From R: q <- qt(.975, 3); 1 - pt(q, 3, 3 / se) + pt(-q, 3, 3 / se), and 2 * q * se * sqrt(2 / 3) / gamma(1.5).
  const skeleton = skeletonOf({ layout: "A / B@#", counts: { A: 2, B: 4, "#": 2 }, blocks: 4 });
  const { lead, power, width } = termPower(skeleton, skeleton.terms[0], 0.95)(3, [1.5, 2]);
  expect(lead).toBe("classical");
  expectClose([power, width], [0.4224, 6.8763], 1e-4);
});

test.each([
  ["A / B", { A: 3, B: 4 }, 3],
  ["A@plot / B", { A: 3, B: 2, plot: 12 }, 1],
  ["A@plot / B", { A: 2, B: 3, plot: 2 }, 3],
  ["A / B / C", { A: 3, B: 2, C: 2 }, 4],
  ["A * B", { A: 3, B: 2 }, 20],
  ["(A * B) / C", { A: 2, B: 3, C: 2 }, 4],
  ["A / (B * C)", { A: 2, B: 3, C: 2 }, 3],
  ["A+B / C", { A: 2, B: 2, C: 3 }, 3],
  ["A+B", { A: 2, B: 3 }, 4],
])("the plan of %s, %j in %i blocks is what the analysis finds", async (layout, counts, blocks) => {
  const trial = { layout, counts, blocks };
  const [{ terms, strata }] = await manyTrials(trial, 1, { draws: 0 });
  const skeleton = skeletonOf(trial);
  expect(skeleton.strata.map(({ units, df }) => [units, df])).toEqual(strata.map(({ units, df }) => [units, df]));
  expect(skeleton.terms.map(({ factors, df, stratum }) => [factors, df, stratum])).toEqual(
    terms.map(({ factors, df, anova }) => [factors, df, anova.stratum]),
  );
  expectClose(
    skeleton.terms.map(({ smallestP }) => Math.log(smallestP)),
    terms.map(({ smallestP }) => Math.log(smallestP)),
  );
  expect(
    plannedPowers(
      trial,
      terms.map(() => 1),
    ).map(({ lead }) => lead),
  ).toEqual(terms.map(({ verdict }) => verdict.lead));
  // With error in the smallest units alone, every mean square estimates their variance.
  const sds = strata.map((_, at) => Number(at === strata.length - 1));
  expectClose(
    skeleton.terms.map((term) => effectVariance(skeleton, term, sds)),
    terms.map(({ effects, anova }) => effects[0].anova.se ** 2 / (strata[anova.stratum].ss / anova.denominatorDf)),
  );
});

test("a term with no error has no power", () => {
  const skeleton = skeletonOf({ layout: "A / B", counts: { A: 3, B: 3 }, blocks: 1 });
  expect(termPower(skeleton, skeleton.terms[0], 0.95)).toBeNull();
});

test.each([
  [inBlocks(3, 2, 3), [6, 1.8, 3.6]],
  [unblocked(3, 3, 2), [3.6, 1.4, 4]],
])(
  "the verdicts on %j have the planned power",
  async (trial, effects) => {
    const trials = await manyTrials(withEffects(trial, effects), 200, { quick: true });
    for (const [term, { power }] of plannedPowers(trial, effects).entries())
      expect(Math.abs(rejectionRate(trials, "verdict", term) - power)).toBeLessThan(0.08);
  },
  60_000,
);
