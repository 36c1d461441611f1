import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { Random } from "../../base/random.ts";
import { forestGroups } from "../selection/forest-groups.ts";
import { arrangeTerms, shownEffects } from "../selection/terms.ts";
import { effectsTable } from "../tables/term-tables.ts";
import {
  absentWords,
  foldWords,
  poorSummaryWords,
  termGist,
  termPart,
  termSentences,
  togetherWords,
} from "./term-words.ts";

/** Four simulated blocks of every combination. The noise is too small to show in a rounded effect. */
function tableOf(levels, meanOf, keeps = (_) => true) {
  const random = new Random(3);
  let rows = [1, 2, 3, 4].map((block) => ({ block }));
  for (const [name, own] of Object.entries(levels))
    rows = rows.flatMap((row) => own.map((level) => ({ ...row, [name]: level })));
  const lines = rows.filter(keeps).map((row) => [...Object.values(row), random.normal(meanOf(row), 0.01).toFixed(4)]);
  return [["block", ...Object.keys(levels), "yield"], ...lines].join("\n");
}

const analyse = (table, settings) => analysed(table, { outcome: "yield", block: ["block"], ...settings });
const termOf = (analysis, label) => analysis.terms.find((term) => term.label === label);
const said = (analysis, label) =>
  termSentences(termOf(analysis, label), analysis).map(({ before, figure, after }) =>
    `${before} ${figure} ${after}`.replace(/\d+\.\d+/, (size) => String(Math.round(Number(size)))),
  );

const LEVELS = { water: ["dry", "wet"], seed: ["new", "old"], lime: ["a", "b"] };
const threeWay = await analyse(
  tableOf(LEVELS, ({ water, seed, lime }) => (water === "wet" && seed === "old" && lime === "b" ? 8 : 0)),
  { layout: "water / seed / lime" },
);

test("effects of one, two and three factors read in the user's names", () => {
  expect(["seed", "water × lime", "water × seed × lime"].flatMap((label) => said(threeWay, label))).toEqual([
    "Mean yield is 2 higher when seed is old rather than new",
    "The effect of lime (b against a) is 4 higher when water is wet rather than dry",
    "The difference that seed (old against new) makes to the effect of lime (b against a) is 8 higher when water is wet rather than dry",
  ]);
});

test("an interaction with evidence marks the terms inside it as poor summaries", () => {
  const [main, top] = ["seed", "water × seed × lime"].map((label) => termOf(threeWay, label));
  expect(poorSummaryWords(main, threeWay)).toContain("The effect of seed changes with water and lime");
  expect(poorSummaryWords(top, threeWay)).toBeNull();
  expect(termGist(top, threeWay)).toBe("How seed and lime work together depends on water.");
});

test("an amount has a slope and a bend, on a forest plot of their own", async () => {
  const table = tableOf({ water: LEVELS.water, dose: [0, 1, 2, 3, 4] }, ({ dose }) => 3 * (dose - 2) - (dose - 2) ** 2);
  const analysis = await analyse(table, {
    layout: "water / dose",
    amounts: ["dose"],
    terms: ["water", "dose", "dose:dose"],
  });
  expect([...said(analysis, "dose"), ...said(analysis, "dose²")]).toEqual([
    "Mean yield is 3 higher for each unit more of dose",
    "Mean yield is 1 lower than a straight line would give, one unit of dose from the middle of its range",
  ]);
  expect(poorSummaryWords(termOf(analysis, "dose"), analysis)).toContain("bends");
  expect(forestGroups(analysis).map(({ axisTitle }) => axisTitle)).toEqual([
    "Difference in yield",
    "Change in yield per unit",
  ]);
});

test("a nested factor is compared within its holder, and is no interaction", async () => {
  const table = tableOf(
    { group: ["early", "late"], seed: ["e1", "e2", "l1", "l2"] },
    ({ seed }) => (seed === "l2" ? 6 : 0),
    ({ group, seed }) => group[0] === seed[0],
  );
  const analysis = await analyse(table, { layout: "group / seed" });
  const [group, seed] = analysis.terms;
  expect(said(analysis, seed.label)[1]).toBe(
    "Mean yield is 6 higher when seed is l2 rather than l1, within group late",
  );
  expect([termPart(seed, analysis), poorSummaryWords(group, analysis)]).toEqual(["seed within group", null]);
});

test("an effect that needs an empty cell says which, and the others are given", async () => {
  const table = tableOf(
    { water: LEVELS.water, seed: ["a", "b", "c"] },
    () => 5,
    ({ water, seed }) => water === "dry" || seed !== "c",
  );
  const analysis = await analyse(table, { layout: "water / seed" });
  expect(said(analysis, "seed")).toHaveLength(2);
  expect(absentWords(analysis.terms[2])).toMatch(/water = wet, seed = c/);
  expect(effectsTable(analysis).rows.flat().some(Number.isNaN)).toBe(false);
});

test("in oats, the intervals on show are those of the ANOVA's errors", async () => {
  const oats = await analyse(readFileSync("public/examples/oats.csv", "utf8"), { layout: "variety / nitrogen" });
  // Yates's standard errors of differences, as MASS's aov gives them.
  expect(oats.terms.slice(0, 2).map((term) => shownEffects(term)[0].se.toFixed(2))).toEqual(["7.08", "4.44"]);
});

test("terms with evidence lead, and those on show keep their places when more is found", () => {
  const withFound = (...found) =>
    threeWay.terms.map((term, at) => ({ ...term, verdict: { ...term.verdict, found: found.includes(at) } }));
  expect(arrangeTerms(withFound()).leading).toEqual([0, 1, 2]);
  expect(arrangeTerms(withFound(2, 4))).toEqual({ leading: [2, 4], rest: [0, 1, 3, 5, 6] });
  expect(arrangeTerms(withFound(0, 4), [2, 4]).leading).toEqual([2, 4, 0]);
  expect(arrangeTerms(withFound(2).slice(0, 3)).rest).toEqual([]);
  expect(foldWords(withFound().slice(3))).toBe("4 more terms with no clear evidence");
});

test("intervals that seem to contradict the verdict are explained", () => {
  const [term] = threeWay.terms;
  const withEnds = (found, ...intervals) => ({
    ...term,
    verdict: { ...term.verdict, found, source: "anova" },
    effects: intervals.map((ci) => ({ ...term.effects[0], reported: { ...term.effects[0].reported, ci } })),
  });
  expect(togetherWords(withEnds(true, [-1, 4], [-4, 1]))).toContain("all the levels together");
  expect(togetherWords(withEnds(false, [1, 4], [-4, 1]))).toContain("1 of its 2 intervals leaves out zero");
  expect(togetherWords(withEnds(true, [1, 4], [-4, 1]))).toBeNull();
});

test("an interval from two blocks carries its warning, and one with more behind it does not", async () => {
  const intervals = async (blocks, settings) => {
    const levels = { water: ["dry", "wet"], seed: ["a", "b", "c"] };
    const table = tableOf(
      levels,
      () => 5,
      ({ block }) => block <= blocks,
    );
    const analysis = await analyse(table, { layout: "water / seed", ...settings });
    return ["water", "seed"].map(
      (label) => termSentences(termOf(analysis, label), analysis)[0].interval.split("; ")[1],
    );
  };
  const warning = "unreliable, as it rests on only two blocks";
  // The ANOVA leaves water 1 df of error and seed 4, where the paper's errors have only the blocks for both.
  expect(await intervals(2, {})).toEqual([warning, undefined]);
  expect((await intervals(2, { lead: "studentized", se: "CR0" }))[1]).toBe(warning);
  expect(await intervals(3, {})).toEqual([undefined, undefined]);
});
