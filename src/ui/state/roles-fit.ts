import type { Roles } from "../../base/settings.ts";
import { hasRoles, treatmentNames } from "../../design/roles/stated-roles.ts";
import { statedStages } from "../../design/roles/two-factor.ts";
import { indexOfName } from "../../intake/find-column.ts";

/**
 * False for a new file, and after a change of sheet or header that takes a chosen column away. A typed layout is worth
 * more than a guess, so one with a slip in it fits, and the design then names the slip.
 */
export function rolesFit(roles: Roles, columns: string[]): boolean {
  const { outcome, layout, site, block, covariates } = roles;
  const factors = treatmentNames(roles);
  const chosen = [
    outcome,
    ...site,
    ...block,
    ...covariates,
    ...(layout ? [] : [...factors, ...statedStages(roles).flatMap(({ ids }) => ids)]),
  ];
  const isForeign = factors.length > 0 && factors.every((name) => indexOfName(name, columns) < 0);
  return hasRoles(roles) && !isForeign && chosen.every((name) => name === null || columns.includes(name));
}
