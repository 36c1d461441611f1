import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { Refusal } from "../base/note.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file. Check its name and folder",
  EISDIR: "it is a folder. Name the file inside it",
  EACCES: "permission is denied",
  ERR_FS_FILE_TOO_LARGE: "it is far too large",
};

/** `-` is standard input. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    return path === "-" ? await buffer(process.stdin) : await readFile(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Refusal("unreadable-file", `"${path}" cannot be read: ${CAUSES[code] ?? message}.`);
  }
}
