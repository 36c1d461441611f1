// Which factors can have a dose–response curve, and the setting that asks for one.
import type { Analysis, LayoutFactor } from "../../../analysis/result.ts";
import type { DoseResponse } from "../../../base/curve-results.ts";
import type { CurveShape } from "../../../base/settings.ts";
import { indexOfName } from "../../../intake/find-column.ts";
import { levelAmounts } from "../../../intake/level-amounts.ts";
import { changeSettings, useStore } from "../../state/store.ts";

/** Two amounts make a line that says no more than their difference. */
export function hasDoses({ levels }: LayoutFactor): boolean {
  return levels.length > 2 && levelAmounts(levels) !== null;
}

export function responseTo({ curves }: Analysis, factor: string): DoseResponse | undefined {
  return curves?.find((response) => response.factor === factor);
}

/** Null takes the curve away. */
export function chooseCurve(factor: string, shape: CurveShape | null): void {
  const others = Object.entries(useStore.getState().settings.curves).filter(
    ([name]) => name !== factor && indexOfName(name, [factor]) < 0,
  );
  changeSettings({ curves: Object.fromEntries(shape ? [...others, [factor, shape]] : others) });
}
