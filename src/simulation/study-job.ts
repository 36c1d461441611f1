import { type Repetitions, repeater } from "./repetitions.ts";
import type { PopulationSummary, Study } from "./study.ts";
import { buildPopulation, summarizePopulation } from "./truth.ts";

export interface StudyPart {
  /** Comes with the first assignments only. */
  population: PopulationSummary | null;
  repetitions: Repetitions;
}

/** Each worker builds the population for itself, from the seed. */
export function openStudy(study: Study): (request: { first: number; count: number }) => StudyPart {
  const population = buildPopulation(study);
  const repeat = repeater(population, study);
  return ({ first, count }) => ({
    population: first === 0 ? summarizePopulation(population) : null,
    repetitions: repeat(first, count),
  });
}
