// Rewrites what SheetJS would misread in a workbook's XML, or would spend minutes on, before it sees it.
import { checkRepeatedCells } from "../limits.ts";
import { UNSAVED_FORMULA } from "../unsaved-formulas.ts";
import { commonFormat } from "./number-formats.ts";

/** SheetJS makes a cell for each one that a link covers, and a link may cover the sheet. */
const HYPERLINK = /<(?:\w+:)?hyperlink\s[^<>]*>/g;
/** SheetJS stops at plain text, and drops the formatted runs after it. */
const TEXT_BEFORE_RUNS = /<(\w+:|)t(?:\s[^<>]*)?(?:\/>|>[^<]*<\/\1t>)(?=\s*<\1r[\s>])/g;
const FORMULA_WITHOUT_VALUE =
  /<(\w+:|)c(\s[^<>]*)?>\s*<\1f(?:\s[^<>]*)?(?:\/>|>[^<]*<\/\1f>)\s*(<\1v\s*\/>|<\1v><\/\1v>)?\s*<\/\1c>/g;

function markFormula(cell: string, prefix: string, attributes = "", emptyValue?: string): string {
  // A formula may well have "" for its saved value.
  if (emptyValue && /\st=["']str["']/.test(attributes)) return cell;
  const others = attributes.replace(/\st=["']\w*["']/, "");
  return `<${prefix}c${others} t="str"><${prefix}v>${UNSAVED_FORMULA}</${prefix}v></${prefix}c>`;
}

/** For the sheets and the shared strings of an .xlsx. */
export function mendCells(xml: string): string {
  return xml
    .replace(HYPERLINK, "")
    .replace(TEXT_BEFORE_RUNS, "<$1r>$&</$1r>")
    .replace(FORMULA_WITHOUT_VALUE, markFormula);
}

export function mendStyles(xml: string): string {
  const definitions = xml.matchAll(/<(?:\w+:)?numFmt\s[^<>]*?numFmtId=["'](\d+)/g);
  const defined = new Set(Array.from(definitions, ([, id]) => id));
  return xml.replace(/(<(?:\w+:)?xf\s[^<>]*?numFmtId=["'])(\d+)/g, (whole, start, id) =>
    defined.has(id) ? whole : `${start}${commonFormat(Number(id))}`,
  );
}

const ROW_OR_CELL = /<(?:\w+:)?table-(row|cell)(?=[\s/>])[^<>]*>/g;
const CELL_WITHOUT_TEXT = /<((?:\w+:)?table-cell)(\s[^<>]*?)(?:\/>|>\s*<\/\1>)/g;
/** SheetJS does not count a row that closes itself. */
const EMPTY_ROW = /<((?:\w+:)?table-row)(\s[^<>]*)?\/>/g;
const RUN_OF_SPACES = /<((?:\w+:)?s)\s[^<>]*\/>/g;

function countRepeatedCells(xml: string): number {
  let [rows, cells] = [1, 0];
  for (const [tag, kind] of xml.matchAll(ROW_OR_CELL)) {
    const times = Math.max(1, Number(/number-(?:rows|columns)-repeated\s*=\s*["']([^"']*)/.exec(tag)?.[1]) || 1);
    if (kind === "row") rows = times;
    else if (!tag.endsWith("/>")) cells += rows * times - 1;
  }
  return cells;
}

/** SheetJS reads a value only from a cell that also has text. */
function spellOutCell(cell: string, name: string, attributes: string): string {
  if (/value-type=["'](?!string)/.test(attributes)) return `<${name}${attributes}><text:p>0</text:p></${name}>`;
  if (attributes.includes("value-type=")) return cell;
  if (!attributes.includes(":formula=")) return `<${name}${attributes}/>`;
  return `<${name}${attributes}><text:p>${UNSAVED_FORMULA}</text:p></${name}>`;
}

/** For an .ods, where a few bytes can say that a cell fills the sheet. */
export function mendOpenDocument(xml: string): string {
  const mended = xml
    .replace(EMPTY_ROW, "<$1$2></$1>")
    .replace(CELL_WITHOUT_TEXT, spellOutCell)
    .replace(RUN_OF_SPACES, "<$1/>");
  checkRepeatedCells(countRepeatedCells(mended));
  return mended;
}
