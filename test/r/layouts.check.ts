// Runs the exported scripts of simulated layouts in R, and compares its ANOVA, mixed model and estimates with ours.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { afterAll, beforeAll, expect, test } from "vitest";
import { rScript } from "../../src/export/r/script.ts";
import { analysed, LAYOUT_CASES } from "../layout-cases.ts";

const folder = mkdtempSync(join(tmpdir(), "splitplot-r-"));
afterAll(() => rmSync(folder, { recursive: true }));

// One R process runs every script, and writes each table that it made. Any warning is an error.
const DRIVER = `options(warn = 2)
for (path in commandArgs(TRUE)) {
  run <- new.env()
  capture.output(suppressMessages(source(path, local = run)))
  for (name in intersect(c("anova_table", "variances", "mixed_tests", "mixed_effects", "effects"), ls(run)))
    write.csv(run[[name]], paste(path, name), row.names = FALSE, na = "")
}`;

const names = Object.keys(LAYOUT_CASES);
const analyses = [];

beforeAll(async () => {
  for (const [at, name] of names.entries()) {
    const { design, analysis } = await analysed(name);
    analyses.push(analysis);
    writeFileSync(join(folder, `${at}.R`), rScript(design, analysis, { name: 'x\nstop("ran").csv', sha256: "0" }));
  }
  writeFileSync(join(folder, "driver.R"), DRIVER);
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  execFileSync("Rscript", ["--vanilla", "driver.R", ...names.map((_, at) => `${at}.R`)], { cwd: folder, env });
}, 300_000);

function tableOf(at, name) {
  try {
    const text = readFileSync(join(folder, `${at}.R ${name}`), "utf8");
    return Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
  } catch (error) {
    if (error.code === "ENOENT") return [];
    throw error;
  }
}

/** Rows of a label and its numbers, in any order. */
function expectRows(inR, ours, tolerance) {
  const sorted = (rows) => rows.toSorted(([x], [y]) => x.localeCompare(y));
  const near = (value) =>
    typeof value === "number"
      ? expect.closeTo(value, -Math.log10(2 * tolerance * Math.max(0.01, Math.abs(value))))
      : (value ?? null);
  expect(sorted(inR.map(Object.values))).toEqual(sorted(ours).map((row) => row.map(near)));
}

test.each([...names.entries()])("R agrees on layout %i, %s", (at, name) => {
  const { terms, strata } = analyses[at];
  const effects = terms.flatMap((term) => term.effects);
  const anova = [
    ...terms.flatMap(({ label, anova: test }) =>
      test ? [[strata[test.stratum].label + label, test.df, test.ss, test.f, test.p]] : [],
    ),
    ...strata.flatMap(({ label, df, ss }) => (df ? [[`${label}Error`, df, ss, null, null]] : [])),
  ];
  const own = effects.flatMap(({ label, estimate, se }) => (estimate === null ? [] : [[label, estimate, se]]));
  const variances = strata.flatMap(({ label, variance }) => (variance === null ? [] : [[label, variance]]));
  const applying = Object.entries({ anova, own, variances }).flatMap(([part, rows]) => (rows.length > 0 ? part : []));
  expect(applying.join(" ")).toBe(LAYOUT_CASES[name].parts);

  const inR = tableOf(at, "anova_table").map(({ stratum, source, ...numbers }) => ({
    row: stratum + source,
    ...numbers,
  }));
  expectRows(inR, anova, 1e-8);
  expectRows(tableOf(at, "effects"), own, 1e-7);
  expectRows(tableOf(at, "variances"), variances, 1e-4);
  if (variances.length === 0) return;
  const tests = terms.map(({ label, mixed }) => [label, mixed?.df ?? 0, mixed?.f, mixed?.denominatorDf, mixed?.p]);
  expectRows(tableOf(at, "mixed_tests"), tests, 1e-4);
  const estimates = effects.map(({ label, mixed }) => [label, mixed?.estimate, mixed?.se, mixed?.df]);
  expectRows(tableOf(at, "mixed_effects"), estimates, 1e-4);
});
