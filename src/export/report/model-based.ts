// The report's ANOVA by stratum, and its mixed model.

import type { Analysis } from "../../analysis/result.ts";
import { halfNormalChart } from "../../display/charts/half-normal.ts";
import { formatNumber } from "../../display/format.ts";
import {
  anovaByStratum,
  anovaFacts,
  anovaRemarks,
  type Fact,
  isMixedFirst,
  redrawnRemark,
} from "../../display/tables/anova-tables.ts";
import { bareStrata, FEWEST_TO_PLOT, halfNormalKey, rankedTermsTable } from "../../display/tables/bare-strata.ts";
import {
  mixedEffectsTable,
  mixedRemarks,
  mixedTestsTable,
  varianceFacts,
  variancesOf,
  whyNoMixed,
} from "../../display/tables/mixed-tables.ts";
import type { Content } from "./document.ts";
import type { Reported } from "./input.ts";
import { bold, figure, heading, paragraph, remark, remarks, section, table } from "./parts.ts";

/** Of the terms of a stratum with no error. */
const MOST_RANKED = 6;

function factsLine(facts: Fact[]): Content {
  return remark(facts.map(([name, value], at) => [at > 0 && " · ", `${name} `, bold(value)]));
}

function anovaPart(analysis: Analysis): Content {
  if (!analysis.anova) return remark(`There is no ANOVA. ${analysis.anovaReason}`);
  const plots = bareStrata(analysis)
    .filter(({ terms }) => terms.length >= FEWEST_TO_PLOT)
    .map((stratum) => [
      figure(
        `Half-normal plot of the effects among ${stratum.name}`,
        (look) => halfNormalChart(stratum, analysis.design.outcome, look),
        halfNormalKey(stratum),
      ),
      table(rankedTermsTable({ ...stratum, terms: stratum.terms.slice(-MOST_RANKED) })),
      remark(
        `These are the largest of its ${stratum.terms.length} terms. Noise alone would give sizes near ${formatNumber(stratum.slope)} times the score.`,
      ),
    ]);
  return [
    table(anovaByStratum(analysis)),
    remarks([...anovaRemarks(analysis), redrawnRemark(analysis)]),
    factsLine(anovaFacts(analysis)),
    plots,
  ];
}

/** Of the terms that it was fitted for, which on the command line may be few or none. */
function mixedPart(whole: Analysis): Content {
  const analysis = { ...whole, terms: whole.terms.filter(({ mixed }) => mixed !== undefined) };
  if (analysis.terms.length === 0) return null;
  if (!variancesOf(analysis)) return remark(`There is no mixed model. ${whyNoMixed(analysis)}`);
  // Otherwise its effects are the ANOVA's plain differences of means, or stand in the table of effects.
  const hasOwnEffects = analysis.terms.some(
    ({ verdict, effects }) => verdict.source !== "mixed" && effects.some(({ anova }) => !anova),
  );
  return [
    heading("Mixed model (REML, with Kenward and Roger’s tests)"),
    factsLine(varianceFacts(analysis)),
    table(mixedTestsTable(analysis)),
    remarks(mixedRemarks(analysis)),
    hasOwnEffects && table(mixedEffectsTable(analysis, analysis.level)),
  ];
}

/** The one model to print where there is room for no more. */
export function leadingModel({ analysis }: Reported): Content {
  const isMixed = isMixedFirst(analysis) || analysis.terms.some(({ verdict }) => verdict.source === "mixed");
  return [!isMixedFirst(analysis) && anovaPart(analysis), isMixed && mixedPart(analysis)];
}

export function modelBasedSection({ analysis, layout }: Reported): Content {
  const parts = [anovaPart(analysis), mixedPart(analysis)];
  return section("Model-based analysis", [
    paragraph([
      "These assume normal errors, of one size for all treatments.",
      layout.hasCovariates && " The mixed model uses the covariates, and the ANOVA does not.",
    ]),
    isMixedFirst(analysis) ? parts.reverse() : parts,
  ]);
}
