import type { Analysis } from "../analysis/result.ts";
import type { TermMeans } from "../base/means-results.ts";
import type { Settings } from "../base/settings.ts";
import {
  anovaByStratum,
  anovaFacts,
  anovaRemarks,
  covariatesRemark,
  type Fact,
  isMixedFirst,
  redrawnRemark,
} from "../display/tables/anova-tables.ts";
import { bareStrata, FEWEST_TO_PLOT, rankedTermsTable } from "../display/tables/bare-strata.ts";
import {
  crossTable,
  differenceKindsTable,
  familyTable,
  letteredFamily,
  protectionRemark,
} from "../display/tables/means-tables.ts";
import {
  mixedEffectsTable,
  mixedRemarks,
  mixedTestsTable,
  varianceFacts,
  variancesOf,
  whyNoMixed,
} from "../display/tables/mixed-tables.ts";
import { runsKey } from "../display/words/letter-text.ts";
import { curveSections } from "./curves-text.ts";
import { printable } from "./messages.ts";
import { copyable, numberText, textTable, withRemarks } from "./text-table.ts";

/** An interaction of more means than this, or of more factors, is left to the JSON. */
const MOST_CROSSED = { means: 150, factors: 3 };

/** Of the terms of a stratum with no error. */
const MOST_RANKED = 6;

function factsLine(facts: Fact[]): string {
  return facts.map(([name, value]) => `${name} ${copyable(value)}`).join("; ");
}

function anovaSections(analysis: Analysis, covariates: string[]): string[] {
  if (!analysis.anova) return [printable(`There is no ANOVA. ${analysis.anovaReason}`)];
  const remarks = [
    factsLine(anovaFacts(analysis)),
    ...anovaRemarks(analysis),
    covariatesRemark(covariates),
    redrawnRemark(analysis),
  ];
  const ranked = bareStrata(analysis)
    .filter(({ terms }) => terms.length >= FEWEST_TO_PLOT)
    .map((stratum) =>
      withRemarks(rankedTermsTable({ ...stratum, terms: stratum.terms.slice(-MOST_RANKED) }), [
        `These are the largest of its ${stratum.terms.length} terms. Noise alone would give sizes near ${numberText(stratum.slope)} times the score. The page draws this as a half-normal plot.`,
      ]),
    );
  return [withRemarks(anovaByStratum(analysis), remarks), ...ranked];
}

function mixedSections(analysis: Analysis, withEffects: boolean): string[] {
  if (!variancesOf(analysis)) return [printable(`There is no mixed model. ${whyNoMixed(analysis)}`)];
  const heading = `Mixed model (REML, with Kenward and Roger's tests). ${factsLine(varianceFacts(analysis))}`;
  return [
    `${printable(heading)}\n${withRemarks(mixedTestsTable(analysis), mixedRemarks(analysis))}`,
    ...(withEffects ? [textTable(mixedEffectsTable(analysis, analysis.level))] : []),
  ];
}

function meansTables(term: TermMeans, all: TermMeans[], { design, level }: Analysis): string[] {
  const [whole, ...byFactor] = term.comparisons;
  if (byFactor.length > 1) {
    if (term.means.length > MOST_CROSSED.means || term.factors.length > MOST_CROSSED.factors) return [];
    return (term.factors.length === 2 ? byFactor : byFactor.slice(-1)).map((comparison) => {
      const margin = all.find(({ factors }) => factors.length === 1 && factors[0] === comparison.factor);
      const { table, key } = crossTable(term, comparison, design.outcome, margin);
      return withRemarks(table, [key]);
    });
  }
  const { families, lettersReason } = byFactor[0] ?? whole;
  const factors = design.factors.filter(({ amount }) => !amount).map(({ name }) => name);
  return families.map((one) => {
    const family = letteredFamily(term, one, factors);
    const reasons = new Set(family.means.map(({ reason }) => reason));
    return withRemarks(familyTable(family), [
      lettersReason,
      protectionRemark(one, level),
      ...reasons,
      runsKey(family.means.map(({ letters }) => letters)),
    ]);
  });
}

function meansSections(analysis: Analysis): string[] {
  const all = analysis.terms.flatMap(({ means }) => means ?? []);
  if (all.length === 0) return [printable(analysis.terms[0].meansReason ?? "")];
  const shown = all
    .map((term) => ({ term, tables: meansTables(term, all, analysis) }))
    .filter(({ tables }) => tables.length > 0);
  const differences = differenceKindsTable(
    shown.map(({ term }) => term),
    analysis.level,
  );
  return [
    ...shown.flatMap(({ tables }) => tables),
    withRemarks(differences, [`${all[0].method} The JSON has the means of every term, and their pairs.`]),
  ];
}

/** The ANOVA by stratum; the mixed model where it was asked for or must stand first; and the means where asked for. */
export function classicalSections(
  analysis: Analysis,
  covariates: string[],
  { modelBased: isAsked, compare }: Settings,
): string[] {
  const anova = anovaSections(analysis, covariates);
  const terms = analysis.terms.filter(({ mixed }) => mixed !== undefined);
  const mixedFirst = isMixedFirst(analysis);
  const mixed = isAsked || (mixedFirst && terms.length > 0) ? mixedSections({ ...analysis, terms }, isAsked) : [];
  const isPartial = mixedFirst && terms.length < analysis.terms.length;
  const hint = isPartial ? ["For the mixed model's test of every term, add --model-based."] : [];
  return [
    "The classical analyses assume normal errors of equal variance.",
    ...(mixedFirst ? [...mixed, ...anova, ...hint] : [...anova, ...mixed]),
    ...(isAsked || compare !== "tukey" ? meansSections(analysis) : []),
    ...curveSections(analysis),
  ];
}
