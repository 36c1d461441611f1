// From the project's root:
//   node test/pins/record.mjs FOLDER    records every pin from FOLDER, a built checkout of release 0.1.0 (efa2d4d)
//   node test/pins/record.mjs --wording records only the sentences, from today's build, after a deliberate rewording
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runnerImport } from "vite";
import { CASES } from "./cases.mjs";
import { shortened, split } from "./pin.mjs";

const [argument] = process.argv.slice(2);
if (!argument) {
  console.error("Name the folder of a built release, or give --wording.");
  process.exit(2);
}
const onlyWording = argument === "--wording";
const source = async (path) => (await runnerImport(resolve(path), { configFile: false })).module;

async function releasedBuild(folder) {
  return {
    ...(await import(pathToFileURL(resolve(folder, "dist/index.js")))),
    // The library exports neither links nor the field book. These are their places in the release.
    ...(await source([folder, "src", "export", "link.ts"].join("/"))),
    ...(await source([folder, "src", "simulation", "planning", "field-book.ts"].join("/"))),
    cli: resolve(folder, "dist/cli.js"),
  };
}

const build = onlyWording ? (await source("test/pins/todays-build.ts")).TODAYS_BUILD : await releasedBuild(argument);
const [lines, wording] = [[], {}];
for (const [name, run] of Object.entries(CASES)) {
  const pin = split(await run(build));
  lines.push(`${JSON.stringify(name)}:${JSON.stringify(shortened(pin.values))}`);
  wording[name] = pin.wording;
}
if (!onlyWording) writeFileSync("test/pins/fixtures/values.json", `{\n${lines.join(",\n")}\n}\n`);
writeFileSync("test/pins/fixtures/wording.json", `${JSON.stringify(wording, null, 1)}\n`);
