// The tables and baselines of the benchmarks. They come from the reference folder beside the project, if it is there.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A folder that goes when the process ends. */
export const scratch = mkdtempSync(join(tmpdir(), "splitplot-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** The path of a reference file, or null after saying that it is absent. */
export function reference(name) {
  const path = fromRoot(`../shared/${name}`);
  if (existsSync(path)) return path;
  console.log(`Absent: ../shared/${name}. What needs it is skipped.`);
  return null;
}

export function makeTable(plots, size) {
  const generator = reference("bench/make-table.mjs");
  const path = join(scratch, `${plots}x${size}.csv`);
  if (!generator || existsSync(path)) return generator && path;
  const file = openSync(path, "w");
  spawnSync(process.execPath, [generator, plots, size], { stdio: ["ignore", file, "inherit"] });
  closeSync(file);
  return path;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
