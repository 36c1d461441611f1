import { expect, test } from "vitest";
import { planned } from "../../../test/engine.ts";
import { experimentOf } from "../../../test/experiments.ts";
import { crossed, designOf } from "../../../test/layout-draws.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import { anovaOfDesign } from "../../estimation/anova/anova.ts";
import { compileTest } from "../compile-test.ts";
import { DRAWS_TO_TRANSLATE, Kernel } from "./kernel.ts";
import { isTranslatable } from "./translate.ts";

const SOURCE = { redrawA: true, redrawB: true, seed: 5 };
const plotsOf = (...sizes) => sizes.map((ofPlot, plot) => ({ a: plot % 2, sizes: ofPlot }));
const UNEQUAL = plotsOf([3, 5], [20, 9], [2, 2], [4, 7], [6, 3], [2, 3], [5, 5]);
const PAIRS = plotsOf([1, 1], [1, 1], [1, 1], [1, 1], [1, 1]);

async function withLostPlot() {
  const rows = crossed({ block: 3, A: 2, B: 3 }).slice(1);
  const { design, experiment } = await designOf(rows, { layout: "A * B", block: ["block"] });
  const layout = { design, anova: anovaOfDesign(design, true), weights: null, scheme: null, joint: [], aligned: true };
  return { compiled: compileTest(experiment, { results: [], layout }, DEFAULT_SETTINGS) };
}

/** Adding zero makes one zero of both. */
const plain = (rows) => rows.map((row) => Array.from(row, (value) => value + 0));

test.each([
  ["unequal groups", () => planned(experimentOf(UNEQUAL), { scheme: "wls" }), false],
  ["a covariate", () => planned(experimentOf(UNEQUAL, { covariates: 1 }), { scheme: "ols.x.L" }), false],
  ["single units, with intervals", () => planned(experimentOf(PAIRS), { frtIntervals: true }), false],
  ["draws with no statistic", () => planned(experimentOf(PAIRS.slice(1), { outcome: ({ plot }) => plot >> 1 })), true],
  ["strips with a lost plot", withLostPlot, false],
])("a translated program gives the interpreter's very numbers: %s", async (_, compile, hasUndefined) => {
  const spec = (await compile()).compiled.kernel;
  expect(isTranslatable(spec)).toBe(true);
  const kernel = new Kernel(spec);
  const interpreted = plain(kernel.collect(SOURCE, 0, 2501));
  kernel.run(SOURCE, 3000, DRAWS_TO_TRANSLATE, () => {});
  expect(plain(kernel.collect(SOURCE, 0, 2501))).toEqual(interpreted);
  expect(interpreted.flat().some(Number.isNaN)).toBe(hasUndefined);
});
