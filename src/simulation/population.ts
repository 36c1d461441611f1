import type { Factor } from "../design/design.ts";
import type { Experiment } from "../estimation/design-based/experiment.ts";

/** Every unit's outcome under every treatment. */
export interface Population {
  /** One assignment, which fixes the counts that all the others share. */
  experiment: Experiment;
  /** By cell, then by unit. */
  potential: Float64Array[];
}

export type Assignment = Pick<Experiment, "plotLevel" | "unitLevel">;

export interface SimulatedPlot {
  block: number;
  level: number;
  /** Each unit's level of B, covariates, and outcomes in the cells 00, 01, 10 and 11. */
  units: { level: number; covariates: number[]; outcomes: number[] }[];
}

/** The experiment that would be seen under this assignment. */
export function observe({ experiment, potential }: Population, { plotLevel, unitLevel }: Assignment): Experiment {
  const { plotStart, factorB } = experiment;
  const outcome = new Float64Array(unitLevel.length);
  for (const [plot, level] of plotLevel.entries()) {
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++)
      outcome[unit] = potential[level * factorB.levels.length + unitLevel[unit]][unit];
  }
  return { ...experiment, plotLevel, unitLevel, outcome };
}

export function meanOf(values: ArrayLike<number>, from = 0, to = values.length): number {
  let total = 0;
  for (let index = from; index < to; index++) total += values[index];
  return total / (to - from);
}

/** The contrast's value for each unit. */
export function unitEffects({ potential }: Population, weights: number[]): Float64Array {
  return potential[0].map((_, unit) =>
    weights.reduce((total, weight, cell) => total + weight * potential[cell][unit], 0),
  );
}

/** A 2 × 2 population, from whole-plots that are in order of block. */
export function populationOf(plots: SimulatedPlot[]): Population {
  const units = plots.flatMap((plot) => plot.units);
  const factor = (name: string): Factor => ({ name, levels: ["0", "1"], baseline: 0 });
  const numbers = (length: number): string[] => Array.from({ length }, (_, index) => String(index + 1));
  const blocks = plots[plots.length - 1].block + 1;
  const plotStart = new Int32Array(plots.length + 1);
  for (const [index, plot] of plots.entries()) plotStart[index + 1] = plotStart[index] + plot.units.length;
  const experiment: Experiment = {
    outcomeName: "y",
    factorA: factor("A"),
    factorB: factor("B"),
    blocks: blocks > 1 ? { name: "block", labels: numbers(blocks) } : null,
    wholePlots: { name: "whole-plot", labels: numbers(plots.length) },
    plotBlock: Int32Array.from(plots, ({ block }) => block),
    plotLevel: Int32Array.from(plots, ({ level }) => level),
    plotStart,
    unitLevel: Int32Array.from(units, ({ level }) => level),
    outcome: new Float64Array(),
    covariates: numbers(units[0].covariates.length).map((number, index) => ({
      name: `x${number}`,
      column: `x${number}`,
      values: Float64Array.from(units, ({ covariates }) => covariates[index]),
    })),
  };
  const potential = [0, 1, 2, 3].map((cell) => Float64Array.from(units, ({ outcomes }) => outcomes[cell]));
  return { experiment: observe({ experiment, potential }, experiment), potential };
}
