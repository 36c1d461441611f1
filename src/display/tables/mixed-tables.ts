// The mixed model of any layout, as the page, the report and the command line print it.

import type { Analysis } from "../../analysis/result.ts";
import { sum } from "../../base/algebra.ts";
import { listOf } from "../../base/text.ts";
import { decimalsFor, formatNumber, formatPercent } from "../format.ts";
import { onScale } from "../words/scale-words.ts";
import { termsByRemark } from "../words/term-words.ts";
import { type Fact, type Stratified, unitsName } from "./anova-tables.ts";
import { DF_COLUMN, type TableModel, tableOf } from "./table-model.ts";

/** By stratum. Null where the mixed model was not fitted, or could not be. */
export function variancesOf({ strata }: Pick<Stratified, "strata">): number[] | null {
  const variances = strata.map(({ variance }) => variance);
  return variances.every((variance) => typeof variance === "number") ? variances : null;
}

/** Why `variancesOf` gives none. */
export function whyNoMixed({ terms }: Stratified): string {
  return terms.find(({ mixedReason }) => mixedReason)?.mixedReason ?? "The mixed model was not fitted.";
}

/** Each stratum's variance, and with two strata the correlation of two units that share the larger one. */
export function varianceFacts(analysis: Stratified & Pick<Analysis, "scale">): Fact[] {
  const variances = variancesOf(analysis) ?? [];
  const last = variances.length - 1;
  const decimals = decimalsFor([variances[last] || 0.1], 4);
  const nameOf = (stratum: number): string => {
    if (stratum === last) return analysis.scale?.counts ? "Overdispersion variance" : "Residual variance";
    return analysis.design.twoFactor ? "Whole-plot variance" : `Variance of ${unitsName(analysis, stratum)}`;
  };
  const facts = variances.map((variance, stratum): Fact => [nameOf(stratum), formatNumber(variance, decimals)]);
  return last === 1 && !analysis.scale?.counts
    ? [...facts, ["Intraclass correlation", formatNumber(variances[0] / sum(variances), 3)]]
    : facts;
}

const MIXED_DF = { ...DF_COLUMN, hint: "By Kenward and Roger’s method" };

export function mixedTestsTable({ terms }: Pick<Stratified, "terms">): TableModel {
  return tableOf("F tests in the mixed model", terms, [
    { label: "Term", kind: "text", value: ({ label }) => label },
    { label: "F", kind: "number", decimals: 2, value: ({ mixed }) => mixed?.f },
    { label: "df", kind: "count", value: ({ mixed }) => mixed?.df },
    { ...MIXED_DF, label: "Denominator df", value: ({ mixed }) => mixed?.denominatorDf },
    { label: "p", kind: "p", value: ({ mixed }) => mixed?.p },
    {
      label: "Corrected p",
      kind: "p",
      hint: "With the Greenhouse–Geisser correction",
      value: ({ mixed }) => mixed?.greenhouseGeisser?.p ?? "",
      when: terms.some(({ mixed }) => mixed?.greenhouseGeisser),
    },
  ]);
}

export function mixedEffectsTable({ terms, scale }: Pick<Analysis, "terms" | "scale">, level: number): TableModel {
  const effects = terms.flatMap((term) => term.effects);
  const decimals = decimalsFor(effects.map(({ mixed }) => mixed?.se));
  return tableOf(onScale("Effects in the mixed model", scale), effects, [
    { label: "Effect", kind: "text", value: ({ label }) => label },
    { label: "Estimate", kind: "number", decimals, value: ({ mixed }) => mixed?.estimate },
    { label: "Std. error", kind: "number", decimals, value: ({ mixed }) => mixed?.se },
    { ...MIXED_DF, value: ({ mixed }) => mixed?.df },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: ({ mixed }) => mixed?.ci },
    { label: "p", kind: "p", value: ({ mixed }) => mixed?.p },
  ]);
}

/** On variances of zero, and on terms that are tested in part or not at all. */
export function mixedRemarks(analysis: Stratified): string[] {
  const atZero = analysis.strata.flatMap(({ variance }, at) => (variance === 0 ? unitsName(analysis, at) : []));
  const reasons = termsByRemark(analysis.terms, ({ mixedReason }) => mixedReason).flatMap(([reason, labels]) =>
    reason ? `${listOf(labels)}: ${reason}` : [],
  );
  if (atZero.length === 0) return reasons;
  return [
    `The variance of the ${listOf(atZero)} is estimated as zero. That is a valid result: they differ no more than the units in them explain. The tests may then differ from the ANOVA’s.`,
    ...reasons,
  ];
}
