import { expect, test } from "vitest";
import { build, refusalOf } from "../../test/tables.ts";
import { csvOf, simulatedTrial } from "../../test/trials.ts";
import { Random } from "../base/random.ts";
import { termName } from "./design.ts";
import { withLostUnits } from "./structure/lost-units.ts";

const roles = (layout, more = {}) => ({ outcome: "y", layout, block: ["block"], ...more });
const designOf = async (rows, layout, more) => (await build(csvOf(rows), roles(layout, more))).design;
const termsOf = (design) => design.terms.map((term) => termName(design, term));
const strips = simulatedTrial("(A / B) * C", { A: 3, B: 2, C: 4 }, { blocks: 3 });

test("strips, one of them split, have five sizes of unit", async () => {
  const design = await designOf(strips, "(A / B) * C");
  expect(design.strata.map(({ units }) => units.count)).toEqual([9, 12, 18, 36, 72]);
  expect(await designOf(new Random(1).shuffle([...strips]), "(A / B) * C")).toMatchObject({
    ...design,
    rows: expect.anything(),
  });
});

test("a layout and the two-factor roles that spell it give one experiment", async () => {
  const text = csvOf(
    simulatedTrial("A@id / B@rep", { A: 2, id: 3, B: 2, rep: 2 })
      .map((row) => ({ ...row, id: row.id + row.A }))
      .slice(1),
  );
  const byRoles = await build(text, { outcome: "y", factorA: "A", factorB: "B", wholePlot: ["id"] });
  expect(byRoles.design.layout).toBe("A@id / B@#");
  expect((await build(text, { outcome: "y", layout: "A@id / B@#" })).experiment).toEqual(byRoles.experiment);
});

test("a comma joins two factors in a stage, unless a column has that name", async () => {
  const given = { outcome: "y", factorA: "A", factorB: "B,C", wholePlot: [], block: ["block"] };
  expect((await build(csvOf(strips), given)).design.layout).toBe("A / B+C@#");
  const named = csvOf(strips).replace("B", '"B,C"');
  expect((await build(named, given)).design.factors.map(({ name }) => name)).toEqual(["A", "B,C"]);
});

test("rows that share the smallest unit are averaged, and the note's fix undoes that", async () => {
  const { design, notes } = await build(csvOf(strips), roles("A / B"));
  expect(design.outcome[0]).toBeCloseTo(strips.slice(0, 4).reduce((sum, { y }) => sum + y, 0) / 4, 12);
  expect(notes.find(({ code }) => code === "repeats-averaged").fixes[0].change).toEqual({ layout: "A / B@#" });
});

test("a factor whose levels each occur with one level of another is nested in it", async () => {
  const design = await designOf(
    strips.map((row) => ({ ...row, C: row.B + row.C })),
    "A / B / C",
  );
  expect(termsOf(design)).toEqual(["A", "B", "A × B", "B × C", "A × B × C"]);
});

test("smaller models keep the terms asked for", async () => {
  expect(termsOf(await designOf(strips, "(A / B) * C", { maxOrder: 1 }))).toEqual(["A", "B", "C"]);
  const curved = await designOf(strips, "(A / B) * C", { amounts: ["C"], terms: ["C:A", "A", "C", "C:C"] });
  expect([termsOf(curved), curved.factors[2].amounts]).toEqual([
    ["A", "C", "C²", "A × C"],
    [-1.5, -0.5, 0.5, 1.5],
  ]);
});

test("a level of any factor can be left out, ordered or made the baseline", async () => {
  const { factors, units } = await designOf(strips, "(A / B) * C", {
    leaveOut: { C: ["c2"] },
    levels: { c: ["c4"] },
    baseline: { C: "c3" },
  });
  expect([units, factors[2].levels, factors[2].baseline]).toEqual([54, ["c4", "c1", "c3"], 2]);
});

test("a level that came late is offered for leaving out", async () => {
  const rows = simulatedTrial("A / B", { A: 2, B: 4 }, { blocks: 5 }).filter(
    (row) => row.B !== "b4" || row.block > "block3",
  );
  const { fixes } = await refusalOf(csvOf(rows), roles("A / B"));
  expect(fixes[0]).toEqual({ label: 'Leave out "b4", which keeps 30 of 34 rows', change: { leaveOut: { B: ["b4"] } } });
});

test("lost units are put back in their places, a whole strip among them", async () => {
  const isLost = (row, at) => at === 5 || (row.block === "block2" && row.C === "c1");
  const whole = withLostUnits(
    await designOf(
      strips.filter((row, at) => !isLost(row, at)),
      "(A / B) * C",
    ),
  );
  const lost = [...whole.outcome.keys()].filter((unit) => Number.isNaN(whole.outcome[unit]));
  const named = lost.map((unit) =>
    [
      whole.blocks.names[whole.blocks.codes[unit]],
      ...whole.factors.map(({ levels, codes }) => levels[codes[unit]]),
    ].join(),
  );
  expect(named.sort()).toEqual(
    strips
      .filter(isLost)
      .map(({ block, A, B, C }) => [block, A, B, C].join())
      .sort(),
  );
  expect(whole.strata.map(({ units }) => units.count)).toEqual([9, 12, 18, 36, 72]);
});

const withTwin = strips.map((row) => ({ ...row, D: `x${row.B}`, E: row.block + row.A }));

test.each([
  ["unknown-column", "A / Q", {}, "Q"],
  ["role-twice", "A / A", {}, "twice"],
  ["role-twice", "A / y", {}, "outcome"],
  ["bad-layout", "A@# / B", {}, "@#"],
  ["layout-too-large", "a * b * c * d * e", {}, "31 sizes of unit"],
  ["plots-not-split", "E / A", {}, "one level of A"],
  ["blocks-not-split", "A / B", { block: ["E"] }, "one level of A"],
  ["factors-alike", "A / B+D", {}, "B and D"],
  ["unknown-factor", "A / B", { notRandomized: ["C"] }, '"C" is no factor'],
  ["unknown-level", "A / B", { leaveOut: { B: ["b9"] } }, "b9"],
  ["bad-term", "A / B", { terms: ["A", "A:B"] }, "without B"],
  ["bad-term", "A / B", { terms: ["A", "A:A"] }, "squares A"],
  ["bad-term", "A / B", { terms: ["A:Z"] }, '"Z"'],
])("%s: %s with %j", async (code, layout, more, words) => {
  const refusal = await refusalOf(csvOf(withTwin), roles(layout, more));
  expect([refusal.code, refusal.message]).toEqual([code, expect.stringContaining(words)]);
});
