// The power of the t test of one direct or spillover effect.
import { sum } from "../../base/algebra.ts";
import { criticalValue } from "../../base/distributions.ts";
import { fPower, meanSdShare } from "./noncentral.ts";
import type { PlannedDesign } from "./plan.ts";
import { armSizes, type SaturationEffect } from "./saturation.ts";
import type { PowerOf } from "./term-power.ts";

/**
 * A direct effect is a difference inside each whole-plot of one level, and a spillover in blocks is one inside each
 * block. Any other spillover compares two samples of whole-plots.
 */
export function saturationPower(design: PlannedDesign, { kind, arms }: SaturationEffect, level: number): PowerOf {
  const { replicates, blocked } = design;
  const sizes = armSizes(design);
  const df = (kind === "direct" || blocked ? 1 : 2) * (replicates - 1);
  const power = fPower(1, df, 1 - level);
  const reach = criticalValue(level, df) * meanSdShare(df);
  return (effect, [plotSd, unitSd]) => {
    const shared = kind === "direct" ? 0 : plotSd ** 2;
    const se = Math.sqrt(sum(arms.map(([at, treated]) => shared + unitSd ** 2 / sizes[at][treated])) / replicates);
    return { lead: "studentized", power: power((effect / se) ** 2), width: 2 * reach * se };
  };
}
