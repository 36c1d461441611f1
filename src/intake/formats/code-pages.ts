import { isKnownEncoding } from "./encoding.ts";

/** Windows' numbers for the encodings whose names do not follow from them. */
const NAMES: Record<number, string> = {
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  10000: "macintosh",
  10007: "x-mac-cyrillic",
  20866: "koi8-r",
  20932: "euc-jp",
  21866: "koi8-u",
  51932: "euc-jp",
  51936: "gbk",
  51949: "euc-kr",
  54936: "gb18030",
  65001: "utf-8",
};
const BEFORE_ISO_8859 = 28_590;

/** The encoding that a file declares, by name or by number: "Shift_JIS", "CP932", "932". Null if it is unknown. */
export function declaredEncoding(declared: string): string | null {
  const number = Number(/^(?:cp|windows|ms)?[-_]?(\d+)$/i.exec(declared.trim())?.[1]);
  const names = [declared, NAMES[number] ?? `windows-${number}`, `iso-8859-${number - BEFORE_ISO_8859}`];
  const known = names.find(isKnownEncoding);
  return known === undefined ? null : new TextDecoder(known).encoding;
}
