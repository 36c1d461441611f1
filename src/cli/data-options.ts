import { type Command, InvalidArgumentError, Option } from "commander";
import type { Settings } from "../core/settings.ts";
import { DATA_FLAGS, type DataSettings, DECIMAL_NAMES, SEPARATOR_NAMES, splitList } from "../design/flags.ts";
import type { Relabelling } from "../design/options.ts";

interface Spec<Value> {
  value?: string;
  help: string;
  parse?: (text: string, earlier: Value | undefined) => Value;
}
type Specs = { [Key in keyof DataSettings]?: Spec<DataSettings[Key]> };

const list = (text: string, earlier?: string[] | null): string[] => [...(earlier ?? []), ...splitList(text)];

function rowNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a row number.");
  return Number(text);
}

const characterNamed = (names: Record<string, string>, text: string): string =>
  Object.keys(names).find((character) => names[character] === text) ?? text;

function separator(text: string): string {
  const character = text === "\\t" ? "\t" : characterNamed(SEPARATOR_NAMES, text);
  if (character.length === 1) return character;
  throw new InvalidArgumentError(`Give one character, or one of ${Object.values(SEPARATOR_NAMES).join(", ")}.`);
}

function decimal(text: string): "." | "," {
  const mark = characterNamed(DECIMAL_NAMES, text);
  if (mark === "." || mark === ",") return mark;
  throw new InvalidArgumentError("Give point or comma.");
}

function missingCovariates(text: string): "drop" | "mean" {
  if (text === "drop" || text === "mean") return text;
  throw new InvalidArgumentError("Give drop or mean.");
}

function relabel(text: string, earlier: Relabelling[] = []): Relabelling[] {
  const [column, from, to, ...rest] = splitList(text);
  if (!to || rest.length > 0)
    throw new InvalidArgumentError("Give a column, a label and its new name, such as seed,S1,s1.");
  return [...earlier, { column, from, to }];
}

const GROUPS: Record<string, Specs> = {
  "Columns (guessed if not given; in a list, write a name's own comma as \\,):": {
    outcome: { value: "column", help: "what was measured" },
    wholePlot: { value: "columns", help: "the columns that together name a whole-plot", parse: list },
    factorA: { value: "column", help: "the treatment given to whole-plots" },
    factorB: { value: "column", help: "the treatment given to units inside a whole-plot" },
    block: { value: "columns", help: "the blocks in which whole-plots were randomized", parse: list },
    subPlot: { value: "columns", help: "rows that share these in a whole-plot are averaged first", parse: list },
    covariates: { value: "columns", help: "measured before treatment; never guessed", parse: list },
  },
  "Levels and gaps:": {
    baselineA: { value: "level", help: "the level of the whole-plot factor to compare against" },
    baselineB: { value: "level", help: "the level of the sub-plot factor to compare against" },
    levelsA: { value: "levels", help: "the order of the whole-plot factor's levels", parse: list },
    levelsB: { value: "levels", help: "the order of the sub-plot factor's levels", parse: list },
    relabel: { value: "column,from,to", help: "read one label as another; may be repeated", parse: relabel },
    keepLabels: { value: "labels", help: "never read these as missing or as misspelt", parse: list },
    dropIncomplete: { help: "leave out whole-plots that lack a level of the sub-plot factor" },
    dropIncompleteBlocks: { help: "leave out blocks that lack a level of the whole-plot factor" },
    missingCovariates: {
      value: "drop|mean",
      help: "leave out the row (default), or fill in the mean",
      parse: missingCovariates,
    },
  },
  "Reading the file (guessed if not given):": {
    sheet: { value: "name", help: "the workbook's sheet, by name or number" },
    encoding: { value: "name", help: "the text encoding, such as windows-1251" },
    separator: { value: "mark", help: "comma, semicolon, tab, pipe, space or any one character", parse: separator },
    decimal: { value: "point|comma", help: "the decimal mark", parse: decimal },
    headerRow: { value: "row", help: "the row of column names; 0 for none", parse: rowNumber },
    lastRow: { value: "row", help: "the last row of data", parse: rowNumber },
    skipRows: {
      value: "rows",
      help: "rows to leave out",
      parse: (text, earlier = []) => [...earlier, ...splitList(text).map(rowNumber)],
    },
    missingValues: { value: "texts", help: "more spellings of a missing value, such as -999", parse: list },
    labelColumns: { value: "columns", help: "numbers in these are categories, not amounts", parse: list },
    fillDown: { value: "columns", help: "blank cells in these repeat the label above", parse: list },
    wideColumns: { value: "columns", help: "stack these, each the outcome at one level or in one block", parse: list },
    wideFactor: { value: "name", help: "a name for the factor that stacking makes" },
    wideOutcome: { value: "name", help: "a name for the outcome that stacking makes" },
  },
};

export function addDataOptions(command: Command): Command {
  for (const [heading, specs] of Object.entries(GROUPS)) {
    for (const [key, { value, help, parse }] of Object.entries(specs) as [keyof DataSettings, Spec<unknown>][]) {
      const option = new Option(value ? `${DATA_FLAGS[key]} <${value}>` : DATA_FLAGS[key], help).helpGroup(heading);
      command.addOption(parse ? option.argParser(parse) : option);
    }
  }
  return command;
}

/** Only the options that were given, so that the rest can be guessed. */
export function dataSettings(parsedOptions: object): Partial<Settings> {
  return Object.fromEntries(
    Object.entries(parsedOptions).filter(([key, value]) => key in DATA_FLAGS && value !== undefined),
  );
}
