import { formatCount } from "../base/text.ts";
import { checkFileShape, checkUnpackedSize } from "./limits.ts";

/** A number is one that the file itself marks as such; all else is text, and "" when blank. */
export type SheetValue = string | number;

const PAGE_ROWS = 2048;
export const LONGEST_CELL = 1000;
const KEPT_OF_LONG_CELL = 60;
const NEEDS_TIDYING = /[^!-~]/;
const COLOUR_CODES = /\p{Cc}\[[\d;]*m/gu;
/** "ï»¿" is a byte-order mark that a spreadsheet took for text. */
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060\ufeff]|^ï»¿/g;
const SPACING = /[\s\p{Cc}]+/gu;

/** Removes the differences that nobody can see in a spreadsheet. */
export function tidyText(text: string): string {
  if (!NEEDS_TIDYING.test(text)) return text;
  return text.replace(COLOUR_CODES, "").replace(INVISIBLE, "").replace(SPACING, " ").trim().normalize("NFC");
}

/** Any cell may end up in a message or on an axis. A checksum keeps apart the cells that differ only further on. */
function shortened(text: string): string {
  if (text.length <= LONGEST_CELL) return text;
  let checksum = 0;
  for (let at = 0; at < text.length; at++) checksum = (Math.imul(checksum, 16_777_619) + text.charCodeAt(at)) >>> 0;
  const start = text.slice(0, KEPT_OF_LONG_CELL).replace(/\p{Cs}$/u, "");
  return `${start}… (${formatCount(text.length)} characters, ${checksum.toString(36)})`;
}

interface Page {
  text: string;
  /** Twice the offset at which each cell ends, plus 1 for a number. A leading 0 starts the first cell. */
  ends: Uint32Array;
  firstCell: Uint32Array;
}

/** Every row of a file as it stands. Cells are packed into long strings, since millions of short ones fill the heap. */
export class Grid {
  rowCount = 0;
  width = 0;
  private cellCount = 0;
  /** A workbook or a Stata file can store a long text once, and use it in every cell. */
  private textLength = 0;
  private readonly pages: Page[] = [];
  private texts: string[] = [];
  private ends = [0];
  private firstCell = [0];

  add(row: readonly SheetValue[]): void {
    this.width = Math.max(this.width, row.length);
    this.cellCount += row.length;
    checkFileShape(++this.rowCount, this.width, this.cellCount);
    let end = this.ends[this.ends.length - 1] >>> 1;
    for (const cell of row) {
      const isNumber = typeof cell === "number";
      if (!isNumber && cell.length > KEPT_OF_LONG_CELL) {
        this.textLength += cell.length;
        checkUnpackedSize(this.textLength);
      }
      const text = isNumber ? String(cell) : shortened(tidyText(cell));
      end += text.length;
      this.texts.push(text);
      this.ends.push(2 * end + Number(isNumber));
    }
    this.firstCell.push(this.texts.length);
    if (this.rowCount % PAGE_ROWS === 0) this.close();
  }

  /** Call once, after the last row. */
  close(): this {
    const [ends, firstCell] = [Uint32Array.from(this.ends), Uint32Array.from(this.firstCell)];
    this.pages.push({ text: this.texts.join(""), ends, firstCell });
    [this.texts, this.ends, this.firstCell] = [[], [0], [0]];
    return this;
  }

  /** How many cells the row was written with, blank ones included. */
  length(row: number): number {
    const { firstCell } = this.pages[Math.floor(row / PAGE_ROWS)];
    return firstCell[(row % PAGE_ROWS) + 1] - firstCell[row % PAGE_ROWS];
  }

  cell(row: number, column: number): SheetValue {
    const { text, ends, firstCell } = this.pages[Math.floor(row / PAGE_ROWS)];
    const at = firstCell[row % PAGE_ROWS] + column;
    if (at >= firstCell[(row % PAGE_ROWS) + 1]) return "";
    const cell = text.slice(ends[at] >>> 1, ends[at + 1] >>> 1);
    return ends[at + 1] & 1 ? Number(cell) : cell;
  }

  row(row: number): SheetValue[] {
    return Array.from({ length: this.length(row) }, (_, column) => this.cell(row, column));
  }
}
