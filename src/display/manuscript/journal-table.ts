// The table of a cluster trial, as economists print it: effects by outcomes or by specifications.
import { isClusterTrial } from "../../analysis/clusters/specifications.ts";
import type { Analysis } from "../../analysis/result.ts";
import { listOf } from "../../base/text.ts";
import { decimalsFor } from "../format.ts";
import type { TableModel, TableValue } from "../tables/table-model.ts";
import { type JournalColumn, type JournalEffect, journalColumn } from "./journal-columns.ts";
import { journalNote } from "./journal-note.ts";
import { forColumn, retitled, titleOf, titleWithUnit } from "./names.ts";
import type { TraitGroup, Wording } from "./traits.ts";

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

function outcomeName({ outcome, analysis: { scale, design } }: JournalColumn, wording: Wording): string {
  if (design.yesNo) return `${titleOf(wording, outcome)} (%)`;
  return scale ? retitled(wording, scale.label, [outcome]) : titleWithUnit(wording, outcome);
}

/** The columns of one outcome share theirs. Those that the user chose are for the scale of the measurements. */
function decimalsOf({ outcome, analysis }: JournalColumn, all: JournalColumn[], wording: Wording): number {
  const errors = all.filter((one) => one.outcome === outcome).flatMap(({ effects }) => effects.map(({ se }) => se));
  return (analysis.scale ? undefined : forColumn(wording.decimals, outcome)) ?? decimalsFor(errors);
}

function effectRows(
  columns: JournalColumn[],
  decimals: number[],
  wording: Wording,
): Required<Pick<TableModel, "rows" | "headings" | "unprintedNames">> {
  const factors = columns[0].analysis.design.factors.map(({ name }) => name);
  const all = columns.flatMap(({ effects }) => effects);
  const [rows, headings, unprintedNames]: [TableValue[][], number[], Record<number, string>] = [[], [], {}];
  for (const heading of distinct(all.map((effect) => effect.heading))) {
    headings.push(rows.length);
    rows.push([heading, ...columns.map(() => "")]);
    for (const label of distinct(all.filter((one) => one.heading === heading).map((one) => one.label))) {
      const found = columns.map(({ effects }) => effects.find((one) => one.heading === heading && one.label === label));
      const under = (name: string, entry: (effect: JournalEffect, place: number) => TableValue): void => {
        const values = found.map((effect, place) => (effect ? entry(effect, place) : ""));
        if (values.every((value) => value === "")) return;
        unprintedNames[rows.length] = name;
        rows.push(["", ...values]);
      };
      const number = (value: number, place: number) => ({ kind: "number", value, decimals: decimals[place] }) as const;
      rows.push([
        retitled(wording, label, factors),
        ...found.map((effect, place) => (effect ? number(effect.estimate, place) : null)),
      ]);
      under("Standard error", ({ se }, place) => (se === null ? "" : { ...number(se, place), brackets: "()" }));
      under("Randomization p", ({ p }) => (p === undefined ? "" : { kind: "p", value: p, brackets: "[]" }));
    }
  }
  return { rows, headings, unprintedNames };
}

function footRows(columns: JournalColumn[], decimals: number[]): TableValue[][] {
  const row = (
    name: string,
    of: (column: JournalColumn, place: number) => TableValue,
    isShown = true,
  ): TableValue[][] => (isShown ? [[name, ...columns.map(of)]] : []);
  const count = (value: number | null): TableValue => ({ kind: "number", value, decimals: 0 });
  const yesOrNo = (holds: boolean): string => (holds ? "Yes" : "No");
  return [
    ...row("Control mean", ({ controlMean }, at) => ({ kind: "number", value: controlMean, decimals: decimals[at] })),
    ...row("Adjusted for covariates", ({ hasCovariates }) => yesOrNo(hasCovariates)),
    ...row(
      "Adjusted for cluster size",
      ({ hasSize }) => yesOrNo(hasSize),
      columns.some(({ hasSize }) => hasSize),
    ),
    ...row("Scheme", ({ scheme }) => scheme?.scheme, distinct(columns.map(({ scheme }) => scheme?.scheme)).length > 1),
    ...row("Units", ({ analysis }) => count(analysis.design.units)),
    ...row("Clusters (whole-plots)", ({ analysis }) => count(analysis.design.wholePlots)),
    ...row(
      "Blocks",
      ({ analysis }) => count(analysis.design.blocks),
      columns.some(({ analysis }) => analysis.design.blocks),
    ),
  ];
}

/** Null unless it is a cluster trial. `others` are its one outcome under other schemes. */
export function journalTable(
  { label, traits }: TraitGroup,
  wording: Wording,
  others: Analysis[] = [],
): TableModel | null {
  if (!traits.some(({ analysis }) => isClusterTrial(analysis))) return null;
  const columns = [...traits, ...others.map((analysis) => ({ ...traits[0], analysis }))].map(({ outcome, analysis }) =>
    journalColumn(outcome, analysis),
  );
  if (others.length > 0) columns.sort((x, y) => Number(x.hasCovariates) - Number(y.hasCovariates));
  const decimals = columns.map((column) => decimalsOf(column, columns, wording));
  const effects = effectRows(columns, decimals, wording);
  const outcomes = traits.map(({ outcome }) => titleOf(wording, outcome));
  const usual = `Treatment effects on ${outcomes.length > 3 ? `${outcomes.length} outcomes` : listOf(outcomes)}`;
  return {
    title: `${wording.tableTitle || usual}${label && ` (${label})`}`,
    columns: [
      { label: "Effect", kind: "text" },
      ...columns.map((column, at) => ({
        label: `(${at + 1}) ${outcomeName(column, wording)}`,
        kind: "number" as const,
      })),
    ],
    ...effects,
    rows: [...effects.rows, ...footRows(columns, decimals)],
    groupEnds: [effects.rows.length - 1],
    isCentred: true,
    note: journalNote(columns, wording),
  };
}
