// Letters from the randomization test. Light enough for the page's main thread.
import type { MeansComparison, TermMeans } from "../../base/means-results.ts";
import { rejects } from "../../base/rejects.ts";
import { familyLetters } from "../../estimation/means/letters.ts";
import { hasValidP } from "../../randomization/draws.ts";
import type { RedrawnPairs, TestSummary } from "../../randomization/summary-types.ts";

const INSTEAD = "Tukey's test assumes normal errors, and needs no draws.";
const STUDENTIZED = {
  anova: "the ANOVA's errors",
  "design-based": "its design-based standard error, around the design-based estimate",
};

function unlettered(comparison: MeansComparison, reason: string): MeansComparison {
  const families = comparison.families.map((family) => ({ ...family, letters: null }));
  return { ...comparison, families, lettersReason: reason };
}

/** What means show until there are draws. `reason` says why there will be none. */
export function awaitingDraws(means: TermMeans, reason: string | undefined): TermMeans {
  const why = reason
    ? `${reason} ${INSTEAD}`
    : "These letters come from the randomization test, which has made no draws.";
  return { ...means, comparisons: means.comparisons.map((one) => unlettered(one, one.lettersReason ?? why)) };
}

function whyNoRejection(floor: number, { exact, draws }: TestSummary, level: number): string | null {
  if (!rejects(floor, level))
    return `The treatments could have been laid out in so few ways that no randomization p of these means can go below ${Number(floor.toPrecision(2))}. So the test can tell none apart, and gives no letters. ${INSTEAD}`;
  return exact || rejects(1 / (draws + 1), level) ? null : "The draws are too few to tell any means apart. Make more.";
}

function lettered(
  { means }: TermMeans,
  comparison: MeansComparison,
  tests: RedrawnPairs,
  summary: TestSummary,
  level: number,
): MeansComparison {
  if ("reason" in tests) return unlettered(comparison, `${tests.reason} ${INSTEAD}`);
  const families = comparison.families.map((family, at) => {
    const redrawn = new Map(tests.families[at].map((pair) => [`${pair.first} ${pair.second}`, pair]));
    const pairs = family.pairs?.flatMap((pair) => {
      const tested = redrawn.get(`${pair.first} ${pair.second}`);
      return tested ? { ...pair, ...tested } : [];
    });
    const letters = familyLetters(family.means, (mean) => means[mean].estimate, tests.families[at], level);
    return { ...family, letters, pairs: pairs ?? null };
  });
  const { lettersReason: _, ...rest } = comparison;
  const tested = { ...rest, families, redrawn: tests.errors };
  const isWhole = families.every(({ letters }) => letters) && means.some(({ estimate }) => estimate !== null);
  const reason = isWhole
    ? whyNoRejection(tests.smallestP, summary, level)
    : "Some of these means or their differences have no standard error.";
  return reason ? unlettered(tested, reason) : tested;
}

/** Of the term at this index. Means that are compared in another way are returned as they are. */
export function withRedrawnLetters(
  means: TermMeans,
  summary: TestSummary | undefined,
  term: number,
  level: number,
): TermMeans {
  const tests = summary?.terms[term]?.pairs;
  if (means.compare !== "randomization" || !hasValidP(summary) || tests?.length !== means.comparisons.length)
    return means;
  const comparisons = means.comparisons.map((one, at) => lettered(means, one, tests[at], summary, level));
  const errors = comparisons.findLast(({ redrawn }) => redrawn)?.redrawn;
  const how = errors ? ` In the draws, each difference is studentized by ${STUDENTIZED[errors]}.` : "";
  return { ...means, comparisons, method: means.method.endsWith(how) ? means.method : means.method + how };
}
