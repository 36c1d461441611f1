// Every fix of every message is tried as library options, as flags added to the call, and as the page's button.
import { expect, test } from "vitest";
import { faultsOfFixes } from "../../test/fix-trials.ts";
import { REPORTS, reportText } from "../../test/reports.ts";
import { csvOf, simulatedTrial } from "../../test/trials.ts";
import { flagsToAdd } from "../analysis/settings/flags.ts";

const trial = (layout, levels, blocks = 3) => simulatedTrial(layout, levels, { blocks });
const without = (rows, name) => rows.map(({ [name]: _, ...rest }) => rest);
const edited = (rows, edit) => rows.map((row, at) => ({ ...row, ...edit(row, at) }));

const PLAIN = trial("water / seed", { water: 3, seed: 3 }, 4);
const TANKS = without(trial("food@tank / strain", { food: 2, tank: 4, strain: 3 }, 1), "block");
const NAMED = edited(TANKS, ({ food, tank }) => ({ tank: food + tank }));
const THREE = trial("water / seed / dose", { water: 2, seed: 2, dose: 3 });
const COVARIED = edited(PLAIN, (_, at) => ({ before: at === 4 ? "" : ((at * 37) % 23) + 0.5, twin: 1 }));
const ROLES = "--outcome y --block block --whole-plot water --factor-a water --factor-b seed";

const CALLS = [
  ["two factors", PLAIN, "", "--factor-a seed", "--factor-b water", "--block block", "--not-randomized seed"],
  ["misspelt", PLAIN, "--outcome yy", "--block blok", "--layout watr/seed --block block", "--factor-a watr"],
  [
    "levels",
    PLAIN,
    "--baseline water=w",
    "--levels seed=a,b",
    "--baseline-a x",
    "--leave-out seed=s",
    "--amounts seed",
  ],
  [
    "roles twice",
    PLAIN,
    `${ROLES} --covariates seed`,
    `${ROLES} --whole-plot seed`,
    "--layout water/seed --block block,seed",
  ],
  [
    "reading",
    PLAIN,
    "--skip-rows 2,3",
    "--header-row 90",
    "--fill-down nothing",
    "--wide-columns y",
    "--label-columns z",
  ],
  ["estimates", PLAIN, "--scheme ols.x.F", "--terms water:seed", "--terms water,soil", "--contrast a=1,2"],
  ["numbers that restart", TANKS, "", "--whole-plot tank --factor-a food", "--factor-a strain"],
  [
    "named plots",
    NAMED,
    "",
    "--factor-a strain --factor-b food",
    "--whole-plot tank --factor-a strain --factor-b food",
  ],
  ["a slip", edited(NAMED, (_, at) => at === 1 && { food: "fod1" }), "", "--skip-rows 9"],
  [
    "three factors",
    THREE,
    "",
    `${ROLES} --assumed`,
    "--treatments water,seed,dose --ids block",
    "--factor-a water",
    "--layout water/seed --block block --assumed",
    "--unused dose",
  ],
  ["strips", trial("water * seed", { water: 3, seed: 2 }), ""],
  ["samples", trial("water / seed@sample", { water: 2, seed: 3, sample: 2 }), "", "--factor-a water"],
  ["bare repeats", without(trial("water / seed@pot", { water: 2, seed: 2, pot: 2 }), "pot"), ""],
  ["years", trial("(water / seed) * year", { water: 2, seed: 2, year: 3 }), "", "--factor-a water --factor-b seed"],
  ["sites", trial("site / water / seed", { site: 2, water: 2, seed: 2 }), "", `${ROLES} --assumed`, "--factor-b seed"],
  ["replicates", PLAIN.map(({ block, ...rest }) => ({ rep: block.slice(5), ...rest })), "", "--factor-a water"],
  ["no blocks named", without(PLAIN, "block"), ""],
  ["lost rows", PLAIN.filter((_, at) => at % 11 !== 3), "", "--scheme wls"],
  ["a lost whole-plot", PLAIN.slice(3), "", "--scheme wls"],
  [
    "covariates",
    COVARIED,
    "",
    "--covariates before",
    "--covariates before,twin",
    "--covariates before --missing-covariates mean",
  ],
  [
    "levels that differ by case",
    edited(PLAIN, ({ seed }) => ({ seed: { seed1: "AA", seed2: "Aa", seed3: "aa" }[seed] })),
    "",
  ],
  [
    "a date for each unit",
    edited(PLAIN, (_, at) => ({ date: `2024-05-0${1 + (at % 5)}`, note: at === 3 ? "wet" : "fine" })),
    `${ROLES} --assumed`,
  ],
  ["text among numbers", edited(PLAIN, (_, at) => at === 5 && { y: "dead" }), "", "--missing-values lost"],
].flatMap(([name, rows, ...calls]) => calls.map((call) => [name, call, csvOf(rows)]));

test.each(CALLS)("the fixes work for %s: %s", async (_, call, text) => {
  const { faults, tried } = await faultsOfFixes(text, call.split(" ").filter(Boolean));
  expect(faults).toEqual([]);
  expect(tried).toBeGreaterThan(0);
});

test.each(REPORTS)("the fixes work for %s", async (name) => {
  const { faults, tried } = await faultsOfFixes(reportText(name), []);
  expect(faults).toEqual([]);
  expect(tried).toBeGreaterThan(0);
});

test("a setting is reset only where a flag could not replace it", () => {
  expect(flagsToAdd({ block: [], factorA: "a", layout: null }, { factorA: "b" })).toEqual(["--factor-a", "a"]);
  expect(flagsToAdd({ block: ["rep"] }, { block: ["rep"] })).toEqual([]);
  const change = { block: ["rep"], layout: null, dropIncomplete: false };
  const given = { block: ["year"], layout: "a / b", dropIncomplete: true };
  expect(flagsToAdd(change, given).join(" ")).toBe("--reset block,layout,drop-incomplete --block rep");
});
