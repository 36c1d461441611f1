// Runs the exported scripts in R, and compares every estimate and standard error with ours.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { AVERAGES, FITS } from "../../src/base/settings.ts";
import { SCHEME_NAMES } from "../../src/estimation/design-based/scheme.ts";
import { schemeScript } from "../../src/export/r/scheme-script.ts";
import { AWKWARD, AWKWARD_ROLES, awkwardTable } from "../awkward.ts";
import { expectClose, fitted } from "../engine.ts";
import { randomExperiment } from "../experiments.ts";
import { opened } from "../tables.ts";

const folder = mkdtempSync(join(tmpdir(), "splitplot-r-"));
afterAll(() => rmSync(folder, { recursive: true }));

// One R process runs many scripts, each on its own, and prints four lines for each. Any warning is an error.
const DRIVER = `options(warn = 2)
for (path in commandArgs(TRUE)) {
  run <- new.env()
  capture.output(source(path, local = run))
  cat(sprintf("%.17g", c(run$effects$estimate, run$means$mean)), "\\n")
  cat(sprintf("%.17g", c(run$effects$se, run$means$se)), "\\n")
  for (text in list(run$effects$effect, paste(run$means$a, run$means$b))) cat(utf8ToInt(paste(text, collapse = "/")), "\\n")
}`;

function expectReproduced(experiment, cases) {
  const results = cases.map((options) => fitted(experiment, options));
  const paths = results.map((result, at) => {
    writeFileSync(join(folder, `${at}.R`), schemeScript(experiment, result));
    return join(folder, `${at}.R`);
  });
  writeFileSync(join(folder, "driver.R"), DRIVER);
  const lines = execFileSync("Rscript", ["--vanilla", join(folder, "driver.R"), ...paths], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number));
  expect(lines).toHaveLength(4 * cases.length);
  for (const [at, result] of results.entries()) {
    const [estimates, errors, labels, cells] = lines.slice(4 * at);
    const effects = [...result.effects, ...result.contrasts.flatMap(({ rows }) => rows)];
    const rows = [...effects, ...result.means];
    try {
      expectClose(
        estimates,
        rows.map(({ estimate }) => estimate),
        1e-8,
      );
      expectClose(
        errors,
        rows.map(({ se }) => se),
        1e-7,
      );
    } catch (cause) {
      throw new Error(`R differs for ${JSON.stringify(cases[at])}`, { cause });
    }
    expect(String.fromCodePoint(...labels)).toBe(effects.map(({ label }) => label).join("/"));
    expect(String.fromCodePoint(...cells)).toBe(result.means.map(({ a, b }) => `${a} ${b}`).join("/"));
  }
}

const every = (schemes, errors) =>
  schemes.flatMap((scheme) => AVERAGES.flatMap((average) => errors.map((se) => ({ scheme, average, se }))));

const DESIGNS = {
  "whole-plots": [[9, 8, 10]],
  "whole-plots-in-blocks": [
    [2, 3, 4],
    [4, 2, 2],
    [3, 3, 2],
  ],
  blocks: [
    [1, 1, 2],
    [1, 2, 1],
    [1, 1, 1],
    [2, 1, 1],
    [1, 1, 1],
    [1, 3, 1],
    [1, 1, 1],
    [2, 1, 2],
  ],
};

test.each(Object.entries(DESIGNS))("every scheme, average and standard error, with clustering by %s", (_, blocks) => {
  const experiment = randomExperiment(7, { blocks, covariates: 2, levelsB: 3 });
  expectReproduced(experiment, every(SCHEME_NAMES, ["CR0", "CR1", "CR2"]));
});

test("the design-based covariances", () => {
  expectReproduced(randomExperiment(3, { blocks: [[3, 5]] }), every(FITS, ["design"]));
});

test("other baselines, contrasts, and regressors that are left out", () => {
  const experiment = randomExperiment(5, { blocks: [[6, 6, 7]], covariates: 1, sizes: [2, 1, 3] });
  const [x] = experiment.covariates;
  experiment.covariates.push({ ...x, name: "twice x", values: x.values.map((value) => 2 * value) });
  [experiment.factorA.baseline, experiment.factorB.baseline] = [2, 1];
  const contrasts = [
    {
      name: "own",
      weights: [
        { a: "w1", b: "s2", weight: "1/3" },
        { a: "w0", b: "s0", weight: -1 },
      ],
    },
  ];
  const schemes = ["ag.xm.L", "wls.xm.F", "ols.m.L"];
  expectReproduced(
    experiment,
    schemes.map((scheme) => ({ scheme, contrasts, contrastSets: ["pairs-a", "trend-b"] })),
  );
});

test("awkward labels stay text", async () => {
  const { experiment } = await opened(new TextEncoder().encode(awkwardTable()), "data.csv", AWKWARD_ROLES);
  const contrasts = [{ name: `${AWKWARD[2]}"); stop("ran 🌾`, weights: [1, -1, 0, 0, 0, 0, 0, 0, 0] }];
  expectReproduced(experiment, [{ scheme: "wls", contrasts }]);
});
