import { Refusal } from "../base/note.ts";
import type { ReadingOptions } from "../base/settings.ts";
import { readDelimited } from "./formats/delimited.ts";
import { checkFileSize } from "./limits.ts";
import type { Parsing, Progress, Source } from "./table.ts";

/** Older releases open with their number, the byte order and a 1. */
function isStata(bytes: Uint8Array, head: string): boolean {
  const isOld = bytes[0] >= 102 && bytes[0] <= 115 && (bytes[1] === 1 || bytes[1] === 2) && bytes[2] === 1;
  return isOld || head.startsWith("<stata_dta>");
}

/** The HTML and XML that some programs save as .xls. */
function markupOf(head: string): "html" | "xml" | null {
  const text = head.replaceAll("\0", "");
  if (!/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*</.test(text)) return null;
  if (/<(\w+:)?Workbook\b|<office:document\b/.test(text) && !/<html\b/i.test(text)) return "xml";
  return /<(table|html|head|body|meta|style)[\s>]/i.test(text) ? "html" : null;
}

/** A zip archive or an old Excel file. */
const isWorkbook = (head: string): boolean => head.startsWith("PK\x03\x04") || head.startsWith("\xd0\xcf\x11\xe0");

/** Picks a reader by the file's first bytes, since its name is often wrong. */
export async function readSource(
  bytes: Uint8Array,
  fileName: string,
  options: ReadingOptions,
  onProgress: Progress,
): Promise<Source> {
  checkFileSize(bytes.length);
  if (bytes.length === 0) throw new Refusal("empty-file", `${fileName} is empty. Save or export the table again.`);
  const head = String.fromCharCode(...bytes.subarray(0, 4096));
  if (isStata(bytes, head)) return (await import("./formats/stata.ts")).readStata(bytes, options, onProgress);
  if (/^\$FL[23]/.test(head)) return (await import("./formats/spss.ts")).readSpss(bytes, options, onProgress);
  const markup = markupOf(head);
  if (markup === "html") return (await import("./formats/html.ts")).readHtml(bytes, options);
  if (markup === "xml" || isWorkbook(head))
    return (await import("./formats/workbook.ts")).readWorkbook(bytes, options, onProgress);
  return readDelimited(bytes, options, onProgress);
}

export function parsingOf({ format, sheets = [], sheet, encoding, separator }: Source): Parsing {
  return { format, sheets, sheet: sheet ?? null, encoding: encoding ?? null, separator: separator ?? null };
}
