// In a fraction of a factorial, several terms share one pattern over the runs. Only their sum can be estimated.
import { cached } from "../base/cached.ts";
import { crossGroups, firstRows } from "../intake/labels.ts";
import { type Design, type DesignFactor, levelsOf, type Term, termName } from "./design.ts";

/** Beyond this many runs for all the terms, the search would be a wait. */
const MOST_WORK = 2e7;
/** An alias with more factors is named only if a term has no simpler one. */
const MOST_FACTORS_NAMED = 3;

/** By level, for a factor that is one column of numbers. */
function codingOf({ amounts, levels, nestedIn, stage }: DesignFactor): number[] | null {
  if (!amounts) return levels.length === 2 && nestedIn.length === 0 && stage !== null ? [-1, 1] : null;
  const largest = amounts.reduce((most, amount) => Math.max(most, Math.abs(amount)), 0);
  return amounts.map((amount) => amount / largest);
}

/** Terms whose columns are multiples of each other get the same text. */
function patternOf(factors: DesignFactor[], runs: Int32Array): (term: Term) => string {
  const codings = factors.map(codingOf);
  return (term) => {
    const column = Array.from(runs, (unit) =>
      term.reduce((product, factor) => product * (codings[factor]?.[factors[factor].codes[unit]] ?? 1), 1),
    );
    const first = column.find((value) => Math.abs(value) > 1e-9) ?? 1;
    return `${term.filter((factor) => !codings[factor])} ${column.map((value) => Math.round((1e8 * value) / first) + 0)}`;
  };
}

/**
 * Keeps the first of each set of aliased terms, and names the others among `possible`. Absent combinations that make no
 * regular fraction are left alone, and so are main effects.
 */
export function withoutAliases(
  factors: DesignFactor[],
  terms: Term[],
  possible: Term[],
): { terms: Term[]; aliases?: Record<string, string[]> } {
  if (factors.filter(codingOf).length < 2) return { terms };
  const runs = firstRows(crossGroups(factors.map(levelsOf)));
  const isComplete = runs.length === factors.reduce((all, { levels }) => all * levels.length, 1);
  if (isComplete || runs.length * (possible.length + terms.length) > MOST_WORK) return { terms };
  const pattern = patternOf(factors, runs);
  const sets = new Map<string, Term[]>([[pattern([]), [[]]]]);
  const simplestFirst = terms.toSorted((one, other) => one.length - other.length);
  for (const term of new Map([...simplestFirst, ...possible].map((one) => [one.join(), one])).values())
    cached(sets, pattern(term), () => []).push(term);
  const isRegular = (sets.get(pattern([])) as Term[]).length > 1;
  if (!isRegular && factors.every(({ amounts }) => !amounts)) return { terms };
  const aliases: [string, string[]][] = [];
  const kept = terms.filter((term) => {
    const set = sets.get(pattern(term)) as Term[];
    if (set[0].join() !== term.join() && term.length > 1) return false;
    const others = set
      .filter((other) => other.length > 0 && other.join() !== term.join())
      .sort((x, y) => x.length - y.length);
    const named = others.filter(({ length }) => length <= Math.max(MOST_FACTORS_NAMED, others[0].length));
    if (named.length > 0) aliases.push([termName({ factors }, term), named.map((one) => termName({ factors }, one))]);
    return true;
  });
  return { terms: kept, ...(aliases.length > 0 && { aliases: Object.fromEntries(aliases) }) };
}

export function aliasesOf(design: Design, term: Term): string[] | undefined {
  const name = termName(design, term);
  return design.aliases && Object.hasOwn(design.aliases, name) ? design.aliases[name] : undefined;
}
