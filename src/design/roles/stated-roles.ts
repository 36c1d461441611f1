// What settings say of the design, before any table is at hand.

import { onlyWhere } from "../../base/records.ts";
import type { DesignOptions, Roles } from "../../base/settings.ts";
import { type Description, listedRoles, mapStages } from "../notation/layout-edits.ts";
import { type Layout, parseLayout, parseTerm, stagesIn, writeLayout } from "../notation/notation.ts";
import { NO_SPLIT, spellSplit, splitOf, statedStages } from "./two-factor.ts";

/** Every role of the layout at its default, so that a change to another reading leaves nothing of the last. */
export const NO_LAYOUT: Partial<DesignOptions> = { layout: null, ...NO_SPLIT, block: [], site: [], notRandomized: [] };

/** The factors of the stages, without the sites. */
export function treatmentNames(roles: Partial<Roles>): string[] {
  return statedStages(roles).flatMap(({ factors }) => factors);
}

/** Stored settings that say this much are final, and nothing more is guessed for them. */
export function hasRoles(roles: Partial<Roles>): boolean {
  return Boolean(roles.outcome && (roles.layout || treatmentNames(roles).length === 2));
}

/** Whoever names the whole-plots or the layout is taken to have described it. */
export function namesUnits(roles: Partial<Roles>): boolean {
  return Boolean(roles.layout) || splitOf(roles)[0].ids.length > 0;
}

/** The user has said what the columns are, so nothing is guessed of them. */
export function isTold({ treatments = [], ids = [] }: Partial<DesignOptions>): boolean {
  return treatments.length + ids.length > 0;
}

/** A call with these roles has something to guess. */
export function leavesRolesOpen(roles: Partial<Roles>): boolean {
  return !hasRoles(roles) || !namesUnits(roles);
}

/** Null until a factor is chosen. `@#` is worth saying only where a treatment has several rows. */
export function statedLayout(roles: Partial<Roles>, hasRepeats = false): Layout | null {
  if (roles.layout) return statedStages(roles).length > 0 ? parseLayout(roles.layout) : null;
  const taken = [...treatmentNames(roles), ...(roles.block ?? []), ...(roles.site ?? [])];
  return mapStages({ sign: "/", parts: splitOf(roles) }, ({ factors, ids, eachRow }) => ({
    factors,
    ids: ids.filter((name) => !taken.includes(name)),
    eachRow: eachRow && hasRepeats,
  }));
}

/**
 * One factor inside another, both randomized, at one site, needs no layout, so that the simple case stays simple.
 * `restarts` says that the whole-plots' ids start again at each level. Empty roles are left out.
 */
export function simplestRoles(description: Description & { layout: Layout }, restarts = false): Partial<DesignOptions> {
  const { layout, site, notRandomized, crossBlock } = description;
  const [outer, inner, third] = stagesIn(layout);
  const isPlain =
    inner?.within.length === 1 &&
    !third &&
    !crossBlock &&
    [outer, inner].every(({ factors }) => factors.length === 1) &&
    site.length + notRandomized.length === 0;
  if (!isPlain) return { layout: writeLayout(layout), ...listedRoles(description) };
  const split = spellSplit(
    { ...outer, ids: outer.ids.length === 0 || restarts ? [...outer.factors, ...outer.ids] : outer.ids },
    { ...inner, ids: inner.eachRow ? undefined : inner.ids.length > 0 ? inner.ids : inner.factors },
  );
  return { ...split, ...listedRoles(description) };
}

/** What the options say of single factors, for those that stay. */
export function ofFactorsWhere(options: DesignOptions, stays: (name: string) => boolean): Partial<DesignOptions> {
  return {
    notRandomized: options.notRandomized.filter(stays),
    amounts: options.amounts.filter(stays),
    terms: options.terms.filter((term) => parseTerm(term).every(stays)),
    start: onlyWhere(options.start, stays),
    baseline: onlyWhere(options.baseline, stays),
    levels: onlyWhere(options.levels, stays),
  };
}
