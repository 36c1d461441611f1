import { describe, expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { unitsOf } from "../../../test/experiments.ts";
import { opened } from "../../../test/tables.ts";
import { range } from "../../base/algebra.ts";
import { fieldBookCsv, fieldBookRows, randomize, simulatedOutcomes } from "./field-book.ts";
import { planFault } from "./plan.ts";
import { pointAt, sufficientDesigns } from "./power.ts";

const DESIGN = {
  outcome: "height",
  factorA: { name: "heat", levels: ["a1", "a2", "a3"] },
  factorB: { name: "light", levels: ["b1", "b2", "b3", "b4"] },
  blocked: false,
  replicates: 4,
  unitsPerLevel: 2,
};
const EXPECTED = { wholePlotSd: 1.5, unitSd: 2, effects: { A: 3, B: 1, AB: 2 } };
const STUDY = { ...EXPECTED, levelsA: 3, levelsB: 4, unitsPerLevel: [1, 2, 5], level: 0.95 };

function filledBook(design, seed = 1) {
  const plots = randomize(design, seed);
  return fieldBookCsv(fieldBookRows(design, plots, simulatedOutcomes(design, plots, EXPECTED, seed)));
}
const load = (csv) => opened(new TextEncoder().encode(csv), "field-book.csv", {});

describe.each([false, true])("with blocks %s", (blocked) => {
  test.each([2, 4, 9, 30])(
    "a filled book of %i replicates gets the tests that were planned for",
    async (replicates) => {
      const { terms } = await analysed(filledBook({ ...DESIGN, blocked, replicates }), {});
      const planned = ["A", "B", "AB"].map((term) => pointAt({ ...STUDY, blocked }, term, replicates, 2));
      expect(planned.map(({ lead }) => lead)).toEqual(terms.map(({ verdict }) => verdict.lead));
    },
  );

  test.each([
    [2, 1, 2, 2],
    [2, 3, 3, 2],
    [3, 1, 3, 3],
    [4, 1, 2, 5],
    [6, 4, 4, 2],
    [30, 1, 2, 2],
    [12, 20, 2, 3],
  ])(
    "a book of %i replicates, %i units a level and %i × %i loads with its roles",
    async (replicates, unitsPerLevel, a, b) => {
      const factor = (name, count) => ({ name, levels: range(count).map((level) => String(10 * level)) });
      const design = {
        ...DESIGN,
        blocked,
        replicates,
        unitsPerLevel,
        factorA: factor("heat", a),
        factorB: factor("light", b),
      };
      for (const seed of range(8)) {
        const { settings, experiment } = await load(filledBook(design, seed));
        const block = blocked ? ["block"] : [];
        expect(settings).toMatchObject({ outcome: "height", factorA: "heat", factorB: "light", block, subPlot: [] });
        const plots = randomize(design, seed);
        const outcomes = simulatedOutcomes(design, plots, EXPECTED, seed);
        const units = unitsOf(experiment);
        const read = range(plots.length).map((index) =>
          units.filter(({ plot }) => plot === index).map(({ a, b, y }) => `${a} ${b} ${y}`),
        );
        const planned = plots.map(({ level, unitLevels }, plot) =>
          unitLevels.map((b, at) => `${level} ${b} ${outcomes[plot][at]}`),
        );
        const inOrder = (lists) => lists.map((list) => list.sort().join()).sort();
        expect(inOrder(read)).toEqual(inOrder(planned));
      }
    },
  );

  test("awkward labels stay text in a spreadsheet, and load back unchanged", async () => {
    const factorA = { name: "=SUM(A1)", levels: ["=1+1", "@x", "-N", "+N"] };
    const factorB = { name: 'a"b; c', levels: ["1-2", "<b>x</b>", "50%_$", "Sept2", "é|ü", "007"] };
    const csv = filledBook({ ...DESIGN, blocked, factorA, factorB });
    expect(csv).not.toMatch(/(^|,)"?([=+@]|-N|1-2|Sept2|007)/m);
    const { experiment } = await load(csv);
    for (const [read, planned] of [
      [experiment.factorA, factorA],
      [experiment.factorB, factorB],
    ])
      expect([read.name, read.levels.toSorted()]).toEqual([planned.name, planned.levels.toSorted()]);
  });
});

test("every arrangement of a plan is about equally likely", () => {
  const two = (name) => ({ name, levels: ["x", "y"] });
  const design = { ...DESIGN, factorA: two("a"), factorB: two("b"), replicates: 2, unitsPerLevel: 1 };
  const seen = new Map();
  for (const seed of range(9600)) {
    const key = JSON.stringify(randomize(design, seed));
    seen.set(key, (seen.get(key) ?? 0) + 1);
  }
  expect(seen.size).toBe(6 * 2 ** 4);
  // The 99.9th percentile of χ² on 95 degrees of freedom is 143.3.
  expect([...seen.values()].reduce((total, count) => total + (count - 100) ** 2 / 100, 0)).toBeLessThan(143.3);
});

test("the smallest design reaches the power, and none cheaper does", () => {
  const study = { ...STUDY, blocked: false };
  for (const plotCost of [0, 100]) {
    const cost = ({ wholePlots, plotSize }) => wholePlots * (plotSize + plotCost);
    const grid = study.unitsPerLevel.flatMap((units) => range(199).map((n) => pointAt(study, "B", n + 2, units)));
    const [best] = sufficientDesigns(study, "B", 0.8, plotCost);
    expect(best.power).toBeGreaterThanOrEqual(0.8);
    expect(cost(best)).toBe(Math.min(...grid.filter(({ power }) => power >= 0.8).map(cost)));
  }
});

test.each([
  [{ factorA: { name: "heat", levels: ["hot"] } }, "at least two levels"],
  [{ factorA: { name: "heat", levels: ["1", "1.0"] } }, '"1.0" repeats'],
  [{ factorA: { name: "heat", levels: ["NA", "K"] } }, "missing value"],
  [{ outcome: "Block" }, "already has a column"],
  [{ replicates: 200, unitsPerLevel: 50 }, "120,000 units"],
])("%j is refused", (change, reason) => {
  expect(planFault({ ...DESIGN, ...change })).toContain(reason);
});
