// From the project's root:
//   node test/pins/record.mjs COMMIT FOLDER    records every pin of that release from FOLDER, a built checkout of it
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runnerImport } from "vite";
import { comparable, shortened, withoutWording } from "./pin.mjs";
import { FLAGS_FIXTURE, RELEASES } from "./releases.mjs";
import { LINKS, PROJECTS, STORED_FOLDER } from "./stored-32066c6.mjs";

const [commit, folder] = process.argv.slice(2);
if (!folder || !Object.hasOwn(RELEASES, commit)) {
  console.error(`Name a release (${Object.keys(RELEASES).join(" or ")}), and the folder of its built checkout.`);
  process.exit(2);
}

/** A module at its place in the release, for what the library does not export. */
const source = async (path) => (await runnerImport(resolve(folder, "src", path), { configFile: false })).module;

function writeByLine(path, entries) {
  const lines = entries.map(([name, value]) => `${JSON.stringify(name)}:${JSON.stringify(value)}`);
  writeFileSync(path, `{\n${lines.join(",\n")}\n}\n`);
}

/** Writes those that are missing. A stored file is never rewritten. */
async function writeStored({ writeLink }) {
  const { writeProject } = await source("export/project.ts");
  const { FORMAT_1_DEFAULTS } = await source("export/snapshot.ts");
  const parcel = (view, { name, table, settings, views = {}, withoutData }) => {
    const data = table ? new TextEncoder().encode(table) : null;
    const file = data && { name, size: data.length, sha256: createHash("sha256").update(data).digest("hex") };
    const snapshot = { view, file, settings: { ...FORMAT_1_DEFAULTS, ...settings }, views };
    return { snapshot, data: withoutData ? null : data };
  };
  const write = (name, content) => {
    if (!existsSync(`${STORED_FOLDER}/${name}`)) writeFileSync(`${STORED_FOLDER}/${name}`, content);
  };
  for (const [route, given] of Object.entries(LINKS))
    write(`link-${route}.txt`, `${given ? writeLink(parcel(route, given)) : `#/${route}`}\n`);
  for (const [name, given] of Object.entries(PROJECTS))
    write(`${name}.splitplot`, writeProject(parcel("results", given)));
}

function writeFlags({ cli }) {
  const help = execFileSync(process.execPath, [cli, "analyze", "--help"], { encoding: "utf8" });
  const entries = help.matchAll(/^ {2}(--[\w-]+)(?: <(\S+)>)?(.*(?:\n {3}.*)*)/gm);
  writeByLine(
    FLAGS_FIXTURE,
    [...entries].map(([, flag, value, text]) => {
      const choices = /\(choices:\s+((?:"[\w-]+",?\s*)+)/.exec(text)?.[1].match(/[\w-]+/g);
      return [flag, { value, choices }];
    }),
  );
}

async function laterParts() {
  const { LAB_SETTINGS } = await source("ui/state/lab-settings.ts");
  const { PLAN_SETTINGS } = await source("ui/state/plan-settings.ts");
  const { fieldBookCsv, fieldBookRows } = await source("simulation/planning/field-book.ts");
  const { randomize } = await source("simulation/planning/randomize.ts");
  const { simulatedOutcomes } = await source("simulation/planning/rehearsal.ts");
  return {
    ...(await source("ui/state/routes.ts")),
    labOf: (stored) => LAB_SETTINGS.parse(stored, "link"),
    planOf: (stored) => PLAN_SETTINGS.parse(stored, "link"),
    rehearsalOf(plan) {
      const units = randomize(plan, plan.seed);
      return fieldBookCsv(fieldBookRows(plan, units, simulatedOutcomes(plan, units, plan.seed)));
    },
  };
}

const isFirst = commit === "efa2d4d";
const build = {
  ...(await import(pathToFileURL(resolve(folder, "dist/index.js")))),
  ...(await source("export/link.ts")),
  ...(await (isFirst ? source("simulation/planning/field-book.ts") : laterParts())),
  cli: resolve(folder, "dist/cli.js"),
};
if (!isFirst) {
  await writeStored(build);
  writeFlags(build);
}
const pins = [];
for (const [name, run] of Object.entries(RELEASES[commit].cases)) {
  const values = shortened(comparable(await run(build)));
  pins.push([name, isFirst ? values : withoutWording(values)]);
}
writeByLine(RELEASES[commit].fixture, pins);
