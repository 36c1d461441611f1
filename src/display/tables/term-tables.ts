// The numbers behind the findings, for any layout.
import type { Analysis } from "../../analysis/result.ts";
import type { SiteEffects, TermResult } from "../../base/term-results.ts";
import { capitalise } from "../../intake/wording.ts";
import { decimalsFor, formatPercent } from "../format.ts";
import { shownEffects } from "../selection/terms.ts";
import { onScale } from "../words/scale-words.ts";
import { INTERVAL_SOURCES, intervalSourceWords } from "../words/term-words.ts";
import { type EstimateRow, estimatesTable, jointTable, T_DF_COLUMN } from "./result-tables.ts";
import { type TableModel, tableOf } from "./table-model.ts";

type Terms = Pick<Analysis, "terms" | "level" | "scale">;

export function termsTable({ terms, scale }: Pick<Analysis, "terms" | "scale">): TableModel {
  return tableOf(onScale("Terms", scale), terms, [
    { label: "Term", kind: "text", value: ({ label }) => label },
    { label: "df", kind: "count", value: ({ df }) => df },
    { label: "p", kind: "p", hint: "Of the test that leads", value: ({ verdict }) => verdict.p },
    { label: "Verdict", kind: "text", value: ({ verdict }) => verdict.words },
    { label: "Test", kind: "text", value: ({ verdict }) => verdict.basis },
    {
      label: "Check p",
      kind: "p",
      hint: "The randomization test of F, which assumes less than the model",
      value: ({ check }) => check?.p,
      when: terms.some(({ check }) => check),
    },
    {
      label: "Aliased with",
      kind: "text",
      value: ({ aliases }) => aliases?.join("; ") ?? "",
      when: terms.some(({ aliases }) => aliases),
    },
  ]);
}

/** The design-based estimates of a term, as rows for `estimatesTable`. */
export function designBasedRows({ effects }: TermResult): EstimateRow[] {
  return effects.flatMap(({ label, estimate, se, df, p, ci, frt }) =>
    estimate === null ? [] : [{ label, estimate, se, df, p, ci, frt }],
  );
}

/** The paper's estimates and joint tests. None where its schemes do not apply. */
export function designBasedTables({ terms, level, scale }: Terms, title = "Design-based effects"): TableModel[] {
  const tests = terms.flatMap(({ label, designBased }) => (designBased ? [{ ...designBased, label }] : []));
  if (tests.length === 0) return [];
  const tables = [estimatesTable(title, terms.flatMap(designBasedRows), level), jointTable(tests)];
  return tables.map((table) => ({ ...table, title: onScale(table.title, scale) }));
}

/** Every verdict goes with the paper's estimates, so `designBasedTables` has all that `effectsTable` has. */
export function isAllDesignBased({ terms, scale }: Pick<Analysis, "terms" | "scale">): boolean {
  return !scale?.ratio && terms.every((term) => term.designBased && term.verdict.source === "design-based");
}

/** Every effect, with the estimate and the interval that go with its term's verdict. */
export function effectsTable({ terms, level, scale }: Terms, title = "Effects"): TableModel {
  const rows = terms.flatMap((term) => {
    const shown = new Map(shownEffects(term).map((row) => [row.effect, row]));
    return term.effects.map((effect) => ({ label: effect.label, reason: effect.reason, ...shown.get(effect) }));
  });
  const decimals = decimalsFor(rows.map(({ se }) => se));
  const sources = new Set(rows.flatMap(({ source }) => source ?? []));
  const hint = `From ${intervalSourceWords(terms)}`;
  const ratios = {
    when: Boolean(scale?.ratio),
    decimals: Math.min(decimals, 3),
    hint: `Taken back to the scale of ${scale?.column}`,
  };
  return tableOf(onScale(title, scale), rows, [
    { label: "Effect", kind: "text", value: (row) => row.label },
    { label: "Estimate", kind: "number", decimals, value: (row) => row.estimate },
    { label: "Std. error", kind: "number", decimals, hint, value: (row) => row.se },
    { ...T_DF_COLUMN, value: (row) => row.df },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, hint, value: (row) => row.ci },
    { label: "p", kind: "p", hint: "Of this effect alone, from its standard error", value: (row) => row.p },
    { ...ratios, label: capitalise(scale?.ratio ?? ""), kind: "number", value: ({ ratio }) => ratio?.estimate },
    { ...ratios, label: "Its interval", kind: "interval", value: ({ ratio }) => ratio?.ci },
    { label: "From", kind: "text", value: ({ source }) => source && INTERVAL_SOURCES[source], when: sources.size > 1 },
    { label: "Why not", kind: "text", value: (row) => row.reason ?? "", when: rows.some(({ reason }) => reason) },
  ]);
}

export function siteEffectsTable(title: string, { label, sites }: SiteEffects): TableModel {
  const decimals = decimalsFor(sites.map(({ se }) => se));
  return tableOf(`${title}: ${label}`, sites, [
    { label: "Site", kind: "text", value: ({ site }) => site },
    { label: "Estimate", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: "SE", kind: "number", decimals, value: ({ se }) => se },
    { label: "Interval", kind: "interval", decimals, value: ({ ci }) => ci },
  ]);
}
