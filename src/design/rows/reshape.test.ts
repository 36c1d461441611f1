import { expect, test } from "vitest";
import { build, edit, mended, type Rows, read, refusalOf, trial } from "../../../test/tables.ts";
import { guessRoles } from "../guess/guess-roles.ts";

const writtenOnce = (rows: Rows, column: string): Rows => {
  const at = rows[0].indexOf(column);
  return edit(rows, column, (cell, row) => (rows[row - 2][at] === cell ? "" : cell));
};

test("labels written once are noticed, the roles are guessed through them, and filling down mends the table", async () => {
  const file = ["block", "plot", "water"].reduce(writtenOnce, trial());
  expect((await refusalOf(file)).code).toBe("labels-written-once");
  expect(guessRoles(await read(file)).settings).toEqual(guessRoles(await read(trial())).settings);
  expect(await mended(file)).toEqual((await build(trial())).experiment);
});

const plots = [1, 2, 3].flatMap((block) => ["dry", "wet"].map((water) => [block, water]));
const value = (plot: number, level: number): number => 20 + ((7 * plot + 3 * level) % 11) + plot / 8;
const long = (levels: string[]): Rows => [
  ["block", "water", "seed", "yield"],
  ...plots.flatMap((plot, at) => levels.map((level, index) => [...plot, level, value(at, index)])),
];
const wide = (names: string[]): Rows => [
  ["block", "water", ...names],
  ...plots.map((plot, at) => [...plot, ...names.map((_, index) => value(at, index))]),
];
const blocked = { block: ["block"], wholePlot: [] };

test.each([
  [
    ["yield_N0", "yield_N60"],
    ["N0", "N60"],
  ],
  [
    ["0", "0.25", "0.5"],
    ["0", "0.25", "0.5"],
  ],
  [
    ["Victory", "Marvellous"],
    ["Victory", "Marvellous"],
  ],
])("columns %j are offered for stacking, under the names asked for", async (names, levels) => {
  expect(guessRoles(await read(wide(names))).notes[0].fixes?.[0].change.wideColumns).toEqual(names);
  expect(await mended(wide(names), blocked)).toEqual((await build(long(levels), blocked)).experiment);
});

test("a wide table with its blocks written once takes both fixes", async () => {
  const file = writtenOnce(
    wide(["yield_a", "yield_b"]).map((row) => row.map(String)),
    "block",
  );
  const stacked = { ...blocked, ...(await refusalOf(file, blocked)).fixes?.[0].change };
  expect(await mended(file, stacked)).toEqual((await build(long(["a", "b"]), blocked)).experiment);
});

test("a long table with several measurements is not called wide", async () => {
  expect(guessRoles(await read(trial())).notes).toEqual([]);
});

test("a column of means is not offered as a level", async () => {
  const { notes } = guessRoles(await read(wide(["Victory", "Marvellous", "Mean"])));
  expect(notes[0].fixes?.[0].change.wideColumns).toEqual(["Victory", "Marvellous"]);
});

test("an outcome with many gaps is never offered for filling down", async () => {
  const file = edit(writtenOnce(trial(), "plot"), "yield", (cell, row) => (row % 2 ? "" : cell));
  expect((await refusalOf(file)).fixes?.[0].change).toEqual({ fillDown: ["plot"] });
});

test("one column for each replicate is stacked into blocks", async () => {
  const treatments = ["dry", "wet"].flatMap((water) => ["1", "2", "3"].map((seed) => [water, seed]));
  const reps = ["I", "II", "III"];
  const file = [
    ["water", "seed", ...reps.map((rep) => `Rep ${rep}`)],
    ...treatments.map((pair, at) => [...pair, ...reps.map((_, rep) => value(at, rep))]),
  ];
  const twin = [
    ["water", "seed", "block", "yield"],
    ...treatments.flatMap((pair, at) => reps.map((name, rep) => [...pair, name, value(at, rep)])),
  ];
  expect(await mended(file, blocked)).toEqual((await build(twin, blocked)).experiment);
  const stacked = await read(file, guessRoles(await read(file)).notes[0].fixes?.[0].change);
  expect(guessRoles(stacked).settings).toMatchObject({
    block: ["block"],
    factorA: "water",
    factorB: "seed",
    outcome: "value",
  });
});
