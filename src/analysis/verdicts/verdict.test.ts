// All trials here are simulated. studies/ has the same cases at greater length.
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { csvOf, simulatedTrial } from "../../../test/trials.ts";
import { BESIDE_HUGE, FEW_WAYS, simulatedTable, WATER_AND_SEED } from "../../../test/verdict-faults.ts";
import {
  coverage,
  FAMILY,
  findableEffects,
  inBlocks,
  LOPSIDED,
  manyTrials,
  rejectionRate,
  shareOf,
  unblocked,
  withEffects,
  withWildLevel,
} from "../../../test/verdict-trials.ts";
import { meanOf } from "../../simulation/population.ts";
import { redrawnVerdict } from "./verdict.ts";

const QUICK = { quick: true, draws: 399 };
const overTerms = (trials, kind) => meanOf(trials[0].terms.map((_, term) => rejectionRate(trials, kind, term)));
const hasNote =
  (wanted) =>
  ({ notes }) =>
    notes.some(({ code }) => code === wanted);

describe.each(Object.entries({ "3 × 4": inBlocks(4, 3, 4), "2 × 4": inBlocks(4, 2, 4), ...FAMILY }))(
  "4 blocks, %s",
  (_, trial) => {
    test("the verdict has the classical F's power, and holds its level", async () => {
      // Without draws the verdict is the classical F's: the mixed model's, where plots are lost.
      const classical = await manyTrials(withEffects(trial), 80, { draws: 0, quick: !trial.keep });
      const active = await manyTrials(withEffects(trial), 80, { ...QUICK, draws: 1999 });
      expect(overTerms(active, "verdict")).toBeGreaterThan(Math.max(0.62, overTerms(classical, "verdict") - 0.06));
      expect(overTerms(await manyTrials(trial, 100, { ...QUICK, draws: 99 }), "verdict")).toBeLessThan(0.08);
    });
  },
);

test.each(Object.entries(FAMILY))("the intervals cover: %s", async (_, trial) => {
  const effects = findableEffects(trial);
  const trials = await manyTrials(withEffects(trial), 100, { draws: 0 });
  for (const kind of trials[0].terms[0].designBased ? [undefined, "design-based"] : [undefined]) {
    const shares = trials.flatMap((one) => effects.map((effect, term) => coverage(one, term, effect, kind)));
    expect(Math.abs(meanOf(shares) - 0.95)).toBeLessThan(0.03);
  }
});

test("a huge main effect costs the interaction neither its level nor its power", async () => {
  expect(rejectionRate(await manyTrials(BESIDE_HUGE.idle, 200, QUICK), "verdict", 2)).toBeLessThan(0.08);
  const active = await manyTrials(BESIDE_HUGE.active, 100, QUICK);
  expect(rejectionRate(active, "verdict", 2)).toBeGreaterThan(rejectionRate(active, "classical", 2) - 0.06);
});

test("huge effects in three blocks are found, and the interaction is tested", async () => {
  const { terms } = await analysed(simulatedTable("three-blocks-huge-effects"), { ...WATER_AND_SEED, draws: 999 });
  expect(terms.map(({ verdict }) => verdict.words)).toEqual([
    "Strong evidence",
    "Strong evidence",
    "No clear evidence",
  ]);
  expect(terms.map(({ verdict }) => verdict.caveat)).toEqual([null, null, null]);
});

test("too few ways are judged by the term's own floor", async () => {
  const termUnder = async (lead) => (await manyTrials(FEW_WAYS, 1, { lead, draws: 9999 }))[0].terms[0];
  expect(await termUnder("auto")).toMatchObject({ smallestP: expect.closeTo(1 / 15), verdict: { found: true } });
  expect((await termUnder("anova")).verdict.words).toBe("Too few whole-plots to tell");
});

test("no joint test is given on 0 df, and the F of the means by whole-plot leads", async () => {
  const [{ designBased, verdict }] = (await analysed(simulatedTable("two-blocks-unequal"), WATER_AND_SEED)).terms;
  expect(designBased).toMatchObject({ p: null, reason: expect.stringMatching(/blocks/) });
  // From R's aov on those means.
  expect(verdict).toMatchObject({ p: expect.closeTo(0.0123, 4), source: "plot-means", intervals: "anova" });
});

test("a sequential F does not give the verdict", async () => {
  const { terms } = await analysed(simulatedTable("unequal-groups"), { layout: "group@id / time", outcome: "y" });
  expect(terms[1]).toMatchObject({ anova: { sequential: true, p: expect.closeTo(0.005) }, verdict: { found: false } });
});

test("a textbook trial opens with no warning and no caveat", async () => {
  const { notes, terms } = await analysed(readFileSync("public/examples/oats.csv", "utf8"), { draws: 999 });
  expect(notes.filter(({ severity }) => severity === "warning")).toEqual([]);
  expect(terms.map(({ verdict }) => [verdict.found, verdict.caveat])).toEqual([
    [false, null],
    [true, null],
    [false, null],
  ]);
});

test("lopsided replication is warned of, with what the test is exact for", async () => {
  const [analysis] = await manyTrials(LOPSIDED, 1);
  expect(hasNote("unequal-replication")(analysis)).toBe(true);
  expect(analysis.notes.find(({ code }) => code === "few-whole-plots").message).toContain("only approximate");
});

test("unequal spreads are noted often where they are, and seldom where they are not", async () => {
  const noted = async (trial) => shareOf(await manyTrials(trial, 60, { draws: 0 }), hasNote("unequal-spreads"));
  expect(await noted(inBlocks(6, 3, 3))).toBeLessThan(0.06);
  for (const factor of ["A", "B"]) expect(await noted(withWildLevel(inBlocks(6, 3, 3), factor))).toBeGreaterThan(0.6);
});

test.each([
  [0.01, 0.3, 4, 0.01, /does not confirm/],
  [0.01, 0.1, 4, 0.01, null],
  [0.01, 0.3, 2, 0.01, null],
  [0.2, 0.01, 4, 0.2, /does find/],
  [0.2, 0.04, 4, 0.2, null],
  [0.04, 0.04, 4, 0.06, /classical F test/],
])(
  "with p = %f, and a check of %f on %i df, the caveat is as it should be",
  (p, check, denominatorDf, classical, words) => {
    const term = {
      smallestP: 0.001,
      anova: { p: classical, frt: { p } },
      designBased: { p: check, denominatorDf, frt: { p: check } },
    };
    const { caveat } = redrawnVerdict(
      { ...term, verdict: { ...{ lead: "anova", source: "anova", reason: "" }, p: null } },
      0.95,
    );
    expect(caveat).toEqual(words && expect.stringMatching(words));
  },
);

describe.each([
  ["sampled", inBlocks(4, 3, 3)],
  ["enumerated", inBlocks(2, 2, 3)],
  ["studentized", unblocked(10, 3, 2)],
  ["unequal", LOPSIDED],
  ...Object.entries(FAMILY),
])("in a trial that is %s", (_, { layout, counts, blocks = 1, keep = () => true }) => {
  const DRAWS = 5999;
  const factors = Object.keys(counts).filter((name) => name !== "plot");
  const orderOf = (name) => {
    const levels = Array.from({ length: counts[name] }, (_, level) => `${name.toLowerCase()}${level + 1}`);
    return fc.shuffledSubarray(levels, { minLength: levels.length });
  };
  const orders = fc.record(Object.fromEntries(factors.map((name) => [name, orderOf(name)])));

  test("no verdict changes with baselines or the order of levels", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), orders, async (seed, levels) => {
        const text = csvOf(simulatedTrial(layout, counts, { blocks, seed, effect: ({ A, B }) => A * B }).filter(keep));
        const roles = { layout, outcome: "y", block: blocks > 1 ? ["block"] : [], draws: DRAWS, frtIntervals: false };
        const baseline = Object.fromEntries(factors.map((name) => [name, levels[name].at(-1)]));
        const [usual, rebased, reordered] = await Promise.all(
          [{}, { baseline }, { levels }].map((change) => analysed(text, { ...roles, ...change })),
        );
        for (const [at, { verdict }] of usual.terms.entries()) {
          const same = { ...verdict, p: expect.closeTo(verdict.p, 7) };
          expect(rebased.terms[at].verdict).toEqual(same);
          const moved = reordered.terms[at].verdict;
          if (usual.frt.exact || verdict.lead === "classical") expect(moved.p).toBeCloseTo(verdict.p, 7);
          // A seed deals levels by their place, so another order is another sample of the same draws.
          const error = Math.sqrt((2 * verdict.p * (1 - verdict.p)) / DRAWS);
          expect(Math.abs(moved.p - verdict.p)).toBeLessThan(4 * error + 2 / DRAWS);
          expect([moved.lead, moved.reason]).toEqual([verdict.lead, verdict.reason]);
        }
      }),
      { numRuns: 3 },
    ));
});
