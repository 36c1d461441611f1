// Runs in R the exported scripts of simulated trials with crossed blocks, sampled sites and stages without a factor.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { Pipeline } from "../../src/analysis/pipeline.ts";
import { DEFAULT_SETTINGS } from "../../src/analysis/settings/settings-table.ts";
import { rScript } from "../../src/export/r/script.ts";
import { reportText } from "../reports.ts";

const PERIODS = { crossBlock: "period", notRandomized: ["period"] };

test.each([
  ["latin-square", { outcome: "yield", layout: "irrig/variety", block: ["row"], crossBlock: "col" }],
  ["crossover", { outcome: "auc", layout: "formulation", block: ["subject"], ...PERIODS }],
  ["stepped-wedge", { outcome: "score", layout: "care", block: ["clinic"], ...PERIODS }],
  ["effects-vary-by-site", { outcome: "y", layout: "trt", site: ["site"], block: ["block"], random: "site" }],
  ["pupils-in-classes", { outcome: "score", layout: "Group@Class/@Subject/Time", notRandomized: ["Time"] }],
])("R has the mixed model's F tests of %s", async (name, given) => {
  const pipeline = new Pipeline(new TextEncoder().encode(reportText(name)), "trial.csv");
  const settings = { ...DEFAULT_SETTINGS, ...given, modelBased: true };
  const analysis = await pipeline.modelBased(settings, await pipeline.estimates(settings));
  const script = rScript((await pipeline.design(settings)).design, analysis, { name, sha256: "0" });
  const input = `${script}\ncat("\\nF", mixed_tests$f, "\\n")\n`;
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  const printed = execFileSync("Rscript", ["--vanilla", "-e", "source(file('stdin'))"], { input, env, stdio: "pipe" });
  const found = String(printed).trim().split("\n").at(-1).split(" ").slice(1);
  expect(found.map((f, at) => f / analysis.terms[at].mixed.f)).toEqual(analysis.terms.map(() => expect.closeTo(1, 3)));
});
