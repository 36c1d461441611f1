// A yes-or-no outcome is spoken of in percentages, though its numbers are shares.
import { sum } from "../../base/algebra.ts";
import type { TermMean } from "../../base/means-results.ts";
import type { YesNo } from "../../design/design.ts";
import { formatNumber } from "../format.ts";
import type { ShownEffect } from "../selection/terms.ts";

export const POINT_DECIMALS = 1;

/** "the percentage with bought = Yes". */
export function percentageOf(outcome: string, { yes }: YesNo): string {
  return `percentage with ${outcome} = ${yes}`;
}

/**
 * ": 61.5% against 32.3%", for a main effect. Empty unless the two means give just that effect and are percentages, which
 * an adjusted mean need not be.
 */
export function percentagesCompared({ effect, estimate }: ShownEffect, factor: string, cells: TermMean[] = []): string {
  const others = ({ levels }: TermMean): string => JSON.stringify({ ...levels, [factor]: "" });
  const sides = [effect.levels[factor], effect.baselines[factor]].map((level) =>
    cells.filter((cell) => cell.levels[factor] === level && cell.estimate !== null),
  );
  const known = sides.map((side) => new Set(side.map(others)));
  const means = sides.map((side) => {
    const shared = side.filter((cell) => known.every((some) => some.has(others(cell))));
    return sum(shared.map((cell) => cell.estimate as number)) / shared.length;
  });
  const agree = Math.abs(means[0] - means[1] - estimate) < 1e-8 && means.every((mean) => Math.abs(mean - 0.5) < 0.5001);
  const [own, baseline] = means.map((mean) => formatNumber(100 * Math.abs(mean), POINT_DECIMALS));
  return agree ? `: ${own}% against ${baseline}%` : "";
}
