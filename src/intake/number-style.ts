import type { Fix, Note, Problem } from "../base/note.ts";
import type { SheetValue } from "./grid.ts";
import { isMissingNumber } from "./missing.ts";
import { type DecimalMark, parseNumber } from "./numbers.ts";
import { quote } from "./wording.ts";

/** "1,234" and "1.234" are numbers under either decimal mark, a thousand times apart. */
const TWO_WAYS = /^[^\d.,]*[1-9]\d{0,2}[.,]\d{3}[^\d.,]*$/;

/** What the cells of one column say about how its numbers are written. */
export class NumberTally {
  missing = 0;
  text = 0;
  numbers = 0;
  percents = 0;
  fractional = false;
  /** Cells that are numbers only under this decimal mark. */
  readonly proof = { ".": 0, ",": 0 };
  /** Cells such as "1,234", by the mark that they hold. */
  readonly twoWays: Record<DecimalMark, { count: number; example: string }> = {
    ".": { count: 0, example: "" },
    ",": { count: 0, example: "" },
  };
  /** The size of the numbers that can be read only one way. */
  least = Number.POSITIVE_INFINITY;
  most = 0;

  add(cell: SheetValue, count: number): void {
    const withPoint = parseNumber(cell, ".");
    const value = Number.isNaN(withPoint) ? parseNumber(cell, ",") : withPoint;
    if (Number.isNaN(value)) {
      if (isMissingNumber(String(cell))) this.missing += count;
      else this.text += count;
      return;
    }
    this.numbers += count;
    this.fractional ||= !Number.isInteger(value);
    if (typeof cell === "string") {
      if (cell.endsWith("%")) this.percents += count;
      const held = cell.includes(",") ? "," : cell.includes(".") ? "." : null;
      if (held && TWO_WAYS.test(cell)) {
        this.twoWays[held].count += count;
        this.twoWays[held].example ||= cell;
        return;
      }
      if (held) this.proof[Number.isNaN(withPoint) ? "," : "."] += count;
    }
    this.least = Math.min(this.least, Math.abs(value));
    this.most = Math.max(this.most, Math.abs(value));
  }

  /** The decimal mark that these cells prove, if they do. */
  get proven(): DecimalMark | null {
    if (this.numbers <= this.text || this.proof["."] + this.proof[","] === 0) return null;
    return this.proof[","] > this.proof["."] ? "," : ".";
  }
}

export interface NumberStyle {
  mark: DecimalMark;
  /** A question to settle before the column can be used as numbers. */
  doubt?: Problem;
  /** To show when it is so used. */
  notes: Note[];
}

const MARK_FIXES: Record<DecimalMark, Fix> = {
  ".": { label: "Read the point as the decimal mark", change: { decimal: "." } },
  ",": { label: "Read the comma as the decimal mark", change: { decimal: "," } },
};

/** The user's choice comes first, then the column's own evidence, then that of the file's other columns. */
export function chooseStyle(
  column: string,
  tally: NumberTally,
  chosen: DecimalMark | null,
  ofFile: DecimalMark | null,
): NumberStyle {
  const mark = chosen ?? tally.proven ?? ofFile ?? ".";
  const style: NumberStyle = { mark, notes: [] };
  const place = { column };
  if (tally.percents > 0) {
    const message = `The percent signs in ${column} are dropped, so 12% is read as 12.`;
    style.notes.push({ code: "percent-signs", severity: "info", message, place });
  }
  if (chosen) return style;

  const other = mark === "." ? "," : ".";
  const grouped = tally.twoWays[other];
  const decimals = tally.twoWays[mark];
  const hasEvidence = (tally.proven ?? ofFile) !== null;
  // Among 12.5 and 13.1, "12,345" is a slip of the finger. Among 850 and 990, "1.020" is no small number.
  const dwarfsTheRest = tally.least <= tally.most && Math.abs(parseNumber(grouped.example, mark)) > 50 * tally.most;
  const restAreHundreds = !tally.proven && tally.least >= 100 && tally.least <= tally.most;
  const dwarfedByTheRest = restAreHundreds && Math.abs(parseNumber(decimals.example, mark)) < 50;
  if (dwarfsTheRest || (grouped.count > 0 && !hasEvidence) || dwarfedByTheRest) {
    const example = grouped.example || decimals.example;
    const [small, large] = [parseNumber(example, "."), parseNumber(example, ",")].sort((x, y) => x * x - y * y);
    const message = `In ${column}, ${quote(example)} could mean ${small} or ${large}, and the file does not show which. Say which decimal mark it uses, or correct the cell.`;
    style.doubt = { code: "ambiguous-number", message, place, fixes: [MARK_FIXES[","], MARK_FIXES["."]] };
  } else if (grouped.count > 0) {
    const message = `${column} has thousands marks: ${quote(grouped.example)} is read as ${parseNumber(grouped.example, mark)}.`;
    const note: Note = { code: "thousands-marks", severity: "info", message, place };
    style.notes.push(tally.proven ? note : { ...note, severity: "warning", fixes: [MARK_FIXES[other]] });
  }
  return style;
}
