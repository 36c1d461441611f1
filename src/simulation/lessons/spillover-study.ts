// One saturation trial of tutoring. A draw is too little work to send to a worker.
import { range } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";
import type { Estimate } from "../../base/results.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import { fitModel } from "../../estimation/design-based/fit.ts";
import { specify } from "../../estimation/design-based/model.ts";
import { sampleOf } from "../../estimation/design-based/sample.ts";
import { parseScheme } from "../../estimation/design-based/scheme.ts";
import { waldEstimate } from "../../estimation/design-based/wald.ts";
import { SMALL_EFFECT, SMALL_SEED } from "./small-study.ts";

export const SHARES_TUTORED = [0, 0.25, 0.5, 0.75];
export const PUPILS = 20;
const [SCHOOL_SD, PUPIL_SD] = [0.35, 1];

export interface SpilloverSettings {
  /** What each pupil gains from the others in a school with the highest share. It grows in step with the share. */
  spillover: number;
  schoolsAtEachShare: number;
  draw: number;
}

export interface SpilloverTrial {
  /** For the untutored and then the tutored, at each share that has any. */
  means: (Estimate & { share: number })[][];
  /** All three are at the highest share. Tutored pupils less their untutored schoolmates. */
  direct: Estimate;
  /** Untutored pupils less those of the schools with no tutoring. */
  spillover: Estimate;
  /** Tutored pupils less those of the schools with no tutoring. */
  total: Estimate;
}

/** The schools and pupils stay the same in every draw. Only the two lotteries change. */
export function saturationExperiment({ spillover, schoolsAtEachShare, draw }: SpilloverSettings): Experiment {
  const schools = range(schoolsAtEachShare * SHARES_TUTORED.length);
  const [nature, lottery] = [new Random(SMALL_SEED), new Random(SMALL_SEED, 1 + draw)];
  const plotLevel = lottery.shuffle(schools.map((school) => school % SHARES_TUTORED.length));
  const pupils = plotLevel.flatMap((level) => {
    const share = SHARES_TUTORED[level];
    const ofSchool = nature.normal((spillover * share) / Math.max(...SHARES_TUTORED), SCHOOL_SD);
    return lottery
      .shuffle(range(PUPILS).map((pupil) => Number(pupil < share * PUPILS)))
      .map((tutored) => ({ tutored, score: nature.normal(ofSchool + SMALL_EFFECT * tutored, PUPIL_SD) }));
  });
  return {
    outcomeName: "score",
    factorA: { name: "share", levels: SHARES_TUTORED.map(String), baseline: 0 },
    factorB: { name: "tutoring", levels: ["no", "yes"], baseline: 0 },
    blocks: null,
    wholePlots: { name: "school", labels: schools.map(String) },
    plotBlock: new Int32Array(schools.length),
    plotLevel: Int32Array.from(plotLevel),
    plotStart: Int32Array.from(range(schools.length + 1), (school) => school * PUPILS),
    unitLevel: Int32Array.from(pupils, ({ tutored }) => tutored),
    outcome: Float64Array.from(pupils, ({ score }) => score),
    covariates: [],
  };
}

/** By the default analysis: wls, with CR2 standard errors. */
export function spilloverTrial(settings: SpilloverSettings): SpilloverTrial {
  const fit = fitModel(specify(sampleOf(saturationExperiment(settings), "units"), parseScheme("wls")), "CR2");
  const estimate = (cell: number, against?: number): Estimate =>
    waldEstimate(
      fit,
      range(2 * SHARES_TUTORED.length).map((one) => Number(one === cell) - Number(one === against)),
      0.95,
    );
  const top = 2 * (SHARES_TUTORED.length - 1);
  return {
    means: [0, 1].map((tutored) =>
      SHARES_TUTORED.flatMap((share, level) =>
        tutored && share === 0 ? [] : { share, ...estimate(2 * level + tutored) },
      ),
    ),
    direct: estimate(top + 1, top),
    spillover: estimate(top, 0),
    total: estimate(top + 1, 0),
  };
}
