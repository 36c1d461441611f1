// The pairs of means in each family, and the letters or marks that sum them up.
import { twoSidedP } from "../../base/distributions.ts";
import type { MeanPair, MeansComparison, MeansFamily } from "../../base/means-results.ts";
import { rejects } from "../../base/rejects.ts";
import { formatCount, listOf } from "../../base/text.ts";
import { familiesOf, heldFactors, MOST_MEANS, pairCountOf } from "./families.ts";
import { familyLetters } from "./letters.ts";
import type { MeasuredMeans } from "./measured-means.ts";
import type { Multiplicity, TestedFamily } from "./multiplicity.ts";

/** Over all the families of a comparison. */
const MOST_TESTED = 10_000;
const MOST_LISTED = 500;

type Summed = Pick<MeansFamily, "letters" | "control">;

/** Null where a mean has an estimate but no test, since a shared letter or a missing star would pass for one. */
function summed({ measures }: MeasuredMeans, members: number[], tested: TestedFamily, level: number): Summed | null {
  const { pairs, control } = tested;
  if (control === undefined) {
    const letters = familyLetters(members, (mean) => measures[mean]?.estimate ?? null, pairs, level);
    return letters && { letters };
  }
  const pOf = new Map(pairs.map(({ second, pAdjusted }) => [second, pAdjusted]));
  if (members.some((mean) => mean !== control && measures[mean] && !pOf.has(mean))) return null;
  const differs = members.map((mean) => rejects(pOf.get(mean) ?? 1, level));
  return { letters: null, control: { mean: control, differs } };
}

export function listed({ pairs, reach: multiple }: TestedFamily, level: number): MeanPair[] {
  return pairs.map((pair) => {
    const { estimate, se, df } = pair;
    const reach = se * multiple(level, df);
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
  const held = heldFactors(means.term, factor);
  const groups = familiesOf(means.levels, held);
  const againstControl = multiplicity.compare === "dunnett";
  const pairCount = againstControl ? means.levels.length - groups.length : pairCountOf(groups);
  const tooLarge = whyUntested(Math.max(...groups.map(({ length }) => length)), pairCount);
  const tests = tooLarge ? null : groups.map((members) => multiplicity.test(means, members));
  const sums = tests?.map((family, at) => summed(means, groups[at], family, level));
  const hasLetters = sums?.every(Boolean) && means.measures.some(Boolean);
  const lostControl = tests?.find(
    ({ control }, at) => control !== undefined && !sums?.[at] && !means.measures[control],
  );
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
        letters: null,
        ...(hasLetters && sums?.[at]),
        ...(tests?.[at].protection && { protection: tests[at].protection }),
        pairs: isListed ? listed(tests[at], level) : null,
      };
    }),
    ...(!hasLetters && {
      lettersReason:
        tooLarge ??
        (lostControl
          ? "The control has no mean to compare against. Choose another baseline."
          : "Some of these means or their differences have no standard error."),
    }),
    ...(!isListed && {
      pairsReason: `Up to ${MOST_LISTED} pairs are listed, and here there are ${formatCount(pairCount)}.`,
    }),
  };
}
