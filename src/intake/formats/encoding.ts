// Node's own decoders lack part of Korean and of Big5. In a browser, this is the browser's.
import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding-browser.js";
import { type Note, Refusal } from "../../base/note.ts";
import { quote } from "../wording.ts";

export const ENCODINGS: Record<string, string> = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16",
  "utf-16be": "UTF-16, big-endian",
  "windows-1252": "Western European",
  macintosh: "Western European, old Mac",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
  gbk: "Simplified Chinese",
  big5: "Traditional Chinese",
};

/** What ordinary text looks like when read in each code page. Of equals, the earlier wins. */
const PLAUSIBLE: [string, RegExp][] = [
  [
    "windows-1252",
    /(?<=[A-Za-z])[À-ÿŒœ’]{1,2}(?![À-ÿ])|(?<![À-ÿ])[À-ÿ](?=[a-z])|(?<=[ -~])[°µ²³±×€£–—\u00a0](?=[ -~])/g,
  ],
  ["macintosh", /(?<=[a-z])[à-ü]{1,2}|[à-ü](?=[a-z])/g],
  ["windows-1251", /(?<![\p{L}])([А-Я]?[а-яё]{2,}|[А-Я]{2,})(?![\p{L}])/gu],
  ["euc-kr", /(?<![A-Za-z])[가-힣](?![a-z])/g],
  ["shift_jis", /(?<![A-Za-z])[ぁ-ヿ一-鿿](?![a-z])/g],
  ["gbk", /(?<![A-Za-z])[一-鿿](?![a-z])/g],
];

const SAMPLE = 1 << 16;

export interface Decoded {
  text: string;
  encoding: string;
  notes: Note[];
}

const decodeAs = (bytes: Uint8Array, encoding: string): string => new StandardDecoder(encoding).decode(bytes);

function markedEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 2000);
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > head.length / 4 && zeros(0) < head.length / 20) return "utf-16le";
  if (zeros(0) > head.length / 4 && zeros(1) < head.length / 20) return "utf-16be";
  return null;
}

const countMatches = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, "").length;
const NOT_ASCII = /[^\0-~]/g;

/** Windows spells rare Korean syllables with bytes that Japanese uses all the time, so text that is mostly those is not Korean. */
function isMostlyRareKorean(sample: Uint8Array): boolean {
  let balance = 0;
  for (let at = 0; at < sample.length; at++)
    if (sample[at] >= 0x80) balance += Math.min(sample[at], sample[++at]) < 0xa1 ? 1 : -1;
  return balance > 0;
}

/** The likeliest code page, then any others that are nearly as likely. */
function likelyCodePages(sample: Uint8Array): string[] {
  const scored = PLAUSIBLE.map(([encoding, pattern]) => {
    const text = decodeAs(sample, encoding);
    const weight = encoding === "euc-kr" && isMostlyRareKorean(sample) ? 0.5 : 1;
    return { encoding, score: (weight * countMatches(text, pattern)) / Math.max(1, countMatches(text, NOT_ASCII)) };
  });
  scored.sort((x, y) => y.score - x.score);
  return scored.filter(({ score }) => score >= 0.9 * scored[0].score).map(({ encoding }) => encoding);
}

/** UTF-8 that was edited in a legacy program: each run of bytes is taken in the encoding that fits it. */
function decodeMixed(bytes: Uint8Array): string {
  const pieces: string[] = [];
  const decode = fieldDecoder(null);
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    const isAscii = bytes[start] < 0x80;
    while (end < bytes.length && bytes[end] < 0x80 === isAscii) end++;
    pieces.push(decode(bytes.subarray(start, end)));
  }
  return pieces.join("");
}

const firstOddWord = (text: string): string => /[^\s,;|"]{0,20}[^\0-~][^\s,;|"]{0,20}/.exec(text)?.[0] ?? "";

function decodeLegacy(bytes: Uint8Array, asUtf8: string): Decoded {
  const firstOddByte = bytes.findIndex((byte) => byte >= 0x80);
  const start = Math.max(0, firstOddByte - 20);
  const head = asUtf8.slice(start, start + SAMPLE);
  if (countMatches(head, /\ufffd/g) * 3 < countMatches(head, NOT_ASCII)) {
    const message =
      "The file's encoding is UTF-8 with a few bytes that are not. Those were read as Western European (windows-1252). Check the labels with accents.";
    return {
      text: decodeMixed(bytes),
      encoding: "utf-8",
      notes: [{ code: "encoding-guessed", severity: "info", message }],
    };
  }
  const { encoding, note } = guessCodePage(bytes.subarray(start, start + SAMPLE));
  return { text: decodeAs(bytes, encoding), encoding, notes: [note] };
}

/** For bytes that are not UTF-8. */
export function guessCodePage(sample: Uint8Array): { encoding: string; note: Note } {
  const [encoding, ...rivals] = likelyCodePages(sample);
  const example = (codePage: string): string => quote(firstOddWord(decodeAs(sample, codePage)));
  const note: Note = {
    code: "encoding-guessed",
    severity: rivals.length > 0 ? "warning" : "info",
    message: `The file does not name its text encoding. It was read as ${ENCODINGS[encoding]} (${encoding}), which gives ${example(encoding)}. If that looks wrong, choose another encoding.`,
    fixes: rivals
      .slice(0, 3)
      .map((rival) => ({ label: `Read as ${ENCODINGS[rival]}: ${example(rival)}`, change: { encoding: rival } })),
  };
  return { encoding, note };
}

export function isKnownEncoding(encoding: string): boolean {
  try {
    return Boolean(new StandardDecoder(encoding));
  } catch {
    return false;
  }
}

function checkEncoding(encoding: string): void {
  if (isKnownEncoding(encoding)) return;
  const message = `${quote(encoding)} is not a known text encoding. Some that are: ${Object.keys(ENCODINGS).join(", ")}.`;
  const fixes = [{ label: "Guess the encoding", change: { encoding: null } }];
  throw new Refusal("unknown-encoding", message, { fixes });
}

/** For the many short texts of a binary file. With no encoding named, each is UTF-8 or else Western European. */
export function fieldDecoder(encoding: string | null): (field: Uint8Array) => string {
  if (encoding !== null) checkEncoding(encoding);
  const decoder = new StandardDecoder(encoding ?? "utf-8");
  return (field) => {
    const text = decoder.decode(field);
    return encoding === null && text.includes("\ufffd") ? decodeAs(field, "windows-1252") : text;
  };
}

export function decodeText(bytes: Uint8Array, chosen: string | null): Decoded {
  const encoding = chosen ?? markedEncoding(bytes);
  if (encoding !== null) {
    checkEncoding(encoding);
    return { text: decodeAs(bytes, encoding), encoding, notes: [] };
  }
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), encoding: "utf-8", notes: [] };
  } catch {
    return decodeLegacy(bytes, decodeAs(bytes, "utf-8"));
  }
}
