import { type CellObject, CFB, type ParsingOptions, read, type WorkBook } from "@e965/xlsx";
import { zipSync } from "fflate";
import { Refusal } from "../../base/note.ts";
import type { ReadingOptions } from "../../base/settings.ts";
import type { SheetValue } from "../grid.ts";
import type { Progress, Source } from "../table.ts";
import { listArchive, unpack } from "./archive.ts";
import { damaged } from "./byte-reader.ts";
import type { Show } from "./dates.ts";
import { decodeMarkup } from "./markup.ts";
import { mendXls, mendXlsb } from "./mend-records.ts";
import { mendCells, mendOpenDocument, mendStyles } from "./mend-xml.ts";
import { showAs } from "./number-formats.ts";
import { eachPresent, readSheets } from "./sheets.ts";

const SETTINGS: ParsingOptions = {
  dense: true,
  raw: true,
  cellNF: true,
  cellText: false,
  cellHTML: false,
  cellFormula: false,
};
const MAIN_PART = /workbook\.(xml|bin)$|^content\.xml$|\.iwa$/i;
/** Pictures, attachments and archives within the archive. */
const NOT_NEEDED = /(^|\/)(media|embeddings|Pictures|Thumbnails)\/|\.zip$|\/$/i;

const BEGINNING_OF_FILE = 0x09;

const locked = (): Refusal =>
  new Refusal("locked-workbook", "This workbook is locked by a password. Save a copy without one.");

function mendPart(name: string, part: Uint8Array): Uint8Array {
  if (/\.bin$/i.test(name)) mendXlsb(part);
  if (!/\.xml$/i.test(name)) return part;
  const mend = /^content\.xml$/i.test(name) ? mendOpenDocument : /styles\.xml$/i.test(name) ? mendStyles : mendCells;
  const xml = new TextDecoder().decode(part);
  const mended = mend(xml);
  return mended === xml ? part : new TextEncoder().encode(mended);
}

/** SheetJS gets an archive that is already unpacked, so it can meet nothing that was not counted. */
function repack(bytes: Uint8Array): Uint8Array {
  const entries = listArchive(bytes).filter(({ name }) => !NOT_NEEDED.test(name));
  if (!entries.some(({ name }) => MAIN_PART.test(name))) {
    const message = "This is a zip archive or a document, not a workbook. Take the table out of it, and open that.";
    throw new Refusal("unknown-format", message);
  }
  if (entries.some(({ isLocked }) => isLocked)) throw locked();
  const parts = Array.from(unpack(entries), ([name, part]) => [name, mendPart(name, part)]);
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

/** The stream of an .xls that holds its sheets, which SheetJS reads without the container. */
function streamOf(bytes: Uint8Array): Uint8Array {
  const container = CFB.read(bytes, { type: "array" });
  const entry = CFB.find(container, "/Workbook") ?? CFB.find(container, "/Book");
  if (!entry) return bytes;
  const stream = Uint8Array.from(entry.content);
  if (stream[0] !== BEGINNING_OF_FILE) throw damaged("workbook");
  mendXls(stream);
  return stream;
}

function parse(bytes: Uint8Array, options: ReadingOptions): { book: WorkBook } & Partial<Source> {
  try {
    if (bytes[0] === 0x50) return { book: read(repack(bytes), { ...SETTINGS, type: "array" }) };
    if (bytes[0] === 0xd0) return { book: read(streamOf(bytes), { ...SETTINGS, type: "array" }) };
    const { text, encoding, notes } = decodeMarkup(bytes, options.encoding);
    return { book: read(mendOpenDocument(text.trimStart()), { ...SETTINGS, type: "string" }), encoding, notes };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw /password|encrypt/i.test(String(error)) ? locked() : damaged("workbook");
  }
}

function cellReader(book: WorkBook): (cell: CellObject | undefined) => SheetValue {
  const from1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const formats = new Map<string, Show>();
  return (cell) => {
    if (cell?.t === "e") return "#N/A";
    if (cell?.v === undefined || cell.v === null) return "";
    if (cell.v instanceof Date) return cell.v.toJSON()?.replace(/T00:00:00.000Z|.000Z/, "") ?? "";
    if (typeof cell.v === "boolean") return cell.v ? "TRUE" : "FALSE";
    if (typeof cell.v !== "number" || typeof cell.z !== "string") return cell.v;
    const show = formats.get(cell.z) ?? showAs(cell.z, from1904);
    formats.set(cell.z, show);
    return show(cell.v);
  };
}

function mapPresent<From, To>(items: From[], change: (item: From) => To): To[] {
  const changed: To[] = [];
  eachPresent(items, (item, index) => {
    changed[index] = change(item);
  });
  return changed;
}

export function readWorkbook(bytes: Uint8Array, options: ReadingOptions, onProgress: Progress): Source {
  const { book, encoding, notes = [] } = parse(bytes, options);
  if (!book.SheetNames?.length) throw damaged("workbook");
  onProgress(0.8);
  const readCell = cellReader(book);
  const sheets = book.SheetNames.map((name, at) => ({
    name,
    hidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
    rows: () =>
      mapPresent<CellObject[], SheetValue[]>(book.Sheets[name]?.["!data"] ?? [], (row) =>
        mapPresent(row ?? [], readCell),
      ),
  }));
  const source = readSheets(sheets, options.sheet);
  return { ...source, encoding, notes: [...notes, ...source.notes] };
}
