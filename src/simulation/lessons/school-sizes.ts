import { range, sum } from "../../base/algebra.ts";
import { dimensionsOf } from "../../estimation/design-based/dimensions.ts";
import { shapedPopulation } from "../shaped-population.ts";
import type { LessonStudy } from "./studies.ts";

/** For untutored and for tutored pupils, the size of the average one's school. No assignment changes it. */
export function typicalSchoolSizes({ population, seed }: LessonStudy): number[] {
  const { plotSize, groupSize, levelsB } = dimensionsOf(shapedPopulation(population, seed).experiment);
  return range(levelsB).map((level) => {
    const counts = [...plotSize].map((_, plot) => groupSize[plot * levelsB + level]);
    return sum(counts.map((count, plot) => count * plotSize[plot])) / sum(counts);
  });
}
