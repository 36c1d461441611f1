// The doses that a curve singles out. Each one's interval holds the doses around it that the data do not rule out.
import type { Curve, KeyDose } from "../../base/curve-results.ts";
import { firstRuledOut, leastAlong } from "../../base/line-search.ts";
import type { Goal } from "../../base/settings.ts";
import { type FittedCurve, needsLogAxis } from "./fitted-curve.ts";

export interface Aim {
  goal: Goal | null;
  priceRatio?: number;
}

/** Searches run along this: a log scale that bends to take in the least amount, where the doses call for one. */
function axisOf(amounts: number[]): { placeOf(amount: number): number; amountAt(place: number): number } {
  const unit = (amounts[1] - amounts[0]) / 4;
  return needsLogAxis(amounts)
    ? { placeOf: (x) => Math.log1p((x - amounts[0]) / unit), amountAt: (at) => amounts[0] + unit * Math.expm1(at) }
    : { placeOf: (x) => x, amountAt: (at) => at };
}

export function keyDoses(
  curve: FittedCurve,
  amounts: number[],
  { goal, priceRatio }: Aim,
): Pick<Curve, "best" | "halfEffect" | "profitable"> {
  const { heightAt, effect } = curve;
  const { placeOf, amountAt } = axisOf(amounts);
  const [least, most] = [amounts[0], amounts[amounts.length - 1]];
  const dose = (kind: KeyDose["kind"], found: number, rulesOut: (amount: number) => boolean): KeyDose => {
    const amount = Math.min(Math.max(found, least), most);
    const towards = (end: number): number | null => {
      const place = firstRuledOut((at) => rulesOut(amountAt(at)), placeOf(amount), placeOf(end));
      return place === null ? null : amountAt(place);
    };
    const isAtEnd = amount === least || amount === most;
    return { kind, amount, estimate: heightAt(amount), ci: [towards(least), towards(most)], isAtEnd };
  };
  const peak = (sign: number, cost = 0): number => {
    const ends = [placeOf(least), placeOf(most)] as [number, number];
    const { place } = leastAlong((at) => cost * amountAt(at) - sign * heightAt(amountAt(at)), ends);
    return [least, most][ends.indexOf(place)] ?? amountAt(place);
  };
  const isTurn = (amount: number): boolean => amount > least && amount < most;
  const [usual, rises] = [goal === "lowest" ? -1 : 1, Math.sign(heightAt(most) - heightAt(least))];
  const ofShare = (
    kind: KeyDose["kind"],
    { amountFor, rulesOut }: NonNullable<typeof effect>,
    share: number,
  ): KeyDose => dose(kind, amountFor(share), (amount) => rulesOut(amount, share));
  const extreme = (): KeyDose => {
    const sign = !goal && !isTurn(peak(1)) && isTurn(peak(-1)) ? -1 : usual;
    return dose(
      sign > 0 ? "maximum" : "minimum",
      peak(sign),
      (amount) => Boolean(effect) || curve.rulesOutSlope(amount, 0),
    );
  };
  return {
    best: effect && (!goal || rises === usual) ? ofShare("full-effect", effect, effect.fullShare) : extreme(),
    ...(effect && { halfEffect: ofShare("half-effect", effect, 0.5) }),
    ...(priceRatio && {
      profitable: dose("profit", peak(usual, priceRatio), (amount) => curve.rulesOutSlope(amount, usual * priceRatio)),
    }),
  };
}
