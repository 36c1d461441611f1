import { factorialEffects } from "../estimation/design-based/cell-weights.ts";
import { dimensionsOf } from "../estimation/design-based/dimensions.ts";
import { exactVariance } from "./exact-variance.ts";
import { paperPopulation } from "./paper-population.ts";
import { meanOf, type Population, unitEffects } from "./population.ts";
import { shapedPopulation } from "./shaped-population.ts";
import type { PopulationSummary, Study } from "./study.ts";

export function buildPopulation({ population, seed }: Pick<Study, "population" | "seed">): Population {
  return typeof population === "string"
    ? paperPopulation(seed, population === "paper-varying-x")
    : shapedPopulation(population, seed);
}

export function summarizePopulation(population: Population): PopulationSummary {
  const { units, wholePlots, armSize, plotSize, uniform, blocks } = dimensionsOf(population.experiment);
  return {
    units,
    wholePlots,
    wholePlotsPerLevel: [...armSize],
    smallestWholePlot: Math.min(...plotSize),
    largestWholePlot: Math.max(...plotSize),
    uniform,
    effects: factorialEffects(population.experiment).map(({ weights, ...names }) => ({
      ...names,
      // Rounding dust would show an effect that was set to 0 as 3e−17.
      truth: Number(meanOf(unitEffects(population, weights)).toFixed(12)) + 0,
      exact: blocks > 1 ? null : exactVariance(population, weights),
    })),
  };
}
