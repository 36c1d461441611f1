// Tells the files that this program wrote from any others, which it must not replace unasked.
import { readFile } from "node:fs/promises";
import { strFromU8, unzipSync } from "fflate";

export const LATEX_OPENING = "% Written by Splitplot Explorer\n";

/** Word puts the name of whoever edits a document in its place. */
const MARKS_IN_PARTS: Record<string, RegExp> = {
  "docProps/core.xml": /<cp:lastModifiedBy>Splitplot Explorer</,
  "xl/sharedStrings.xml": />Software: Splitplot Explorer \d/,
};
const LARGEST_PART = 2e8;

export async function isOwnFile(path: string): Promise<boolean> {
  try {
    const bytes = await readFile(path);
    if (bytes[0] !== 0x50) {
      const text = bytes.toString();
      return text.startsWith(LATEX_OPENING) || (/^<!doctype html>/i.test(text) && />Splitplot Explorer \d/.test(text));
    }
    const parts = unzipSync(bytes, {
      filter: ({ name, originalSize }) => Object.hasOwn(MARKS_IN_PARTS, name) && originalSize < LARGEST_PART,
    });
    return Object.entries(parts).some(([name, part]) => MARKS_IN_PARTS[name].test(strFromU8(part)));
  } catch {
    return false;
  }
}
