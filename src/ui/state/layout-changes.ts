// A change of layout or of levels, with the changes that have to go with it.
import type { Settings } from "../../base/settings.ts";
import { parseTerm, writeLayout } from "../../design/notation/notation.ts";
import { parseScheme, schemeName } from "../../estimation/design-based/scheme.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { treatmentNames, writtenStages } from "./layout-columns.ts";
import { layoutRoles } from "./store.ts";

const NO_ROLES = { factorA: null, factorB: null, wholePlot: [], subPlot: [] };
const NO_LEVELS = { baselineA: null, baselineB: null, levelsA: [], levelsB: [] };

/** Some setting is in use that the controls for two factors cannot show. */
export function isBeyondTwoFactors(settings: Settings): boolean {
  const { layout, site, notRandomized, amounts, terms, maxOrder } = settings;
  return layout !== null || maxOrder !== null || [site, notRandomized, amounts, terms].some(({ length }) => length > 0);
}

/** The layout in use, or the one that the two-factor roles spell. `@#` matters only where a treatment has several rows. */
export function spelledLayout(settings: Settings, hasRepeats: boolean): string {
  const { layout, factorA, factorB, wholePlot, subPlot, block, site } = settings;
  if (layout !== null || !factorA || !factorB) return layout ?? "";
  const own = (columns: string[]): string[] =>
    columns.filter((name) => ![factorA, factorB, ...block, ...site].includes(name));
  const parts = [
    { factors: [factorA], ids: own(wholePlot), eachRow: false },
    { factors: [factorB], ids: own(subPlot), eachRow: hasRepeats && subPlot.length === 0 },
  ];
  return writeLayout({ sign: "/", parts });
}

/** What was said of each factor, for those that are still factors after `change`. */
export function withFactorsKept(settings: Settings, change: Partial<Settings>): Partial<Settings> {
  const next = { ...settings, ...change };
  const names = [...next.site, ...treatmentNames(next)];
  const stays = (name: string): boolean => indexOfName(name, names) >= 0;
  const kept = <Value>(byColumn: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(byColumn).filter(([name]) => stays(name)));
  return {
    ...change,
    notRandomized: next.notRandomized.filter(stays),
    amounts: next.amounts.filter(stays),
    terms: next.terms.filter((term) => parseTerm(term).every(stays)),
    baseline: kept(next.baseline),
    levels: kept(next.levels),
  };
}

/** The baselines and orders of the two-factor roles, by column, so that they follow their factors. */
function levelsByColumn(settings: Settings): Partial<Settings> {
  const [baseline, levels] = [{ ...settings.baseline }, { ...settings.levels }];
  for (const which of ["A", "B"] as const) {
    const [name, base, order] = [settings[`factor${which}`], settings[`baseline${which}`], settings[`levels${which}`]];
    if (name && base !== null) baseline[name] ??= base;
    if (name && order.length > 0) levels[name] ??= order;
  }
  return { ...NO_LEVELS, baseline, levels };
}

/** A misspelt name must not cost its factor's settings, so they go only once every name is a column. */
export function assignLayout(settings: Settings, layout: string, columns: string[]): Partial<Settings> {
  const change = { layout, ...NO_ROLES, ...levelsByColumn(settings) };
  const isSpelt = treatmentNames({ ...settings, layout }).every((name) => indexOfName(name, columns) >= 0);
  return isSpelt ? withFactorsKept(settings, change) : change;
}

/** Back to the controls for two factors, with the layout's first two in them. */
export function leaveLayout(settings: Settings): Partial<Settings> {
  const plain = { site: [], notRandomized: [], amounts: [], terms: [], maxOrder: null };
  if (settings.layout === null) return withFactorsKept(settings, plain);
  const [first, second] = writtenStages(settings.layout);
  const [factorA = null, factorB = null] = [first?.factors[0], second?.factors[0] ?? first?.factors[1]];
  const wholePlot = first ? [...first.factors, ...first.ids].filter((name) => name !== factorB) : [];
  return withFactorsKept(settings, { ...plain, layout: null, factorA, factorB, wholePlot, subPlot: second?.ids ?? [] });
}

/** The two-factor roles have settings of their own for levels. One by column wins over them. */
function roleOf(settings: Settings, key: "baseline" | "levels", name: string): "A" | "B" | undefined {
  if (settings.layout !== null || Object.hasOwn(settings[key], name)) return undefined;
  return (["A", "B"] as const).find((which) => settings[`factor${which}`] === name);
}

export function chosenLevels(settings: Settings, name: string): { baseline: string | null; order: string[] } {
  const [ofBaseline, ofOrder] = [roleOf(settings, "baseline", name), roleOf(settings, "levels", name)];
  const own = <Value>(byColumn: Record<string, Value>): Value | null =>
    Object.hasOwn(byColumn, name) ? byColumn[name] : null;
  return {
    baseline: ofBaseline ? settings[`baseline${ofBaseline}`] : own(settings.baseline),
    order: ofOrder ? settings[`levels${ofOrder}`] : (own(settings.levels) ?? []),
  };
}

export function assignBaseline(settings: Settings, name: string, level: string | null): Partial<Settings> {
  const which = roleOf(settings, "baseline", name);
  if (which) return { [`baseline${which}`]: level };
  const { [name]: _, ...others } = settings.baseline;
  return { baseline: level === null ? others : { ...others, [name]: level } };
}

export function assignOrder(settings: Settings, name: string, order: string[]): Partial<Settings> {
  const which = roleOf(settings, "levels", name);
  return which ? { [`levels${which}`]: order } : { levels: { ...settings.levels, [name]: order } };
}

/** A level that is left out cannot stay the baseline. */
export function assignLeftOut(settings: Settings, name: string, levels: string[]): Partial<Settings> {
  const { [name]: _, ...others } = settings.leaveOut;
  const { baseline } = chosenLevels(settings, name);
  return {
    leaveOut: levels.length === 0 ? others : { ...others, [name]: levels },
    ...(baseline !== null && levels.includes(baseline) && assignBaseline(settings, name, null)),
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
