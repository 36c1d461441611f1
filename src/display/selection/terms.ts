// What part each term plays, which of them to show first, and which estimates go with a verdict.

import type { Analysis, LayoutFactor } from "../../analysis/result.ts";
import type { Estimate } from "../../base/results.ts";
import type { Source, TermEffect, TermResult } from "../../base/term-results.ts";

export type Factors = readonly LayoutFactor[];

export interface ShownEffect extends Estimate {
  label: string;
  ratio?: TermEffect["ratio"];
  effect: TermEffect;
  source: Source;
}

/** As many as fit on a screen without hiding each other. */
const FEW_TERMS = 3;
const MOST_LEADING = 7;

export function factorNamed(factors: Factors, name: string): LayoutFactor {
  return factors.find((factor) => factor.name === name) as LayoutFactor;
}

/** Each once. The other factors of a term only hold one that is nested in them. */
export function comparedIn({ factors: names }: Pick<TermResult, "factors">, factors: Factors): string[] {
  return [...new Set(names)].filter(
    (name) => !names.some((other) => factorNamed(factors, other).nestedIn.includes(name)),
  );
}

export function isSquared({ factors }: Pick<TermResult, "factors">, name: string): boolean {
  return factors.indexOf(name) < factors.lastIndexOf(name);
}

export function hasAmounts(term: Pick<TermResult, "factors">, factors: Factors): boolean {
  return term.factors.some((name) => factorNamed(factors, name).amount);
}

/** The effects that can be estimated, as they are reported. */
export function shownEffects({ effects, verdict }: TermResult): ShownEffect[] {
  return effects.flatMap((effect) =>
    effect.reported ? { ...effect.reported, label: effect.label, effect, source: verdict.source } : [],
  );
}

/** The terms with evidence that make this one a poor summary: its interactions with more factors, and its square. */
export function qualifiersOf(term: TermResult, { terms, design }: Pick<Analysis, "terms" | "design">): TermResult[] {
  const parts = (one: TermResult): string[] =>
    one.factors.filter((name) => comparedIn(one, design.factors).includes(name));
  const times = (names: string[], name: string): number => names.filter((other) => other === name).length;
  const own = parts(term);
  return terms.filter((other) => {
    const theirs = parts(other);
    return (
      other.verdict.found && theirs.length > own.length && own.every((name) => times(theirs, name) >= times(own, name))
    );
  });
}

/**
 * The indices of the terms to lead with, and of the rest: those with evidence, or else the main effects. `earlier`
 * holds those that are already on show, which keep their places.
 */
export function arrangeTerms(
  terms: readonly TermResult[],
  earlier: readonly number[] = [],
): { leading: number[]; rest: number[] } {
  const all = [...terms.keys()];
  if (terms.length <= FEW_TERMS) return { leading: all, rest: [] };
  const found = all
    .filter((term) => terms[term].verdict.found)
    .sort((one, other) => (terms[one].verdict.p ?? 1) - (terms[other].verdict.p ?? 1))
    .slice(0, MOST_LEADING)
    .sort((one, other) => one - other);
  const mains = all.filter((term) => terms[term].factors.length === 1).slice(0, MOST_LEADING);
  const leading = [...new Set([...earlier, ...(found.length + earlier.length > 0 ? found : mains)])];
  return { leading, rest: all.filter((term) => !leading.includes(term)) };
}
