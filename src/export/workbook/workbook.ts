// Every table of a report, whole, in one workbook: a sheet for each section that has any.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeXlsxFile, { type CellObject } from "write-excel-file/universal";
import { allBlocks, type Block, blocksOf, plainText, type ReportDocument } from "../report/document.ts";
import { HEADING_LINE, tableCells, textCell } from "./cells.ts";
import { sheetNames } from "./sheet-names.ts";

interface Sheet {
  title: string;
  data: CellObject[][];
  /** In letters. */
  widths: number[];
}

const [NARROWEST, WIDEST] = [HEADING_LINE + 2, 48];
/** Letters to a line of prose. A cell's text runs on over empty neighbours, and never wraps. */
const LINE = 120;

function prose(text: string, looks: CellObject = {}): CellObject[][] {
  const lines = text.match(new RegExp(`\\S.{0,${LINE}}(?=\\s|$)|\\S+`, "gsu")) ?? [];
  return lines.map((line) => [textCell(line, looks)]);
}

/** What is said between a sheet's tables tells how to read them, so it stays with them. */
function sheetOf(title: string, blocks: Block[]): Sheet {
  const widths: number[] = [];
  const data = blocks.flatMap((block, at): CellObject[][] => {
    if (block.kind === "facts") return block.entries.flatMap(([name, value]) => prose(`${name}: ${plainText(value)}`));
    if (block.kind === "command") return [[textCell(block.parts.join(" "))]];
    if (block.kind === "paragraph") return prose(plainText(block.words));
    if (block.kind !== "table") return [];
    const cells = tableCells(block.table);
    for (const [row, values] of cells.entries()) {
      for (const [place, { value }] of values.entries()) {
        // Headings wrap. A number needs room for its commas and decimals.
        const length =
          typeof value === "number" ? value.toFixed(0).length + 7 : row > 0 ? String(value ?? "").length : 0;
        widths[place] = Math.min(WIDEST, Math.max(widths[place] ?? NARROWEST, length + 2));
      }
    }
    const caption = [textCell(block.table.title, { fontWeight: "bold" })];
    return [...(at > 0 ? [[]] : []), caption, ...cells, ...prose(block.table.note ?? "")];
  });
  return { title, data, widths };
}

// The library looks texts up in a plain object, where "constructor" is found before it is stored. Such a text is
// written with a mark in front, which is then taken out of the file.
const GUARD = "\ue000guard\ue000";
const TEXTS = "xl/sharedStrings.xml";

const isInherited = ({ value }: CellObject): boolean => typeof value === "string" && value in Object.prototype;
const guarded = (cell: CellObject): CellObject =>
  isInherited(cell) ? { ...cell, type: String, value: GUARD + cell.value } : cell;

function unguarded(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const parts = unzipSync(bytes);
  return new Uint8Array(zipSync({ ...parts, [TEXTS]: strToU8(strFromU8(parts[TEXTS]).replaceAll(GUARD, "")) }));
}

export async function documentWorkbook(report: ReportDocument): Promise<Uint8Array<ArrayBuffer>> {
  const sections = blocksOf(report.content).flatMap((block) =>
    block.kind === "section" ? [{ title: block.title, blocks: allBlocks(block.content) }] : [],
  );
  const tabled = sections.filter(({ blocks }) => blocks.some(({ kind }) => kind === "table"));
  const warnings = sections.flatMap(({ title, blocks }) => {
    const own = blocks.filter((block) => block.kind === "paragraph" && block.role === "warning");
    return own.length > 0 ? [[], ...prose(title, { fontWeight: "bold" }), ...sheetOf(title, own).data] : [];
  });
  const closing = sections
    .filter((one) => !tabled.includes(one))
    .slice(-2)
    .flatMap(({ title, blocks }) => [[], ...prose(title, { fontWeight: "bold" }), ...sheetOf(title, blocks).data]);
  const opening = [
    ...prose(plainText(report.title), { fontWeight: "bold" }),
    ...prose(report.source),
    ...prose(report.subtitle),
  ];
  const sheets = [
    { title: "About", data: [...opening, ...warnings, ...closing], widths: [LINE] },
    ...tabled.map(({ title, blocks }) => sheetOf(title, blocks)),
  ];
  const names = sheetNames(sheets.map(({ title }) => title));
  const written = writeXlsxFile(
    sheets.map(({ data, widths }, at) => ({
      sheet: names[at],
      data: data.map((row) => row.map(guarded)),
      columns: widths.map((width) => ({ width })),
    })),
    { fontFamily: "Arial", fontSize: 10 },
  );
  const bytes = new Uint8Array(await (await written.toBlob()).arrayBuffer());
  return sheets.some(({ data }) => data.some((row) => row.some(isInherited))) ? unguarded(bytes) : bytes;
}
