// Simulated designs in blocks, for the tests and for the figures in the docs.
import { assignmentReader } from "../src/simulation/assignments.ts";
import { observe } from "../src/simulation/population.ts";
import { drawSource } from "../src/simulation/repetitions.ts";
import { PLAIN_SHAPE } from "../src/simulation/shape.ts";
import { buildPopulation } from "../src/simulation/truth.ts";
import { tested } from "./engine.ts";

const BLOCKED = { ...PLAIN_SHAPE, meanSize: 6, sizeSpread: 0.3, outcomeBySize: 0.3, blockSpread: 1, covariates: 0 };

/** Effects that differ between blocks, between whole-plots and with size, and average to those given. */
export const VARYING = { effectSpread: 0.5, effectBySize: 0.3 };

/** Two whole-plots a block make blocks the clusters; four or more make them strata. */
export function inBlocks(blocks, perBlock, more = {}) {
  return { ...BLOCKED, blocks, wholePlots: blocks * perBlock, ...more };
}

/** For each effect, the share of assignments in which the randomization test of wls rejects at 5%. */
export async function rejectionRates(shape, seed, reps) {
  const population = buildPopulation({ population: shape, seed });
  const rejected = [0, 0, 0];
  for (const [rep, assignment] of assignmentReader(population.experiment)(drawSource(seed), 0, reps).entries()) {
    const options = { scheme: "wls", se: "CR0", draws: 199, seed: 1000 * seed + rep };
    const { effects } = await tested(observe(population, assignment), options);
    for (const [effect, { frt }] of effects.entries()) rejected[effect] += Number(frt.p <= 0.05);
  }
  return rejected.map((count) => count / reps);
}
