// A contrast while it is being typed: one text for each cell, with the levels of B running fastest.

import type { ContrastInput } from "../../../base/settings.ts";
import type { Sides } from "../../../design/combinations.ts";
import { formatNumber } from "../../../display/format.ts";
import { sumsToZero } from "../../../estimation/level-weights.ts";
import { parseWeight } from "../../../estimation/weights.ts";

export interface Draft {
  name: string;
  weights: string[];
}

function cellsOf([outer, inner]: Sides): { a: string; b: string }[] {
  return outer.levels.flatMap((a) => inner.levels.map((b) => ({ a, b })));
}

export function draftOf({ name, weights }: ContrastInput, sides: Sides): Draft {
  const textAt = (a: string, b: string, cell: number): string => {
    const listed = weights[cell];
    if (listed !== undefined && typeof listed !== "object") return String(listed);
    const named = weights.find((entry) => typeof entry === "object" && entry.a === a && entry.b === b);
    return typeof named === "object" ? String(named.weight) : "";
  };
  return { name, weights: cellsOf(sides).map(({ a, b }, cell) => textAt(a, b, cell)) };
}

/** By the names of the cells, so that the contrast survives a change in the order of levels. */
export function contrastOf({ name, weights }: Draft, sides: Sides): ContrastInput {
  const named = cellsOf(sides).map((cell, index) => ({ ...cell, weight: weights[index].trim() }));
  return { name: name.trim(), weights: named.filter(({ weight }) => parseWeight(weight) !== 0) };
}

/** Whether a draft can be used, and what to tell the user about it. */
export function checkDraft(draft: Draft, takenNames: string[], sides: Sides): { usable: boolean; words: string } {
  const numbers = draft.weights.map(parseWeight);
  const bad = numbers.indexOf(null);
  const refuse = (words: string): { usable: boolean; words: string } => ({ usable: false, words });
  if (bad >= 0) {
    const { a, b } = cellsOf(sides)[bad];
    return refuse(
      `“${draft.weights[bad]}” at ${sides[0].name} ${a}, ${sides[1].name} ${b} is not a number. Write 1, -0.5 or 1/3.`,
    );
  }
  const weights = numbers.map(Number);
  if (weights.every((weight) => weight === 0))
    return refuse("Weight the means that you want to compare, say with 1 and -1. Fractions such as 1/3 work too.");
  if (draft.name.trim() === "") return refuse("Give the contrast a name.");
  if (takenNames.includes(draft.name.trim())) return refuse("Another contrast has this name.");
  if (sumsToZero(weights)) return { usable: true, words: "The weights sum to 0, so they compare treatments." };
  const sum = formatNumber(weights.reduce((total, weight) => total + weight));
  return {
    usable: true,
    words: `The weights sum to ${sum}, not 0. They can be estimated, but redrawing treatments cannot test them.`,
  };
}
