import { describe, expect, test } from "vitest";
import { build, edit, mended, type Rows, refusalOf, setCells, trial } from "../../test/tables.ts";
import { Random } from "../base/random.ts";

const rows = trial();
const tidy = (await build(rows)).experiment;
const without = (test: (row: Rows[number], number: number) => boolean): Rows =>
  rows.filter((row, at) => at === 0 || !test(row, at + 1));
const twin = async (file: Rows, settings = {}): Promise<unknown> => (await build(file, settings)).experiment;
const blocked = { block: ["block"] };

test("a small table becomes exactly this experiment", async () => {
  const file =
    "plot,water,seed,soil,yield\n10,wet,b,clay,4\n10,wet,a,sand,3\n9,control,b,sand,2\n9,control,a,clay,9\n9,control,a,clay,1\n2,wet,a,clay,5\n2,wet,b,loam,6\n1,control,a,clay,7\n1,control,b,clay,8";
  expect((await build(file, { covariates: ["soil"], levelsA: ["wet"] })).experiment).toEqual({
    outcomeName: "yield",
    factorA: { name: "water", levels: ["wet", "control"], baseline: 1 },
    factorB: { name: "seed", levels: ["a", "b"], baseline: 0 },
    blocks: null,
    wholePlots: { name: "plot", labels: ["1", "2", "9", "10"] },
    plotBlock: Int32Array.of(0, 0, 0, 0),
    plotLevel: Int32Array.of(1, 0, 1, 0),
    plotStart: Int32Array.of(0, 2, 4, 7, 9),
    unitLevel: Int32Array.of(0, 1, 0, 1, 0, 0, 1, 0, 1),
    outcome: Float64Array.of(7, 8, 5, 6, 1, 9, 2, 3, 4),
    covariates: [
      { name: "soil = loam", column: "soil", values: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 0, 0) },
      { name: "soil = sand", column: "soil", values: Float64Array.of(0, 0, 0, 0, 0, 0, 1, 1, 0) },
    ],
  });
});

test.each([[{}], [{ ...blocked, subPlot: ["seed"] }]])("the order of rows leaves no trace: %j", async (more) => {
  const [header, ...body] = edit(rows, "yield", (cell) => Math.round(Number(cell) / 3) / 10);
  const settings = { covariates: ["before"], ...more };
  expect(await twin([header, ...new Random(2).shuffle([...body])], settings)).toEqual(
    await twin([header, ...body], settings),
  );
});

test("levels follow natural order, and a baseline can be chosen", async () => {
  const doses = edit(rows, "water", (cell) => ({ dry: "10 mm", mist: "2.25 mm", wet: "2.5 mm" })[cell] ?? "");
  expect((await build(doses, { baselineA: "10 mm" })).experiment.factorA).toMatchObject({
    levels: ["2.25 mm", "2.5 mm", "10 mm"],
    baseline: 2,
  });
  expect((await refusalOf(rows, { baselineA: "dyr" })).code).toBe("unknown-level");
});

test("a label that calls itself the control is the baseline, and one that only has the word is not", async () => {
  const baselineWith = async (wet: string): Promise<string> => {
    const { levels, baseline } = (await build(edit(rows, "water", (cell) => (cell === "wet" ? wet : cell)))).experiment
      .factorA;
    return levels[baseline];
  };
  expect(await baselineWith("rainfed (control)")).toBe("rainfed (control)");
  expect(await baselineWith("weed control")).toBe("dry");
});

test("repeated measurements are averaged", async () => {
  const { outcome } = (await build(rows, { subPlot: ["seed"] })).experiment;
  expect([outcome.length, outcome[0]]).toEqual([18, (Number(rows[1][5]) + Number(rows[3][5])) / 2]);
});

describe("gaps", () => {
  test("rows with no outcome are left out, listed and warned of", async () => {
    const { experiment, notes } = await build(setCells(rows, "yield", { 2: "NA", 7: ".", 12: "#N/A", 13: "" }));
    expect(experiment).toEqual(await twin(without((_, row) => [2, 7, 12, 13].includes(row))));
    expect(notes).toMatchObject([{ code: "missing-outcome", severity: "warning", place: { rows: [2, 7, 12, 13] } }]);
  });

  test("a missing covariate costs the row, or is filled with the mean", async () => {
    const file = setCells(rows, "before", { 2: "NA" });
    const { experiment, notes } = await build(file, { covariates: ["before"] });
    expect(experiment.outcome).toHaveLength(tidy.outcome.length - 1);
    const filled = (await build(file, { covariates: ["before"], ...notes[0].fixes?.[0].change })).experiment;
    const mean = rows.slice(2).reduce((sum, row) => sum + Number(row[4]), 0) / (rows.length - 2);
    expect(filled.covariates[0].values[filled.outcome.indexOf(Number(rows[1][5]))]).toBeCloseTo(mean, 12);
  });

  test("a covariate that only numbers the rows or names the whole-plots is questioned", async () => {
    const numbered = edit(rows, "before", (_, row) => 500 - row);
    const fixes = async (file: Rows, covariate: string): Promise<unknown> =>
      (await build(file, { covariates: [covariate] })).notes.find(({ code }) => code === "covariate-is-identifier")
        ?.fixes?.[0].change;
    expect(await fixes(numbered, "before")).toEqual({ covariates: [] });
    expect(await fixes(rows, "plot")).toEqual({ covariates: [] });
    expect(await fixes(rows, "before")).toBeUndefined();
  });

  test("-999 is questioned", async () => {
    const file = setCells(rows, "yield", { 4: -999 });
    const { notes } = await build(file);
    expect(await twin(file, notes[0].fixes?.[0].change)).toEqual(await twin(without((_, row) => row === 4)));
  });

  test("a whole-plot that loses every row is named", async () => {
    const { notes } = await build(edit(rows, "yield", (cell, row) => (rows[row - 1][1] === "p2" ? "" : cell)));
    expect(notes.find(({ code }) => code === "group-vanished")?.message).toContain('"p2"');
  });
});

describe("blocks", () => {
  test("a block and the factor name a whole-plot", async () => {
    const { experiment } = await build(rows, { ...blocked, wholePlot: [] });
    expect(experiment.wholePlots.labels.slice(2, 4)).toEqual(["B1 / wet", "B2 / dry"]);
    expect([[...experiment.plotBlock], experiment.outcome]).toEqual([[0, 0, 0, 1, 1, 1, 2, 2, 2], tidy.outcome]);
  });

  test("several columns can name a block", async () => {
    const file = rows.map((row, at) => [
      ...row,
      ...(at === 0 ? ["site", "rep"] : [row[0] === "B3" ? "S" : "N", row[0] === "B2" ? 2 : 1]),
    ]);
    expect((await build(file, { block: ["site", "rep"] })).experiment.blocks).toEqual({
      name: "site / rep",
      labels: ["N / 1", "N / 2", "S / 1"],
    });
  });

  test("one that lacks a level is named, and can be left out", async () => {
    const file = without((row) => row[1] === "p5");
    expect((await refusalOf(file, blocked)).message).toContain('Block "B2" has no whole-plot at water = "mist"');
    expect(await mended(file, blocked)).toEqual(
      await twin(
        without((row) => row[0] === "B2"),
        blocked,
      ),
    );
  });

  test("one fix leaves out an incomplete whole-plot and the block that it breaks", async () => {
    const file = without((row) => row[1] === "p5" && row[3] === "old");
    expect(await mended(file, blocked)).toEqual(
      await twin(
        without((row) => row[0] === "B2"),
        blocked,
      ),
    );
  });
});

describe("a refusal names the fault, and its fix mends it", () => {
  test("a whole-plot that lacks a level", async () => {
    const file = without((row) => row[1] === "p1" && row[3] === "old");
    expect((await refusalOf(file)).message).toMatch(/"p1" has no unit at seed = "old".*rows 2–3/);
    expect(await mended(file)).toEqual(await twin(without((row) => row[1] === "p1")));
  });

  test("the rows to check include those whose missing values made the gap", async () => {
    const isLost = (row) => row[1] === "p1" && row[3] === "old";
    const file = rows.map((row) => (isLost(row) ? row.with(-1, "") : row));
    expect((await refusalOf(file)).message).toMatch(/"p1" has no unit at seed = "old".*Check rows 2–5,/);
  });

  test("factors the wrong way round", async () => {
    expect(await mended(rows, { factorA: "seed", factorB: "water" })).toEqual(tidy);
  });

  test("plot numbers that restart", async () => {
    const file = edit(rows, "plot", (cell) => Math.ceil(Number(cell[1]) / 3));
    expect((await mended(file)).wholePlots.labels.slice(2, 4)).toEqual(["dry / 3", "mist / 1"]);
    expect((await mended(file, {}, 1)).blocks?.labels).toEqual(["1", "2", "3"]);
  });

  test.each([
    ["water", "dyr"],
    ["seed", "neww"],
  ])("a misspelt level of %s", async (column, slip) => {
    const file = setCells(rows, column, { 2: slip });
    expect((await refusalOf(file)).place).toEqual({ column, rows: [2] });
    expect(await mended(file)).toEqual(tidy);
  });

  test("a misspelt column", async () => {
    expect(await mended(rows, { outcome: "yeild" })).toEqual(tidy);
  });

  test("a level with one whole-plot", async () => {
    const file = without((row) => row[1] === "p3" || row[1] === "p6");
    expect((await mended(file)).factorA.levels).toEqual(["dry", "mist"]);
  });
});

test.each<[string, Rows, object]>([
  ["constant-outcome", edit(rows, "yield", () => 7), {}],
  ["one-level", edit(rows, "seed", () => "old"), {}],
  ["no-values", edit(rows, "yield", () => "NA"), {}],
  ["role-twice", rows, { covariates: ["yield"] }],
  ["role-missing", rows, { wholePlot: [] }],
  ["too-few-whole-plots", rows, { wholePlot: ["water"] }],
  ["plots-not-split", edit(rows, "plot", (_, row) => row), {}],
  ["not-a-number", setCells(rows, "before", { 3: "high" }), { covariates: ["before"] }],
  [
    "not-a-number",
    edit(rows, "before", (cell) => cell.replace(/-(.*)/, "($1)").replace(/^0.*/, "tiny")),
    { covariates: ["before"] },
  ],
  ["mixed-percents", edit(rows, "yield", (cell, row) => (row === 3 ? 0.2 : `${cell}%`)), {}],
  [
    "too-many-cells",
    edit(
      edit(
        [...rows, ...Array(100).fill(rows.slice(1)).flat()],
        "water",
        (cell, row) => `${cell}${rows[((row - 2) % (rows.length - 1)) + 1][1]}`,
      ),
      "seed",
      (_, row) => row % 701,
    ),
    {},
  ],
  [
    "too-many-covariates",
    edit([...rows, ...rows.slice(1)], "before", (_, row) => `tag ${row}`),
    { covariates: ["before"] },
  ],
])("refusal: %s", async (code, file, settings) => {
  expect((await refusalOf(file, settings)).code).toBe(code);
});

test("shares that follow the whole-plot level are warned of, and chance differences are not", async () => {
  const extra = rows.filter((row) => row[2] === "wet" && row[3] === "old");
  expect((await build([...rows, ...extra, ...extra, ...extra, ...extra])).codes).toEqual([
    "shares-depend-on-whole-plot-level",
  ]);
  expect((await build(rows)).codes).toEqual([]);
});

test("rows in field order reveal factors that are the wrong way round in a complete-block trial", async () => {
  const random = new Random(4);
  const body = [1, 2, 3, 4].flatMap((block) =>
    ["dry", "wet"].flatMap((water) =>
      random.shuffle(["a", "b", "c"]).map((seed) => [block, water, seed, random.normal()]),
    ),
  );
  const file = [["block", "water", "seed", "yield"], ...body];
  const settings = { ...blocked, wholePlot: [] };
  expect((await build(file, settings)).codes).toEqual([]);
  expect((await build(file, { ...settings, factorA: "seed", factorB: "water" })).codes).toEqual(["factors-may-swap"]);
});
