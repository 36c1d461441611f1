// A corner of a population, small enough to print with all its potential outcomes.

import { dot, range } from "../base/algebra.ts";
import { FITS, type FitKind } from "../base/settings.ts";
import { factorialEffects } from "../estimation/design-based/cell-weights.ts";
import { dimensionsOf } from "../estimation/design-based/dimensions.ts";
import { designBased, ESTIMATOR_OF_FIT } from "../estimation/design-based/estimators.ts";
import { sampleOf } from "../estimation/design-based/sample.ts";
import { assignmentReader } from "./assignments.ts";
import { meanOf, observe, type Population, populationOf } from "./population.ts";
import { drawSource } from "./repetitions.ts";
import type { Study } from "./study.ts";
import { buildPopulation } from "./truth.ts";

const WHOLE_PLOTS = 4;
const MEAN_SIZE = 4;

/** The four cell means, and the three effects that follow from them. */
export interface MeansAndEffects {
  means: number[];
  effects: number[];
}

export interface SmallExperiment {
  /** The outcomes of each unit in the four cells, and the cell that it got. */
  wholePlots: { outcomes: number[]; cell: number }[][];
  truth: MeansAndEffects;
  estimates: Record<FitKind, MeansAndEffects>;
}

/** Whole-plots from across the range of sizes, each cut down in proportion. */
function cornerOf({ experiment, potential }: Population): Population {
  const { wholePlots, units, plotSize, groupSize } = dimensionsOf(experiment);
  const bySize = range(wholePlots).sort((left, right) => plotSize[left] - plotSize[right]);
  const within = (value: number, least: number, most: number): number =>
    Math.min(most, Math.max(least, Math.round(value)));
  return populationOf(
    range(WHOLE_PLOTS).map((pick) => {
      const plot = bySize[Math.floor(((pick + 0.5) * wholePlots) / WHOLE_PLOTS)];
      const size = within(
        (plotSize[plot] * MEAN_SIZE * wholePlots) / units,
        2,
        Math.min(plotSize[plot], 2 * MEAN_SIZE),
      );
      const treated = within((size * groupSize[2 * plot + 1]) / plotSize[plot], 1, size - 1);
      return {
        block: 0,
        level: pick % 2,
        units: range(size).map((place) => ({
          level: Number(place < treated),
          covariates: [],
          outcomes: potential.map((outcomes) => outcomes[experiment.plotStart[plot] + place]),
        })),
      };
    }),
  );
}

export function openSmallPopulation(study: Pick<Study, "population" | "seed">): (draw: number) => SmallExperiment {
  const population = cornerOf(buildPopulation(study));
  const { experiment, potential } = population;
  const withEffects = (means: number[]): MeansAndEffects => ({
    means,
    effects: factorialEffects(experiment).map(({ weights }) => dot(weights, means)),
  });
  return (draw) => {
    const seen = observe(population, assignmentReader(experiment)(drawSource(study.seed), draw, 1)[0]);
    const { plotStart, plotLevel, unitLevel } = seen;
    const estimates = FITS.map((fit) => [
      fit,
      withEffects(designBased(sampleOf(seen, "units"), ESTIMATOR_OF_FIT[fit]).means),
    ]);
    return {
      wholePlots: [...plotLevel].map((a, plot) =>
        [...unitLevel.subarray(plotStart[plot], plotStart[plot + 1])].map((b, place) => ({
          outcomes: potential.map((outcomes) => outcomes[plotStart[plot] + place]),
          cell: 2 * a + b,
        })),
      ),
      truth: withEffects(potential.map((outcomes) => meanOf(outcomes))),
      estimates: Object.fromEntries(estimates),
    };
  };
}
