// The terms of the model: all that the factors allow, or those that the settings keep.

import { range, subsets } from "../base/algebra.ts";
import { type Fix, Refusal } from "../base/note.ts";
import type { DesignOptions } from "../base/settings.ts";
import { formatCount, listOf } from "../base/text.ts";
import { indexOfName } from "../intake/find-column.ts";
import { LIMITS } from "../intake/limits.ts";
import { quote, quoteAll } from "../intake/wording.ts";
import { withoutAliases } from "./aliases.ts";
import { type Design, type DesignFactor, type Term, termName } from "./design.ts";
import { parseTerm, writeTerm } from "./notation/notation.ts";

const ascending = (term: Term): Term => term.toSorted((left, right) => left - right);

export function containsTerm(whole: Term, part: Term): boolean {
  const times = (term: Term, factor: number): number => term.filter((one) => one === factor).length;
  return part.every((factor) => times(whole, factor) >= times(part, factor));
}

/** The factors of a term that it compares. The others only hold a factor that is nested in them. */
export function comparedFactors(factors: Pick<DesignFactor, "nestedIn">[], term: Term): number[] {
  return [...new Set(term)].filter((factor) => !term.some((other) => factors[other].nestedIn.includes(factor)));
}

function withHolders(factors: DesignFactor[], term: Term): Term {
  const holders = term.flatMap((factor) => factors[factor].nestedIn).filter((holder) => !term.includes(holder));
  return ascending([...term, ...new Set(holders)]);
}

/** In the order of R's formulas: by size, and then by the order of the factors. */
function everyTerm(factors: DesignFactor[]): Term[] {
  return factors
    .flatMap((_, at) => subsets(range(factors.length), at + 1))
    .filter((term) => withHolders(factors, term).length === term.length);
}

function readTerm(factors: DesignFactor[], text: string, all: string[]): Term {
  const names = factors.map(({ name }) => name);
  const refuse = (fault: string, fixes: Fix[] = []): Refusal =>
    new Refusal("bad-term", `The term ${quote(text)} ${fault}`, {
      fixes: [...fixes, { label: "Leave this term out", change: { terms: all.filter((other) => other !== text) } }],
    });
  const term = (names.includes(text) ? [text] : parseTerm(text)).map((name) => {
    const factor = indexOfName(name, names);
    if (factor < 0) throw refuse(`names ${quote(name)}, but the factors of the layout are ${quoteAll(names, 12)}.`);
    return factor;
  });
  if (term.length === 0) throw refuse("names no factor. Write a term as a name, or as names with colons between.");
  const twice = term.find((factor, at) => term.indexOf(factor) < at && !factors[factor].amounts);
  if (twice !== undefined) {
    const amounts = factors.filter((one, at) => one.amounts || at === twice).map(({ name }) => name);
    throw refuse(`squares ${names[twice]}, which only an amount can be.`, [
      { label: `Take ${names[twice]} as an amount`, change: { amounts } },
    ]);
  }
  if (term.some((factor) => term.filter((other) => other === factor).length > 2))
    throw refuse("raises an amount beyond its square, which is the highest power that can be fitted.");
  return withHolders(factors, term);
}

/** An interaction is what its parts leave unexplained, so it means nothing without them. Amounts are exempt. */
function checkMargins(factors: DesignFactor[], terms: Term[]): void {
  const all = new Map(terms.map((term) => [term.join(), term]));
  for (const term of all.values()) {
    for (const factor of comparedFactors(factors, term).filter((one) => !factors[one].amounts)) {
      const margin = term.filter((other) => other !== factor);
      if (margin.length > 0 && !all.has(margin.join())) all.set(margin.join(), margin);
    }
  }
  const lacking = [...all.values()].slice(terms.length).map((term) => termName({ factors }, term));
  if (lacking.length === 0) return;
  const written = [...all.values()].map((term) => writeTerm(term.map((factor) => factors[factor].name)));
  const message = `The model has an interaction without ${listOf(lacking)}, which it is measured from. Add ${lacking.length > 1 ? "them" : "it"}, or leave the interaction out.`;
  throw new Refusal("bad-term", message, {
    fixes: [{ label: `Add ${listOf(lacking, 3)}`, change: { terms: written } }],
  });
}

/** Every factor, every product of two, and the square of each amount that has a third level to show it. */
export function quadraticTerms(factors: DesignFactor[]): Term[] {
  const squares = factors.flatMap(({ amounts, levels }, at) => (amounts && levels.length > 2 ? [[at, at]] : []));
  const plain = everyTerm(factors).filter((term) => comparedFactors(factors, term).length <= 2);
  return [...plain, ...squares].sort((left, right) => new Set(left).size - new Set(right).size);
}

type TermOptions = Pick<DesignOptions, "terms" | "maxOrder"> & Partial<Pick<DesignOptions, "quadratic">>;

function wantedTerms(
  factors: DesignFactor[],
  every: Term[],
  { terms: written, maxOrder, quadratic }: TermOptions,
): Term[] {
  if (quadratic && factors.every(({ amounts }) => !amounts))
    throw new Refusal(
      "no-amounts",
      "A quadratic surface needs factors whose levels are numbers, and there are none. Write the levels as numbers, or do without it.",
      {
        fixes: [{ label: "Fit no surface", change: { quadratic: false } }],
      },
    );
  if (quadratic) return quadraticTerms(factors);
  const read = new Map(written.map((text) => readTerm(factors, text, written)).map((term) => [term.join(), term]));
  return read.size > 0
    ? [...read.values()].sort((left, right) => new Set(left).size - new Set(right).size)
    : every.filter((term) => comparedFactors(factors, term).length <= (maxOrder ?? term.length));
}

export function modelTerms(
  factors: DesignFactor[],
  options: TermOptions,
): Pick<Design, "terms" | "isFullModel" | "aliases"> {
  const every = everyTerm(factors);
  const wanted = wantedTerms(factors, every, options);
  checkMargins(factors, wanted);
  const { terms, aliases } = withoutAliases(factors, wanted, every);
  if (terms.length > LIMITS.terms) {
    const message = `The model has ${formatCount(terms.length)} terms, and the limit is ${LIMITS.terms}. Leave out the interactions of many factors.`;
    const fixes = [{ label: "Fit interactions of two factors at most", change: { maxOrder: 2, terms: [] } }];
    throw new Refusal("too-many-terms", message, { fixes });
  }
  return {
    terms,
    isFullModel: terms.length === every.length && factors.every(({ amounts }) => !amounts),
    ...(aliases && { aliases }),
  };
}
