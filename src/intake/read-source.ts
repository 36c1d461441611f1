import { Refusal } from "../core/note.ts";
import { readDelimited } from "./formats/delimited.ts";
import { checkFileSize } from "./limits.ts";
import type { ReadingOptions } from "./options.ts";
import type { Progress, Source } from "./table.ts";

/** Picks a reader by the file's first bytes, since its name is often wrong. */
export async function readSource(
  bytes: Uint8Array,
  fileName: string,
  options: ReadingOptions,
  onProgress: Progress = () => {},
): Promise<Source> {
  checkFileSize(bytes.length);
  if (bytes.length === 0) throw new Refusal("empty-file", `${fileName} is empty. Save or export the table again.`);
  return readDelimited(bytes, options, onProgress);
}
