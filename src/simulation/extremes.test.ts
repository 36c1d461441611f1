import * as fc from "fast-check";
import { expect, test } from "vitest";
import { inlinePool } from "../../test/engine.ts";
import { runSimulation } from "../workers/simulation-run.ts";
import { designFault, PLAIN_SHAPE, SHAPE_LIMITS } from "./shape.ts";
import { openSmallPopulation } from "./small-population.ts";
import { DEFAULT_STUDY, PAPER_SCHEMES, SIMULATED_ERRORS } from "./study.ts";

const shapes = fc
  .record({
    ...Object.fromEntries(
      Object.entries(SHAPE_LIMITS).map(([name, { min, max }]) => [name, fc.constantFrom(PLAIN_SHAPE[name], min, max)]),
    ),
    wholePlots: fc.constantFrom(4, 6, 12),
    meanSize: fc.constantFrom(2, 3, 40),
    shareA: fc.constantFrom(0.3, 0.5),
    covariates: fc.constantFrom(0, 1, 3),
    blocks: fc.constantFrom(1, 2, 3),
  })
  .filter((shape) => designFault(shape) === null);

test("at the ends of every limit, a simulation gives finite figures or a reason", async () => {
  const property = fc.asyncProperty(shapes, fc.constantFrom(...SIMULATED_ERRORS), async (population, se) => {
    const study = { ...DEFAULT_STUDY, population, se, schemes: ["naive", ...PAPER_SCHEMES], reps: 6 };
    const simulation = await runSimulation(inlinePool(), study);
    JSON.stringify([simulation, openSmallPopulation(study)(0)], (key, value) => {
      if (typeof value === "number") expect(Number.isFinite(value), key).toBe(true);
      return value;
    });
    for (const { effects, error } of simulation.results) expect(effects).toHaveLength(error ? 0 : 3);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
