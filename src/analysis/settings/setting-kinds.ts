// The kinds of setting that have a rule or a spelling of their own.

import * as v from "valibot";
import { listWhere, numberFrom, oneOf, orNull, type Rule, TEXT, wholeNumber } from "../../base/rules.ts";
import { type ByOutcome, FAMILIES, isTransform, TRANSFORM_HINT, type Transform } from "../../base/scale.ts";
import type {
  ContrastInput,
  ContrastPreset,
  Correction,
  CurveShape,
  FactorSettings,
  Goal,
  Relabelling,
  RowsByColumn,
  SchemeName,
} from "../../base/settings.ts";
import { CONTRAST_PRESETS, CURVE_SHAPES, GOALS, MAX_DECIMALS, MAX_DRAWS, MAX_SEED } from "../../base/settings.ts";
import { SCHEME_NAMES } from "../../estimation/design-based/scheme.ts";
import type { Kind } from "./setting.ts";
import {
  AS_COLUMNS_OR_NONE,
  AS_CONTRASTS,
  AS_CORRECTIONS,
  AS_CURVES,
  AS_DECIMAL_MARK,
  AS_LEVEL_BY_COLUMN,
  AS_LEVELS_BY_COLUMN,
  AS_OUTCOMES,
  AS_PREDICTIONS,
  AS_RELABELLINGS,
  AS_ROWS_BY_COLUMN,
  AS_SEPARATOR,
  AS_SHARES,
  AS_TRANSFORMS,
  asByOutcome,
  asChoice,
  asListOf,
  asNumber,
  asOneByColumn,
  readAmong,
  readPositive,
  readRow,
  readShare,
  readWholeNumber,
  type Spelling,
} from "./spellings.ts";

const ROW_NUMBER = wholeNumber(0, 999_999_999);
const WEIGHT = v.union([v.pipe(v.number(), v.finite()), v.string()]);

export const SCHEME_HINT = "A scheme is ols, wls or ag, alone or with .x, .m or .xm and .F or .L, as in ag.xm.L.";

export const ROW: Kind<number | null> = { rule: orNull(ROW_NUMBER), default: null, spelling: asNumber("row", readRow) };
export const ROWS: Kind<number[]> = { rule: listWhere(ROW_NUMBER), default: [], spelling: asListOf("rows", readRow) };

export const COLUMNS_OR_NONE: Kind<string[] | null> = {
  rule: orNull(listWhere(TEXT)),
  default: null,
  spelling: AS_COLUMNS_OR_NONE,
};

export const OUTCOMES: Kind<"all" | string[]> = {
  rule: { schema: v.union([v.literal("all"), v.array(v.string())]), expects: '"all", or a list of columns' },
  default: [],
  spelling: AS_OUTCOMES,
};

export const SEPARATOR: Kind<string | null> = {
  rule: orNull({ schema: v.pipe(v.string(), v.length(1)), expects: "one character" }),
  default: null,
  spelling: AS_SEPARATOR,
};

export const DECIMAL_MARK: Kind<"." | "," | null> = {
  rule: orNull(oneOf([".", ","])),
  default: null,
  spelling: AS_DECIMAL_MARK,
};

export const RELABELLINGS: Kind<Relabelling[]> = {
  rule: listWhere({
    schema: v.strictObject({ column: v.string(), from: v.string(), to: v.string() }),
    expects: "{ column, from, to }",
  }),
  default: [],
  spelling: AS_RELABELLINGS,
};

export const SCHEME: Kind<"auto" | SchemeName> = {
  rule: {
    schema: v.picklist(["auto", ...SCHEME_NAMES]),
    expects: '"auto", or ols, wls or ag, alone or with .x, .m or .xm and .F or .L, as in "ag.xm.L"',
  },
  default: "auto",
  spelling: asChoice("names", ["auto", ...SCHEME_NAMES]),
};

export const LEVEL: Kind<number> = {
  rule: { schema: v.pipe(v.number(), v.gtValue(0), v.ltValue(1)), expects: "a number between 0 and 1, such as 0.95" },
  default: 0.95,
  spelling: asNumber("share", readShare),
};

export const CONTRAST_SETS: Kind<ContrastPreset[]> = {
  rule: listWhere(oneOf(CONTRAST_PRESETS)),
  default: [],
  spelling: asListOf("sets", readAmong(CONTRAST_PRESETS)),
};

export const CONTRASTS: Kind<ContrastInput[]> = {
  rule: listWhere({
    schema: v.strictObject({
      name: v.string(),
      weights: v.union([v.array(WEIGHT), v.array(v.strictObject({ a: v.string(), b: v.string(), weight: WEIGHT }))]),
    }),
    expects: "{ name, weights }, with one weight a cell or a list of { a, b, weight }",
  }),
  default: [],
  spelling: AS_CONTRASTS,
};

/** Too many draws are read, so that the refusal can offer fewer. */
export const DRAWS: Kind<number> = {
  rule: wholeNumber(0, MAX_DRAWS),
  default: 100_000,
  spelling: asNumber("n", readWholeNumber(0)),
};

export const SEED: Kind<number> = {
  rule: wholeNumber(0, MAX_SEED),
  default: 1,
  spelling: asNumber("n", readWholeNumber(0, MAX_SEED)),
};

export const ORDER: Kind<number | null> = {
  rule: orNull(wholeNumber(1, 99)),
  default: null,
  spelling: asNumber("n", readWholeNumber(1, 99)),
};

function byColumn<Value>({ schema, expects }: Rule<Value>): Rule<Record<string, Value>> {
  const isNoList = v.check((value: unknown) => !Array.isArray(value));
  return {
    schema: v.pipe(v.unknown(), isNoList, v.record(v.string(), schema)),
    expects: `an object that gives, for each column's name, ${expects}`,
  };
}

export function textByColumn(example: string): Kind<Record<string, string>> {
  const spelling = asOneByColumn("column=text", `some text, such as ${example}`, (text) => text);
  return { rule: byColumn(TEXT), default: {}, spelling };
}

export const DECIMALS_BY_COLUMN: Kind<Record<string, number>> = {
  rule: byColumn(wholeNumber(0, MAX_DECIMALS)),
  default: {},
  spelling: asOneByColumn("column=n", "a number, such as yield=1", readWholeNumber(0, MAX_DECIMALS)),
};

export const ROWS_BY_COLUMN: Kind<RowsByColumn> = {
  rule: byColumn(listWhere(ROW_NUMBER)),
  default: {},
  spelling: AS_ROWS_BY_COLUMN,
};

function forEachOutcome<Value extends string>(
  one: Rule<Value>,
  spelling: Spelling<ByOutcome<Value>>,
): Kind<ByOutcome<Value>> {
  const expects = `${one.expects}. An object may give one of these for each column's name`;
  return { rule: { schema: v.union([one.schema, byColumn(one).schema]), expects }, default: {}, spelling };
}

export const TRANSFORMS = forEachOutcome<Transform>(
  { schema: v.custom<Transform>(isTransform), expects: TRANSFORM_HINT },
  AS_TRANSFORMS,
);

export const FAMILY = forEachOutcome(
  oneOf(FAMILIES),
  asByOutcome("kind", "a kind, such as weeds=count", readAmong(FAMILIES)),
);

export const COLUMN_BY_OUTCOME = forEachOutcome(
  TEXT,
  asByOutcome("column", "another column, such as emerged=sown", (text) => text),
);

export const PRICE_RATIOS: Kind<Record<string, number>> = {
  rule: byColumn({ schema: v.pipe(v.number(), v.finite(), v.gtValue(0)), expects: "a number above 0" }),
  default: {},
  spelling: asOneByColumn("column=ratio", "a number, such as nitrogen=5", readPositive),
};

export const PREDICTIONS: Kind<FactorSettings[]> = {
  rule: listWhere(byColumn({ schema: WEIGHT, expects: "an amount or a level" })),
  default: [],
  spelling: AS_PREDICTIONS,
};

export const GOAL: Kind<Goal | null> = {
  rule: orNull(oneOf(GOALS)),
  default: null,
  spelling: asChoice("goal", GOALS),
};

export const LEVEL_BY_COLUMN: Kind<Record<string, string>> = {
  rule: byColumn(TEXT),
  default: {},
  spelling: AS_LEVEL_BY_COLUMN,
};

export const CURVES: Kind<Record<string, CurveShape>> = {
  rule: byColumn(oneOf(CURVE_SHAPES)),
  default: {},
  spelling: AS_CURVES,
};

export const LEVELS_BY_COLUMN: Kind<Record<string, string[]>> = {
  rule: byColumn(listWhere(TEXT)),
  default: {},
  spelling: AS_LEVELS_BY_COLUMN,
};

export const SHARES: Kind<Record<string, number>> = {
  rule: { ...byColumn(numberFrom(0, 1)), expects: "an object that gives, for each level, a share from 0 to 1" },
  default: {},
  spelling: AS_SHARES,
};

export const ANSWERS: Kind<Record<string, string>> = {
  rule: { ...byColumn(TEXT), expects: "an object that gives the answer to each question, as a note's fix does" },
  default: {},
  spelling: asOneByColumn("question=answer", "an answer, such as blocks=none", (text) => text),
};

export const FORMULAS: Kind<Record<string, string>> = {
  rule: { ...byColumn(TEXT), expects: "an object that gives, for each new column's name, its formula" },
  default: {},
  spelling: asOneByColumn("name=formula", "a formula, such as gain=after-before", (text) => text),
};

export const CORRECTIONS: Kind<Correction[]> = {
  rule: listWhere({
    schema: v.strictObject({
      column: v.string(),
      row: v.nullable(ROW_NUMBER.schema),
      from: v.string(),
      to: v.string(),
    }),
    expects: "{ column, row, from, to }",
  }),
  default: [],
  spelling: AS_CORRECTIONS,
};
