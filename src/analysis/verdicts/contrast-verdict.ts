// The verdict on a set of contrasts. Light enough for the page's main thread.
import type { ReportedContrast, ReportedContrastSet } from "../../base/contrast-results.ts";
import { rejects } from "../../base/rejects.ts";
import type { TermResult } from "../../base/term-results.ts";
import { evidenceWords, stated, TESTS } from "./verdict.ts";

/** With draws, the clearest contrast decides, since a step-down needs no covariance of the whole set. */
export function contrastVerdict(
  { term, test }: Pick<ReportedContrastSet, "term" | "test">,
  rows: ReportedContrast[],
  terms: TermResult[],
  level: number,
): ReportedContrastSet["verdict"] {
  const same = terms.find(({ label }) => label === term)?.verdict;
  if (same) return { p: same.p, found: same.found, words: same.words, basis: same.basis, caveat: same.caveat };
  const adjusted = rows.flatMap(({ frt }) => frt?.pAdjusted ?? []);
  const isRedrawn = adjusted.length > 0 && adjusted.length === rows.filter(({ p }) => p !== null).length;
  const evidence = isRedrawn
    ? {
        p: Math.min(...adjusted),
        basis: `randomization test${adjusted.length > 1 ? " of the clearest contrast, allowing for the others" : ""}`,
      }
    : test && { p: test.p, basis: TESTS[test.source] };
  if (!evidence) return null;
  const found = rejects(evidence.p, level);
  const apart = test && rejects(test.p, level) !== found;
  const caveat = apart
    ? `The ${TESTS[test.source]}${test.df > 1 ? " of all of them together" : ""} says otherwise (${stated(test.p)}). The randomization test assumes less.`
    : null;
  return { ...evidence, found, words: evidenceWords(evidence.p, level), caveat };
}
