import { Command } from "commander";
import { expect, test } from "vitest";
import { flagsOf } from "../analysis/settings/flags.ts";
import { DEFAULT_SETTINGS } from "../analysis/settings/settings-table.ts";
import { addSettingOptions, typedSettings } from "./setting-options.ts";

function parse(words: string[]): object {
  const command = addSettingOptions(new Command().exitOverride().configureOutput({ writeErr: () => {} }));
  return typedSettings(command.parse(words, { from: "user" }));
}

test("every option survives the trip to flags and back", () => {
  const settings = {
    outcome: "yield, t/ha",
    wholePlot: ["plot, main", "back\\slash\\"],
    factorA: "water",
    factorB: "--seed",
    subPlot: ["pot"],
    block: ["site", "rep"],
    covariates: ["before"],
    baselineA: "-1",
    baselineB: "0,5",
    levelsA: ["low", "high"],
    levelsB: ["0,5", "1"],
    dropIncomplete: true,
    dropIncompleteBlocks: true,
    missingCovariates: "mean",
    splitCovariates: true,
    relabel: [
      { column: "seed", from: "a,b", to: "c" },
      { column: "water", from: "Low", to: "low" },
    ],
    keepLabels: ["NA"],
    titles: { "a=b": "Grain yield, dry" },
    units: { mass: "g/m²" },
    decimals: { mass: 0 },
    reportTitle: "A trial",
    tableTitle: "Means",
    figureTitles: { mass: "x = y" },
    tableError: "lsd",
    tableCombinations: "all",
    transform: { "*": "sqrt", "a=b": "log+0.5" },
    leaveOutValues: { "yield, t/ha": [5, 9] },
    keepValues: { height: [7] },
    sheet: "2024",
    encoding: "gbk",
    separator: "\t",
    decimal: ",",
    headerRow: 0,
    lastRow: 40,
    skipRows: [3, 9],
    missingValues: ["-999", "<0,5"],
    labelColumns: ["site"],
    fillDown: [],
    wideColumns: ["a", "b"],
    wideFactor: "dose",
    wideOutcome: "mass",
    layout: "(a / b@c) * `d/e`",
    treatments: ["water"],
    ids: ["plot"],
    answers: { layout: "a / b" },
    assumed: true,
    corrections: [
      { column: "a", row: 3, from: "", to: "1,5" },
      { column: "b", row: null, from: "<1", to: "" },
    ],
    compute: { gain: "max(a, b) - 1" },
    start: { week: "0" },
    unused: ["notes"],
    blankLevels: ["sprayed"],
    site: ["farm"],
    notRandomized: ["year"],
    amounts: ["dose"],
    maxOrder: 2,
    terms: ["a", "a:b"],
    baseline: { "x=y": "a=b,c", dose: "0" },
    levels: { dose: ["0,5", "1"] },
    leaveOut: { "a\\": ["late"] },
    keep: { farm: ["north", "a,b"] },
    group: { year: "2020" },
    outcomes: ["all"],
    by: ["year"],
    falseDiscovery: true,
    lead: "classical",
    average: "whole-plots",
    se: "CR1",
    level: 0.9,
    compare: "dunnett",
    family: { yield: "count" },
    outOf: { "*": "a=b" },
    exposure: { yield: "area" },
    priceRatio: { dose: 0.5 },
    quadratic: true,
    predict: [{ dose: 1.5, "a,b": "x=1" }, { dose: -2 }],
    best: "lowest",
    curves: { "x=y": "auto", dose: "cubic" },
    contrastSets: ["pairs-a", "trend-b"],
    contrasts: [
      { name: "gain", weights: ["-1", "1/2", "1/2"] },
      { name: "a,b", weights: [{ a: "wet", b: "0,5", weight: "1" }] },
    ],
    random: "site",
    crossBlock: "period",
    weights: "weight",
    shares: { none: 0, "low, late": 0.4, "x=y": 1 },
    spillovers: true,
    takeUp: "enrolled",
    subgroup: "sex",
    balance: ["age", "caste"],
    levelOrder: "codes",
    modelBased: true,
    draws: 12,
    seed: 0,
    redraw: "b",
    frtIntervals: true,
  };
  expect(Object.keys(DEFAULT_SETTINGS).filter((key) => !(key in settings))).toEqual(["scheme"]);
  expect(parse(flagsOf(settings))).toEqual(settings);
});

test("the defaults survive it too, and no flags give no settings", () => {
  expect(DEFAULT_SETTINGS).toMatchObject(parse(flagsOf(DEFAULT_SETTINGS)));
  expect(parse([])).toEqual({});
});

test.each([
  ["--header-row", "two"],
  ["--decimal", ";"],
  ["--transform", "yield=ln"],
  ["--leave-out-values", "yield=five"],
  ["--separator", "ab"],
  ["--relabel", "seed,a"],
  ["--missing-covariates", "guess"],
])("%s %s is a wrong call", (flag, value) => expect(() => parse([flag, value])).toThrow(/invalid/));
