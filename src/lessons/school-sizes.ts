import { layoutOf } from "../design/layout.ts";
import { range, sum } from "../estimation/algebra.ts";
import { shapedPopulation } from "../simulation/shaped-population.ts";
import type { LessonStudy } from "./studies.ts";

/** For untutored and for tutored pupils, the size of the average one's school. No assignment changes it. */
export function typicalSchoolSizes({ population, seed }: LessonStudy): number[] {
  const { plotSize, groupSize, levelsB } = layoutOf(shapedPopulation(population, seed).experiment);
  return range(levelsB).map((level) => {
    const counts = [...plotSize].map((_, plot) => groupSize[plot * levelsB + level]);
    return sum(counts.map((count, plot) => count * plotSize[plot])) / sum(counts);
  });
}
