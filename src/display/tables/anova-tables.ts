// The ANOVA of any layout, as the page, the report and the command line print it.
import type { Analysis } from "../../analysis/result.ts";
import type { AnovaTest, TermResult } from "../../base/term-results.ts";
import { countOf, listOf } from "../../base/text.ts";
import { decimalsFor, formatNumber } from "../format.ts";
import { hasOwnTrendTable } from "./curve-tables.ts";
import { type TableModel, tableOf } from "./table-model.ts";

export type Stratified = Pick<Analysis, "anova" | "strata" | "terms" | "curves"> & {
  design: Pick<Analysis["design"], "factors" | "outcome" | "twoFactor" | "lostUnits" | "units">;
};

export type Fact = [name: string, value: string];

interface SourceRow {
  label: string;
  df: number;
  ss: number;
  test?: AnovaTest;
  isError?: boolean;
}

/** "whole-plots", "nitro × management units". */
export function unitsName({ design, strata }: Stratified, stratum: number): string {
  return design.twoFactor ? ["whole-plots", "sub-plots"][stratum] : strata[stratum].label;
}

function errorName({ design, strata }: Stratified, stratum: number): string {
  return design.twoFactor ? ["Whole-plot error", "Sub-plot error"][stratum] : `Error of ${strata[stratum].label}`;
}

export function termsIn({ terms }: Pick<Analysis, "terms">, stratum: number): (TermResult & { anova: AnovaTest })[] {
  return terms.filter((term): term is TermResult & { anova: AnovaTest } => term.anova?.stratum === stratum);
}

/** The parts of a term's sum of squares, for each of its factors that has a curve. */
function trendRows(
  { curves = [], design }: Stratified,
  { label, anova }: TermResult & { anova: AnovaTest },
): SourceRow[] {
  const splits = curves
    .filter((response) => !hasOwnTrendTable(response, design.factors))
    .flatMap(({ factor, trends }) => trends.filter((one) => one.label === label).map(({ rows }) => ({ factor, rows })));
  return splits.flatMap(({ factor, rows }) =>
    rows.map(({ part, ...row }) => ({
      label: `${label}: ${part}${splits.length > 1 ? ` in ${factor}` : ""}`,
      df: row.df,
      ss: row.ss,
      test: { ...row, stratum: anova.stratum, sequential: anova.sequential },
    })),
  );
}

function sourceRows(analysis: Stratified): SourceRow[] {
  const { anova, strata } = analysis;
  const ofStrata = strata.flatMap(({ df, ss }, stratum): SourceRow[] => [
    ...termsIn(analysis, stratum).flatMap((term) => {
      const { label, anova: test } = term;
      const own = { label: test.sequential ? `${label} (sequential)` : label, df: test.df, ss: test.ss, test };
      return [own, ...trendRows(analysis, term)];
    }),
    { label: errorName(analysis, stratum), df: df ?? 0, ss: ss ?? 0, isError: true },
  ]);
  return [...[anova?.blocks, anova?.crossBlocks].filter((row) => row != null), ...ofStrata];
}

/** Each stratum's terms stand above its error. A value that does not apply is left blank, as such tables are printed. */
export function anovaByStratum(analysis: Stratified): TableModel {
  const rows = sourceRows(analysis);
  const measured = rows.filter(({ df }) => df > 0);
  const errors = measured.filter(({ isError }) => isError);
  const decimals = decimalsFor(
    (errors.length > 0 ? errors : measured).map(({ ss, df }) => ss / df),
    errors.length > 0 ? 4 : 2,
  );
  const isCorrected = rows.some(({ test }) => test?.greenhouseGeisser);
  const table = tableOf(`Analysis of variance of ${analysis.design.outcome}`, rows, [
    { label: "Source", kind: "text", value: ({ label }) => label },
    { label: "df", kind: "count", value: ({ df }) => df },
    { label: "Sum of squares", kind: "number", decimals, value: ({ ss, df }) => (df > 0 ? ss : "") },
    { label: "Mean square", kind: "number", decimals, value: ({ ss, df }) => (df > 0 ? ss / df : "") },
    {
      label: "F",
      kind: "number",
      decimals: 2,
      hint: "The mean square over that of the error below it",
      value: ({ test }) => (test ? test.f : ""),
    },
    { label: "p", kind: "p", hint: "From the F distribution", value: ({ test }) => (test ? test.p : "") },
    {
      label: "ε",
      kind: "number",
      decimals: 2,
      hint: "Greenhouse and Geisser’s factor for both degrees of freedom",
      value: ({ test }) => test?.greenhouseGeisser?.epsilon ?? "",
      when: isCorrected,
    },
    {
      label: "Corrected p",
      kind: "p",
      hint: "With the Greenhouse–Geisser correction",
      value: ({ test }) => test?.greenhouseGeisser?.p ?? "",
      when: isCorrected,
    },
    {
      label: "Randomization p of F",
      kind: "p",
      hint: "From dealing the treatments out again",
      value: ({ test }) => (test?.alignedFrt ?? test?.frt)?.p ?? "",
      when: rows.some(({ test }) => test?.frt || test?.alignedFrt),
    },
  ]);
  return { ...table, groupEnds: rows.flatMap(({ isError }, at) => (isError ? at : [])) };
}

/** The grand mean, and each stratum's coefficient of variation. */
export function anovaFacts(analysis: Stratified): Fact[] {
  const cvs = analysis.strata.flatMap(({ cv }, stratum): Fact[] =>
    cv === null ? [] : [[`CV of ${unitsName(analysis, stratum)}`, `${formatNumber(cv, 1)}%`]],
  );
  return [["Grand mean", formatNumber(analysis.anova?.grandMean)], ...cvs];
}

/** There is no ANOVA, or its F does not test some term's effects, so the mixed model is shown first. */
export function isMixedFirst({ anova, terms }: Stratified): boolean {
  return !anova || terms.some((term) => term.anova?.sequential);
}

/** What a reader must know to read the table, in whole sentences. */
export function anovaRemarks({ design, terms, curves = [] }: Stratified): string[] {
  const split = listOf(
    curves.filter((one) => one.trends.length > 0 && !hasOwnTrendTable(one, design.factors)).map(({ factor }) => factor),
  );
  const namesWhere = (holds: (test: AnovaTest) => unknown): string =>
    listOf(terms.flatMap(({ label, anova }) => (anova && holds(anova) ? label : [])));
  const [sequential, corrected] = [namesWhere((test) => test.sequential), namesWhere((test) => test.greenhouseGeisser)];
  const { lostUnits } = design;
  const remarks = [
    lostUnits > 0 &&
      `${countOf(lostUnits, "lost plot is", "lost plots are")} filled in with the ${lostUnits > 1 ? "values that make" : "value that makes"} the error least, and the errors lose the degrees of freedom that this uses. The F ratios then run a little high; the mixed model needs no filling.`,
    sequential &&
      `The sums of squares of ${sequential} are sequential: they depend on the order of the terms, or on how often each treatment was repeated. Their F does not test effects that weight all treatments equally. Use the mixed model’s tests for those.`,
    corrected &&
      `Repeated measurements that were not randomized may be more alike at some levels than at others. For ${corrected}, read the corrected p: it multiplies both degrees of freedom by Greenhouse and Geisser’s ε.`,
    split &&
      `The trend rows of ${split} add up to the term above them, and share its error. In an interaction, they test whether that trend differs between levels.${corrected && " They have no Greenhouse–Geisser correction."}`,
    ...terms.map(({ anova, anovaReason }) => (anova ? anova.reason : anovaReason)),
  ];
  return [...new Set(remarks)].filter((remark): remark is string => Boolean(remark));
}

export function covariatesRemark(covariates: string[]): string | null {
  return covariates.length > 0 ? `The ANOVA does not adjust for ${listOf(covariates)}. The mixed model does.` : null;
}

/** What the column of randomization p-values tests. Null where there is none. */
export function redrawnRemark({ terms }: Pick<Analysis, "terms">): string | null {
  if (terms.some(({ anova }) => anova?.alignedFrt))
    return "The randomization p of F is found after the fitted effects of the other terms are taken out, so that a large one cannot distort it.";
  return terms.some(({ anova }) => anova?.frt)
    ? "The randomization p of F tests only the sharp null, that no treatment affects any unit."
    : null;
}
