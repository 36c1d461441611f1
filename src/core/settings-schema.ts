// Checks settings that come from outside the program: a library call, a link, a project file, browser storage.
import * as v from "valibot";
import { SCHEME_NAMES } from "../estimation/scheme.ts";
import { nearestName } from "../intake/find-column.ts";
import { Refusal } from "./note.ts";
import {
  AVERAGES,
  CONTRAST_PRESETS,
  MAX_DRAWS,
  MAX_SEED,
  REDRAWS,
  type Settings,
  STANDARD_ERRORS,
} from "./settings.ts";
import { formatCount } from "./text.ts";

export interface Rule<Value> {
  schema: v.GenericSchema<unknown, Value>;
  /** Ends the sentence "It must be …". */
  expects: string;
}
export type Rules<Values> = { [Key in keyof Values]-?: Rule<Values[Key]> };

export function wholeNumber(least: number, most: number): Rule<number> {
  return {
    schema: v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most)),
    expects: `a whole number from ${formatCount(least)} to ${formatCount(most)}`,
  };
}

export function numberFrom(least: number, most: number): Rule<number> {
  return {
    schema: v.pipe(v.number(), v.minValue(least), v.maxValue(most)),
    expects: `a number from ${least} to ${most}`,
  };
}

export function oneOf<const Value extends string>(values: readonly Value[]): Rule<Value> {
  return { schema: v.picklist(values), expects: `one of ${values.map((value) => `"${value}"`).join(", ")}` };
}

export function listWhere<Value>({ schema, expects }: Rule<Value>): Rule<Value[]> {
  return { schema: v.array(schema), expects: `a list, each item ${expects}` };
}

function orNull<Value>({ schema, expects }: Rule<Value>): Rule<Value | null> {
  return { schema: v.nullable(schema), expects: `${expects}, or null` };
}

export const TEXT: Rule<string> = { schema: v.string(), expects: "text" };
export const SWITCH: Rule<boolean> = { schema: v.boolean(), expects: "true or false" };
const NAME = orNull(TEXT);
const NAMES = listWhere(TEXT);
const ROW = wholeNumber(0, 999_999_999);
const WEIGHT = v.union([v.pipe(v.number(), v.finite()), v.string()]);

export const SETTING_RULES: Rules<Settings> = {
  sheet: NAME,
  encoding: NAME,
  separator: orNull({ schema: v.pipe(v.string(), v.length(1)), expects: "one character" }),
  decimal: orNull(oneOf([".", ","])),
  headerRow: orNull(ROW),
  lastRow: orNull(ROW),
  skipRows: listWhere(ROW),
  missingValues: NAMES,
  labelColumns: NAMES,
  fillDown: orNull(NAMES),
  wideColumns: NAMES,
  wideFactor: NAME,
  wideOutcome: NAME,

  outcome: NAME,
  factorA: NAME,
  factorB: NAME,
  wholePlot: NAMES,
  subPlot: NAMES,
  block: NAMES,
  covariates: NAMES,
  baselineA: NAME,
  baselineB: NAME,
  levelsA: NAMES,
  levelsB: NAMES,
  dropIncomplete: SWITCH,
  dropIncompleteBlocks: SWITCH,
  missingCovariates: oneOf(["drop", "mean"]),
  relabel: listWhere({
    schema: v.strictObject({ column: v.string(), from: v.string(), to: v.string() }),
    expects: "{ column, from, to }",
  }),
  keepLabels: NAMES,

  scheme: {
    schema: v.picklist(["auto", ...SCHEME_NAMES]),
    expects: '"auto", or ols, wls or ag, alone or with .x, .m or .xm and .F or .L, as in "ag.xm.L"',
  },
  average: oneOf(AVERAGES),
  se: oneOf(STANDARD_ERRORS),
  level: { schema: v.pipe(v.number(), v.gtValue(0), v.ltValue(1)), expects: "a number between 0 and 1, such as 0.95" },
  contrastSets: listWhere(oneOf(CONTRAST_PRESETS)),
  contrasts: listWhere({
    schema: v.strictObject({
      name: v.string(),
      weights: v.union([v.array(WEIGHT), v.array(v.strictObject({ a: v.string(), b: v.string(), weight: WEIGHT }))]),
    }),
    expects: "{ name, weights }, with one weight a cell or a list of { a, b, weight }",
  }),
  draws: wholeNumber(0, MAX_DRAWS),
  seed: wholeNumber(0, MAX_SEED),
  redraw: oneOf(REDRAWS),
  frtIntervals: SWITCH,
  modelBased: SWITCH,
};

function shown(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "this list" : "an object";
  return typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(value).slice(0, 40);
}

/** The options that were given, less any that are undefined. Refuses an unknown name or a wrong value. */
export function checkOptions<Values>(rules: Rules<Values>, given: unknown, noun = "option"): Partial<Values> {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new Refusal("bad-option", `The ${noun}s must be an object of names and values.`);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(rules, name)) {
      const nearest = nearestName(name, Object.keys(rules));
      const hint = nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
      throw new Refusal("unknown-option", `There is no ${noun} ${shown(name)}.${hint}`);
    }
    const { schema, expects } = rules[name as keyof Values];
    if (!v.is(schema, value))
      throw new Refusal("bad-option", `The ${noun} "${name}" cannot be ${shown(value)}. It must be ${expects}.`);
  }
  return Object.fromEntries(entries) as Partial<Values>;
}
