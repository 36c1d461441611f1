// The many short texts of a Stata or SPSS file, whose encoding is often not recorded.
import type { Source } from "../table.ts";
import { fieldDecoder, guessCodePage } from "./encoding.ts";

export type Decode = (field: Uint8Array) => string;

const SAMPLE_BYTES = 1 << 16;
const BETWEEN_FIELDS = [0x20, 0x2c, 0x20];

/** One field says too little of its code page, so a first reading gathers them, and a second follows if it must. */
export function readInEncoding(encoding: string | null, read: (decode: Decode) => Source): Source {
  if (encoding !== null) return { ...read(fieldDecoder(encoding)), encoding };
  const [utf8, western] = [fieldDecoder("utf-8"), fieldDecoder("windows-1252")];
  const sample = [...BETWEEN_FIELDS];
  let [valid, invalid] = [0, 0];
  const source = read((field) => {
    const text = utf8(field);
    if (!text.includes("\ufffd")) {
      if (text.length < field.length) valid++;
      return text;
    }
    invalid++;
    if (sample.length < SAMPLE_BYTES) sample.push(...field.subarray(0, 256), ...BETWEEN_FIELDS);
    return western(field);
  });
  if (invalid <= valid) return source;
  const guess = guessCodePage(Uint8Array.from(sample));
  const reread = guess.encoding === "windows-1252" ? source : read(fieldDecoder(guess.encoding));
  return { ...reread, encoding: guess.encoding, notes: [...reread.notes, guess.note] };
}
