// Which effects share a forest plot.
import type { TermResult } from "../../base/term-results.ts";
import type { ForestRow } from "../charts/forest.ts";
import type { Findings } from "../words/term-words.ts";
import { comparedIn, hasAmounts, type ShownEffect, shownEffects } from "./terms.ts";

export const FOREST_ROWS = 24;

export interface ForestGroup {
  label: string;
  axisTitle: string;
  terms: TermResult[];
  rows: (ShownEffect & ForestRow)[];
}

/**
 * All differences share one plot if they fit. Otherwise the main effects do, with the interactions that have evidence
 * if there is room, and each other term has its own. Slopes are in other units than differences, so they never share with them.
 */
export function forestGroups({ terms, design: { factors, outcome } }: Findings): ForestGroup[] {
  const coloured = factors.find(({ stage }) => stage === 0);
  const groupOf = (label: string, own: TermResult[]): ForestGroup => ({
    label,
    axisTitle: own.some((term) => hasAmounts(term, factors))
      ? `Change in ${outcome} per unit`
      : `Difference in ${outcome}`,
    terms: own,
    rows: own.flatMap((term) =>
      shownEffects(term).map((row) => {
        const level = coloured?.levels.indexOf(row.effect.levels[coloured.name]) ?? -1;
        return { ...row, group: term.label, level: level < 0 ? undefined : level };
      }),
    ),
  });
  const fits = (own: TermResult[]): boolean => own.reduce((count, { df }) => count + df, 0) <= FOREST_ROWS;
  const split = (own: TermResult[], all: string, first: string): ForestGroup[] => {
    if (fits(own)) return [groupOf(all, own)];
    const small = own.filter(({ df }) => df <= FOREST_ROWS / 2);
    const mains = small.filter((term) => comparedIn(term, factors).length === 1);
    const leading = small.filter((term) => mains.includes(term) || term.verdict.found);
    const together = [leading, mains].find((some) => some.length > 1 && fits(some)) ?? [];
    const alone = own.filter((term) => !together.includes(term));
    return [
      groupOf(together.length > mains.length ? "Leading terms" : first, together),
      ...alone.map((term) => groupOf(term.label, [term])),
    ];
  };
  const slopes = terms.filter((term) => hasAmounts(term, factors));
  const differences = terms.filter((term) => !slopes.includes(term));
  return [...split(differences, "Differences", "Main effects"), ...split(slopes, "Slopes", "Main slopes")].filter(
    ({ rows }) => rows.length > 0,
  );
}
