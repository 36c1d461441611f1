// The analyses that stand side by side in one table.
import type { Analysis } from "../../analysis/result.ts";
import { groupLabel } from "../../analysis/series/members.ts";
import { seriesOverview } from "../../analysis/series/overview.ts";
import type { MemberResult, SeriesTest } from "../../analysis/series/result.ts";
import type { MeansComparison, TermMeans } from "../../base/means-results.ts";
import type { ManuscriptOptions, Settings } from "../../base/settings.ts";
import { decimalsFor } from "../format.ts";
import { comparisonMarks } from "../words/letter-text.ts";
import { forColumn } from "./names.ts";

export type Wording = ManuscriptOptions & Pick<Settings, "level" | "falseDiscovery">;

export interface Trait {
  /** The column, as it was measured. */
  outcome: string;
  /** With the means of every term. */
  analysis: Analysis;
  /** By the label of a term. */
  tests: Map<string, SeriesTest | null>;
}

export interface TraitGroup {
  /** "year 2020". Empty where all the rows are analysed together. */
  label: string;
  traits: Trait[];
}

/** Those that could be analysed, by group. */
export function traitGroups(results: MemberResult[], wording: Wording): TraitGroup[] {
  const { terms, tests } = seriesOverview(results, wording);
  const groups = new Map<string, Trait[]>();
  for (const [row, { outcome, group, analysis }] of results.entries()) {
    if (!analysis) continue;
    const trait = { outcome, analysis, tests: new Map(terms.map((term, at) => [term, tests[row][at]])) };
    groups.set(groupLabel(group), [...(groups.get(groupLabel(group)) ?? []), trait]);
  }
  return Array.from(groups, ([label, traits]) => ({ label, traits }));
}

/** The table and the figure show the same letters: for an interaction, its last factor at each level of the others. */
export function shownComparison({ comparisons }: TermMeans): MeansComparison {
  return comparisons[comparisons.length - 1];
}

/** By index into the term's means. */
export function shownMarks(term: TermMeans): Map<number, string> {
  return comparisonMarks(shownComparison(term));
}

/** The user's, or those that give the standard errors of the means two digits on the scale of the measurements. */
export function decimalsOf({ outcome, analysis }: Trait, { decimals }: Pick<Wording, "decimals">): number {
  const means = analysis.terms.flatMap((term) => (term.factors.length === 1 && term.means?.means) || []);
  const errors = means.map(({ se, original }) => {
    if (!analysis.scale) return se;
    return original?.se ?? (original?.ci && (original.ci[1] - original.ci[0]) / 4);
  });
  return forColumn(decimals, outcome) ?? decimalsFor(errors, 2);
}
