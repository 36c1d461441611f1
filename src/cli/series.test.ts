// Runs the built command line and library.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { csvOf, traitRows } from "../../test/many-traits.ts";
import { sha256Of } from "../export/hash.ts";
import { writeProject } from "../export/project.ts";
import { FORMAT_1_DEFAULTS } from "../export/snapshot.ts";

const rows = traitRows({ traits: 3, years: [2021, 2022] });
rows[5][5] = "";
rows[30][6] = "dead";
const TABLE = csvOf(rows);
const ROLES = { layout: "water / seed", block: ["block"], site: ["year"], draws: 2000, seed: 7 };
const FLAGS = ["--layout", "water / seed", "--block", "block", "--site", "year", "--draws", "2000", "--seed", "7"];
const analyze = (...args) =>
  spawnSync(process.execPath, ["dist/cli.js", "analyze", "-", ...args], { encoding: "utf8", input: TABLE });

test("each analysis of a series is its own single run, byte for byte, and the library agrees", async () => {
  const library = await import("../../dist/index.js");
  const series = JSON.parse(analyze(...FLAGS, "--outcomes", "all", "--by", "year", "--model-based", "--json").stdout);
  const options = { ...ROLES, modelBased: true, workers: 1 };
  expect(await library.analyzeOutcomes(TABLE, { ...options, outcomes: "all", by: ["year"] })).toEqual(series);
  expect(series.results.map(({ analysis }) => analysis?.frt.draws)).toEqual([...Array(5).fill(2000), undefined]);
  for (const { outcome, group, analysis, problem } of series.results) {
    const alone = await library.analyze(TABLE, { ...options, outcome, group }).catch((error) => error.toProblem());
    expect(JSON.stringify(analysis ?? problem)).toBe(JSON.stringify(alone));
  }
  await expect(library.analyze(TABLE, { outcomes: "all" })).rejects.toThrow("call analyzeOutcomes");
});

test("with every role guessed, an outcome has the numbers of its own guessed run", () => {
  const { results } = JSON.parse(analyze("--outcomes", "t2,t1", "--draws", "500", "--json").stdout);
  const alone = JSON.parse(analyze("--outcome", "t2", "--draws", "500", "--json").stdout);
  expect(JSON.stringify({ ...results[0].analysis, notes: [] })).toBe(JSON.stringify({ ...alone, notes: [] }));
});

test("the text is an overview, which counts the tests and says what was not analysed", () => {
  const { status, stdout, stderr } = analyze(...FLAGS, "--outcomes", "all", "--by", "year");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Effects of .* on t1, t2 and t3\n.* of 2 groups\n[\s\S]+^Layout: water \/ seed$/m);
  expect(stdout).toMatch(/^t1 +2021 +0\.\d+ +\** +0\.00\d+ \*\* /m);
  expect(stdout).toMatch(/^15 tests were made.*\n.* add --false-discovery\.$/m);
  expect(stdout).toMatch(/^t3 +2022( +–){3}$/m);
  expect(stderr).toContain("warning: t3 (year 2022) is left out. t3 must hold numbers");
  expect(stderr).toContain("warning: t2 (year 2021): Left out for a missing value: 1 row (row 6)");
  expect(stderr).toContain("--missing-values dead");
  expect(stderr).not.toContain("numbers too");
  expect(analyze(...FLAGS, "--outcomes", "t1,t2", "--tables").stdout.match(/^══ t\d ══$/gm)).toHaveLength(2);
});

test("a report holds every analysis, and the reason for one that is refused", () => {
  const path = join(mkdtempSync(join(tmpdir(), "splitplot-")), "report.html");
  expect(analyze(...FLAGS, "--outcomes", "t1,t3", "--by", "year", "--report", path).status).toBe(0);
  const html = readFileSync(path, "utf8");
  for (const text of ["t1 (year 2021)", "t1 (year 2022)", "t3 (year 2021)", "t3 must hold numbers"])
    expect(html).toContain(text);
});

test("a series prints and reports the contrasts of each analysis, with a lost plot too", () => {
  const path = join(mkdtempSync(join(tmpdir(), "splitplot-")), "report.html");
  const { stdout } = analyze(...FLAGS, "--outcomes", "t1,t2", "--contrast-sets", "pairs-b", "--report", path);
  expect(stdout.match(/^── Contrasts ──\nAll pairs of seed: /gm)).toHaveLength(2);
  expect(readFileSync(path, "utf8").match(/<caption>All pairs of seed</g)).toHaveLength(2);
});

test("a project file holds a series, and a typed outcome and group pick one analysis out of it", () => {
  const data = new TextEncoder().encode(TABLE);
  const series = { outcomes: ["t1", "t2"], by: ["year"], keep: { seed: ["early", "late"] }, falseDiscovery: true };
  const settings = { ...FORMAT_1_DEFAULTS, ...ROLES, ...series, outcome: "t1", group: { year: "2021" }, draws: 0 };
  const file = { name: "t.csv", size: data.length, sha256: sha256Of(data) };
  const input = writeProject({ data, snapshot: { view: "overview", file, settings, views: {} } });
  const run = (...flags) =>
    JSON.parse(spawnSync(process.execPath, ["dist/cli.js", "analyze", "-", "--json", ...flags], { input }).stdout);
  const { results, overview } = run();
  expect([results.length, overview.falseDiscovery, results[0].analysis.design.units]).toEqual([4, true, 16]);
  expect(run("--outcome", "t2", "--group", "year=2022")).toEqual(results[3].analysis);
});

test("a single run offers the other outcomes", () => {
  expect(analyze(...FLAGS, "--outcome", "t1").stderr).toContain("Analyse them all: --outcomes all");
});
