import { Random } from "../base/random.ts";
import { meanOf, type Population, populationOf } from "./population.ts";
import { type PopulationShape, treatedPerBlock } from "./shape.ts";

/** Normal scores with mean exactly 0 and variance exactly 1, so that even a small population has the shape asked for. */
function scores(random: Random, length: number): number[] {
  const values = centred(Array.from({ length }, () => random.normal()));
  const spread = Math.sqrt(meanOf(values.map((value) => value * value))) || 1;
  return values.map((value) => value / spread);
}

function centred(values: number[]): number[] {
  const mean = meanOf(values);
  return values.map((value) => value - mean);
}

/** Log-normal, and never below the 2 units that a comparison inside a whole-plot needs. */
function sizesOf({ meanSize, sizeSpread }: PopulationShape, sizeScores: number[]): number[] {
  const relative = sizeScores.map((score) => Math.exp(score * Math.sqrt(Math.log(1 + sizeSpread ** 2))));
  const scale = meanSize / meanOf(relative);
  return relative.map((size) => Math.max(2, Math.round(size * scale)));
}

function treatedUnits({ shareB, shareBySize }: PopulationShape, size: number, sizeScore: number): number {
  const odds = (shareB / (1 - shareB)) * Math.exp(shareBySize * sizeScore);
  return Math.min(size - 1, Math.max(1, Math.round((size * odds) / (1 + odds))));
}

export function shapedPopulation(shape: PopulationShape, seed: number): Population {
  const { wholePlots, blocks, icc } = shape;
  // Each ingredient has a stream of its own, so that moving one setting leaves the others as they were.
  let streams = 0;
  const next = (length: number): number[] => scores(new Random(seed, ++streams), length);
  const bySize = next(wholePlots).map((score) => (shape.sizeSpread > 0 ? score : 0));
  const sizes = sizesOf(shape, bySize);
  const plotOf = sizes.flatMap((size, plot) => new Array<number>(size).fill(plot));
  const perBlock = wholePlots / blocks;
  const blockOf = (plot: number): number => Math.floor(plot / perBlock);
  const clustered = (): number[] => {
    const between = next(wholePlots);
    return next(plotOf.length).map(
      (within, unit) => Math.sqrt(icc) * between[plotOf[unit]] + Math.sqrt(1 - icc) * within,
    );
  };

  const noise = clustered();
  const blockLevel = next(blocks);
  const whims = [0, 1].map(() => ({ ofPlot: next(wholePlots), ofBlock: next(blocks) }));
  const covariates = Array.from({ length: shape.covariates }, clustered);
  const strength = covariates.length > 0 ? shape.covariateStrength : 0;
  const explained = plotOf.map(
    (_, unit) => covariates.reduce((total, values) => total + values[unit], 0) / Math.sqrt(covariates.length || 1),
  );
  const [swingA, swingB] = whims.map(({ ofPlot, ofBlock }) =>
    centred(
      plotOf.map(
        (plot, unit) =>
          shape.effectBySize * bySize[plot] +
          shape.effectByCovariate * explained[unit] +
          shape.effectSpread * (ofPlot[plot] + shape.blockSpread * ofBlock[blockOf(plot)]),
      ),
    ),
  );
  const baseline = centred(
    plotOf.map(
      (plot, unit) =>
        Math.sqrt(strength) * explained[unit] +
        Math.sqrt(1 - strength) * noise[unit] +
        shape.outcomeBySize * bySize[plot] +
        shape.blockSpread * blockLevel[blockOf(plot)],
    ),
  );
  const outcomeOf = (unit: number, a: number, b: number): number =>
    shape.shift +
    baseline[unit] +
    a * (shape.effectA + swingA[unit]) +
    b * (shape.effectB + swingB[unit]) +
    (a * b - (a + b) / 2) * shape.interaction;

  let units = 0;
  return populationOf(
    sizes.map((size, plot) => ({
      block: blockOf(plot),
      level: Number(plot % perBlock < treatedPerBlock(shape)),
      units: Array.from({ length: size }, (_, place) => {
        const unit = units++;
        return {
          level: Number(place < treatedUnits(shape, size, bySize[plot])),
          covariates: covariates.map((values) => values[unit]),
          outcomes: [0, 1].flatMap((a) => [0, 1].map((b) => outcomeOf(unit, a, b))),
        };
      }),
    })),
  );
}
