// Runs the built command line and library.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { factorial } from "../../test/factorials.ts";
import { asText } from "../../test/tables.ts";
import { SETTINGS } from "../analysis/settings/settings-table.ts";

const FILE = "test/fixtures/unbalanced.csv";
const ROLES = "--outcome y --whole-plot plot --factor-a water --factor-b seed".split(" ");
const splitplot = (args, input) => spawnSync(process.execPath, ["dist/cli.js", ...args], { encoding: "utf8", input });
const analyze = (...args) => splitplot(["analyze", FILE, ...ROLES, ...args]);

test("one seed prints the same bytes on any number of workers, and the library agrees", async () => {
  const flags = ["--json", "--frt-intervals", "--draws", "3e4", "--seed", "5", "--scheme", "wls,ag.m.F"];
  const [one, three] = ["1", "3"].map((workers) => analyze(...flags, "--workers", workers).stdout);
  expect(three).toBe(one);
  expect(analyze(...flags, "--seed", "6").stdout).not.toBe(one);
  const library = await import("../../dist/index.js");
  const roles = { outcome: "y", wholePlot: ["plot"], factorA: "water", factorB: "seed" };
  const result = await library.analyze(readFileSync(FILE, "utf8"), {
    ...roles,
    frtIntervals: true,
    draws: 30_000,
    seed: 5,
    scheme: ["wls", "ag.m.F"],
  });
  expect(result).toEqual(JSON.parse(one));
});

test("tables name the user's levels, and warnings go to standard error with their flags", () => {
  const { status, stdout, stderr } = analyze(
    "--scheme",
    "ols",
    "--draws",
    "999",
    "--contrast",
    "first = 1 -1 0 0 0 0 0 0 0",
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/^water: w1 − w0 +-?\d+\.\d+ +\d+\.\d+ /m);
  expect(stdout).toMatch(/^first +-?\d/m);
  expect(stderr).toContain("Use the weighted fit, wls: --reset scheme --scheme wls");
});

test("each term gets the verdict that the report gives it", () => {
  const report = join(mkdtempSync(join(tmpdir(), "splitplot-")), "report.html");
  const { stdout } = analyze("--draws", "999", "--report", report);
  const printed = [...stdout.matchAll(/^.+ \((?:\S+ factor|interaction)\): (.+)$/gm)].map(([, verdict]) => verdict);
  const reported = readFileSync(report, "utf8").matchAll(
    /<p><b(?: class="\w+")?>(.+?)<\/b> <span class="soft">(.+?)</g,
  );
  expect(printed).toHaveLength(3);
  expect(printed).toEqual(Array.from(reported, ([, words, basis]) => `${words} ${basis.replace("&lt;", "<")}`));
});

test("any layout prints its strata, a verdict on each term, and the ANOVA, mixed model and means", () => {
  const lost = asText(factorial({ r: 3, a: 3, b: 2, c: 2 }, ({ b }) => 4 * b).slice(0, -1));
  const flags = [
    "--outcome",
    "y",
    "--layout",
    "a / b / c",
    "--block",
    "r",
    "--draws",
    "999",
    "--model-based",
    "--tables",
  ];
  const { status, stdout } = splitplot(["analyze", "-", ...flags], lost);
  expect(status).toBe(0);
  expect(stdout).toContain("Strata: 9 a units; 18 a × b units; 35 a × b × c units");
  expect(stdout.match(/^[abc× ]+ +\d +[\d.e-]+ +\w+ (clear )?evidence /gm)).toHaveLength(7);
  expect(stdout).toMatch(/^b \(main effect\): Strong evidence.*\n[\s\S]+^b: b2 − b1 +[34]\.\d/m);
  expect(stdout).toMatch(
    /^Error of a × b × c units +11 [\s\S]+^1 lost plot is filled[\s\S]+^F tests in the mixed model/m,
  );
  expect(stdout).toMatch(/^b1 +[\d.]+ +[\d.]+ +b\nb2 +[\d.]+ +[\d.]+ +a$/m);
  expect(stdout).toContain("The paper’s estimators do not apply.");
  expect(stdout).not.toMatch(/NaN|undefined|null/);
});

test("the mixed model stands above sequential sums of squares, unasked", () => {
  const [header, ...rows] = factorial({ id: 14, b: 2 });
  const table = asText([["a", ...header], ...rows.map((row, at) => [at < 6 ? "few" : "many", ...row])]);
  const flags = ["--outcome", "y", "--layout", "a@id / b", "--draws", "0", "--tables"];
  const { stdout } = splitplot(["analyze", "-", ...flags], table);
  expect(stdout).toMatch(/^F tests in the mixed model[\s\S]+^b \(sequential\)/m);
});

test("the long tables wait for --tables, which only adds to the verdicts", () => {
  const [short, long] = [[], ["--tables"]].map((flags) => analyze("--draws", "999", ...flags).stdout);
  const [verdicts, hint] = short.split("For the ANOVA");
  expect(hint).toBe(" and the design-based tables, add --tables.\n");
  expect(verdicts).not.toMatch(/^Estimator: |^Analysis of variance/m);
  expect(long.startsWith(verdicts)).toBe(true);
  expect(long).toMatch(/^Estimator: /m);
});

test("a scheme that was asked for and does not apply says so", () => {
  const lostPlot = readFileSync("public/examples/oats.csv", "utf8").split("\n").toSpliced(1, 1).join("\n");
  const printed = (...flags) => splitplot(["analyze", "-", "--draws", "0", ...flags], lostPlot).stdout;
  expect(printed("--scheme", "ols")).toMatch(/^The paper’s estimators do not apply\. \S/m);
  expect(printed()).toMatch(/^nitrogen .*: Strong evidence/m);
  expect(printed()).not.toContain("Design-based estimates");
});

test("an adjusted p allows for the effects of its own term, as in the page, and notes are told once", () => {
  const { stdout, stderr } = splitplot(["analyze", "public/examples/oats.csv", "--scheme", "wls,ag"]);
  const adjusted = /Randomization p +Adjusted p\n(?:.+\n)+?nitrogen: 0\.2cwt − 0\.0cwt .* (\S+)\n/g;
  expect(Array.from(stdout.matchAll(adjusted), ([, p]) => p)).toEqual(["0.0057"]);
  expect([stdout, stderr].map((text) => text.split("There are only 6 blocks").length - 1)).toEqual([0, 1]);
});

test("--help lists the common options and names --help-all, which lists every one", () => {
  const [common, all] = ["--help", "--help-all"].map((flag) => {
    const { status, stdout } = splitplot(["analyze", flag]);
    expect(status).toBe(0);
    return stdout.match(/(?<=^ {2})--[\w-]+/gm);
  });
  expect(common.length).toBeLessThan(24);
  expect(common).toEqual(expect.arrayContaining(["--outcome", "--scheme", "--json", "--help-all"]));
  const flags = SETTINGS.map(([, { flag }]) => flag);
  expect(all).toEqual(expect.arrayContaining([...common, ...flags, "--reset", "--workers", "--contrast-cells"]));
});

test("standard input is read, and roles are guessed", () => {
  const { stdout } = splitplot(["analyze", "-", "--json", "--draws", "0"], readFileSync(FILE));
  expect(JSON.parse(stdout).design).toMatchObject({ outcome: "y", wholePlots: 20, factorA: { name: "water" } });
});

test.each([
  [["analyze", "missing.csv"], 1, "no such file"],
  [["analyze", FILE, "--draws", "2e9"], 1, "1,000,000,000"],
  [["analyze", FILE, "--scheme", "wls.x.F"], 1, "none is chosen"],
  [["analyze", FILE, "--scheme", "gls"], 2, '"gls" is not known'],
  [["analyze", FILE, "--level", "95"], 2, "between 0 and 1"],
  [["analyze", FILE, "--draws", "many"], 2, "whole number"],
  [["analyze"], 2, "file"],
  [["anlyze", FILE], 2, "unknown command"],
])("%j exits %i with a message and no stack trace", (args, exit, message) => {
  const { status, stdout, stderr } = splitplot(args);
  expect({ status, stdout }).toEqual({ status: exit, stdout: "" });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("with no command it serves the app on loopback, and nothing beside it", async () => {
  const server = spawn(process.execPath, ["dist/cli.js", "--port", "0"]);
  try {
    const address = String(await once(server.stdout, "data")).trim();
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await (await fetch(address)).text()).toContain("Splitplot Explorer");
    expect((await fetch(`${address}..%2Fcli.js`)).status).toBe(404);
  } finally {
    server.kill();
  }
});
