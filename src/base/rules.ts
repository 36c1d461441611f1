// Checks settings that come from outside the program: a library call, a link, a project file, browser storage.
import * as v from "valibot";
import { Refusal } from "./note.ts";
import { nearestName } from "./spelling.ts";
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

export function orNull<Value>({ schema, expects }: Rule<Value>): Rule<Value | null> {
  return { schema: v.nullable(schema), expects: `${expects}, or null` };
}

export const TEXT: Rule<string> = { schema: v.string(), expects: "text" };
export const SWITCH: Rule<boolean> = { schema: v.boolean(), expects: "true or false" };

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
