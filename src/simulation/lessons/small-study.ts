// A few schools, assigned one draw at a time. A draw is too little work to send to a worker.

import { dot } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";
import type { FitKind } from "../../base/settings.ts";
import { factorialEffects } from "../../estimation/design-based/cell-weights.ts";
import { designBased, type MeanEstimator } from "../../estimation/design-based/estimators.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import { fitModel } from "../../estimation/design-based/fit.ts";
import { specify } from "../../estimation/design-based/model.ts";
import { sampleOf } from "../../estimation/design-based/sample.ts";
import { parseScheme } from "../../estimation/design-based/scheme.ts";
import { covarianceOf } from "../../estimation/design-based/scores.ts";
import { waldEstimate } from "../../estimation/design-based/wald.ts";
import { observe, type Population } from "../population.ts";
import { PLAIN_SHAPE } from "../shape.ts";
import { shapedPopulation } from "../shaped-population.ts";
import { BREAKFAST } from "./studies.ts";

export const SMALL_SEED = 1;
/** The true effect of either treatment. */
export const SMALL_EFFECT = 1;
const EFFECTS = { effectA: SMALL_EFFECT, effectB: SMALL_EFFECT };

export function equalSchools(): Population {
  return shapedPopulation({ ...PLAIN_SHAPE, ...EFFECTS, wholePlots: 10, meanSize: 8, icc: 0.6 }, SMALL_SEED);
}

/** Sizes, shares and scores all differ, so that the three estimators do too. */
export function unequalSchools(): Population {
  const trends = { sizeSpread: 0.6, shareBySize: 1.2, outcomeBySize: 1 };
  return shapedPopulation({ ...PLAIN_SHAPE, ...EFFECTS, ...trends, wholePlots: 12, shift: 2 }, SMALL_SEED);
}

/** Stage one shuffles the whole-plots' levels; stage two shuffles the units' levels inside each whole-plot. */
export function drawExperiment(population: Population, draw: number): Experiment {
  const { plotStart, plotLevel, unitLevel } = population.experiment;
  // The first 1,000 streams are left to the population.
  const random = new Random(SMALL_SEED, 1001 + draw);
  const drawn = { plotLevel: random.shuffle(plotLevel.slice()), unitLevel: unitLevel.slice() };
  for (const plot of plotLevel.keys()) random.shuffle(drawn.unitLevel, plotStart[plot], plotStart[plot + 1]);
  return observe(population, drawn);
}

/** Of breakfast, of tutoring and of their interaction. */
export function estimatedEffects(experiment: Experiment): number[] {
  const { means } = byFormula(experiment, "hajek");
  return factorialEffects(experiment).map(({ weights }) => dot(weights, means));
}

export interface Answer {
  means: number[];
  /** Of the effect of breakfast. */
  se: number | null;
}

/** The cell means by least squares, with CR2 standard errors. */
export function byRegression(experiment: Experiment, name: FitKind): Answer {
  const fit = fitModel(specify(sampleOf(experiment, "units"), parseScheme(name)), "CR2");
  const { se } = waldEstimate(fit, factorialEffects(experiment)[BREAKFAST].weights, 0.95);
  return { means: fit.means.map((mean) => fit.origin + fit.scale * mean), se };
}

/** The cell means by a design-based formula. The paper gives the sample mean no covariance. */
export function byFormula(experiment: Experiment, estimator: MeanEstimator): Answer {
  const { means, scores } = designBased(sampleOf(experiment, "units"), estimator);
  const variance = covarianceOf(scores, [factorialEffects(experiment)[BREAKFAST].weights]).get(0, 0);
  return { means, se: estimator === "sample-mean" ? null : Math.sqrt(variance) };
}
