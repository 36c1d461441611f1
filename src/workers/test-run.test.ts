import { expect, test } from "vitest";
import { inlinePool, planned } from "../../test/engine.ts";
import { randomExperiment } from "../../test/experiments.ts";
import { WorkerFailure } from "./pool.ts";
import { TestRun } from "./test-run.ts";

const experiment = randomExperiment(1, { blocks: [[4, 5]], largestGroup: 20, covariates: 1 });
const { compiled } = planned(experiment, { frtIntervals: true });
const reference = await new TestRun(inlinePool(), compiled).run(30_001);

test("the result does not depend on the workers, or on the order in which they answer", async () => {
  let calls = 0;
  const unevenly = () => new Promise((resolve) => setTimeout(resolve, (calls++ * 7) % 5));
  expect(await new TestRun(inlinePool(3, unevenly), compiled).run(30_001)).toEqual(reference);
});

test("the p of a scheme does not depend on what else is asked for", async () => {
  const alone = await new TestRun(inlinePool(), planned(experiment, { contrastSets: ["simple-b"] }).compiled).run(
    30_001,
  );
  const ps = ({ schemes }) => schemes[0].effects.map(({ p, pAdjusted }) => [p, pAdjusted]);
  expect(ps(alone)).toEqual(ps(reference));
});

test("more draws continue a run", async () => {
  const run = new TestRun(inlinePool(), compiled);
  await run.run(1234);
  const reports = [];
  expect(await run.run(30_001, { onProgress: ({ draws }) => reports.push(draws) })).toEqual(reference);
  expect(reports[0]).toBeGreaterThan(1234);
});

test("a stopped run gives the result of its draws so far, and can go on", async () => {
  const run = new TestRun(inlinePool(2), compiled);
  const stop = new AbortController();
  const stopped = await run.run(30_001, { signal: stop.signal, onProgress: () => stop.abort() });
  expect(stopped.complete).toBe(false);
  expect(stopped.schemes).toEqual((await new TestRun(inlinePool(), compiled).run(stopped.draws)).schemes);
  expect(await run.run(30_001)).toEqual(reference);
});

test("a dead worker fails the run, and running again finishes it", async () => {
  let runs = 0;
  const dieOnce = (name, onDeath) =>
    name === "run" && ++runs === 3 ? new Promise(() => onDeath("out of memory")) : undefined;
  const run = new TestRun(inlinePool(2, dieOnce), compiled);
  await expect(run.run(30_001)).rejects.toThrow(new WorkerFailure("out of memory"));
  expect(await run.run(30_001)).toEqual(reference);
});

test("draws past the limit are refused at once", async () => {
  await expect(new TestRun(inlinePool(), compiled).run(1e9 + 1)).rejects.toThrow("1,000,000,000");
});
