// Tables that are misread until they are mended. All are simulated.
import { describe, expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { reportText } from "../../../test/reports.ts";
import { csvOf, simulatedTrial } from "../../../test/trials.ts";
import { Pipeline } from "../../analysis/pipeline.ts";
import { carryOver } from "../../analysis/settings/carry-over.ts";
import { withColumnsRenamed } from "../../analysis/settings/column-settings.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";

const noteOf = ({ notes }, code) => notes.find((note) => note.code === code);
const refusalOf = (text, given = {}) =>
  analysed(text, given).then(
    () => null,
    (refusal) => refusal,
  );
const fixOf = ({ fixes }, label) => fixes.find((fix) => label.test(fix.label)).change;
const pOf = ({ terms }, label) => terms.find((term) => term.label === label).verdict.p;

test("a slip in a block's label is named, and reading it right restores the trial", async () => {
  const text = reportText("slip-makes-a-block");
  const slipped = await analysed(text, {});
  const mended = await analysed(text, fixOf(noteOf(slipped, "label-slip"), /^Read "B22" as "B2"$/));
  expect([slipped.design.settled, mended.design.settled, mended.design.blocks]).toEqual([false, true, 4]);
  expect(pOf(mended, "Irrigation")).toBeCloseTo(0.57, 2);
});

test("a slip in a plot's label is named, and plots that merely lost rows are not", async () => {
  const rows = simulatedTrial("a@plot / b", { a: 2, plot: 5, b: 4 }).map((row) => ({ ...row, plot: row.a + row.plot }));
  const given = { outcome: "y", layout: "a@plot / b" };
  const slipped = await analysed(csvOf(rows.with(5, { ...rows[5], plot: "a1plto2" })), given);
  expect(noteOf(slipped, "label-slip").fixes[0].label).toBe('Read "a1plto2" as "a1plot2"');
  expect(
    noteOf(await analysed(csvOf(rows.filter((_, at) => ![3, 7, 10, 11].includes(at))), given), "label-slip"),
  ).toBeUndefined();
});

test("a treatment that splits a tank can be corrected in its cell", async () => {
  const text = reportText("slip-splits-a-tank");
  const mended = await analysed(text, fixOf(await refusalOf(text), /^Correct row 3 to "19C"$/));
  expect([mended.design.units, noteOf(mended, "cell-corrected").message]).toEqual([
    27,
    'Corrected: Treat in row 3, from "22C" to "19C".',
  ]);
});

test("values below a limit are offered as half of it", async () => {
  const text = reportText("below-limit");
  const mended = await analysed(text, fixOf(await refusalOf(text), /as 0.25, half the limit$/));
  expect(mended.terms.map(({ anova }) => anova.p.toFixed(3))).toContain("0.020");
});

describe("the likely value is offered", () => {
  const rows = simulatedTrial("water / dose", { water: 2, dose: 3 }, { blocks: 4 }).map((row) => ({
    ...row,
    water: row.water === "water1" ? "Drip" : "Flood",
    dose: 30 * Number(row.dose.at(-1)),
    y: Number(row.y.toFixed(2)),
  }));
  const given = { outcome: "y", layout: "water / dose", block: ["block"] };
  const estimates = ({ terms }) => terms.flatMap(({ effects }) => effects.map(({ reported }) => reported.estimate));

  test.each([
    [{ water: "Dirp" }, 1],
    [{ dose: "6O" }, 1],
    [{ y: `${rows[2].y} kg` }, 2],
  ])("for %j", async (slip, at) => {
    const text = csvOf(rows.with(at, { ...rows[at], ...slip }));
    const mended = await analysed(text, { ...given, ...fixOf(await refusalOf(text, given), /^Read /) });
    expectClose(estimates(mended), estimates(await analysed(csvOf(rows), given)));
  });

  test("but not for two different units", async () => {
    const text = csvOf(rows.with(0, { ...rows[0], y: "2 kg" }).with(1, { ...rows[1], y: "900 g" }));
    expect((await refusalOf(text, given)).fixes.map(({ label }) => label)).toEqual([
      'Treat "2 kg" and "900 g" as missing',
    ]);
  });

  test("and a correction that finds other text changes nothing", async () => {
    const analysis = await analysed(csvOf(rows), {
      ...given,
      corrections: [{ column: "y", row: 2, from: "99", to: "1" }],
    });
    expect(noteOf(analysis, "correction-unused").severity).toBe("warning");
    expectClose(estimates(analysis), estimates(await analysed(csvOf(rows), given)));
  });
});

test("dates take the order of time, with the first as the baseline", async () => {
  const { design } = await analysed(reportText("dates-as-levels"), {});
  expect(design.factors[1]).toMatchObject({
    levels: ["28/05/2024", "04/06/2024", "02/07/2024"],
    baseline: "28/05/2024",
  });
});

test("dates that could be read two ways are asked about once", async () => {
  const text = reportText("dates-as-levels").replaceAll("28/05", "08/05");
  const change = fixOf(noteOf(await analysed(text, {}), "day-or-month"), /month first/);
  const answered = await analysed(text, change);
  expect([answered.design.factors[1].levels[0], noteOf(answered, "day-or-month")]).toEqual(["02/07/2024", undefined]);
});

describe("stacked weeks", () => {
  const text = reportText("wide-weeks-named");
  const wideColumns = [1, 2, 3, 4, 5, 6].map((week) => `Week ${week}`);

  test("are a factor called Week, which is not randomized", async () => {
    for (const given of [fixOf(await refusalOf(text), /^Stack/), { wideColumns }]) {
      const { design } = await analysed(text, given);
      expect([design.outcome, design.factors.map(({ name, randomized }) => [name, randomized])]).toEqual([
        "value",
        [
          ["Diet", true],
          ["Week", false],
        ],
      ]);
    }
  });

  test("keep their usual names for a call that speaks of those", async () => {
    const { design } = await analysed(text, { wideColumns, outcome: "Week", factorB: "level" });
    expect([design.outcome, design.factorB.name]).toEqual(["Week", "level"]);
  });

  test("can be renamed in every setting at once", async () => {
    const given = {
      wideColumns,
      wideFactor: "Week",
      wideOutcome: "mass",
      outcome: "mass",
      layout: "Diet@Mouse / Week",
      notRandomized: ["Week"],
      baseline: { Week: "3" },
      terms: ["Diet", "Week", "Diet:Week"],
    };
    const renamed = withColumnsRenamed({ ...DEFAULT_SETTINGS, ...given, draws: 0 }, (name) =>
      name === "Week" ? "age: w" : name,
    );
    const [before, after] = [await analysed(text, given), await analysed(text, { ...renamed, wideFactor: "age: w" })];
    expect(after.terms.map(({ verdict }) => verdict.p)).toEqual(before.terms.map(({ verdict }) => verdict.p));
    expect(after.design.factors[1]).toMatchObject({ name: "age: w", baseline: "3", randomized: false });
  });
});

test("headings that hold two factors are stacked into both", async () => {
  const text = reportText("wide-two-within");
  const offered = fixOf(await refusalOf(text), /^Stack/);
  expect(offered.wideFactor).toBe("first factor,second factor");
  expect(pOf(await analysed(text, { ...offered, wideFactor: "side,task" }), "side × task")).toBeCloseTo(0.002, 3);
});

test("cages that could overturn a stated design are named, and by cage the diet is not found", async () => {
  const given = { outcome: "weight", layout: "diet@mouse / week", notRandomized: ["week"] };
  const byMouse = await analysed(reportText("mice-in-cages"), given);
  const byCage = await analysed(reportText("mice-in-cages"), {
    ...given,
    ...fixOf(noteOf(byMouse, "unused-column"), /^Each cage/),
  });
  expect([byMouse.design.settled, byCage.design.settled]).toEqual([false, true]);
  expect([pOf(byMouse, "diet") < 0.01, pOf(byCage, "diet")]).toEqual([true, expect.closeTo(0.11, 2)]);
});

describe("computed columns", () => {
  const rows = simulatedTrial("a / b", { a: 2, b: 3 }, { blocks: 4 }).map((row, at) => ({
    ...row,
    y: 20 + row.y,
    "mass (g)": 2 + (at % 5),
  }));
  const given = { outcome: "gain", layout: "a / b", block: ["block"] };

  test("give what the same column in the file gives", async () => {
    const compute = { half: "`mass (g)` / 2", gain: "log(y) - -half^2 * 3e-1" };
    const byHand = rows.map((row) => ({ ...row, gain: Math.log(row.y) + 0.3 * (row["mass (g)"] / 2) ** 2 }));
    const [computed, wanted] = [
      await analysed(csvOf(rows), { ...given, compute }),
      await analysed(csvOf(byHand), given),
    ];
    expectClose(
      computed.terms.map(({ anova }) => anova.f),
      wanted.terms.map(({ anova }) => anova.f),
      1e-6,
    );
  });

  test("name the rows where they have no value", async () => {
    const analysis = await analysed(csvOf(rows), { ...given, compute: { gain: "y / (`mass (g)` - 6)" } });
    expect(noteOf(analysis, "formula-undefined").place.rows).toEqual([6, 11, 16, 21]);
  });

  test.each([
    ["constructor(y)", "bad-formula"],
    ["y; process.exit()", "bad-formula"],
    ["log(y", "bad-formula"],
    ["(".repeat(5000), "bad-formula"],
    ["height * 2", "unknown-column"],
    ["a + 1", "not-a-number"],
  ])("refuse %.20s", async (gain, code) => {
    expect((await refusalOf(csvOf(rows), { ...given, compute: { gain } })).code).toBe(code);
  });
});

describe("the settings of one file", () => {
  const rows = simulatedTrial("a / b", { a: 2, b: 3 }, { blocks: 4 });
  const own = {
    outcome: "y",
    layout: "a / b",
    block: ["block"],
    titles: { y: "Yield" },
    baseline: { b: "b3" },
    leaveOutValues: { y: [4] },
  };
  const carried = (some, more = {}) =>
    carryOver(
      new Pipeline(new TextEncoder().encode(csvOf(some)), "new.csv"),
      { ...DEFAULT_SETTINGS, ...own, ...more },
      rows.length,
    );

  test("all go with a corrected copy", async () => {
    expect(await carried(rows.with(0, { ...rows[0], y: 1 }))).toEqual({
      settings: { ...DEFAULT_SETTINGS, ...own },
      lost: [],
    });
  });

  test("lose only what no longer fits, and say what", async () => {
    const { settings, lost } = await carried(
      rows.filter(({ b }) => b !== "b3"),
      { covariates: ["soil"] },
    );
    expect(settings).toMatchObject({ layout: "a / b", titles: { y: "Yield" }, covariates: [] });
    expect([settings.baseline, settings.leaveOutValues, lost]).toEqual([
      {},
      {},
      ["the choices of single rows", "the column soil", "b = b3"],
    ]);
  });

  test("do not go with another experiment", async () => {
    expect(await carried(rows.map(({ b, ...row }) => ({ ...row, c: b })))).toBeNull();
  });
});
