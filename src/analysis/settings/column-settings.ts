// The settings that name columns, so that a column can be renamed, or forgotten, in all of them at once.

import { type ByOutcome, OTHER_OUTCOMES } from "../../base/scale.ts";
import type { Settings } from "../../base/settings.ts";
import { mapStages } from "../../design/notation/layout-edits.ts";
import { type Layout, parseLayout, parseTerm, writeLayout, writeTerm } from "../../design/notation/notation.ts";
import { spellSplit, splitOf, statedStages } from "../../design/roles/two-factor.ts";

const SINGLE = ["outcome", "random", "crossBlock", "weights", "takeUp", "subgroup"] as const;
const LISTS = [
  "treatments",
  "ids",
  "block",
  "site",
  "covariates",
  "balance",
  "unused",
  "notRandomized",
  "amounts",
  "by",
  "labelColumns",
] as const;
const BY_COLUMN = [
  "baseline",
  "levels",
  "leaveOut",
  "keep",
  "group",
  "start",
  "leaveOutValues",
  "keepValues",
  "curves",
  "priceRatio",
  "titles",
  "units",
  "decimals",
  "figureTitles",
] as const;

/** `rename` gives a column's new name, or null to forget what is said of it. The layout forgets none. */
export function withColumnsRenamed(settings: Settings, rename: (name: string) => string | null): Settings {
  const all = (names: string[]): string[] => names.flatMap((name) => rename(name) ?? []);
  const kept = (names: string[]): string[] => names.map((name) => rename(name) ?? name);
  const keyed = <Value>(record: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(record).flatMap(([name, value]) =>
        (name === OTHER_OUTCOMES ? [name] : all([name])).map((to) => [to, value]),
      ),
    );
  const perOutcome = <Value extends string>(chosen: ByOutcome<Value>): ByOutcome<Value> =>
    typeof chosen === "string" ? chosen : keyed(chosen);
  const sizes = (chosen: ByOutcome<string>): ByOutcome<string> =>
    typeof chosen === "string"
      ? kept([chosen])[0]
      : Object.fromEntries(Object.entries(keyed(chosen)).map(([outcome, name]) => [outcome, kept([name])[0]]));
  const { layout, terms, outcomes, relabel, transform, family, outOf, exposure, predict } = settings;
  const stages = layout !== null && statedStages(settings).length > 0 && parseLayout(layout);
  return {
    ...settings,
    ...Object.fromEntries(SINGLE.map((key) => [key, settings[key] && rename(settings[key])])),
    ...Object.fromEntries(LISTS.map((key) => [key, all(settings[key])])),
    ...Object.fromEntries(BY_COLUMN.map((key) => [key, keyed<unknown>(settings[key])])),
    ...spellSplit(...splitOf(settings).map(({ factors, ids }) => ({ factors: kept(factors), ids: kept(ids) }))),
    layout: stages
      ? writeLayout(
          mapStages(stages, (stage) => ({ ...stage, factors: kept(stage.factors), ids: kept(stage.ids) })) as Layout,
        )
      : layout,
    terms: terms.map((term) => writeTerm(kept(parseTerm(term)))),
    outcomes: outcomes === "all" ? outcomes : all(outcomes),
    relabel: relabel.flatMap((one) => all([one.column]).map((column) => ({ ...one, column }))),
    transform: perOutcome(transform),
    family: perOutcome(family),
    outOf: sizes(outOf),
    exposure: sizes(exposure),
    predict: predict.map(keyed),
  };
}
