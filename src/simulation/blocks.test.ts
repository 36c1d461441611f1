import { describe, expect, test } from "vitest";
import { inBlocks, rejectionRates, VARYING } from "../../test/blocked-studies.ts";
import { inlinePool } from "../../test/engine.ts";
import { dimensionsOf } from "../estimation/design-based/dimensions.ts";
import { runSimulation } from "../workers/simulation-run.ts";
import { DEFAULT_STUDY } from "./study.ts";
import { shareError } from "./tally.ts";
import { buildPopulation } from "./truth.ts";

const REPS = 1000;
/** Three Monte Carlo errors, since two dozen rates are checked. studies/blocks.mjs measures them more finely. */
const SLACK = 3 * shareError(0.05, REPS);

describe.each([
  ["whole-plots-in-blocks", 4, 4],
  ["blocks", 10, 2],
])("with %s as the clusters", (clustering, blocks, perBlock) => {
  test("intervals cover at about 95% or more where effects vary", async () => {
    const population = inBlocks(blocks, perBlock, { ...VARYING, effectA: 0.5, effectB: 0.5, interaction: 0.3 });
    const study = { ...DEFAULT_STUDY, population, schemes: ["wls", "ag"], se: "CR2", reps: REPS };
    expect(dimensionsOf(buildPopulation(study).experiment).clustering).toBe(clustering);
    const { results } = await runSimulation(inlinePool(), study);
    const coverages = results.flatMap(({ effects }) => effects.map(({ coverage }) => coverage));
    expect(coverages).toHaveLength(6);
    expect(Math.min(...coverages)).toBeGreaterThan(0.95 - SLACK);
  });

  test("the randomization test holds its level under the sharp null", async () => {
    for (const rate of await rejectionRates(inBlocks(blocks, perBlock), 1, REPS))
      expect(Math.abs(rate - 0.05)).toBeLessThan(SLACK);
  });

  test("and does not exceed it where effects vary but average to nothing", async () => {
    expect(Math.max(...(await rejectionRates(inBlocks(blocks, perBlock, VARYING), 1, REPS)))).toBeLessThan(
      0.05 + SLACK,
    );
  });
});
