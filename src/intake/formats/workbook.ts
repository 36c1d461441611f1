import { type CellObject, read, SSF, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { unzipSync } from "fflate";
import { type Fix, type Note, Refusal } from "../../base/note.ts";
import type { ReadingOptions } from "../../base/settings.ts";
import { indexOfName } from "../find-column.ts";
import { Grid, type SheetValue } from "../grid.ts";
import { checkUnpackedSize } from "../limits.ts";
import { looksNumeric } from "../numbers.ts";
import type { Progress, Source } from "../table.ts";
import { quote, quoteAll } from "../wording.ts";
import { damaged } from "./byte-reader.ts";
import { decodeText } from "./encoding.ts";

const FEWEST_ROWS_OF_DATA = 4;

/** Sums the sizes that the archive declares, and unpacks nothing. */
function checkArchive(bytes: Uint8Array): void {
  let [total, hasSheets] = [0, false];
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      hasSheets ||= /workbook\.(xml|bin)$|^content\.xml$|\.iwa$/i.test(name);
      total += originalSize;
      return false;
    },
  });
  checkUnpackedSize(total);
  if (hasSheets) return;
  throw new Refusal(
    "unknown-format",
    "This is a zip archive or a document, not a workbook. Take the table out of it, and open that.",
  );
}

function parse(bytes: Uint8Array, options: ReadingOptions): WorkBook {
  // `raw` stops SheetJS from guessing numbers and dates in HTML, where it would read "0,435" as 435.
  const settings = { dense: true, raw: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false };
  try {
    if (bytes[0] === 0x50) checkArchive(bytes);
    if (bytes[0] === 0x50 || bytes[0] === 0xd0) return read(bytes, { ...settings, type: "array" });
    return read(decodeText(bytes, options.encoding).text.trimStart(), { ...settings, type: "string" });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (!/password|encrypt/i.test(String(error))) throw damaged("workbook");
    throw new Refusal("locked-workbook", "This workbook is locked by a password. Save a copy without one.");
  }
}

/** Dates and percentages are read as they are shown, since the stored number is not what the user sees. */
function cellOf(cell: CellObject | undefined, from1904: boolean): SheetValue {
  if (cell?.t === "e") return "#N/A";
  if (cell?.v === undefined) return "";
  if (cell.v instanceof Date) return cell.v.toJSON()?.replace(/T00:00:00.000Z|.000Z/, "") ?? "";
  if (typeof cell.v === "boolean") return cell.v ? "TRUE" : "FALSE";
  if (typeof cell.v !== "number" || typeof cell.z !== "string" || cell.z === "General") return cell.v;
  if (SSF.is_date(cell.z)) {
    const pattern = Number.isInteger(cell.v) ? "yyyy-mm-dd" : cell.v < 1 ? "hh:mm:ss" : "yyyy-mm-dd hh:mm:ss";
    return SSF.format(pattern, cell.v, { date1904: from1904 }) || cell.v;
  }
  if (!cell.z.replace(/"[^"]*"|\\./g, "").includes("%")) return cell.v;
  // A fourth decimal keeps "1.234%" from being taken for a thousand.
  return `${Number((100 * cell.v).toPrecision(15))}%`.replace(/(?<=\.\d{3})%/, "0%");
}

const rowsOf = (sheet: WorkSheet | undefined): ((CellObject | undefined)[] | undefined)[] => sheet?.["!data"] ?? [];

/** How many rows could be rows of an experiment. */
function dataRows(sheet: WorkSheet | undefined): number {
  const isData = (cells: SheetValue[]): boolean => cells.length >= 3 && cells.some(looksNumeric);
  return rowsOf(sheet).filter((row = []) =>
    isData(row.map((cell) => cellOf(cell, false)).filter((cell) => cell !== "")),
  ).length;
}

function chooseSheet(book: WorkBook, chosen: string | null): { sheet: string; notes: Note[] } {
  const names = book.SheetNames;
  const use = (sheet: string): Fix => ({ label: `Read sheet ${quote(sheet)}`, change: { sheet } });
  if (chosen !== null) {
    const sheet = names[indexOfName(chosen, names)] ?? (names.includes(chosen) ? chosen : names[Number(chosen) - 1]);
    if (sheet !== undefined) return { sheet, notes: [] };
    const message = `The workbook has no sheet ${quote(chosen)}. Its sheets are ${quoteAll(names, 20)}.`;
    throw new Refusal("unknown-sheet", message, { fixes: names.slice(0, 4).map(use) });
  }
  if (names.length === 1) return { sheet: names[0], notes: [] };
  const ranked = names
    .map((name, at) => ({
      name,
      rows: dataRows(book.Sheets[name]),
      hidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
    }))
    .sort((x, y) => Number(y.rows > 0) - Number(x.rows > 0) || Number(x.hidden) - Number(y.hidden) || y.rows - x.rows);
  const sheet = ranked[0].name;
  const others = ranked
    .slice(1)
    .filter(({ rows }) => rows >= FEWEST_ROWS_OF_DATA)
    .map(({ name }) => name);
  if (others.length === 0) return { sheet, notes: [] };
  const message = `Sheet ${quote(sheet)} was read. ${quoteAll(others)} also ${others.length > 1 ? "hold tables" : "holds a table"}, so check that this is the right one.`;
  return {
    sheet,
    notes: [{ code: "several-sheets", severity: "warning", message, fixes: others.slice(0, 3).map(use) }],
  };
}

export function readWorkbook(bytes: Uint8Array, options: ReadingOptions, onProgress: Progress): Source {
  const book = parse(bytes, options);
  if (!book.SheetNames?.length) throw damaged("workbook");
  onProgress(0.8);
  const { sheet, notes } = chooseSheet(book, options.sheet);
  const from1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const grid = new Grid();
  for (const row of rowsOf(book.Sheets[sheet])) grid.add(Array.from(row ?? [], (cell) => cellOf(cell, from1904)));
  return { format: "workbook", grid: grid.close(), notes, sheet, sheets: book.SheetNames };
}
