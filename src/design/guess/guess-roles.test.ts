import { expect, test } from "vitest";
import { edit, type Rows, read, refusalOf, setCells, TRIAL_ROLES, trial } from "../../../test/tables.ts";
import { Random } from "../../base/random.ts";
import type { Roles } from "../../base/settings.ts";
import { NO_LAYOUT } from "../roles/stated-roles.ts";
import { guessRoles } from "./guess-roles.ts";

const guess = async (rows: Rows, given?: Partial<Roles>): Promise<object> =>
  guessRoles(await read(rows), given).settings;
const BLOCKED = { ...TRIAL_ROLES, block: ["block"] };

/** Every combination of the levels, the last column running fastest, with a simulated outcome. */
function crossing(
  counts: Record<string, number>,
  label = (name: string, level: number): string | number => `${name[0]}${level}`,
): Rows {
  const random = new Random(3);
  let rows: Rows = [[]];
  for (const [name, count] of Object.entries(counts)) {
    rows = rows.flatMap((row) => Array.from({ length: count }, (_, level) => [...row, label(name, level + 1)]));
  }
  return [[...Object.keys(counts), "mass"], ...rows.map((row) => [...row, random.normal(50, 5).toFixed(2)])];
}

test("structure alone finds the roles, in any order of rows and columns", async () => {
  const [, ...body] = trial().map((row) => row.toSpliced(4, 1).toReversed());
  const rows = [["v1", "v2", "v3", "v4", "v5"], ...new Random(1).shuffle(body)];
  expect(await guess(rows.map((row) => row.slice(0, 4)))).toEqual({
    outcome: "v1",
    factorB: "v2",
    factorA: "v3",
    wholePlot: ["v4"],
  });
});

test("columns derived from the outcome, and row numbers, are not taken for it", async () => {
  const rows = trial().map(([, plot, water, seed, , size], row) => {
    const id = Number(String(plot).slice(1));
    return row === 0
      ? ["mouseid", "diet", "gene", "size", "count", "meansize", "line"]
      : [id, water, seed, size, 30 + id, 20.5 + id / 7 + Number(seed === "old"), row];
  });
  expect(await guess(rows)).toEqual({ outcome: "size", wholePlot: ["mouseid"], factorA: "diet", factorB: "gene" });
});

test("slips in a few rows do not hide the design", async () => {
  const rows = setCells(setCells(trial(), "water", { 3: "wet", 20: "Mist" }), "seed", { 8: "odl" });
  expect(await guess(setCells(rows, "yield", { 4: "<0.5" }))).toEqual(BLOCKED);
});

test("a block and two factors need no whole-plot column, and the order of rows tells the factors apart", async () => {
  const { settings, notes } = guessRoles(await read(crossing({ block: 4, shade: 5, clone: 2 })));
  expect(settings).toEqual({
    outcome: "mass",
    block: ["block"],
    wholePlot: ["shade"],
    factorA: "shade",
    factorB: "clone",
  });
  expect(notes.find(({ code }) => code === "factors-may-swap").fixes?.[0].change).toEqual({
    ...NO_LAYOUT,
    factorA: "clone",
    factorB: "shade",
    wholePlot: ["clone"],
    block: ["block"],
  });
});

test("each site has its own blocks", async () => {
  expect(await guess(crossing({ site: 2, rep: 3, shade: 2, clone: 3 }))).toMatchObject({
    site: ["site"],
    block: ["rep"],
    layout: "shade / clone@#",
  });
});

test("a long series of numbered replicates counts whole-plots", async () => {
  const settings = await guess(crossing({ replicate: 15, oven: 3, heat: 6 }, (_, level) => level));
  expect(settings).toEqual({ outcome: "mass", wholePlot: ["oven", "replicate"], factorA: "oven", factorB: "heat" });
});

test("plot numbers may restart in each treatment or in each block", async () => {
  expect(await guess(crossing({ shade: 2, plot: 4, clone: 3 }))).toEqual({
    outcome: "mass",
    wholePlot: ["shade", "plot"],
    factorA: "shade",
    factorB: "clone",
  });
  const twiceInBlock = crossing({ block: 3, plot: 4, clone: 3 }).map((row, at) => [
    ...row,
    at === 0 ? "shade" : `s${(Number(String(row[0])[1]) + Number(String(row[1])[1])) % 2}`,
  ]);
  expect(await guess(twiceInBlock)).toMatchObject({ block: ["block"], wholePlot: ["plot"], factorA: "shade" });
});

test("samples of one sub-plot are averaged", async () => {
  expect(await guess(crossing({ block: 3, shade: 2, clone: 3, sample: 2 }))).toMatchObject({
    factorB: "clone",
    subPlot: ["clone"],
  });
});

test("given roles are respected, and naming the whole-plots stops the search for blocks", async () => {
  expect(await guess(trial(), { outcome: "before" })).toEqual({ ...BLOCKED, outcome: undefined });
  expect(await guess(trial(), { wholePlot: ["plot"] })).toEqual({ ...TRIAL_ROLES, wholePlot: undefined });
});

test("factors given the wrong way round still lead to the offer of a swap", async () => {
  const rows = edit(trial(), "block", () => "B1");
  const given = { factorA: "seed", factorB: "water" };
  expect((await refusalOf(rows, { wholePlot: [], ...given, ...(await guess(rows, given)) })).code).toBe(
    "factors-swapped",
  );
});

test("Roman numerals mark the blocks when the names say nothing", async () => {
  const rows = crossing({ B: 4, V: 3, N: 2 }, (name, level) =>
    name === "B" ? ["I", "II", "III", "IV"][level - 1] : level,
  );
  expect(await guess(rows)).toMatchObject({ block: ["B"], factorA: "V", factorB: "N" });
});

test.each(["unit", "subplot", "position", "split", "tree"])(
  "places numbered inside each whole-plot are not the sub-plot factor: %s",
  async (place) => {
    const random = new Random(2);
    const rows = Array.from({ length: 8 }, (_, tank) =>
      random
        .shuffle(["x", "y", "z"])
        .map((strain, at) => [`t${tank}`, `f${tank % 2}`, at + 1, strain, random.normal().toFixed(2)]),
    );
    expect(await guess([["tank", "food", place, "strain", "growth"], ...rows.flat()])).toMatchObject({
      factorB: "strain",
    });
  },
);

test("an outcome that is not filled in yet is reported, and the units' numbers are not analysed in its place", async () => {
  const [, ...body] = crossing({ rep: 4, water: 2, seed: 3 });
  const rows = [
    ["rep", "water", "unit", "seed", "height"],
    ...body.map(([rep, water, seed], row) => [rep, water, row + 1, seed, ""]),
  ];
  expect(await guess(rows)).toMatchObject({ outcome: "height" });
});
