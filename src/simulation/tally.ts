// Folds assignments one at a time, in order, so that the figures do not depend on how they were shared out.
import type { Repetitions, Series } from "./repetitions.ts";
import type { PopulationSummary, SimulatedEffect, SimulatedResult, Simulation, Study, TrueEffect } from "./study.ts";

const BINS = 40;
/** The estimates that settle a histogram's range. */
const PILOT = 256;

type Histogram = SimulatedEffect["histogram"];

function addToHistogram(histogram: Histogram, value: number): void {
  const bin = Math.floor((value - histogram.from) / histogram.width);
  if (bin >= 0 && bin < BINS) histogram.counts[bin]++;
  else histogram.outside++;
}

function histogramOf(pilot: number[], truth: number): Histogram {
  const [low, high] = [Math.min(truth, ...pilot), Math.max(truth, ...pilot)];
  const margin = 0.2 * (high - low) || 1;
  const width = (high - low + 2 * margin) / BINS;
  const histogram = { from: low - margin, width, counts: new Array<number>(BINS).fill(0), outside: 0 };
  for (const value of pilot) addToHistogram(histogram, value);
  return histogram;
}

/** The Monte Carlo standard error of a share of `count` independent trials. */
export function shareError(share: number, count: number): number {
  return Math.sqrt((share * (1 - share)) / count);
}

class EffectTally {
  count = 0;
  private readonly effect: TrueEffect;
  private readonly pilot: number[] = [];
  private histogram: Histogram | null = null;
  /** Sums of powers of the estimates less the first, which keeps their digits. */
  private readonly powers = [0, 0, 0, 0];
  private seSum = 0;
  private seSquares = 0;
  private covered = 0;
  private rejected = 0;

  constructor(effect: TrueEffect) {
    this.effect = effect;
  }

  add({ estimate: estimates, se, reach }: Series): void {
    const { truth } = this.effect;
    for (let rep = 0; rep < estimates.length; rep++) {
      const estimate = estimates[rep];
      if (!Number.isFinite(estimate + reach[rep])) continue;
      this.count++;
      if (this.histogram) addToHistogram(this.histogram, estimate);
      else if (this.pilot.push(estimate) === PILOT) this.histogram = histogramOf(this.pilot, truth);
      const deviation = estimate - this.pilot[0];
      for (let k = 0, power = deviation; k < 4; k++, power *= deviation) this.powers[k] += power;
      this.seSum += se[rep];
      this.seSquares += se[rep] * se[rep];
      this.covered += Number(Math.abs(estimate - truth) <= reach[rep]);
      this.rejected += Number(Math.abs(estimate) > reach[rep]);
    }
  }

  summary(reps: number): SimulatedEffect {
    const { count, effect } = this;
    const [mean, m2, m3, m4] = this.powers.map((total) => total / count);
    const variance = Math.max(0, m2 - mean ** 2);
    const fourth = m4 - 4 * mean * m3 + 6 * mean ** 2 * m2 - 3 * mean ** 4;
    const sd = Math.sqrt((variance * count) / (count - 1));
    const meanSe = this.seSum / count;
    const [coverage, rejection] = [this.covered / count, this.rejected / count];
    const histogram = this.histogram ?? histogramOf(this.pilot, effect.truth);
    return {
      ...effect,
      bias: this.pilot[0] + mean - effect.truth,
      sd,
      meanSe,
      coverage,
      rejection,
      mcError: {
        bias: sd / Math.sqrt(count),
        // By the delta method, which does not assume that the estimates are normal.
        sd: sd > 0 ? Math.sqrt(Math.max(0, fourth - variance ** 2) / count) / (2 * sd) : 0,
        meanSe: Math.sqrt(Math.max(0, this.seSquares / count - meanSe ** 2) / (count - 1)),
        coverage: shareError(coverage, count),
        rejection: shareError(rejection, count),
      },
      rmsSe: Math.sqrt(this.seSquares / count),
      undefinedReps: reps - count,
      histogram: { ...histogram, counts: [...histogram.counts] },
    };
  }
}

export class StudyTally {
  private reps = 0;
  private readonly study: Study;
  private readonly population: PopulationSummary;
  private readonly schemes: { tallies: EffectTally[]; error?: string }[];

  constructor(study: Study, population: PopulationSummary) {
    this.study = study;
    this.population = population;
    this.schemes = study.schemes.map(() => ({
      tallies: population.effects.map(({ exact: _ofThePopulation, ...effect }) => new EffectTally(effect)),
    }));
  }

  add(repetitions: Repetitions, count: number): void {
    this.reps += count;
    for (const [index, outcome] of repetitions.entries()) {
      if (typeof outcome === "string") this.schemes[index].error = outcome;
      else for (const [effect, series] of outcome.entries()) this.schemes[index].tallies[effect].add(series);
    }
  }

  summary(): Simulation {
    const { reps, population } = this;
    const { seed, se, level, schemes } = this.study;
    const results = schemes.map((scheme, index): SimulatedResult => {
      const { tallies, error } = this.schemes[index];
      if (error || tallies.some(({ count }) => count < 2))
        return { scheme, effects: [], error: error ?? `Scheme ${scheme} gives no standard error in this population.` };
      return { scheme, effects: tallies.map((tally) => tally.summary(reps)) };
    });
    return { reps, seed, se, level, population, results };
  }
}
