import { joinList, splitList } from "../base/lists.ts";
import { Refusal } from "../base/note.ts";
import type { ReadingOptions } from "../base/settings.ts";
import { listOf } from "../base/text.ts";
import type { CellColumn } from "./column.ts";
import { findColumn } from "./find-column.ts";
import type { FoundTable } from "./find-table.ts";
import { checkTableSize } from "./limits.ts";
import { nameSuggests } from "./name-hints.ts";
import type { Stacked, Table } from "./table.ts";
import { quote, quoteAll } from "./wording.ts";

/** "yield_N0" and "yield_N60" share the stem "yield", and name the levels "N0" and "N60". */
function splitStem(names: readonly string[]): { stem: string; levels: string[] } {
  const cuts = [...names[0].matchAll(/(?<=\D)[_. :-]+/g)].map((match) => ({
    from: match.index,
    to: match.index + match[0].length,
  }));
  const cut = cuts.findLast(({ to }) =>
    names.every((name) => name.length > to && name.startsWith(names[0].slice(0, to))),
  );
  return { stem: names[0].slice(0, cut?.from ?? 0), levels: names.map((name) => name.slice(cut?.to ?? 0)) };
}

/** "left_easy" and its like, as the levels of so many factors. Null unless every name has as many parts. */
function partsOf(names: readonly string[], count: number): string[][] | null {
  const parts =
    count > 1 &&
    [splitStem(names).levels, names]
      .map((some) => some.map((name) => name.split(/[_ :/-]+|\.(?!\d)|(?<!\d)\./)))
      .find((all) => all.every(({ length }) => length === count));
  return parts || null;
}

/** The word before the numbers in "Week 1" and "weight_wk2", if it names a time, and whatever stands before that. */
function timeIn(names: readonly string[]): { time: string; outcome: string } | null {
  const parts = names.map((name) => /^(?:(.*?)[_. :-]+)?(\p{L}+)[_. :-]*-?\d+(?:[.,]\d+)?$/u.exec(name));
  const [first] = parts;
  const isAlike = first && parts.every((own) => own && own[1] === first[1] && own[2] === first[2]);
  return isAlike && nameSuggests(first[2], "time") ? { time: first[2], outcome: first[1] ?? "" } : null;
}

export const areTimes = (names: readonly string[]): boolean => timeIn(names) !== null;

/** Names that say more than the usual ones, where the headings are times, or every combination of two factors. */
export function tellingNames(wide: readonly string[], staying: readonly string[]): { factor: string; outcome: string } {
  const free = (name: string): string => (staying.includes(name) ? free(`stacked ${name}`) : name);
  const [timed, pairs, usual] = [timeIn(wide), partsOf(wide, 2), stackedNames(wide, staying)];
  if (timed) return { factor: free(timed.time), outcome: free(timed.outcome || "value") };
  const counts = [0, 1].map((part) => new Set(pairs?.map((own) => own[part])).size);
  const isCrossed = Math.min(...counts) > 1 && counts[0] * counts[1] === wide.length;
  return isCrossed ? { ...usual, factor: joinList([free("first factor"), free("second factor")]) } : usual;
}

/** The file's column that each row of the table takes a column's value from. Stacked columns take turns. */
export function sourceColumn({ stacked, options }: Table, name: string): (row: number) => string {
  const names = stacked?.outcome === name ? [...new Set(options.wideColumns)] : [name];
  return (row) => names[row % names.length];
}

/** The names that stacking gives where it is given none, clear of the columns that stay. Stored work relies on them. */
export function stackedNames(wide: readonly string[], staying: readonly string[]): { factor: string; outcome: string } {
  const free = (name: string): string => (staying.includes(name) ? free(`stacked ${name}`) : name);
  return { factor: free("level"), outcome: free(splitStem(wide).stem || "value") };
}

/** Each row of a wide table is a whole-plot. This column names it where no others do. */
const ORIGINAL_ROW = "subject row";

function tellsRowsApart(columns: CellColumn[], rows: number): boolean {
  const seen = new Set<string>();
  for (let row = 0; row < rows; row++) seen.add(columns.map(({ cell }) => cell(row)).join("\n"));
  return seen.size >= 0.9 * rows;
}

/** Turns one column for each level into one row for each level. */
export function stackColumns(table: FoundTable, options: ReadingOptions): FoundTable & { stacked?: Stacked } {
  if (options.wideColumns.length === 0) return table;
  const fixes = [{ label: "Do not stack columns", change: { wideColumns: [] } }];
  const wide = [...new Set(options.wideColumns.map((name) => findColumn(table.columns, name, () => fixes)))];
  if (wide.length < 2) {
    throw new Refusal("too-few-wide-columns", "Stacking needs two columns or more, one for each level.", { fixes });
  }
  const staying = table.columns.filter((column) => !wide.includes(column));
  const [names, others] = [wide, staying].map((columns) => columns.map(({ name }) => name));
  const usual = stackedNames(names, others);
  const [factor, outcome] = [options.wideFactor || usual.factor, options.wideOutcome || usual.outcome];
  // A name with a comma is one name, unless the headings have a part for each.
  const parts = partsOf(names, splitList(factor).length);
  const factors = parts ? splitList(factor) : [factor];
  const made = [...factors, outcome];
  const clash = made.find((name, at) => others.includes(name) || made.indexOf(name) < at);
  if (clash !== undefined) {
    throw new Refusal(
      "duplicate-name",
      `Two columns would be called ${quote(clash)}. Give the stacked ones other names.`,
      {
        fixes: [{ label: "Use the usual names", change: { wideFactor: null, wideOutcome: null } }],
      },
    );
  }
  const count = wide.length;
  checkTableSize(table.fileRows.length * count, staying.length + 3);
  const levels = parts ?? splitStem(names).levels.map((level) => [level]);
  const columns: CellColumn[] = [
    ...staying.map((column) => ({ ...column, cell: (row: number) => column.cell(Math.floor(row / count)) })),
    ...(tellsRowsApart(staying, table.fileRows.length) || [...others, ...made].includes(ORIGINAL_ROW)
      ? []
      : [{ name: ORIGINAL_ROW, cell: (row: number) => table.fileRows[Math.floor(row / count)] }]),
    ...factors.map((name, at) => ({ name, cell: (row: number) => levels[row % count][at] })),
    { name: outcome, cell: (row) => wide[row % count].cell(Math.floor(row / count)) },
  ];
  const fileRows = Int32Array.from(
    { length: table.fileRows.length * count },
    (_, row) => table.fileRows[Math.floor(row / count)],
  );
  const message = `Columns ${quoteAll(names)} are stacked into ${outcome}, and ${listOf(factors)} ${factors.length > 1 ? "say" : "says"} which each value came from.`;
  return {
    ...table,
    columns,
    fileRows,
    stacked: { factors, outcome },
    notes: [...table.notes, { code: "columns-stacked", severity: "info", message }],
  };
}
