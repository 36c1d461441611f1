import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readInput } from "./read-input.ts";

test("a file past the limit is refused by its size", async () => {
  const folder = mkdtempSync(join(tmpdir(), "splitplot-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "large.csv");
  writeFileSync(path, "");
  truncateSync(path, 1.9e9);
  await expect(readInput(path)).rejects.toThrow("The file is 1,900 MB, and the limit is 250 MB");
});

test("standard input is read only as far as the limit", async () => {
  let megabytes = 0;
  async function* endless() {
    for (const chunk = new Uint8Array(1e6); ++megabytes;) yield chunk;
  }
  const stdin = vi.spyOn(process, "stdin", "get").mockReturnValue(endless());
  onTestFinished(() => stdin.mockRestore());
  await expect(readInput("-")).rejects.toThrow("past the limit of 250 MB");
  expect(megabytes).toBe(251);
});
