import { type Field, toCsv } from "../base/csv.ts";
import { type Design, levelsOf, type Stage } from "../design/design.ts";
import { crossGroups } from "../intake/labels.ts";

interface TidyColumn {
  name: string;
  at: (unit: number) => Field;
}

/** A later stage needs a column of its own where neither its levels nor single rows tell its units apart. */
function needsNumbers({ factors, units }: Design, stage: Stage): boolean {
  const named = crossGroups([stage.holders, ...stage.factors.map((factor) => levelsOf(factors[factor]))]);
  return stage.units.count > named.count && stage.units.count < units;
}

function ownOutcome({ outcomeName, outcome, counts }: Design): TidyColumn[] {
  if (!counts) return [{ name: outcomeName, at: (unit) => outcome[unit] }];
  return [
    { name: "count", at: (unit) => counts.values[unit] },
    { name: counts.family === "count" ? "exposure" : "out_of", at: (unit) => counts.sizes[unit] },
  ];
}

function columnsOf(design: Design, outcomeColumns = ownOutcome): TidyColumn[] {
  const { blocks, crossBlocks, wholePlots, factors, stages, covariates } = design;
  const own: TidyColumn[] = [
    ...factors.map(({ name, levels, codes }) => ({ name, at: (unit: number) => levels[codes[unit]] })),
    ...outcomeColumns(design),
    ...covariates.map(({ name, values }) => ({ name, at: (unit: number) => values[unit] })),
  ];
  // Units are often named by a factor's column, or by several, so theirs needs a name of its own.
  const unused = (name: string): string => (own.some((column) => column.name === name) ? unused(`${name}_`) : name);
  return [
    ...(blocks ? [{ name: unused("block"), at: (unit: number) => blocks.names[blocks.codes[unit]] }] : []),
    ...(crossBlocks
      ? [{ name: unused("cross_block"), at: (unit: number) => crossBlocks.names[crossBlocks.codes[unit]] }]
      : []),
    { name: unused("whole_plot"), at: (unit) => wholePlots.labels[stages[0].units.codes[unit]] },
    ...stages.flatMap((stage, index) =>
      index > 0 && needsNumbers(design, stage)
        ? { name: unused(`stage_${index + 1}_unit`), at: (unit: number) => stage.units.codes[unit] + 1 }
        : [],
    ),
    ...own,
  ];
}

function* rowsOf(design: Design): Generator<Field[]> {
  const columns = columnsOf(design);
  yield columns.map(({ name }) => name);
  for (let unit = 0; unit < design.units; unit++) yield columns.map(({ at }) => at(unit));
}

/** The units as they were analysed: labels settled, repeats averaged, gaps left out or filled. */
export function tidyCsv(design: Design): string {
  return toCsv(rowsOf(design));
}

export interface TidyMember {
  group: Record<string, string>;
  design: Design;
}

/** One row for each outcome of each unit, since outcomes differ in their gaps. */
export function tidySeriesCsv(members: TidyMember[]): string {
  const tables = members.map(({ group, design }): [number, TidyColumn[]] => {
    const columns = columnsOf(design, ({ outcomeName, outcome, counts }) => {
      const name = counts ? `counts for ${outcomeName}` : outcomeName;
      const values = counts?.values ?? outcome;
      return [
        { name: "analysed_outcome", at: () => name },
        { name: "analysed_value", at: (unit) => values[unit] },
        ...(counts ? ownOutcome(design).slice(1) : []),
      ];
    });
    return [design.units, [...Object.entries(group).map(([name, level]) => ({ name, at: () => level })), ...columns]];
  });
  const names = [...new Set(tables.flatMap(([, columns]) => columns.map(({ name }) => name)))];
  const rows = tables.flatMap(([units, columns]) => {
    const placed = names.map((name) => columns.find((column) => column.name === name));
    return Array.from({ length: units }, (_, unit) => placed.map((column) => column?.at(unit) ?? ""));
  });
  return toCsv([names, ...rows]);
}
