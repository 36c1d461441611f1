import type { Column } from "../../intake/column.ts";
import { firstRows, type Groups } from "../../intake/labels.ts";
import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import type { Table } from "../../intake/table.ts";

const ROWS_COMPARED = 5_000;
const NAME_WEIGHTS = {
  outcome: 4,
  covariate: -3,
  serial: -3,
  position: -6,
  block: -6,
  replicate: -6,
  wholePlot: -3,
  subPlot: -3,
  repeat: -1,
};

function variesWithin(column: Column, { codes }: Groups, first: Int32Array): boolean {
  const step = Math.ceil(codes.length / ROWS_COMPARED);
  for (let row = 0; row < codes.length; row += step) {
    if (codes[row] >= 0 && column.cell(row) !== "" && column.cell(row) !== column.cell(first[codes[row]])) return true;
  }
  return false;
}

export function isSerial({ tally }: Column, { rowCount }: Table): boolean {
  return !tally.fractional && tally.least <= 1 && tally.most - tally.least === rowCount - 1;
}

/** The column of numbers that varies most freely. Totals and means derived from it are constant within groups. */
export function findOutcome(table: Table, taken: Set<string>, groupings: Groups[]): Column | undefined {
  const firsts = groupings.map(firstRows);
  const isEmpty = ({ tally }: Column): boolean => tally.missing === table.rowCount;
  const score = (column: Column, position: number): number => {
    const { tally, distinct } = column;
    // A column still to be filled in, as in a field book, is a better guess than the units' numbers.
    if (isEmpty(column)) return nameScore(column.name, NAME_WEIGHTS);
    // An outcome that never varies is a fault to report, and no reason to analyse some other column.
    if (distinct === 1 && nameSuggests(column.name, "outcome")) return 12;
    const freedom = groupings.filter((groups, at) => variesWithin(column, groups, firsts[at])).length;
    const variety = Math.min(1, (distinct ?? Number.POSITIVE_INFINITY) / Math.min(20, table.rowCount / 2));
    const fullness = tally.numbers / table.rowCount;
    return (
      nameScore(column.name, NAME_WEIGHTS) +
      3 * freedom +
      2 * variety +
      2 * fullness -
      8 * Number(isSerial(column, table)) +
      position / table.columns.length
    );
  };
  return table.columns
    .map((column, position) => ({ column, position }))
    .filter(({ column }) => (column.kind === "number" || isEmpty(column)) && !taken.has(column.name))
    .map(({ column, position }) => ({ column, score: score(column, position) }))
    .sort((x, y) => y.score - x.score)[0]?.column;
}
