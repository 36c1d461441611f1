import { range } from "../base/algebra.ts";
import type { Redraw } from "../base/settings.ts";
import { sumsToZero } from "../estimation/level-weights.ts";

/** Whether the null hypothesis behind these redraws makes the contrast zero. Redrawing A alone tests A and AB. */
export function isTestable(weights: number[], levelsB: number, redraw: Redraw): boolean {
  if (redraw === "both") return sumsToZero(weights);
  const lineOf = (cell: number): number => (redraw === "a" ? cell % levelsB : Math.floor(cell / levelsB));
  const lines = range(redraw === "a" ? levelsB : weights.length / levelsB);
  return lines.every((line) => sumsToZero(weights.filter((_, cell) => lineOf(cell) === line)));
}
