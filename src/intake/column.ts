import { countEach } from "../base/algebra.ts";
import type { SheetValue } from "./grid.ts";
import { groupSizes, type Labels, renameLabels } from "./labels.ts";
import { isMissingNumber } from "./missing.ts";
import { type NumberStyle, NumberTally } from "./number-style.ts";
import { parseNumber } from "./numbers.ts";

/** Counting the distinct values of a long column of measurements would cost more than the analysis. */
export const MOST_COUNTED = 50_000;

/** A named view of the file's cells, which copies none of them. */
export interface CellColumn {
  name: string;
  cell: (row: number) => SheetValue;
  valueLabels?: Map<number, string>;
}

interface Dictionary {
  codes: Int32Array;
  cells: SheetValue[];
}

/** A formula can leave 0.30000000000000004 where the sheet shows 0.3. */
const withoutNoise = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(15)));

/** One column of a table. It can be read as numbers or as labels; its role decides which. */
export class Column {
  readonly name: string;
  readonly cell: (row: number) => SheetValue;
  readonly tally = new NumberTally();
  /** Null past `MOST_COUNTED`. */
  readonly distinct: number | null;
  style: NumberStyle = { mark: ".", notes: [] };
  /** Labels stand once, above blank cells. */
  writtenOnce = false;
  /** The user says that its numbers are only labels. */
  declaredLabels = false;
  private readonly valueLabels?: Map<number, string>;
  private readonly rowCount: number;
  private readonly declaredMissing: Set<string>;
  private readonly dictionary: Dictionary | null;
  private cachedLabels?: Labels;

  constructor(source: CellColumn, rowCount: number, missingValues: readonly string[]) {
    this.name = source.name;
    this.cell = source.cell;
    this.valueLabels = source.valueLabels;
    this.rowCount = rowCount;
    this.declaredMissing = new Set(missingValues);
    this.dictionary = this.encode(MOST_COUNTED);
    if (this.dictionary) {
      const { codes, cells } = this.dictionary;
      const sizes = groupSizes({ codes, count: cells.length });
      for (const [code, cell] of cells.entries()) this.tally.add(this.unlessMissing(cell), sizes[code]);
    } else {
      for (let row = 0; row < rowCount; row++) this.tally.add(this.unlessMissing(this.cell(row)), 1);
    }
    this.distinct = this.dictionary?.cells.filter((cell) => this.unlessMissing(cell) !== "").length ?? null;
  }

  /** Decided by the whole column. A column of numbers may still hold some text, which is then a fault. */
  get kind(): "number" | "text" {
    if (this.declaredLabels) return "text";
    const labels = this.valueLabels;
    const labelled = labels && this.dictionary?.cells.every((cell) => cell === "" || labels.has(Number(cell)));
    return !labelled && this.tally.numbers > this.tally.text ? "number" : "text";
  }

  /** Some of its numbers stand for words, as in Stata and SPSS. */
  get hasValueLabels(): boolean {
    const labels = this.valueLabels;
    return Boolean(labels && this.dictionary?.cells.some((cell) => typeof cell === "number" && labels.has(cell)));
  }

  /** The cell as the user's own software shows it. */
  text(row: number): string {
    const cell = this.cell(row);
    return (typeof cell === "number" ? this.valueLabels?.get(cell) : undefined) ?? String(cell);
  }

  isMissing(row: number): boolean {
    return isMissingNumber(String(this.unlessMissing(this.cell(row))));
  }

  /** NaN where the cell is missing or is no number. */
  numbers(): Float64Array {
    const parse = (cell: SheetValue): number => parseNumber(this.unlessMissing(cell), this.style.mark);
    const values = new Float64Array(this.rowCount);
    const parsed = this.dictionary?.cells.map(parse) ?? [];
    for (let row = 0; row < values.length; row++) {
      values[row] = this.dictionary ? parsed[this.dictionary.codes[row]] : parse(this.cell(row));
    }
    return values;
  }

  /** Blank cells and those declared missing have code −1. "NA" and its like are still labels here. */
  labels(): Labels {
    if (this.cachedLabels) return this.cachedLabels;
    const { codes, cells } = this.dictionary ?? (this.encode(Number.POSITIVE_INFINITY) as Dictionary);
    const names = this.spell(cells);
    this.cachedLabels = renameLabels({ codes, count: names.length, names }, (name, code) =>
      this.unlessMissing(cells[code]) === "" || this.declaredMissing.has(name) ? null : name,
    );
    return this.cachedLabels;
  }

  /** "0,50" is named 0.5, as in a tidy file. But plots "1.1" and "1.10" must stay two, and "007" keeps its zeros. */
  private spell(cells: SheetValue[]): string[] {
    const isNumeric = this.tally.text === 0 && !this.style.doubt;
    const values = cells.map((cell) => (isNumeric ? parseNumber(cell, this.style.mark) : Number.NaN));
    const spellings = countEach(values);
    return cells.map((cell, code) => {
      if (typeof cell === "number") return this.valueLabels?.get(cell) || String(withoutNoise(cell));
      const asWritten = Number.isNaN(values[code]) || spellings.get(values[code]) !== 1;
      return asWritten || /^0\d|^\d{16}|[%$€£¥]/.test(cell) ? cell : String(values[code]);
    });
  }

  private unlessMissing(cell: SheetValue): SheetValue {
    return this.declaredMissing.size > 0 && this.declaredMissing.has(String(cell)) ? "" : cell;
  }

  private encode(most: number): Dictionary | null {
    const index = new Map<SheetValue, number>();
    const codes = new Int32Array(this.rowCount);
    for (let row = 0; row < codes.length; row++) {
      const cell = this.cell(row);
      let code = index.get(cell);
      if (code === undefined) {
        code = index.size;
        if (code >= most) return null;
        index.set(cell, code);
      }
      codes[row] = code;
    }
    return { codes, cells: [...index.keys()] };
  }
}
