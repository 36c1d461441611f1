// Runs the built command line, and reports what it cost.
import { spawnSync } from "node:child_process";
import { fromRoot } from "./inputs.mjs";

const REPORT_USAGE =
  "data:text/javascript,process.on('exit',()=>console.error('usage',JSON.stringify(process.resourceUsage())))";

/** Under a 1 GB heap. `peak` is the resident memory of the whole process, in MB. */
export function runCommand(words) {
  const options = ["--max-old-space-size=1024", "--import", REPORT_USAGE];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...options, fromRoot("dist/cli.js"), ...words], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`splitplot ${words.join(" ")} failed:\n${stderr}`);
  const seconds = (performance.now() - start) / 1000;
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse([...stderr.matchAll(/^usage (.*)/gm)].at(-1)[1]);
  return { seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, peak: maxRSS / 1024, stdout };
}
