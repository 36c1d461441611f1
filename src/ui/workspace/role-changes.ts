// A change of role, with the changes that have to go with it.
import type { Settings } from "../../base/settings.ts";
import { assignCovariates, withFactorsKept } from "../state/layout-changes.ts";

const SINGLE_ROLES = ["outcome", "factorA", "factorB"] as const;
export type SingleRole = (typeof SINGLE_ROLES)[number];

/** A column that already has one of these roles trades places, so swapping the factors takes one step. */
export function assignRole(settings: Settings, role: SingleRole, column: string): Partial<Settings> {
  const change = assignCovariates(
    settings,
    settings.covariates.filter((name) => name !== column),
  );
  const holder = SINGLE_ROLES.find((other) => settings[other] === column);
  if (holder) change[holder] = settings[role];
  change[role] = column;
  // Where the whole-plot factor also names the whole-plots, as in most field trials, its successor must too.
  const { factorA } = change;
  if (factorA && settings.factorA && settings.wholePlot.includes(settings.factorA)) {
    change.wholePlot = [...new Set(settings.wholePlot.map((name) => (name === settings.factorA ? factorA : name)))];
  }
  if (change.factorA !== undefined) Object.assign(change, { baselineA: null, levelsA: [] });
  if (change.factorB !== undefined) Object.assign(change, { baselineB: null, levelsB: [] });
  return role === "outcome" && !holder ? change : withFactorsKept(settings, change);
}
