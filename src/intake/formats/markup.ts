import { declaredEncoding } from "./code-pages.ts";
import { type Decoded, decodeText } from "./encoding.ts";

const DECLARATION = /<(?:meta\s[^<>]*?charset|\?xml\s[^<>]*?encoding)\s*=\s*["']?([\w-]+)/i;

/** HTML or XML. Bytes that are sound UTF-8 or UTF-16 outrank a declaration, which a template often gets wrong. */
export function decodeMarkup(bytes: Uint8Array, chosen: string | null): Decoded {
  const guessed = decodeText(bytes, chosen);
  if (guessed.notes.length === 0) return guessed;
  const declared = declaredEncoding(DECLARATION.exec(guessed.text.slice(0, 8192))?.[1] ?? "");
  return declared === null || declared.startsWith("utf-") ? guessed : decodeText(bytes, declared);
}
