// The tests of a series side by side. Light enough for the page's main thread.

import { rejects } from "../../base/rejects.ts";
import type { Settings } from "../../base/settings.ts";
import { countOf, formatCount } from "../../base/text.ts";
import { evidenceWords } from "../verdicts/verdict.ts";
import type { MemberResult, SeriesOverview, SeriesTest } from "./result.ts";

/** Benjamini and Hochberg (1995): the least false-discovery rate at which each test is a finding. */
export function falseDiscoveryAdjusted(ps: (number | null)[]): (number | null)[] {
  const ranked = ps.flatMap((p, at) => (p === null ? [] : [{ p, at }])).sort((left, right) => right.p - left.p);
  const adjusted: (number | null)[] = ps.map(() => null);
  let least = 1;
  for (const [larger, { p, at }] of ranked.entries()) {
    least = Math.min(least, (p * ranked.length) / (ranked.length - larger));
    adjusted[at] = least;
  }
  return adjusted;
}

function statementOn(
  tests: SeriesTest[],
  { level, falseDiscovery }: Pick<Settings, "level" | "falseDiscovery">,
): string {
  const threshold = Number((1 - level).toPrecision(6));
  const found = tests.filter(({ p }) => rejects(p, level)).length;
  const chance = tests.length * threshold;
  const byChance =
    chance < 1
      ? `there is up to a ${Math.max(1, Math.round(100 * chance))}% risk that chance alone gives one`
      : `chance alone would give about ${formatCount(chance)}`;
  const made = `${countOf(tests.length, "test")} were made, and ${formatCount(found)} of them reached p ≤ ${threshold}. If no treatment had any effect, ${byChance}.`;
  if (!falseDiscovery) return made;
  const left = tests.filter((test) => test.found).length;
  return `${made} Adjusted for false discoveries, ${formatCount(left)} ${left === 1 ? "remains" : "remain"}: on average, at most ${Number((100 * threshold).toPrecision(6))}% of a term's findings are then false.`;
}

/** Each term is a family of its own, so that a strong main effect lends nothing to an interaction. */
export function seriesOverview(
  results: MemberResult[],
  settings: Pick<Settings, "level" | "falseDiscovery">,
): SeriesOverview {
  const { level, falseDiscovery } = settings;
  const verdicts = results.map(
    ({ analysis }) => new Map(analysis?.terms.map(({ label, verdict }) => [label, verdict])),
  );
  const terms = [...new Set(verdicts.flatMap((ofResult) => [...ofResult.keys()]))];
  const adjusted = terms.map((term) => falseDiscoveryAdjusted(verdicts.map((own) => own.get(term)?.p ?? null)));
  const tests = verdicts.map((own, row) =>
    terms.map((term, column): SeriesTest | null => {
      const [verdict, pAdjusted] = [own.get(term), adjusted[column][row]];
      if (verdict?.p == null || pAdjusted === null) return null;
      const { p, found, words } = verdict;
      if (!falseDiscovery || !found) return { p, pAdjusted, found, words };
      return { p, pAdjusted, found: rejects(pAdjusted, level), words: evidenceWords(pAdjusted, level) };
    }),
  );
  const isMany = tests.filter((row) => row.some(Boolean)).length > 1;
  const made = tests.flat().filter((test) => test !== null);
  return { terms, tests, falseDiscovery, level, statement: isMany ? statementOn(made, settings) : null };
}
