// Factors taken together, as one whose levels are their combinations.

import { crossGroups, firstRows, type Groups } from "../intake/labels.ts";
import { type Design, type DesignFactor, type Factor, levelsOf } from "./design.ts";

/** The combinations of some factors that occur, in the order of their levels. */
export function combine(factors: DesignFactor[], length: number): Factor & Groups {
  if (factors.length === 1) return { ...factors[0], count: factors[0].levels.length };
  const present = crossGroups([{ codes: new Int32Array(length), count: 1 }, ...factors.map(levelsOf)]);
  const firsts = firstRows(present).sort((left, right) => {
    const deciding = factors.find(({ codes }) => codes[left] !== codes[right]);
    return deciding ? deciding.codes[left] - deciding.codes[right] : 0;
  });
  const place = new Int32Array(present.count);
  for (const [at, unit] of firsts.entries()) place[present.codes[unit]] = at;
  const atBaselines = firsts.findIndex((unit) => factors.every(({ codes, baseline }) => codes[unit] === baseline));
  return {
    name: factors.map(({ name }) => name).join(" × ") || "plot",
    levels: Array.from(
      firsts,
      (unit) => factors.map(({ codes, levels }) => levels[codes[unit]]).join(" / ") || "whole",
    ),
    baseline: Math.max(0, atBaselines),
    codes: present.codes.map((code) => (code < 0 ? -1 : place[code])),
    count: present.count,
  };
}

/** The combinations of the sites and the first stage, and those of the later stages. The paper calls them A and B. */
export type Sides<Side = Factor> = [outer: Side, inner: Side];

export function sidesOf({ factors, units }: Design): Sides<Factor & Groups> {
  const side = (isOuter: boolean): Factor & Groups =>
    combine(
      factors.filter(({ stage }) => !stage === isOuter),
      units,
    );
  return [side(true), side(false)];
}
