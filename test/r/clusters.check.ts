// Runs the exported scripts of simulated cluster trials in R, and compares them with what the reader is shown.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scriptExtras } from "../../src/analysis/clusters/script-extras.ts";
import { journalColumn } from "../../src/display/manuscript/journal-columns.ts";
import { rScript } from "../../src/export/r/script.ts";
import { arms } from "../cluster-trials.ts";
import { offeredTrial } from "../offered-trial.ts";

const folder = mkdtempSync(join(tmpdir(), "splitplot-r-"));
afterAll(() => rmSync(folder, { recursive: true }));

// Any warning is an error.
const DRIVER = `options(warn = 2)
for (path in commandArgs(TRUE)) tryCatch({
  run <- new.env()
  capture.output(suppressMessages(source(path, local = run)))
  parts <- list(own = run, other = run$other_scheme_1, means = run$plot_means)
  for (part in names(parts)) for (name in c("effects", "direct", "spillover", "compliers", "totals", "mixed_tests", "anova_table"))
    if (!is.null(parts[[part]][[name]])) write.csv(parts[[part]][[name]], paste(path, part, name), row.names = FALSE)
}, error = function(error) message(path, ": ", conditionMessage(error)))`;

const sizes = [8, 14];
const [takeUp, covariates, weights] = [{ takeUp: "took" }, { covariates: ["x"] }, { weights: "s" }];
const PURE = { shares: [0, 0.3, 0.7], sizes };
const times = (count, block) => Array.from({ length: count }, () => block);

/** The source that must give the numbers, the trial and its settings. */
const CASES = {
  gaps: ["design-based", { blocks: [arms(15)], gaps: 4, sizes }, { ...takeUp, ...covariates }],
  "gaps, with slopes in each cell": [
    "design-based",
    { blocks: [arms(15)], gaps: 4, sizes },
    { ...covariates, scheme: "wls.xm.L" },
  ],
  "the aggregate fit": ["design-based", { blocks: [arms(15)], sizes }, { ...takeUp, ...covariates, scheme: "ag.xm.L" }],
  "a pure control": ["design-based", { blocks: [arms(12, 3)], ...PURE }, { ...takeUp, ...covariates }],
  weights: ["design-based", { blocks: [arms(15)], sizes, gaps: 1 }, { ...takeUp, ...covariates, ...weights }],
  "weights, over whole-plots": [
    "design-based",
    { blocks: [arms(15)], sizes },
    { ...weights, ...covariates, average: "whole-plots" },
  ],
  "weights, in ols": ["design-based", { blocks: [arms(15)], sizes }, { ...weights, ...covariates, scheme: "ols.x.F" }],
  "weights, in strata": ["design-based", { blocks: times(4, arms(4)), sizes, gaps: 2 }, { ...weights, ...takeUp }],
  "blocks that lack a level": [
    "design-based",
    { blocks: [...times(4, arms(4)), [0, 0, 0], [1, 1]], sizes },
    { ...takeUp, ...covariates },
  ],
  "a block of one whole-plot": ["design-based", { blocks: [...times(4, arms(4)), [0]], sizes }, takeUp],
  "pairs, of which some lack a level": [
    "design-based",
    { blocks: [...times(16, [0, 1]), [0], [0], [1]], sizes },
    takeUp,
  ],
  "a pair among larger blocks": ["design-based", { blocks: [...times(4, arms(4)), [0, 1]] }, takeUp],
  "a pair among larger blocks, with CR0": [
    "design-based",
    { blocks: [[0, 1], ...times(4, arms(4))], sizes },
    { se: "CR0" },
  ],
  "few whole-plots": ["plot-means", { blocks: [arms(3)], sizes }, takeUp],
  "few whole-plots, in blocks": ["plot-means", { blocks: times(3, [0, 1]) }, takeUp],
  "few whole-plots, with a gap and a covariate": [
    "plot-means",
    { blocks: [arms(3)], gaps: 1 },
    { ...takeUp, ...covariates },
  ],
  "few whole-plots, with a pure control": [
    "plot-means",
    { blocks: [arms(3, 3)], ...PURE },
    { ...takeUp, lead: "classical" },
  ],
};

const names = Object.keys(CASES);
const runs = [];

beforeAll(async () => {
  for (const [at, name] of names.entries()) {
    const { pipeline, settings } = offeredTrial(CASES[name][1], CASES[name][2]);
    const analysis = await pipeline.modelBased(settings, await pipeline.estimates(settings));
    const [{ design }, extras] = [await pipeline.design(settings), await scriptExtras(pipeline, settings)];
    const others = await Promise.all(extras.specifications.map(({ scheme }) => pipeline.estimates(settings, [scheme])));
    runs.push({ analysis, others });
    writeFileSync(join(folder, `${at}.R`), rScript(design, analysis, { name: "trial.csv", sha256: "0" }, extras));
  }
  writeFileSync(join(folder, "driver.R"), DRIVER);
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  execFileSync("Rscript", ["--vanilla", "driver.R", ...names.map((_, at) => `${at}.R`)], { cwd: folder, env });
}, 300_000);

function expectReproduced(at, part, analysis, tolerance) {
  const tableOf = (name) =>
    Papa.parse(readFileSync(join(folder, `${at}.R ${part} ${name}`), "utf8"), {
      header: true,
      dynamicTyping: true,
      skipEmptyLines: true,
    }).data;
  const near = (value) => expect.closeTo(value, -Math.log10(2 * tolerance * Math.max(0.1, Math.abs(value))));
  const expectRows = (name, rows) =>
    expect(tableOf(name), name).toEqual(
      rows.map(({ label, estimate, se }) => ({ effect: label, estimate: near(estimate), se: near(se) })),
    );
  const { terms, twoStage, design } = analysis;
  expectRows(
    "effects",
    terms.flatMap(({ effects }) => effects.flatMap(({ label, reported }) => (reported ? { label, ...reported } : []))),
  );
  if (twoStage) for (const kind of ["direct", "spillover", "compliers"]) expectRows(kind, twoStage[kind]);
  const { controlMean } = journalColumn("y", analysis);
  expect(tableOf("totals")).toEqual([
    { control_mean: near(controlMean), units: design.units, clusters: design.wholePlots },
  ]);
  if (part !== "means") return;
  const isMixed = CASES[names[at]][1].gaps || CASES[names[at]][1].shares;
  const tests = new Map(
    tableOf(isMixed ? "mixed_tests" : "anova_table").map(({ term, source, f }) => [term ?? source, f]),
  );
  for (const { label, plotMeans } of terms) if (plotMeans) expect(tests.get(label), label).toEqual(near(plotMeans.f));
}

test.each([...names.entries()])("R agrees on cluster trial %i, %s", (at, name) => {
  const [{ analysis, others }, [source, , given]] = [runs[at], CASES[name]];
  expect(analysis.terms.at(-1).verdict.source).toBe(source);
  expect(Boolean(analysis.twoStage?.compliers)).toBe("takeUp" in given);
  if (source === "plot-means") return expectReproduced(at, "means", analysis, 1e-4);
  expectReproduced(at, "own", analysis, 1e-7);
  expect(others).toHaveLength(given.covariates ? 1 : 0);
  for (const other of others) expectReproduced(at, "other", other, 1e-7);
});
