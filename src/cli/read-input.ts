import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { Refusal } from "../base/note.ts";
import { checkFileSize, checkStreamSize } from "../intake/limits.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file. Check its name and folder",
  EISDIR: "it is a folder. Name the file inside it",
  EACCES: "permission is denied",
};

/** A pipe does not know its size, so it is read only as far as the limit. */
async function readStream(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkStreamSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** `-` is standard input. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    if (path === "-") return await readStream(process.stdin);
    const entry = await stat(path);
    checkFileSize(entry.size);
    return await (entry.isFile() ? readFile(path) : readStream(createReadStream(path)));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Refusal("unreadable-file", `"${path}" cannot be read: ${CAUSES[code] ?? message}.`);
  }
}
