// What the table of settings says of each, and the kinds that most of them are.
import { listWhere, oneOf, orNull, type Rule, SWITCH, TEXT } from "../../base/rules.ts";
import { AS_SWITCH, asChoice, asList, asText, type Spelling } from "./spellings.ts";

/** The steps of the pipeline. Each depends on the settings of its own step and of those before it. */
export const STEPS = ["table", "design", "estimates", "test", "draws", "output"] as const;
export type Step = (typeof STEPS)[number];

export interface Kind<Value> {
  rule: Rule<Value>;
  default: Value;
  spelling: Spelling<Value>;
}

export interface Setting<Value> extends Kind<Value> {
  /** The first step that a change makes stale. */
  step: Step;
  /** Under which the command line's help lists it. */
  heading: string;
  flag: string;
  help: string;
}

export const OFF: Kind<boolean> = { rule: SWITCH, default: false, spelling: AS_SWITCH };

export function name(placeholder: string): Kind<string | null> {
  return { rule: orNull(TEXT), default: null, spelling: asText(placeholder) };
}

export function names(placeholder: string): Kind<string[]> {
  return { rule: listWhere(TEXT), default: [], spelling: asList(placeholder) };
}

export function choice<const Name extends string>(
  placeholder: string,
  among: readonly Name[],
  usual: NoInfer<Name>,
): Kind<Name> {
  return { rule: oneOf(among), default: usual, spelling: asChoice(placeholder, among) };
}
