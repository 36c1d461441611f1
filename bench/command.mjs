// Runs the built command line, and reports what it cost.
import { spawnSync } from "node:child_process";
import { fromRoot } from "./inputs.mjs";

const REPORT_USAGE = new URL("report-usage.mjs", import.meta.url).href;

/** Under a 1 GB heap. `peak` is the resident memory of the whole process, in MB. */
export function runCommand(words, cli = fromRoot("dist/cli.js")) {
  const options = ["--max-old-space-size=1024", "--import", REPORT_USAGE];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...options, cli, ...words], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`splitplot ${words.join(" ")} failed:\n${stderr}`);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, stdout, ...JSON.parse([...stderr.matchAll(/^usage (.*)/gm)].at(-1)[1]) };
}
