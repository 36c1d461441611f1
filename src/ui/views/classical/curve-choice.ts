// Which factors can have a dose–response curve, and the setting that asks for one.
import type { Analysis, LayoutFactor } from "../../../analysis/result.ts";
import type { DoseResponse } from "../../../base/curve-results.ts";
import type { CurveShape } from "../../../base/settings.ts";
import { indexOfName } from "../../../intake/find-column.ts";
import { areSerialNames, levelDoses } from "../../../intake/level-amounts.ts";
import { quoteAll } from "../../../intake/wording.ts";
import { changeSettings, useStore } from "../../state/store.ts";

/** Two amounts make a line that says no more than their difference. */
export function hasDoses({ levels }: LayoutFactor): boolean {
  return levels.length > 2 && levelDoses(levels) !== null && !areSerialNames(levels);
}

/** Null where a curve would not be expected. */
export function whyNoDoses({ name, levels }: LayoutFactor): string | null {
  if (levels.length < 3 || levelDoses(levels) || levels.filter((level) => /^\d/.test(level)).length < 2) return null;
  return `No dose curve is offered for ${name}, since its levels (${quoteAll(levels, 6)}) are not different amounts of one thing. You can correct them on the Data page.`;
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
