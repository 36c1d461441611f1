// Which means of an outcome the usual figure draws, under the manuscript's names.
import type { TermMeans } from "../../base/means-results.ts";
import { listOf } from "../../base/text.ts";
import { MOST_BARS, type UsualFigure, usualFigure } from "../charts/usual-figure.ts";
import { decimalsFor } from "../format.ts";
import { type TableModel, tableOf } from "../tables/table-model.ts";
import { forColumn, titleOf, titleWithUnit } from "./names.ts";
import { decimalsOf, shownComparison, shownMarks, type Trait, type Wording } from "./traits.ts";

/**
 * The smallest term that shows every factor with evidence, or else the one with the least p. Without any evidence, the
 * first of two factors.
 */
function figuredTerm({ analysis: { terms }, tests }: Trait): TermMeans | undefined {
  const drawable = terms
    .filter(({ means }) => means && means.means.length <= MOST_BARS)
    .sort((x, y) => x.factors.length - y.factors.length);
  const found = terms.filter(({ label, means }) => means && tests.get(label)?.found);
  const chosen =
    found.length === 0
      ? (drawable.find(({ factors }) => factors.length === 2) ?? drawable[0])
      : (drawable.find(({ factors }) => found.every((term) => term.factors.every((one) => factors.includes(one)))) ??
        drawable.toSorted((x, y) => (x.verdict.p ?? 1) - (y.verdict.p ?? 1))[0]);
  return chosen?.means ?? undefined;
}

function renamed(term: TermMeans, wording: Wording): TermMeans {
  const names = term.factors.map((factor) => titleWithUnit(wording, factor));
  // Two factors under one title could not be told apart.
  if (new Set(names).size < names.length) return term;
  const nameOf = (factor: string): string => names[term.factors.indexOf(factor)];
  return {
    ...term,
    factors: names,
    means: term.means.map((mean) => ({
      ...mean,
      levels: Object.fromEntries(term.factors.map((factor) => [nameOf(factor), mean.levels[factor]])),
    })),
    comparisons: term.comparisons.map((one) => ({ ...one, factor: one.factor === null ? null : nameOf(one.factor) })),
  };
}

export function figureTitleOf(outcome: string, term: TermMeans, wording: Wording): string {
  const factors = term.factors.map((factor) => titleOf(wording, factor));
  return forColumn(wording.figureTitles, outcome) || `Effects of ${listOf(factors)} on ${titleOf(wording, outcome)}`;
}

/** Null where no term has few enough means to draw. `group` is the label of the trait's group. */
export function traitFigure(trait: Trait, group: string, wording: Wording): (UsualFigure & { term: TermMeans }) | null {
  const term = figuredTerm(trait);
  if (!term) return null;
  const named = renamed(term, wording);
  const figure = usualFigure(named, {
    outcome: titleOf(wording, trait.outcome),
    level: wording.level,
    comparison: shownComparison(named),
    title: `${figureTitleOf(trait.outcome, term, wording)}${group && ` (${group})`}`,
    axisTitle: titleWithUnit(wording, trait.outcome),
    decimals: decimalsOf(trait, wording),
  });
  return figure && { ...figure, term };
}

/** What the figure draws. */
export function figureNumbers(title: string, term: TermMeans): TableModel {
  const marks = shownMarks(term);
  const shown = term.means.map((mean) => (term.scale ? mean.original : mean));
  const decimals = decimalsFor(shown.map((mean) => mean?.se));
  return tableOf(
    title,
    [...term.means.keys()],
    [
      { label: term.factors.join(", "), kind: "text", value: (at) => term.means[at].label },
      { label: "Mean", kind: "number", decimals, value: (at) => shown[at]?.estimate },
      { label: "Std. error", kind: "number", decimals, value: (at) => shown[at]?.se },
      { label: "Letters", kind: "text", value: (at) => marks.get(at) ?? "" },
    ],
  );
}
