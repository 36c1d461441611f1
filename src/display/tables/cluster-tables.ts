// The tables of a trial in villages, schools or clinics.
import type { Analysis } from "../../analysis/result.ts";
import type { Attrition, Balance, Subgroups, TwoStageEffects } from "../../base/cluster-results.ts";
import { formatCount } from "../../base/text.ts";
import { decimalsFor, formatPercent } from "../format.ts";
import { onScale } from "../words/scale-words.ts";
import { KIND_TITLES, KINDS } from "../words/two-stage-words.ts";
import { estimatesTable, T_DF_COLUMN } from "./result-tables.ts";
import { type TableField, type TableModel, type TableValue, tableOf } from "./table-model.ts";

/** With more, a column for each would not fit a page. */
const MOST_TREATMENTS = 8;

export function twoStageTables(twoStage: TwoStageEffects, { level, scale }: Analysis): TableModel[] {
  return KINDS.flatMap((kind) => {
    const rows = twoStage[kind] ?? [];
    return rows.length > 0 ? estimatesTable(onScale(KIND_TITLES[kind], scale), rows, level, "p") : [];
  });
}

export function twoStageMeansTable({ means, takeUp }: TwoStageEffects, { design, level }: Analysis): TableModel {
  const { factorA, factorB, shares, outcome } = design;
  const decimals = decimalsFor(means.map(({ se }) => se));
  const percent = { kind: "number", decimals: 0 } as const;
  return tableOf(`Mean ${outcome} under each treatment`, means, [
    { label: factorA.name, kind: "text", value: ({ at }) => factorA.levels[at[0]] },
    { label: factorB.name, kind: "text", value: ({ at }) => factorB.levels[at[1]] },
    {
      ...percent,
      label: "Share of units (%)",
      value: ({ at }) => shares && 100 * shares.byLevel[at[0]][at[1]],
      when: Boolean(shares),
    },
    {
      ...percent,
      label: "Take-up (%)",
      value: (mean) => (mean.takeUp === undefined ? null : 100 * mean.takeUp),
      when: Boolean(takeUp),
    },
    { label: "Mean", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: ({ ci }) => ci },
  ]);
}

export function subgroupTable({ column, terms }: Subgroups, { level, scale }: Analysis): TableModel {
  const rows = terms.flatMap(({ effects, difference }) =>
    effects.map((effect, at) => ({ ...effect, difference: at === 0 ? (difference?.p ?? null) : "" })),
  );
  const decimals = decimalsFor(rows.map(({ se }) => se));
  const table = tableOf(onScale(`Effects by ${column}`, scale), rows, [
    { label: "Effect", kind: "text", value: (row) => row.label },
    { label: column, kind: "text", value: (row) => row.subgroup },
    { label: "Estimate", kind: "number", decimals, value: (row) => row.estimate },
    { label: "Std. error", kind: "number", decimals, value: (row) => row.se },
    { ...T_DF_COLUMN, value: (row) => row.df, when: rows.some(({ df }) => df !== null) },
    { label: `${formatPercent(level)} interval`, kind: "interval", decimals, value: (row) => row.ci },
    { label: "p", kind: "p", value: (row) => row.p },
    {
      label: "p of the difference",
      kind: "p",
      hint: "That the term’s effects are the same in every subgroup",
      value: (row) => row.difference,
    },
  ]);
  return { ...table, groupEnds: [...rows.keys()].filter((at) => rows[at + 1]?.difference !== "") };
}

export function balanceTable({ treatments, rows }: Balance, { terms, design }: Analysis): TableModel {
  type Field = TableField<Balance["rows"][number]>;
  const shown = treatments.length > MOST_TREATMENTS ? [] : treatments;
  const meanOf = ({ means }: Balance["rows"][number], at: number): TableValue => ({
    value: means[at],
    kind: "number",
    decimals: decimalsFor(means.map((mean) => Math.abs(mean ?? 0))),
  });
  const table = tableOf("Balance", rows, [
    { label: "Column", kind: "text", value: (row) => row.name },
    ...shown.map(({ label }, at): Field => ({ label, kind: "number", value: (row) => meanOf(row, at) })),
    ...terms.map(
      ({ label }, at): Field => ({
        label: `p, ${label}`,
        kind: "p",
        value: (row) => row.terms[at],
        when: rows.some((row) => row.terms[at] !== null),
      }),
    ),
    {
      label: "Adjusted p",
      kind: "p",
      hint: "From the draws, allowing for every effect on every column",
      value: (row) => row.pAdjusted,
      when: rows.some((row) => "pAdjusted" in row),
    },
  ]);
  const heads = `The means are at each ${design.factors
    .filter(({ amount }) => !amount)
    .map(({ name }) => name)
    .join(" / ")}, of ${shown.map(({ units }) => formatCount(units)).join(", ")} units. `;
  return {
    ...table,
    note: `${shown.length > 0 ? heads : ""}Only units that have an outcome count, and a gap in a column takes its mean.`,
  };
}

export function lossTable({ arms }: Attrition): TableModel {
  return tableOf("Losses by treatment", arms, [
    { label: Object.keys(arms[0].levels).join(" / "), kind: "text", value: (arm) => arm.label },
    { label: "Rows", kind: "count", value: (arm) => arm.rows },
    { label: "Lost", kind: "count", value: (arm) => arm.lost },
    { label: "Lost (%)", kind: "number", decimals: 1, value: (arm) => (100 * arm.lost) / arm.rows },
  ]);
}
