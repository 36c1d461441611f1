// The table is simulated.
import { expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { reportText } from "../../../test/reports.ts";
import { Pipeline } from "../../analysis/pipeline.ts";
import { planSeries } from "../../analysis/series/plan.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import { absentWords, termSentences } from "../../display/words/term-words.ts";
import { Column } from "../../intake/column.ts";
import { buildDesign } from "../build-design.ts";

const TEXT = reportText("yes-no-outcome");
const ROLES = { outcome: "bought", wholePlot: ["village"], factorA: "program", factorB: "treated" };
const spelt = (yes, no) => {
  let at = 0;
  return TEXT.replace(/Yes|No/g, (word) => (word === "Yes" ? yes : no).at(at++ % yes.length));
};
const effect = ({ terms }) => terms[1].effects[0].reported.estimate;
const said = (analysis, term) => {
  const [{ before, figure, after }] = termSentences(analysis.terms[term], analysis);
  return `${before} ${figure} ${after}`;
};
const withColumn = (name, value) =>
  TEXT.trim()
    .split(/\r?\n/)
    .map((line, at) => `${line},${at === 0 ? name : value(line.split(","), at)}`)
    .join("\n");
const pipelineOf = (text) => new Pipeline(new TextEncoder().encode(text), "trial.csv");

test("with no roles given, the answers are the outcome and the effect is in points", async () => {
  const analysis = await analysed(TEXT, {});
  expect(analysis.design).toMatchObject({ outcome: "bought", yesNo: { yes: "Yes", no: "No" } });
  expect(said(analysis, 1)).toMatch(/^The percentage with bought = Yes is 29.2 points higher when .*% against .*%$/);
  expect(analysis.notes.filter(({ severity }) => severity === "warning")).toEqual([]);
});

test.each([
  [["1"], ["0"]],
  [["TRUE"], ["FALSE"]],
  [["ja"], ["nein"]],
  [["oui"], ["non"]],
  [["sí"], ["no"]],
  [["+"], ["-"]],
  [["bought"], ["declined"]],
  [
    ["Yes", "y", "YES", "1"],
    ["No", "n", "no", "0"],
  ],
])("%j against %j", async (yes, no) => {
  expect(effect(await analysed(spelt(yes, no), ROLES))).toBeCloseTo(28 / 96, 10);
});

test("the note's fix counts the other answer", async () => {
  const text = spelt(["alive"], ["dead"]);
  const { message, fixes } = (await analysed(text, ROLES)).notes.find(({ code }) => code === "yes-or-no");
  expect(message).toContain('"alive" counts as 1');
  const other = await analysed(text, { ...ROLES, ...fixes[0].change });
  expect(other.design.yesNo.yes).toBe("dead");
  expect(effect(other)).toBeCloseTo(-28 / 96, 10);
});

test("a third label is refused with its row, and each fix works", async () => {
  const text = TEXT.replace("Yes", "maybe");
  const refusal = await analysed(text, {}).catch((error) => error);
  expect(refusal.message).toContain('row 2 has "maybe"');
  const fixed = await Promise.all(
    refusal.fixes.slice(0, 3).map(({ change }) => analysed(text, { ...ROLES, ...change })),
  );
  expect(fixed.map(({ design }) => design.units)).toEqual([191, 192, 192]);
  expect(effect(fixed[1])).toBeCloseTo(28 / 96, 10);
});

test("one outcome's baseline does not trouble another", async () => {
  const text = withColumn("spent", (_, at) => (at * 7) % 11);
  const { design } = await analysed(text, { ...ROLES, outcome: "spent", baseline: { bought: "Yes" } });
  expect(design.yesNo).toBeUndefined();
});

test("take-up is offered by its data, and is then no outcome", async () => {
  const text = withColumn("q7", ([, , treated], at) => (at % 5 === 0 ? 1 - treated : treated));
  const { fixes } = (await analysed(text, ROLES)).notes.find(({ place }) => place?.column === "q7");
  expect(fixes.map(({ change }) => change)).toEqual([{ takeUp: "q7" }, { unused: ["q7"] }]);
  const { design, columns } = await analysed(text, { takeUp: "q7" });
  expect([design.outcome, design.factorB.name, columns.at(-1).detail]).toEqual([
    "bought",
    "treated",
    "says who took the treatment up",
  ]);
});

test.each([{ balance: ["z"] }, { weights: "z" }])("%j is neither guessed nor among all outcomes", async (given) => {
  const text = withColumn("z", (_, at) => 1 + ((at * 7) % 23) / 10);
  expect((await analysed(text, given)).design.outcome).toBe("bought");
  const settings = { ...DEFAULT_SETTINGS, ...ROLES, ...given, outcomes: "all" };
  expect((await planSeries(pipelineOf(text), settings)).outcomes).toEqual(["bought"]);
});

test("value labels: codes set the baseline only when asked, and yes counts whatever its code", async () => {
  const table = await pipelineOf(spelt(["1"], ["2"])).table(DEFAULT_SETTINGS);
  const label = (at, labels) => {
    const { name, cell } = table.columns[at];
    const source = { name, cell: (row) => Number(cell(row)), valueLabels: new Map(labels.entries()) };
    table.columns[at] = new Column(source, table.rowCount, []);
  };
  label(2, ["Usual", "Intensive"]);
  label(3, ["Refused", "Yes", "No"]);
  const built = (change) => buildDesign(table, { ...DEFAULT_SETTINGS, ...ROLES, ...change });
  const { design, notes } = built({});
  // Unless the call speaks of codes, 1 and 2 stay the numbers that releases took them for.
  expect([design.yesNo, Math.max(...design.outcome)]).toEqual([undefined, 2]);
  expect(built({ levelOrder: "codes" }).design.yesNo).toEqual({ yes: "Yes", no: "No" });
  expect(design.factors[1]).toMatchObject({ levels: ["Intensive", "Usual"], baseline: 0 });
  const { change } = notes.find(({ code }) => code === "baseline-not-lowest-code").fixes[0];
  expect(built(change).design.factors[1]).toMatchObject({ levels: ["Usual", "Intensive"], baseline: 0 });
  expect(built({ ...change, baselineB: "Intensive" }).design.factors[1].baseline).toBe(1);
});

test("with a pure control, a sentence says where it holds, and nothing reads as a fault", async () => {
  const analysis = await analysed(reportText("pure-control"), {});
  expect(said(analysis, 0)).toMatch(/rather than 0, where treated is 0$/);
  expect(said(analysis, 1)).toMatch(/where saturation is 25 or 75$/);
  expect(absentWords(analysis.terms[2], analysis)).toMatch(/^By design, treated does not vary where saturation is 0/);
});
