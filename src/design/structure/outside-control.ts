// A control that stands outside a factorial: no source and no rate, beside every source at every rate.
import { crossGroups, firstRows, spread } from "../../intake/labels.ts";
import { type DesignFactor, levelsOf } from "../design.ts";

/** By factor, for two or more: a level that occurs with the others' alone, and they with it. Empty where there is none. */
export function outsideControl(factors: DesignFactor[]): Map<number, number> {
  const isPlain = ({ nestedIn, amounts, levels }: DesignFactor): boolean =>
    nestedIn.length === 0 && !amounts && levels.length > 2;
  const control = new Map<number, number>();
  for (const [first, one] of factors.entries()) {
    for (const [second, other] of factors.entries()) {
      if (second <= first || !isPlain(one) || !isPlain(other)) continue;
      const [left, right] = [levelsOf(one), levelsOf(other)];
      const [withRight, withLeft] = [spread(left, right), spread(right, left)];
      const alone = firstRows(crossGroups([left, right])).filter(
        (unit) => withRight[one.codes[unit]] === 1 && withLeft[other.codes[unit]] === 1,
      );
      if (alone.length !== 1 || (control.size > 0 && !control.has(first))) continue;
      control.set(first, one.codes[alone[0]]).set(second, other.codes[alone[0]]);
    }
  }
  return control;
}
