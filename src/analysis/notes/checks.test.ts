import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { asText, edit, setCells, TRIAL_ROLES, trial } from "../../../test/tables.ts";
import { csvOf, simulatedTrial } from "../../../test/trials.ts";
import { shareOf } from "../../../test/verdict-trials.ts";
import { checkedTrials, DESIGNS, SPOILERS, THIRTY_AND_TEN } from "../../../test/wild-trials.ts";
import { EXAMPLES, LAYOUT_EXAMPLES } from "../../ui/share/examples.ts";

const example = (file) => readFileSync(`public/examples/${file}`, "utf8");
const ROLES = EXAMPLES.find(({ file }) => file === "oats.csv").settings;
const SLIP = example("oats.csv").replace(",111", ",1110");
const noteOf = ({ notes }, wanted = "wild-value") => notes.find(({ code }) => code === wanted);
const rowsOf = ({ wild }) => wild?.values.map(({ rows }) => rows);

test.each([...EXAMPLES, ...LAYOUT_EXAMPLES])("$file raises neither check", async ({ file, settings }) => {
  const analysis = await analysed(example(file), settings);
  expect([analysis.wild, noteOf(analysis, "skewed-outcome")]).toEqual([undefined, undefined]);
});

test("1110 for 111 is named, shown without, and stays in", async () => {
  const analysis = await analysed(SLIP, ROLES);
  const { message, fixes, place } = noteOf(analysis);
  expect(place).toEqual({ column: "yield", rows: [2] });
  expect(message).toMatch(/yield is 1110 in row 2.*nitrogen goes from no clear evidence.*to strong.*−11\.5 to \+43\.9/);
  expect(analysis.terms[1].effects[2].estimate).toBeCloseTo(-11.5, 9);
  expect(noteOf(analysis, "skewed-outcome")).toBeUndefined();

  const [without, kept] = await Promise.all(fixes.map(({ change }) => analysed(SLIP, { ...ROLES, ...change })));
  expect([without.design.units, without.wild, kept.design.units, kept.wild]).toEqual([71, undefined, 72, undefined]);
  expect(analysis.wild.without.map(({ p }) => p)).toEqual(without.terms.map(({ verdict }) => verdict.p));
  expect(kept.terms).toEqual(analysis.terms);
});

// R: rstudent(lm(yield ~ block:variety + variety * nitrogen, oats[-c(3, 30, 55), ]))[1], with 1110 in that row.
test("with lost plots, t is R's studentized deleted residual", async () => {
  const { wild } = await analysed(SLIP, { ...ROLES, leaveOutValues: { yield: [4, 31, 56] } });
  expect(wild.values[0].t).toBeCloseTo(56.7623, 2);
});

test("a value that is left out costs no other outcome its row", async () => {
  const given = { ...TRIAL_ROLES, leaveOutValues: { yield: [5] } };
  const unitsOf = async (outcome) => (await analysed(asText(trial()), { ...given, outcome })).design.units;
  expect([await unitsOf("yield"), await unitsOf("before")]).toEqual([trial().length - 2, trial().length - 1]);
});

test("two slips do not hide each other, with unequal sizes and a covariate", async () => {
  const file = asText(setCells(trial(), "yield", { 5: 200, 30: 200 }));
  expect(rowsOf(await analysed(file, { ...TRIAL_ROLES, covariates: ["before"] }))).toEqual([[5], [30]]);
});

test("a whole plot in the wrong unit is named once, by its rows", async () => {
  const rows = example("oats.csv")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const file = asText(edit(rows, "yield", (cell, row) => (row >= 6 && row <= 9 ? 10 * cell : cell)));
  const { wild } = await analysed(file, ROLES);
  expect(wild.values).toMatchObject([{ rows: [6, 7, 8, 9], stratum: 0 }]);
});

test("of two subsamples, the odd one is named, and its rival too", async () => {
  const rows = simulatedTrial("A / B / S", { A: 3, B: 3, S: 2 }, { blocks: 3 });
  for (const at of [6, 7]) {
    const file = csvOf(rows.with(at, { ...rows[at], y: 2 }));
    const { wild } = await analysed(file, { layout: "A / B", outcome: "y", block: ["block"], unused: ["S"] });
    expect(wild.values).toMatchObject([{ rows: [at + 2], rivalRows: [15 - at], stratum: null, value: 2 }]);
  }
});

test("in a wide table, one cell is left out and not its row", async () => {
  const rows = simulatedTrial("A@plot / B", { A: 2, plot: 6, B: 3 });
  const wide = rows.flatMap(({ A, plot, B }, at) =>
    B === "b1" ? { A, plot, b1: rows[at].y, b2: at === 9 ? 210 : rows[at + 1].y, b3: rows[at + 2].y } : [],
  );
  const given = { wideColumns: ["b1", "b2", "b3"], outcome: "value", layout: "A@plot / level" };
  const { message, fixes } = noteOf(await analysed(csvOf(wide), given));
  expect(message).toContain("b2 is 210 in row 5");
  expect((await analysed(csvOf(wide), { ...given, ...fixes[0].change })).design.units).toBe(35);
});

test("a rare yes among noes is neither wild nor skew", async () => {
  const analysis = await analysed(asText(edit(trial(), "yield", (_, row) => Number(row === 9))), TRIAL_ROLES);
  expect([analysis.wild, noteOf(analysis, "skewed-outcome")]).toEqual([undefined, undefined]);
});

test("a lognormal outcome is called skewed, and each offer ends the warning", async () => {
  const { layout, counts, keep } = THIRTY_AND_TEN;
  const file = csvOf(
    simulatedTrial(layout, counts)
      .filter(keep)
      .map((row) => ({ ...row, y: Math.exp(row.y - 20) })),
  );
  const { severity, fixes } = noteOf(await analysed(file, { layout, outcome: "y" }), "skewed-outcome");
  expect([severity, ...fixes.map(({ change }) => change.transform.y)]).toEqual([
    "warning",
    "log",
    "sqrt",
    "rank",
    "none",
  ]);
  for (const { change } of fixes)
    expect(noteOf(await analysed(file, { layout, outcome: "y", ...change }), "skewed-outcome")?.severity).not.toBe(
      "warning",
    );
});

test("false alarms are rare, slips are named, and skew is told from a slip", async () => {
  const over = async (designs, spoil, reps) =>
    (await Promise.all(designs.map((design) => checkedTrials(design, spoil, reps)))).flat();
  const all = Object.values(DESIGNS);
  const clean = await over(all, SPOILERS.clean(), 50);
  expect(shareOf(clean, ({ wild }) => wild)).toBeLessThan(0.02);
  expect(shareOf(clean, ({ skew }) => skew)).toBeLessThan(0.01);
  expect(shareOf(await over(all, SPOILERS.slip(20), 10), ({ named, skew }) => named && !skew)).toBeGreaterThan(0.95);
  const skewed = await over([THIRTY_AND_TEN], SPOILERS.lognormal(Math.SQRT1_2), 40);
  expect(shareOf(skewed, ({ skew, wild }) => skew && !wild)).toBeGreaterThan(0.9);
});
