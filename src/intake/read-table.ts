import { Refusal } from "../base/note.ts";
import type { ReadingOptions } from "../base/settings.ts";
import { withBlankLevels } from "./blank-levels.ts";
import { Column } from "./column.ts";
import { withComputed } from "./computed.ts";
import { withCorrections } from "./corrections.ts";
import { fillDown, findWrittenOnce } from "./fill-down.ts";
import { findColumn } from "./find-column.ts";
import { findTable } from "./find-table.ts";
import { readLines } from "./formats/delimited.ts";
import { chooseStyle } from "./number-style.ts";
import type { DecimalMark } from "./numbers.ts";
import { parsingOf, readSource } from "./read-source.ts";
import { stackColumns } from "./stack.ts";
import type { Progress, Source, Table } from "./table.ts";

/** The part of the work that lies before the columns are typed. */
const PARSING_SHARE = 0.6;
const LINES_PAST_A_FAULT = 200;

/** Settles each column's decimal mark, and returns the one that the whole file proves. */
function settleStyles(columns: Column[], chosen: DecimalMark | null): DecimalMark | null {
  const proven = new Set(columns.flatMap(({ tally, declaredLabels }) => (declaredLabels ? [] : (tally.proven ?? []))));
  const ofFile = proven.size === 1 ? [...proven][0] : null;
  for (const column of columns) column.style = chooseStyle(column.name, column.tally, chosen, ofFile);
  return ofFile;
}

function tableOf(source: Source, options: ReadingOptions, onProgress: Progress): Table {
  const found = findTable(source, options);
  const corrected = withCorrections(found.columns, found.fileRows, options.corrections);
  const filled = fillDown(corrected.columns, found.fileRows.length, options.fillDown ?? []);
  const stacked = stackColumns({ ...found, columns: withBlankLevels(filled, options.blankLevels) }, options);
  const rowCount = stacked.fileRows.length;
  const columns = stacked.columns.map((cells, index) => {
    onProgress(index / stacked.columns.length);
    return new Column(cells, rowCount, options.missingValues);
  });
  const undo = [{ label: "Guess each column's kind", change: { labelColumns: [] } }];
  for (const name of options.labelColumns) findColumn(columns, name, () => undo).declaredLabels = true;
  const decimal = settleStyles(columns, options.decimal);
  if (options.fillDown === null && !source.variables) {
    // Stacking repeats each row, which would hide the pattern.
    const step = rowCount / found.fileRows.length;
    for (const column of findWrittenOnce(columns, rowCount, step)) column.writtenOnce = true;
  }
  onProgress(1);
  return withComputed({
    rowCount,
    columns,
    fileRows: stacked.fileRows,
    made: columns.map(({ name }) => name).filter((name) => !found.columns.some((own) => own.name === name)),
    stacked: stacked.stacked,
    options,
    reading: {
      ...parsingOf(source),
      decimal: source.variables ? null : (options.decimal ?? decimal ?? "."),
      headerRow: stacked.headerRow,
      lastRow: stacked.fileRows[rowCount - 1],
    },
    notes: [...source.notes, ...stacked.notes, ...corrected.notes],
  });
}

/** A file that may be read several ways. It is parsed again only when the sheet, encoding or separator changes. */
export class OpenFile {
  private readonly bytes: Uint8Array;
  private readonly name: string;
  private last?: { key: string; source: Promise<Source> };
  private lines?: Source;

  constructor(bytes: Uint8Array, name: string) {
    this.bytes = bytes;
    this.name = name;
  }

  /** Throws a `Refusal` where the bytes hold no table. */
  async table(options: ReadingOptions, onProgress: Progress = () => {}): Promise<Table> {
    const source = await this.parsed(options, (done) => onProgress(PARSING_SHARE * done));
    return tableOf(source, options, (done) => onProgress(PARSING_SHARE + (1 - PARSING_SHARE) * done));
  }

  /** Every row as it stands, to show even when they make no table. Text that cannot be split gives its lines. */
  async rows(options: ReadingOptions): Promise<Source> {
    try {
      return await this.parsed(options);
    } catch (error) {
      const row = error instanceof Refusal ? error.place?.rows?.[0] : undefined;
      if (row === undefined) throw error;
      this.lines ??= readLines(this.bytes, options, row + LINES_PAST_A_FAULT);
      return this.lines;
    }
  }

  /** The text of one cell as it has been corrected, before anything is filled or stacked. Null past the table's rows. */
  async cell(options: ReadingOptions, column: string, row: number): Promise<string | null> {
    const { columns, fileRows } = findTable(await this.parsed(options), options);
    const { cell, valueLabels } = findColumn(
      withCorrections(columns, fileRows, options.corrections).columns,
      column,
      () => [],
    );
    const at = fileRows.indexOf(row);
    return at < 0 ? null : (valueLabels?.get(cell(at) as number) ?? String(cell(at)));
  }

  private parsed(options: ReadingOptions, onProgress: Progress = () => {}): Promise<Source> {
    const key = JSON.stringify([options.sheet, options.encoding, options.separator]);
    if (this.last?.key !== key) {
      this.lines = undefined;
      this.last = { key, source: readSource(this.bytes, this.name, options, onProgress) };
    }
    return this.last.source;
  }
}
