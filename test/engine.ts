import { expect } from "vitest";
import { Pipeline } from "../src/analysis/pipeline.ts";
import { prepare } from "../src/analysis/prepare.ts";
import { withRandomization, withTestedSchemes } from "../src/analysis/reported/merge.ts";
import { DEFAULT_SETTINGS } from "../src/analysis/settings/settings-table.ts";
import { wantsModels } from "../src/base/settings.ts";
import { estimate } from "../src/estimation/design-based/scheme-results.ts";
import { compileTest } from "../src/randomization/compile-test.ts";
import { TestRun } from "../src/workers/test-run.ts";
import { inlinePool } from "./inline-pool.ts";

export { inlinePool };

export const fitted = (experiment, options = {}) =>
  estimate(experiment, { ...DEFAULT_SETTINGS, ...options }).results[0];

export function planned(experiment, options = {}) {
  const settings = { ...DEFAULT_SETTINGS, ...options };
  const analysis = estimate(experiment, settings);
  return { settings, analysis, compiled: compileTest(experiment, analysis, settings) };
}

/** The first scheme's results, with its randomization test. */
export async function tested(experiment, options = {}) {
  const { settings, analysis, compiled } = planned(experiment, options);
  const summary = await new TestRun(inlinePool(), compiled).run(settings.draws);
  return { ...withTestedSchemes(analysis, summary).results[0], summary };
}

/** Numbers, or nested lists of them, agree to `tolerance` relative to the largest expected value. */
export function expectClose(actual, expected, tolerance = 1e-9) {
  const [got, wanted] = [actual, expected].map((values) => [values].flat(4));
  expect(got.length).toBe(wanted.length);
  const scale = Math.max(...wanted.map(Math.abs).filter(Number.isFinite));
  const wrong = wanted.flatMap((value, at) =>
    got[at] === value || (got[at] !== null && Math.abs(got[at] - value) <= tolerance * scale)
      ? []
      : [{ at, got: got[at], wanted: value }],
  );
  expect(wrong.slice(0, 3)).toEqual([]);
}

/** A table as the command line analyses it, with the draws on this thread. */
export async function analysed(text, given) {
  const pipeline = new Pipeline(new TextEncoder().encode(text), "trial.csv");
  const { settings, notes } = await prepare(pipeline, { draws: 0, ...given });
  const estimates = await pipeline.estimates(settings);
  const analysis = wantsModels(settings) ? await pipeline.modelBased(settings, estimates) : estimates;
  const compiled = settings.draws > 0 && (await pipeline.test(settings, analysis));
  const tested = compiled
    ? withRandomization(analysis, await new TestRun(inlinePool(), compiled).run(settings.draws))
    : analysis;
  return { ...tested, notes: [...notes, ...tested.notes] };
}
