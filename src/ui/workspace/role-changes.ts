// A change of role, with the changes that have to go with it.

import type { Settings } from "../../base/settings.ts";
import { levelsByColumn, spellSplit, splitOf } from "../../design/roles/two-factor.ts";
import { assignCovariates, withFactorsKept } from "../state/layout-changes.ts";

/** The outcome, the whole-plot factor and the sub-plot factor. */
export function singleRoles(settings: Settings): (string | null)[] {
  return [settings.outcome, ...splitOf(settings).map(({ factors }) => factors[0] ?? null)];
}

/** A column that already has one of the single roles trades places, so swapping the factors takes one step. */
export function assignRole(settings: Settings, place: number, column: string): Partial<Settings> {
  const covariates = assignCovariates(
    settings,
    settings.covariates.filter((name) => name !== column),
  );
  const before = singleRoles(settings);
  if (place === 0 && !before.includes(column)) return { ...covariates, outcome: column };
  const [outcome, outer, inner] = before.map((name) => (name === column ? before[place] : name)).with(place, column);
  // Where the whole-plot factor also names the whole-plots, as in most field trials, its successor must too.
  const ids = splitOf(settings)[0].ids.map((name) => (name === before[1] ? (outer ?? name) : name));
  const split = spellSplit(
    { factors: outer ? [outer] : [], ids: [...new Set(ids)] },
    { factors: inner ? [inner] : [] },
  );
  return withFactorsKept(settings, { ...covariates, ...levelsByColumn(settings), outcome, ...split });
}
