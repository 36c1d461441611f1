// Runs the built command line and library.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { read } from "@e965/xlsx";
import { afterAll, expect, test } from "vitest";
import { AWKWARD, AWKWARD_ROLES, awkwardTable } from "../../test/awkward.ts";
import { fieldBook } from "../../test/field-book.ts";
import { readWord } from "../../test/office.ts";
import { DEFAULT_SETTINGS } from "../analysis/settings/settings-table.ts";
import { toCsv } from "../base/csv.ts";
import { commandLine } from "../export/command-line.ts";

const folder = mkdtempSync(join(tmpdir(), "splitplot-sharing-"));
afterAll(() => rmSync(folder, { recursive: true }));

const PROJECT = "test/fixtures/format-1/oats.splitplot";
const REPORT = join(folder, "report.html");
const analyze = (...args) => spawnSync(process.execPath, ["dist/cli.js", "analyze", ...args], { encoding: "utf8" });

function reportOf(...args) {
  expect(analyze(...args, "--report", REPORT).status).toBe(0);
  return readFileSync(REPORT, "utf8");
}

test("the matching command, run by a shell, gives the numbers of its settings", async () => {
  const name = "-it's $HOME.csv";
  writeFileSync(join(folder, name), awkwardTable());
  const cell = (a, b, weight) => ({ a: AWKWARD[a], b: AWKWARD[b], weight });
  const settings = {
    ...DEFAULT_SETTINGS,
    ...AWKWARD_ROLES,
    baselineA: AWKWARD[2],
    levelsB: [AWKWARD[5], AWKWARD[4]],
    contrasts: [
      { name: "=a,b \\ 'c'", weights: [cell(0, 4, "1/2"), cell(1, 5, 0.5), cell(2, 3, "−1"), cell(2, 4, "")] },
      { name: "-x=y", weights: [1, -1, 0, 0, 0, 0, 0, 0, 0] },
      { name: "$(id)", weights: [cell(0, 3, 1), cell(0, 4, -1)] },
    ],
    ...{ scheme: "wls.m.F", se: "CR1", level: 0.9, draws: 999, seed: 4, frtIntervals: true, modelBased: true },
  };
  const script = `splitplot() { "$NODE" "$CLI" "$@"; }; ${commandLine(name, settings)} --json`;
  const env = { ...process.env, NODE: process.execPath, CLI: resolve("dist/cli.js") };
  const { stdout } = spawnSync("sh", ["-c", script], { cwd: folder, env, encoding: "utf8" });
  const library = await import("../../dist/index.js");
  expect(JSON.parse(stdout)).toEqual(await library.analyze(awkwardTable(), settings));
});

test("a project file is analysed with its own settings, and a flag overrides just its own", () => {
  const [saved] = JSON.parse(analyze(PROJECT, "--json").stdout).results;
  expect(saved).toMatchObject({ scheme: "ag", se: "CR1", level: 0.9, frt: { draws: 3000, seed: 11 } });
  // Victory's mean yields in Yates's table are 118.5 and 71.5.
  expect(saved.contrasts[1].rows[0].estimate).toBeCloseTo(47, 9);
  const [changed] = JSON.parse(analyze(PROJECT, "--json", "--se", "CR2", "--seed", "1").stdout).results;
  expect(changed).toMatchObject({ scheme: "ag", se: "CR2", level: 0.9, frt: { draws: 3000, seed: 1 } });
  expect(changed.contrasts).toHaveLength(2);
});

test("a damaged project file is refused", () => {
  writeFileSync(join(folder, "cut.splitplot"), readFileSync(PROJECT).subarray(0, 300));
  expect(analyze(join(folder, "cut.splitplot"))).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("damaged"),
  });
});

test("the report stands alone, names its data, and leaves the printed output as it was", () => {
  const call = ["public/examples/oats.csv", "--draws", "999", "--seed", "42", "--json"];
  const html = reportOf(...call);
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const hash = createHash("sha256").update(readFileSync(call[0])).digest("hex");
  for (const part of [
    hash,
    `Splitplot Explorer ${version}`,
    "(seed 42)",
    "6,013.3",
    "7,968.8",
    "only 6 blocks",
    "<svg",
  ])
    expect(html).toContain(part);
  expect(html).not.toMatch(/<script|<link|src=|url\(|NaN|undefined|Infinity|\[object/);
  expect(analyze(...call, "--report", REPORT).stdout).toBe(analyze(...call).stdout);
});

test("the methods paragraph says what was done, and an unbalanced design gets the mixed model only if asked", () => {
  const file = "public/examples/simulated-lab.csv";
  const plain = reportOf(file, "--draws", "0", "--scheme", "wls,ols", "--se", "CR0");
  expect(plain).toMatch(/Hájek estimator.*\(CR0\), clustered by whole-plot.*normal distribution/);
  expect(plain).toContain("ols: Ordinary least squares");
  expect(plain).not.toMatch(/mixed model|Fisher randomization/i);
  const full = reportOf(file, "--draws", "99", "--scheme", "ag.m.L", "--redraw", "b", "--model-based");
  expect(full).toMatch(
    /adjusted for whole-plot size, centred, with separate slopes.*99 random reassignments of gene alone.*REML/,
  );
  expect(full).not.toMatch(/NaN|undefined|Infinity/);
});

test("a report never overwrites the data, and a wrong path is named", () => {
  const data = join(folder, "mine.csv");
  writeFileSync(data, awkwardTable());
  expect(analyze(data, "--report", data)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("that is the data file"),
  });
  expect(readFileSync(data, "utf8")).toBe(awkwardTable());
  expect(analyze(data, "--report", join(folder, "absent", "r.html")).stderr).toContain("no such folder");
});

test("one outcome gives a Word report and a workbook, and a wrong ending or column is named", () => {
  const [word, workbook] = ["r.DOCX", "t.xlsx"].map((name) => join(folder, name));
  const call = ["public/examples/oats.csv", "--draws", "0", "--unit", "yield=lb", "--title", "yeild=Crop"];
  expect(analyze(...call, "--report", word, "--workbook", workbook).stderr).toContain('--title names "yeild"');
  const { tables, pngs, text } = readWord(readFileSync(word));
  expect(tables[0].slice(0, 3)).toEqual([["Treatment", "yield (lb)"], ["variety"], ["Golden.rain", "104.5", "a"]]);
  expect(text).toContain("6,013.3");
  expect(Buffer.from(pngs[0]).toString("latin1", 1, 4)).toBe("PNG");
  const cells = Object.values(read(readFileSync(workbook)).Sheets).flatMap((sheet) => Object.values(sheet));
  // Every mean of the two-way table is a number, with its letters apart.
  expect(cells.filter(({ t, v }) => t === "s" && /^[\d,]+(\.\d+)?( [a-z]+)?$/.test(v))).toEqual([]);
  expect(cells.find(({ w }) => w === "6,013.3").v).toBeCloseTo(6013.305556, 5);
  expect(analyze(...call, "--workbook", join(folder, "t.csv"))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(".xlsx"),
  });
  expect(analyze(...call, "--report", join(folder, "r.pdf")).stderr).toContain(".html or .docx");
});

test("a report of groups has a table for each, and names an outcome that is refused", () => {
  const data = join(folder, "book.csv");
  writeFileSync(data, toCsv(fieldBook()));
  const roles = "--layout water/variety --block block --draws 0 --false-discovery --compare dunnett".split(" ");
  const html = reportOf(data, ...roles, "--outcomes", "yield,tkw,absent", "--by", "water");
  expect(html.match(/<caption>Effects of variety on yield and tkw \(water (dry|medium|wet)\)/g)).toHaveLength(3);
  for (const part of [
    "absent (water wet) is left out",
    "p-value, adjusted",
    "† marks the control",
    "at each level of water",
  ])
    expect(html).toContain(part);
  expect(html).not.toMatch(/NaN|undefined|Infinity|\[object/);
});

test("the library refuses a wrong or unknown option by name", async () => {
  const { analyze: run, Refusal } = await import("../../dist/index.js");
  await expect(run("", { drawz: 1 })).rejects.toThrow('There is no option "drawz". Did you mean "draws"?');
  await expect(run("", { scheme: ["wls", "gls"] })).rejects.toThrow('The option "scheme" cannot be this list');
  await expect(run("", { workers: 0 })).rejects.toBeInstanceOf(Refusal);
  await expect(run([["a"]])).rejects.toThrow("The data must be a table as text");
});
