import { Refusal } from "../base/note.ts";
import type { ReadingOptions } from "../base/settings.ts";
import type { CellColumn } from "./column.ts";
import { findColumn } from "./find-column.ts";
import type { FoundTable } from "./find-table.ts";
import { checkTableSize } from "./limits.ts";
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

/** The names of the factor and the outcome that stacking makes, clear of the columns that stay. */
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
export function stackColumns(table: FoundTable, options: ReadingOptions): FoundTable {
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
  const clash = [factor, outcome].find((name) => others.includes(name) || factor === outcome);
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
  const { levels } = splitStem(names);
  const columns: CellColumn[] = [
    ...staying.map((column) => ({ ...column, cell: (row: number) => column.cell(Math.floor(row / count)) })),
    ...(tellsRowsApart(staying, table.fileRows.length) || [...others, factor, outcome].includes(ORIGINAL_ROW)
      ? []
      : [{ name: ORIGINAL_ROW, cell: (row: number) => table.fileRows[Math.floor(row / count)] }]),
    { name: factor, cell: (row) => levels[row % count] },
    { name: outcome, cell: (row) => wide[row % count].cell(Math.floor(row / count)) },
  ];
  const fileRows = Int32Array.from(
    { length: table.fileRows.length * count },
    (_, row) => table.fileRows[Math.floor(row / count)],
  );
  const message = `Columns ${quoteAll(names)} are stacked into ${outcome}, and ${factor} says which each value came from.`;
  return {
    ...table,
    columns,
    fileRows,
    notes: [...table.notes, { code: "columns-stacked", severity: "info", message }],
  };
}
