// From what the user picks, a factor and levels of others, to the term and the family that hold those means.
import type { Analysis } from "../../../analysis/result.ts";
import type { MeansComparison, MeansFamily, TermMeans } from "../../../base/means-results.ts";

type Modelled = { design: Pick<Analysis["design"], "factors">; terms: { factors: string[] }[] };

/** A level by factor. The factors without one are averaged over. */
export type Levels = ReadonlyMap<string, string>;

export function holdersOf({ design }: Modelled, factor: string): string[] {
  return design.factors.find(({ name }) => name === factor)?.nestedIn ?? [];
}

/** The term of these factors and of those that they are nested in; −1 where the model has none. */
export function termWith(analysis: Modelled, factors: string[]): number {
  const wanted = new Set(factors.flatMap((factor) => [factor, ...holdersOf(analysis, factor)]));
  return analysis.terms.findIndex(
    (term) => term.factors.length === wanted.size && term.factors.every((factor) => wanted.has(factor)),
  );
}

/** The terms that have means: those without an amount. */
export function termsWithMeans({ design, terms }: Modelled): number[] {
  const amounts = design.factors.filter(({ amount }) => amount).map(({ name }) => name);
  return terms.flatMap(({ factors }, term) => (factors.some((factor) => amounts.includes(factor)) ? [] : term));
}

/** A nested factor's level belongs to one level of its holder, so of two such picks the newer one stands. */
export function withLevel(analysis: Modelled, at: Levels, factor: string, level: string | null): Levels {
  const kept = [...at].filter(
    ([other]) =>
      other !== factor && !holdersOf(analysis, other).includes(factor) && !holdersOf(analysis, factor).includes(other),
  );
  return new Map(level === null ? kept : [...kept, [factor, level]]);
}

export function familyAt(
  { comparisons }: TermMeans,
  factor: string,
  at: Levels,
): { comparison: MeansComparison; family: MeansFamily } {
  const comparison = comparisons.find((one) => one.factor === factor) ?? comparisons[0];
  const { families } = comparison;
  const matches = (family: MeansFamily): boolean =>
    Object.entries(family.at).every(([other, level]) => (at.get(other) ?? level) === level);
  return { comparison, family: families.find(matches) ?? families[0] };
}

/** The term of each factor alone, or with those that it is nested in. */
export function mainTerms(analysis: Modelled): number[] {
  const own = analysis.design.factors.map(({ name }) => termWith(analysis, [name]));
  return termsWithMeans(analysis).filter((term) => own.includes(term));
}
