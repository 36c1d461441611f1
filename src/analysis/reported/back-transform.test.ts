import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import fromR from "../../../test/fixtures/r-scales.json";
import { build, edit, refusalOf, setCells, trial } from "../../../test/tables.ts";
import { backward, forward, scaleOf } from "../../base/scale.ts";
import { effectsTable } from "../../display/tables/term-tables.ts";
import { termSentences } from "../../display/words/term-words.ts";

const [header, ...rows] = readFileSync("public/examples/oats.csv", "utf8").trim().split(/\r?\n/);
const yieldOf = (row) => Number(row.split(",")[header.split(",").indexOf("yield")]);
const OATS = [`${header},share`, ...rows.map((row) => `${row},${yieldOf(row) / 200}`)].join("\n");
const ROLES = { outcome: "yield", factorA: "variety", factorB: "nitrogen", wholePlot: ["variety"], block: ["block"] };
const numbersOf = ({ estimate, se, ci }) => [estimate, se, ...ci];

test.each(fromR.cases)("$transform with three lost plots agrees with emmeans", async (inR) => {
  const { outcome, transform } = inR;
  const leaveOutValues = { [outcome]: fromR.lostRows };
  const { terms } = await analysed(OATS, { ...ROLES, outcome, transform, leaveOutValues, modelBased: true });
  const { means, effects } = terms[1];
  for (const [at, mean] of means.means.entries()) expectClose(numbersOf(mean.original), inR.means[at], 1e-6);
  if (!inR.pairs) return;
  const pairs = means.comparisons[0].families[0].pairs.toSorted((x, y) => x.second - y.second || x.first - y.first);
  expectClose(
    pairs.map(({ ratio }) => numbersOf(ratio)),
    inR.pairs,
    1e-4,
  );
  expectClose(
    effects.map(({ mixed }) => numbersOf(mixed.ratio)),
    inR.effects,
    1e-6,
  );
});

test("sentences and tables name the scale, and give log effects as ratios", async () => {
  const geometricMean = (level) =>
    rows.filter((row) => row.includes(level)).reduce((product, row) => product * yieldOf(row) ** (1 / 18), 1);
  const ratio = geometricMean("0.6cwt") / geometricMean("0.0cwt");
  const [log, root] = await Promise.all(["log", "sqrt"].map((transform) => analysed(OATS, { ...ROLES, transform })));
  expect(log.terms[1].effects[2].ratio.estimate).toBeCloseTo(ratio, 10);
  expect(termSentences(log.terms[1], log)[2]).toMatchObject({
    before: "The geometric mean of yield is",
    figure: `${ratio.toFixed(2)} times as high`,
  });
  expect(effectsTable(log).title).toContain("log(yield)");
  expect(root.terms[1].effects[2]).not.toHaveProperty("ratio");
  for (const term of root.terms) expect(termSentences(term, root)[0].before).toContain("sqrt(yield)");
});

test("each outcome has its own scale, and a misspelt column is refused", async () => {
  const transform = { "*": "sqrt", share: "logit" };
  expect((await analysed(OATS, { ...ROLES, transform })).design.outcome).toBe("sqrt(yield)");
  expect((await analysed(OATS, { ...ROLES, transform, outcome: "share" })).design.outcome).toBe("logit(share)");
  await expect(analysed(OATS, { ...ROLES, transform: { yeild: "log" } })).rejects.toThrow('Did you mean "yield"');
});

test("ranks share ties, and count only the rows that are in", async () => {
  const tied = setCells(trial(), "yield", { 2: -5, 3: -5, 4: -9, 5: "" });
  const { design } = await build(tied, { transform: "rank" });
  expect([2, 3, 4].map((row) => design.outcome[design.rows.indexOf(row)])).toEqual([2.5, 2.5, 1]);
  expect(Math.max(...design.outcome)).toBe(design.units);
});

test.each(["log+0.5", "sqrt+2", "logit+0.01", "logit-percent+0.5"])("%s is undone by its way back", (transform) => {
  const scale = scaleOf(transform, "y");
  const { value, slope } = backward(scale, forward(scale, 0.3));
  expect(value).toBeCloseTo(0.3, 12);
  expect(slope).toBeCloseTo(2e-6 / (forward(scale, 0.300001) - forward(scale, 0.299999)), 6);
});

const counts = edit(trial(), "yield", (cell) => Math.round(cell));
test.each([
  ["log", 0, "log+1"],
  ["log", -3, "log+4"],
  ["sqrt", -3, "sqrt+3"],
  ["logit-percent", 100, "logit-percent+0.5"],
  ["logit-percent", 130, "rank"],
])("%s of %d names the row, and offers %s", async (transform, value, wayOut) => {
  const file = setCells(counts, "yield", { 9: value });
  const { code, message, fixes } = await refusalOf(file, { transform });
  expect([code, fixes[0].change.transform.yield]).toEqual(["cannot-transform", wayOut]);
  expect(message).toContain(`yield is ${value} in row 9.`);
  for (const { change } of fixes) expect((await build(file, change)).design.outcome.every(Number.isFinite)).toBe(true);
});

test("a logit of percentages is offered where shares were asked for", async () => {
  expect((await refusalOf(counts, { transform: "logit" })).fixes[0].change.transform.yield).toBe("logit-percent");
});
