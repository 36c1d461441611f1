import { Command } from "commander";
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../core/defaults.ts";
import { type DataSettings, dataFlags } from "../design/flags.ts";
import { addDataOptions, dataSettings } from "./data-options.ts";

function parse(words: string[]): object {
  const command = addDataOptions(new Command().exitOverride().configureOutput({ writeErr: () => {} }));
  return dataSettings(command.parse(words, { from: "user" }).opts());
}

test("every option survives the trip to flags and back", () => {
  const settings: DataSettings = {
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
    relabel: [
      { column: "seed", from: "a,b", to: "c" },
      { column: "water", from: "Low", to: "low" },
    ],
    keepLabels: ["NA"],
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
  };
  expect(parse(dataFlags(settings))).toEqual(settings);
});

test("defaults need no flags, and no flags give no settings", () => {
  expect([dataFlags(DEFAULT_SETTINGS), parse([])]).toEqual([[], {}]);
});

test.each([
  ["--header-row", "two"],
  ["--decimal", ";"],
  ["--separator", "ab"],
  ["--relabel", "seed,a"],
  ["--missing-covariates", "guess"],
])("%s %s is a wrong call", (flag, value) => expect(() => parse([flag, value])).toThrow(/invalid/));
