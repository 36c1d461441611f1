// Each table is simulated, and is easy to misread.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { reportText } from "../../../test/reports.ts";

const dropped = (name, given = {}) => analysed(reportText(name), { modelBased: true, ...given });
const term = ({ terms }, ...factors) =>
  terms.find((one) => one.factors.toSorted().join() === factors.toSorted().join());
const units = ({ strata }) => strata.map((stratum) => stratum.units);
const fixesOf = ({ notes }) => notes.flatMap(({ fixes }) => fixes ?? []);
const changeOf = (fixes, label) => fixes.find((fix) => label.test(fix.label)).change;
const answered = async (name, label, given = {}) =>
  dropped(name, { ...given, ...changeOf(fixesOf(await dropped(name, given)), label) });

test("plants with no plot column are samples of their plot", async () => {
  const analysis = await dropped("plants-no-plot-column");
  expect(units(analysis)[0]).toBe(8);
  expect(term(analysis, "trt").anova.p.toFixed(3)).toBe("0.434");
});

test("years on the same plots are no new blocks", async () => {
  const [{ anova }] = term(await dropped("same-plots-four-years-with-plot"), "tillage").effects;
  expect(anova.se).toBeCloseTo(0.74, 2);
  expect(anova.df).toBeCloseTo(3);
});

test("trials of one subject are subsamples", async () => {
  expect(term(await dropped("three-trials"), "group", "cond").anova.p).toBeCloseTo(0.368, 3);
});

test("a factorial on the whole-plots is one answer away", async () => {
  const analysis = await answered("factorial-on-wholeplots", /^Heat and wash together split by ph$/);
  expect(units(analysis)).toEqual([12, 36]);
  expect(term(analysis, "heat").anova.p).toBeCloseTo(0.157, 3);
});

test("a third factor is used, and a second outcome is named", async () => {
  const { notes } = await dropped("third-factor");
  expect(notes.find(({ code }) => code === "other-outcomes").message).toMatch(/yield.*leafK/);
  expect(units(await answered("third-factor", /^Mulch split by K and N together$/))).toEqual([6, 36]);
});

test("both factors within subjects are used", async () => {
  expect((await dropped("two-within")).design.layout).toBe("shift@pid / axis * congr");
});

test.each([
  ["three-lost-subplots", "cultivar", "dose", [12, 33]],
  ["one-dropout", "group", "time", [12, 23]],
])("lost rows do not hide the layout of %s", async (name, a, b, counts) => {
  const { design } = await dropped(name);
  expect([design.factorA.name, design.factorB.name, design.wholePlots, design.units]).toEqual([a, b, ...counts]);
});

test("each row of a wide table with no names is a whole-plot", async () => {
  const { fixes } = await dropped("wide-rm-no-id").catch((refusal) => refusal);
  const { design } = await dropped("wide-rm-no-id", changeOf(fixes, /^Stack/));
  expect([design.factorA.name, design.wholePlots, design.units]).toEqual(["Grip", 12, 36]);
});

test("blanks can be read as the untreated level", async () => {
  const [name, given] = ["breeding-export-blank-treatment", { factorA: "ManagementFactor:fertilised" }];
  const { fixes } = await dropped(name, given).catch((refusal) => refusal);
  const [{ estimate, se }] = term(
    await dropped(name, { ...given, ...changeOf(fixes, /blank/i) }),
    given.factorA,
  ).effects;
  expect(estimate).toBeCloseTo(5.517, 3);
  expect(se).toBeCloseTo(0.752, 3);
});

test("sub-plots in different orders are not strips, though no two neighbours are ever swapped", async () => {
  const blankLevels = ["ManagementFactor:fertilised"];
  expect(units(await dropped("breeding-export-blank-treatment", { blankLevels }))).toEqual([6, 24]);
});

test("a variety that was added later can be left out", async () => {
  const { design } = await answered("variety-added-later", /^Leave out "/, { block: ["year", "block"] });
  expect(design.units).toBe(54);
});

test("three blocks give a test of the whole-plot factor, and the swap runs", async () => {
  expect(term(await dropped("three-blocks-huge-effects"), "water").anova.p).toBeCloseTo(0.00015, 5);
  const { design } = await answered("three-blocks-huge-effects", /^Swap/);
  expect([design.factorA.name, design.blocks]).toEqual(["seed", 3]);
});

test("no joint test is given on no df", async () => {
  const { terms } = await dropped("two-blocks-unequal");
  expect(terms.filter(({ designBased }) => designBased?.p != null && designBased.denominatorDf < 0.5)).toEqual([]);
  // From lmerTest, with Kenward and Roger's df.
  expect(terms[0].mixed.p).toBeCloseTo(0.01486, 4);
});

test("with unequal groups the ANOVA is called sequential, and does not lead", async () => {
  const { anova, mixed, verdict } = term(await dropped("unequal-groups"), "time");
  expect([anova.sequential, anova.p.toFixed(3), mixed.p.toFixed(2), verdict.found]).toEqual([
    true,
    "0.005",
    "0.89",
    false,
  ]);
});

test("the baseline is before, and not after", async () => {
  expect((await dropped("ids-restart")).design.factorB.baseline).toBe("pre");
});

test("a column named like a time is asked about where its levels are shuffled", async () => {
  const { design, notes } = await analysed(readFileSync("public/examples/simulated-oven.csv", "utf8"), {});
  expect([design.settled, notes.find(({ code }) => code === "time-or-treatment").severity]).toEqual([false, "warning"]);
});
