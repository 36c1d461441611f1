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

function columnsOf(design: Design): TidyColumn[] {
  const { blocks, wholePlots, factors, stages, outcome, covariates } = design;
  const own: TidyColumn[] = [
    ...factors.map(({ name, levels, codes }) => ({ name, at: (unit: number) => levels[codes[unit]] })),
    { name: design.outcomeName, at: (unit) => outcome[unit] },
    ...covariates.map(({ name, values }) => ({ name, at: (unit: number) => values[unit] })),
  ];
  // Units are often named by a factor's column, or by several, so theirs needs a name of its own.
  const unused = (name: string): string => (own.some((column) => column.name === name) ? unused(`${name}_`) : name);
  return [
    ...(blocks ? [{ name: unused("block"), at: (unit: number) => blocks.names[blocks.codes[unit]] }] : []),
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
