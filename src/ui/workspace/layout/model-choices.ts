// The terms that a user may tick, and what a tick takes with it.
import type { OverviewFactor } from "../../../analysis/pictures/layout-overview.ts";
import type { Settings } from "../../../base/settings.ts";
import type { Term } from "../../../design/design.ts";
import { parseTerm, writeTerm } from "../../../design/notation/notation.ts";
import { comparedFactors, containsTerm } from "../../../design/terms.ts";
import { indexOfName } from "../../../intake/find-column.ts";

/** Every term that the factors allow, smallest first, and then the squares of the amounts that can bend. */
export function possibleTerms(factors: OverviewFactor[]): Term[] {
  let sets: Term[] = [[]];
  for (const factor of factors.keys()) sets = [...sets, ...sets.map((set) => [...set, factor])];
  const isWhole = (term: Term): boolean =>
    term.every((one) => factors[one].nestedIn.every((holder) => term.includes(holder)));
  const squares = factors.flatMap(({ isAmount, levels }, at) => (isAmount && levels.length > 2 ? [[at, at]] : []));
  return [
    ...sets
      .slice(1)
      .filter(isWhole)
      .sort((one, other) => one.length - other.length),
    ...squares,
  ];
}

export function chosenTerms(
  factors: OverviewFactor[],
  { terms, maxOrder }: Pick<Settings, "terms" | "maxOrder">,
): Term[] {
  if (terms.length === 0) {
    return possibleTerms(factors).filter(
      (term) =>
        new Set(term).size === term.length && comparedFactors(factors, term).length <= (maxOrder ?? term.length),
    );
  }
  const names = factors.map(({ name }) => name);
  return terms
    .map((text) => (names.includes(text) ? [text] : parseTerm(text)).map((name) => indexOfName(name, names)))
    .filter((term) => !term.includes(-1))
    .map((term) => [
      ...term,
      ...new Set(term.flatMap((one) => factors[one].nestedIn).filter((one) => !term.includes(one))),
    ])
    .map((term) => term.sort((one, other) => one - other));
}

export const isSameTerm = (one: Term, other: Term): boolean => one.join() === other.join();

/** An interaction needs its parts: a tick adds them, and a part that goes takes its interactions along. */
export function toggledTerms(factors: OverviewFactor[], chosen: Term[], term: Term, isTicked: boolean): string[] {
  const added = possibleTerms(factors).filter(
    (part) => containsTerm(term, part) && !chosen.some((other) => isSameTerm(other, part)),
  );
  const terms = isTicked ? [...chosen, ...added] : chosen.filter((other) => !containsTerm(other, term));
  return terms.map((one) => writeTerm(one.map((factor) => factors[factor].name)));
}
