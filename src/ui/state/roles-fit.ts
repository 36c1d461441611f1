import { hasRoles, type Roles } from "../../base/settings.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { treatmentNames } from "./layout-columns.ts";

/**
 * False for a new file, and after a change of sheet or header that takes a chosen column away. A typed layout is worth
 * more than a guess, so one with a slip in it fits, and the design then names the slip.
 */
export function rolesFit(roles: Roles, columns: string[]): boolean {
  const { outcome, layout, wholePlot, subPlot, site, block, covariates } = roles;
  const factors = treatmentNames(roles);
  const chosen = [outcome, ...site, ...block, ...covariates, ...(layout ? [] : [...factors, ...wholePlot, ...subPlot])];
  const isForeign = factors.length > 0 && factors.every((name) => indexOfName(name, columns) < 0);
  return hasRoles(roles) && !isForeign && chosen.every((name) => name === null || columns.includes(name));
}
