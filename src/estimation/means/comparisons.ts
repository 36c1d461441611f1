// Every pair of means in each family, and the letters that sum them up.
import { sum } from "../../base/algebra.ts";
import { twoSidedP } from "../../base/distributions.ts";
import type { MeanPair, MeansComparison } from "../../base/means-results.ts";
import { rejects } from "../../base/rejects.ts";
import { formatCount, listOf } from "../../base/text.ts";
import { compactLetters } from "./letters.ts";
import type { MeasuredMeans } from "./measured-means.ts";
import type { FamilyRule, Multiplicity } from "./multiplicity.ts";

/** In one family. Past this, letters are too many to read. */
const MOST_MEANS = 100;
/** Over all the families of a comparison. */
const MOST_TESTED = 10_000;
const MOST_LISTED = 500;

interface TestedFamily {
  rule: FamilyRule;
  pairs: Omit<MeanPair, "p" | "ci">[];
}

/** The means that agree on the `held` factors. */
function familiesOf({ levels }: MeasuredMeans, held: number[]): number[][] {
  const families = new Map<string, number[]>();
  for (const [mean, own] of levels.entries()) {
    const key = held.map((factor) => own[factor]).join();
    if (!families.get(key)?.push(mean)) families.set(key, [mean]);
  }
  return [...families.values()];
}

function tested(means: MeasuredMeans, members: number[], multiplicity: Multiplicity): TestedFamily {
  const measured = members.flatMap((first, at) =>
    members.slice(at + 1).flatMap((second) => {
      const difference = means.difference(first, second);
      return difference ? { first, second, ...difference } : [];
    }),
  );
  const rule = multiplicity.ruleFor(new Set(measured.flatMap(({ first, second }) => [first, second])).size);
  return { rule, pairs: measured.map((pair) => ({ ...pair, pAdjusted: rule.p(pair.estimate / pair.se, pair.df) })) };
}

/** Null where two means have estimates but no test, since a shared letter would pass for one. */
function lettersOf(
  { measures }: MeasuredMeans,
  members: number[],
  { pairs }: TestedFamily,
  level: number,
): string[][] | null {
  const ranked = members
    .flatMap((mean) => (measures[mean] ? { mean, estimate: measures[mean].estimate } : []))
    .sort((left, right) => right.estimate - left.estimate);
  const rankOf = new Map(ranked.map(({ mean }, rank) => [mean, rank]));
  const among = pairs.filter(({ first, second }) => rankOf.has(first) && rankOf.has(second));
  if (among.length < (ranked.length * (ranked.length - 1)) / 2) return null;
  const letters = compactLetters(
    ranked.length,
    among
      .filter(({ pAdjusted }) => rejects(pAdjusted, level))
      .map(({ first, second }) => [rankOf.get(first), rankOf.get(second)] as [number, number]),
  );
  return members.map((mean) => letters[rankOf.get(mean) ?? -1] ?? []);
}

function listed({ rule, pairs }: TestedFamily, level: number): MeanPair[] {
  return pairs.map((pair) => {
    const { estimate, se, df } = pair;
    const reach = se * rule.reach(level, df);
    return { ...pair, p: twoSidedP(estimate / se, df), ci: [estimate - reach, estimate + reach] };
  });
}

function whyUntested(largest: number, pairs: number): string | null {
  const instead = "Use the standard errors of differences, or compare the means that matter.";
  if (largest > MOST_MEANS)
    return `Letters are given for up to ${MOST_MEANS} means, and here there are ${formatCount(largest)}. ${instead}`;
  if (pairs > MOST_TESTED)
    return `Letters are given for up to ${formatCount(MOST_TESTED)} pairs of means, and here there are ${formatCount(pairs)}. ${instead}`;
  return null;
}

/** Of one factor's levels at each combination of the others; with a null `factor`, of all the means. */
export function comparisonOf(
  means: MeasuredMeans,
  factor: number | null,
  level: number,
  multiplicity: Multiplicity,
): MeansComparison {
  const held = factor === null ? [] : means.term.filter((other) => other !== factor);
  const groups = familiesOf(means, held);
  const sizes = groups.map(({ length }) => length);
  const pairCount = sum(sizes.map((size) => (size * (size - 1)) / 2));
  const tooLarge = whyUntested(Math.max(...sizes), pairCount);
  const tests = tooLarge ? null : groups.map((members) => tested(means, members, multiplicity));
  const letters = tests?.map((family, at) => lettersOf(means, groups[at], family, level));
  const hasLetters = letters?.every(Boolean) && means.measures.some(Boolean);
  const isListed = tests && pairCount <= MOST_LISTED;
  const name = factor === null ? null : means.design.factors[factor].name;
  const whole = `All ${means.term.length > 1 ? "combinations" : "levels"} of ${listOf(means.names(means.term))}`;
  return {
    factor: name,
    label: name === null ? whole : `${name} at each ${means.setting(held)}`,
    families: groups.map((members, at) => {
      const shared = means.labels(members[0], held);
      return {
        at: Object.fromEntries(shared),
        label: shared.map((pair) => pair.join(" = ")).join(", "),
        means: members,
        letters: (hasLetters && letters?.[at]) || null,
        pairs: isListed ? listed(tests[at], level) : null,
      };
    }),
    ...(!hasLetters && {
      lettersReason: tooLarge ?? "Some of these means or their differences have no standard error.",
    }),
    ...(!isListed && {
      pairsReason: `Up to ${MOST_LISTED} pairs are listed, and here there are ${formatCount(pairCount)}.`,
    }),
  };
}
