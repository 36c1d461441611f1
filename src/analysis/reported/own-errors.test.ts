// Times, sites, absent combinations and more strata. The tables are simulated, and exact values are from R.
import { describe, expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { reportText } from "../../../test/reports.ts";
import { idleRates, TIME_TRIALS } from "../../../test/time-trials.ts";
import { csvOf, simulatedTrial } from "../../../test/trials.ts";
import { range, sum } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";

const report = (name, outcome, layout, more) => analysed(reportText(name), { outcome, layout, ...more });
const termOf = ({ terms }, label) => terms.find((term) => term.label === label);
const noteOf = ({ notes }, code) => notes.find((note) => note.code === code);
const mean = (values) => sum(values) / values.length;
const rowsOf = (name) =>
  reportText(name)
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
const BLOCKS = { block: ["block"] };
const SITES = { ...BLOCKS, site: ["site"] };

test.each([
  ["spread-grows-with-time", "y", "trt*week", { ...BLOCKS, notRandomized: ["week"] }, [0.8025, 3.513467542, 6]],
  [
    "slopes-differ-by-animal",
    "y",
    "trt@id/day",
    { notRandomized: ["day"], amounts: ["day"] },
    [0.02137542517, 0.03424479926, 14],
  ],
  ["more-times-than-rats", "activity", "drug@rat/minute", { notRandomized: ["minute"] }, [6.925, 3.157101783, 6]],
  [
    "before-after-years",
    "density",
    "status@site*period@year",
    { notRandomized: ["status", "period"] },
    [2.133333333, 1.444658104, 4],
  ],
  ["drop-outs", "y", "arm@id/visit", { notRandomized: ["visit"] }, [1.8209536, 0.98499291, 33.222716]],
  ["one-noisy-site", "y", "trt", SITES, [1.305, 2.527688956, 10.57944372]],
])("the last effect in %s has its own error", async (name, outcome, layout, more, wanted) => {
  const { estimate, se, df } = (await report(name, outcome, layout, more)).terms.at(-1).effects.at(-1).reported;
  for (const [at, value] of [Math.abs(estimate), se, df].entries()) expectClose(value, wanted[at], 2e-3);
});

const PERIODS = { crossBlock: "period", notRandomized: ["period"] };

test.each([
  ["lost-combination", "y", "till/v", BLOCKS, "till", 8.5e-8],
  ["varieties-differ-by-year", "Yield", "Genotype/N", { site: ["Year"], block: ["Block"] }, "Genotype", 5.3e-10],
  ["factorial-plus-control", "Yield", "Water/Source+Rate", { block: ["Block"] }, "Water", 0.006879],
  ["factorial-plus-control", "Yield", "Water/Source+Rate", { block: ["Block"] }, "Source", 3.112e-15],
  ["confounded-with-blocks", "y", "N+P*depth", { ...BLOCKS, notRandomized: ["depth"] }, "N × P × depth", 6.3e-9],
  ["effects-vary-by-site", "y", "trt", { ...SITES, random: "site" }, "trt", 0.5741],
  ["rotating-plots", "Yield", "Rot/Herbicide", { site: ["Year"], block: ["Block"], random: "Year" }, "Rot", 0.3878],
  ["latin-square", "yield", "irrig/variety", { block: ["row"], crossBlock: "col" }, "irrig", 0.002706],
  ["crossover", "auc", "formulation", { block: ["subject"], ...PERIODS, lead: "classical" }, "formulation", 2.567e-7],
  ["stepped-wedge", "score", "care", { block: ["clinic"], ...PERIODS, lead: "classical" }, "care", 0.6657],
])("the verdict in %s has R's p", async (name, outcome, layout, more, label, p) => {
  const { verdict } = termOf(await report(name, outcome, layout, { ...more, draws: 199 }), label);
  expect(verdict.p / p).toBeCloseTo(1, 1);
});

test("a stepped wedge's clinics are taken as blocks, with its periods across them", async () => {
  const { design, terms } = await analysed(reportText("stepped-wedge"), {});
  expect([design.crossBlock, terms[0].verdict.p]).toEqual(["period", expect.closeTo(0.6657, 4)]);
});

test("pupils are a stratum between their classes and their times", async () => {
  const given = { notRandomized: ["Time"], covariates: ["pretest"], modelBased: true };
  const { strata, terms } = await report("pupils-in-classes", "score", "Group@Class/@Subject/Time", given);
  expect(strata).toHaveLength(3);
  expectClose([terms[1].mixed.f, terms[1].mixed.denominatorDf], [8.231869392, 366], 1e-4);
});

test("a control outside a factorial is compared with the rest, and its absent combinations are no fault", async () => {
  const analysis = await report("factorial-plus-control", "Yield", "Water/Source+Rate", { block: ["Block"] });
  const [control, rest] = [true, false].map((is) =>
    mean(rowsOf("factorial-plus-control").flatMap((row) => ((row[2] === "Control") === is ? Number(row[4]) : []))),
  );
  expect(analysis.control.levels).toEqual({ Source: "Control", Rate: "0" });
  expectClose([analysis.control.estimate, analysis.control.df], [rest - control, 36], 1e-6);
  expect(noteOf(analysis, "empty-cells")).toBeUndefined();
});

test("sites are offered as a sample, and then the note says how far an effect runs between them", async () => {
  const [offer] = noteOf(await report("effects-vary-by-site", "y", "trt", SITES), "fixed-sites").fixes;
  const sampled = await report("effects-vary-by-site", "y", "trt", { ...SITES, ...offer.change });
  expect(sampled.terms[0].verdict.scope).toContain("any site like those");
  expect(noteOf(sampled, "sampled-sites").message).toMatch(/The effect "trt: T\d − T0" runs from \S+ at S\d to/);
});

test("a week at which the outcome cannot vary is offered to be left out", async () => {
  const given = ["baseline-row", "change", "arm@id/week"];
  const all = await report(...given, { notRandomized: ["week"] });
  const [{ change }] = noteOf(all, "constant-at-one-time").fixes;
  const later = await report(...given, { notRandomized: ["week"], ...change });
  const [active, placebo] = ["active", "placebo"].map((arm) =>
    mean(rowsOf("baseline-row").flatMap((row) => (row[1] === arm && row[2] !== "0" ? Number(row[5]) : []))),
  );
  expectClose(
    [all, later].map(({ terms }) => terms[0].effects[0].reported.estimate),
    [0.75 * (active - placebo), active - placebo],
  );
  expect(noteOf(later, "constant-at-one-time")).toBeUndefined();
});

describe("a label under two treatments", () => {
  const rows = simulatedTrial("trt@id / time", { trt: 2, id: 6, time: 3 });
  const numbered = rows.map((row) => ({ ...row, id: `${row.trt}-${row.id}` }));
  const noteFor = async (some) =>
    noteOf(
      await analysed(csvOf(some), { outcome: "y", layout: "trt@id / time", notRandomized: ["time"] }),
      "label-under-two-treatments",
    );

  test("is named", async () => {
    expect((await noteFor(numbered.with(0, { ...numbered[0], trt: "trt2" }))).message).toContain(
      'id "trt1-id1" stands',
    );
  });

  test("is no slip where the labels are all different, or all start afresh", async () => {
    expect([await noteFor(numbered), await noteFor(rows)]).toEqual([undefined, undefined]);
  });
});

test("whichever combinations are empty, a large effect at a level that can be compared is found", async () => {
  const random = new Random(21);
  for (let seed = 1; seed <= 40; seed++) {
    const [levels, factor] = [{ a: 3 + random.below(2), b: 3 + random.below(2) }, seed % 2 ? "a" : "b"];
    const planted = random.below(levels[factor]);
    // Two of at least nine leave every level some data, and all of them connected.
    const empty = range(2).map(() => `a${1 + random.below(levels.a)} b${1 + random.below(levels.b)}`);
    const rows = simulatedTrial("a / b", levels, { blocks: 4, seed, effect: (at) => 30 * (at[factor] === planted) });
    const text = csvOf(rows.filter(({ a, b }) => !empty.includes(`${a} ${b}`)));
    const analysis = await analysed(text, { outcome: "y", layout: "a / b", ...BLOCKS, draws: 199, seed });
    expect(termOf(analysis, factor).verdict.found, `${factor}${planted + 1} without ${empty}`).toBe(true);
  }
});

test.each([true, false])("a Latin square's draws match a listing, with columns randomized: %s", async (areDrawn) => {
  const [random, sides] = [new Random(5), range(4)];
  const y = sides.map((row) => sides.map((col) => Number((0.6 * ((row + col) % 4) + random.normal()).toFixed(3))));
  const orders = (items) =>
    items.length < 2
      ? [items]
      : items.flatMap((one, at) => orders(items.toSpliced(at, 1)).map((rest) => [one, ...rest]));
  // The other sums of squares are the same in every square, so F rises with that of the treatments.
  const squares = (rows, cols) =>
    sum(sides.map((trt) => sum(sides.map((row) => y[row][cols.indexOf((trt + 4 - rows[row]) % 4)])) ** 2));
  const all = orders(sides).flatMap((rows) => (areDrawn ? orders(sides) : [sides]).map((cols) => squares(rows, cols)));
  const table = sides.flatMap((row) => sides.map((col) => ({ row, col, trt: `t${(row + col) % 4}`, y: y[row][col] })));
  const given = { block: ["row"], crossBlock: "col", notRandomized: areDrawn ? [] : ["col"], draws: 9999 };
  const [term] = (await analysed(csvOf(table), { outcome: "y", layout: "trt", ...given })).terms;
  expect(term.anova.frt.p).toBeCloseTo(mean(all.map((one) => Number(one >= squares(sides, sides) - 1e-9))), 10);
});

test("where each animal has its own growth rate, intervals hold their level and pooled ones do not", async () => {
  const { covered, coveredIfPooled } = await idleRates(
    TIME_TRIALS["16 animals, each with its own growth rate"],
    150,
    0,
  );
  expect(covered).toBeGreaterThan(0.91);
  expect(coveredIfPooled).toBeLessThan(0.85);
});

test("a stepped wedge's draws match a listing of the orders in which its clusters could have changed", async () => {
  const [random, sides] = [new Random(8), range(6)];
  const y = sides.map((row) =>
    range(4).map((period) => Number((row + period ** 2 + 1.5 * (period > row % 3) + random.normal()).toFixed(3))),
  );
  const centred = (all) =>
    all.map((own) =>
      own.map((value, period) => value - mean(own) - mean(all.map((other) => other[period])) + mean(all.flat())),
    );
  const size = (steps) =>
    Math.abs(sum(centred(y).flatMap((own, row) => own.map((value, period) => value * (period > steps[row])))));
  const all = range(3 ** 6)
    .map((number) => sides.map((row) => Math.floor(number / 3 ** row) % 3))
    .filter((steps) => String(steps.toSorted()) === "0,0,1,1,2,2");
  const table = sides.flatMap((row) =>
    range(4).map((period) => ({ row, period, care: period > row % 3 ? "new" : "usual", y: y[row][period] })),
  );
  const given = { outcome: "y", layout: "care", block: ["row"], ...PERIODS, draws: 9999, modelBased: true };
  const [{ anova, mixed }] = (await analysed(csvOf(table), given)).terms;
  expect(anova.frt.p).toBeCloseTo(
    mean(all.map((steps) => Number(size(steps) >= size(sides.map((row) => row % 3)) - 1e-9))),
    10,
  );
  expectClose([anova.f, anova.denominatorDf], [mixed.f, mixed.denominatorDf], 1e-6);
});

describe("the first measurement", () => {
  const given = { outcome: "y", layout: "trt@id / week", notRandomized: ["week"] };
  const trial = (weeks) =>
    simulatedTrial("trt@id / week", { trt: 2, id: 8, week: weeks }).map((row) => ({
      ...row,
      week: Number(row.week.slice(4)) - 1,
    }));

  test.each([2, 4])(
    "is offered as a covariate, which is that of a column made by hand, with %i weeks",
    async (weeks) => {
      const rows = trial(weeks);
      const [{ change }] = noteOf(await analysed(csvOf(rows), given), "first-measurement").fixes;
      const startOf = ({ trt, id }) => rows.find((row) => row.trt === trt && row.id === id && row.week === 0).y;
      const later = rows.filter(({ week }) => week > 0).map((row) => ({ ...row, first: startOf(row) }));
      const byHand = weeks > 2 ? given : { outcome: "y", layout: "trt@id" };
      const [offered, wanted] = [
        await analysed(csvOf(rows), { ...given, ...change }),
        await analysed(csvOf(later), { ...byHand, covariates: ["first"] }),
      ];
      const numbers = ({ terms }) =>
        terms.flatMap(({ effects }) => effects.flatMap(({ reported }) => [reported.estimate, reported.se]));
      expectClose(numbers(offered), numbers(wanted), 1e-8);
      expect(noteOf(offered, "first-measurement")).toBeUndefined();
    },
  );

  test("is not offered where nothing says that it came before the treatments", async () => {
    const rows = trial(4).map((row) => ({ ...row, week: row.week + 1 }));
    expect(noteOf(await analysed(csvOf(rows), given), "first-measurement")).toBeUndefined();
  });
});
