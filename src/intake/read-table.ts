import { Column } from "./column.ts";
import { fillDown, findWrittenOnce } from "./fill-down.ts";
import { frameTable } from "./frame.ts";
import { chooseStyle } from "./number-style.ts";
import type { DecimalMark } from "./numbers.ts";
import type { ReadingOptions } from "./options.ts";
import { readSource } from "./read-source.ts";
import { stackColumns } from "./stack.ts";
import type { Progress, Source, Table } from "./table.ts";

/** The part of the work that lies before the columns are typed. */
const PARSING_SHARE = 0.6;

/** Settles each column's decimal mark, and returns the one that the whole file proves. */
function settleStyles(columns: Column[], chosen: DecimalMark | null): DecimalMark | null {
  const proven = new Set(columns.flatMap(({ tally }) => tally.proven ?? []));
  const ofFile = proven.size === 1 ? [...proven][0] : null;
  for (const column of columns) column.style = chooseStyle(column.name, column.tally, chosen, ofFile);
  return ofFile;
}

function tableOf(source: Source, options: ReadingOptions, onProgress: Progress): Table {
  const framed = frameTable(source, options);
  const filled = fillDown(framed.columns, framed.fileRows.length, options.fillDown ?? []);
  const frame = stackColumns({ ...framed, columns: filled }, options);
  const rowCount = frame.fileRows.length;
  const columns = frame.columns.map((cells, index) => {
    onProgress(index / frame.columns.length);
    return new Column(cells, rowCount, options.missingValues);
  });
  const decimal = settleStyles(columns, options.decimal);
  if (options.fillDown === null && !source.variables) {
    // Stacking repeats each row, which would hide the pattern.
    const step = rowCount / framed.fileRows.length;
    for (const column of findWrittenOnce(columns, rowCount, step)) column.writtenOnce = true;
  }
  onProgress(1);
  return {
    rowCount,
    columns,
    fileRows: frame.fileRows,
    options,
    reading: {
      format: source.format,
      sheets: source.sheets ?? [],
      sheet: source.sheet ?? null,
      encoding: source.encoding ?? null,
      separator: source.separator ?? null,
      decimal: source.variables ? null : (options.decimal ?? decimal ?? "."),
      headerRow: frame.headerRow,
      lastRow: frame.fileRows[rowCount - 1],
    },
    notes: [...source.notes, ...frame.notes],
  };
}

/** Throws a `Refusal` where the bytes hold no table. */
export async function readTable(
  bytes: Uint8Array,
  fileName: string,
  options: ReadingOptions,
  onProgress: Progress = () => {},
): Promise<Table> {
  const source = await readSource(bytes, fileName, options, (done) => onProgress(PARSING_SHARE * done));
  return tableOf(source, options, (done) => onProgress(PARSING_SHARE + (1 - PARSING_SHARE) * done));
}
