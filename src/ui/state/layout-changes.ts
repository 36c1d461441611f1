// A change of layout or of levels, with the changes that have to go with it.

import { without } from "../../base/records.ts";
import type { Settings } from "../../base/settings.ts";
import { ofFactorsWhere, treatmentNames } from "../../design/roles/stated-roles.ts";
import { assignLevels, levelsByColumn, NO_SPLIT, spellSplit, statedStages } from "../../design/roles/two-factor.ts";
import { parseScheme, schemeName } from "../../estimation/design-based/scheme.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { layoutRoles } from "./store.ts";

/** Some setting is in use that the controls for two factors cannot show. */
export function isBeyondTwoFactors(settings: Settings): boolean {
  const { layout, site, notRandomized, amounts, terms, maxOrder, crossBlock } = settings;
  return (
    [layout, maxOrder, crossBlock].some((one) => one !== null) ||
    [site, notRandomized, amounts, terms].some(({ length }) => length > 0)
  );
}

/** What was said of each factor, for those that are still factors after `change`. */
export function withFactorsKept(settings: Settings, change: Partial<Settings>): Partial<Settings> {
  const next = { ...settings, ...change };
  const names = [...next.site, ...treatmentNames(next), ...(next.crossBlock ? [next.crossBlock] : [])];
  return { ...change, ...ofFactorsWhere(next, (name) => indexOfName(name, names) >= 0) };
}

/** A misspelt name must not cost its factor's settings, so they go only once every name is a column. */
export function assignLayout(settings: Settings, layout: string, columns: string[]): Partial<Settings> {
  const change = { layout, ...NO_SPLIT, ...levelsByColumn(settings) };
  const isSpelt = treatmentNames({ ...settings, layout }).every((name) => indexOfName(name, columns) >= 0);
  return isSpelt ? withFactorsKept(settings, change) : change;
}

/** Back to the controls for two factors, with the layout's first two in them. */
export function leaveLayout(settings: Settings): Partial<Settings> {
  const plain = {
    site: [],
    random: null,
    crossBlock: null,
    notRandomized: [],
    start: {},
    amounts: [],
    terms: [],
    maxOrder: null,
  };
  if (settings.layout === null) return withFactorsKept(settings, plain);
  const [first, second] = settings.layout ? statedStages(settings) : [];
  const [outer, ...others] = first?.factors ?? [];
  const inner = (second?.factors ?? others).slice(0, 1);
  const ids = first ? [...first.factors, ...first.ids].filter((name) => name !== inner[0]) : [];
  const split = spellSplit({ factors: outer ? [outer] : [], ids }, { factors: inner, ids: second?.ids ?? [] });
  return withFactorsKept(settings, { ...plain, layout: null, ...split });
}

export function chosenLevels(settings: Settings, name: string): { baseline: string | null; order: string[] } {
  const { baseline, levels } = levelsByColumn(settings);
  return {
    baseline: Object.hasOwn(baseline, name) ? baseline[name] : null,
    order: Object.hasOwn(levels, name) ? levels[name] : [],
  };
}

/** A level that is left out cannot stay the baseline. */
export function assignLeftOut(settings: Settings, name: string, levels: string[]): Partial<Settings> {
  const others = without(settings.leaveOut, name);
  const { baseline } = chosenLevels(settings, name);
  return {
    leaveOut: levels.length === 0 ? others : { ...others, [name]: levels },
    ...(baseline !== null && levels.includes(baseline) && assignLevels(settings, "baseline", name, null)),
  };
}

/** Takes a whole reading in the place of the present one. A factor that stays keeps its baseline and its order. */
export function assignReading(settings: Settings, reading: Partial<Settings>): Partial<Settings> {
  const roles = { ...layoutRoles(reading), ...reading };
  const factors = treatmentNames({ ...settings, ...roles });
  const others = (names: string[]): string[] => names.filter((name) => !factors.includes(name));
  const covariates = others(settings.covariates);
  const parts = {
    unused: others(settings.unused),
    ...(covariates.length < settings.covariates.length && assignCovariates(settings, covariates)),
  };
  return withFactorsKept(settings, { ...levelsByColumn(settings), ...parts, ...roles });
}

/** Whoever adds a covariate means to adjust for it, and a scheme cannot adjust for none. */
export function assignCovariates(settings: Settings, covariates: string[]): Partial<Settings> {
  const added = covariates.length > settings.covariates.length;
  if (settings.scheme === "auto" || (!added && covariates.length > 0)) return { covariates };
  const scheme = parseScheme(settings.scheme);
  return { covariates, scheme: schemeName({ ...scheme, covariates: added, form: scheme.form ?? "F" }) };
}
