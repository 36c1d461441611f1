// Counts and proportions by penalized quasi-likelihood (Breslow and Clayton, 1993): the mixed model is fitted again and
// again to a working response on the log or logit scale, whose errors have the known variance of a count.

import { range, sum } from "../../base/algebra.ts";
import type { Applied } from "../../base/note.ts";
import type { Counts, Design } from "../../design/design.ts";
import { equationsOf, whyNoVariance } from "../mixed/equations.ts";
import { fitFrom, type MixedFit, residualsOf } from "../mixed/mixed-model.ts";
import { remlSolutionAt } from "../mixed/reml.ts";
import type { Solution } from "../mixed/solution.ts";
import { type Model, modelOfDesign } from "../model.ts";
import { withoutExtremes } from "./extremes.ts";
import { quantileResiduals } from "./quantile-residuals.ts";

const MOST_ROUNDS = 200;
/** On the log or logit scale. */
const SETTLED = 1e-6;
const LONGEST_STEP = 3;
/** A predictor that has moved this far is on its way to infinity. */
const RUNAWAY = 25;
const FIRST_VARIANCE = 0.1;

const UNSETTLED = { reason: "Its estimates did not settle, as happens when the counts are very sparse." };

function firstPredictors({ family, values, sizes }: Counts): Float64Array {
  if (family === "proportion") return values.map((value, at) => Math.log((value + 0.5) / (sizes[at] - value + 0.5)));
  const rate = sum(values) / sum(sizes);
  return values.map((value, at) => Math.log(value / sizes[at] + Math.min(rate, 1 / sizes[at]) / 2));
}

function workingModel(model: Model, { family, values, sizes }: Counts, predictors: Float64Array): Model {
  const [response, weights] = [predictors.slice(), predictors.slice()];
  for (let unit = 0; unit < values.length; unit++) {
    const odds = Math.exp(predictors[unit]);
    const mean = sizes[unit] * (family === "count" ? odds : odds / (1 + odds));
    weights[unit] = family === "count" ? mean : mean / (1 + odds);
    response[unit] += (values[unit] - mean) / weights[unit];
  }
  return { ...model, response: { ...model.response, values: response }, weights };
}

/** The residual variance is 1 at a weight of 1. This is that variance on the scale of the equations. */
const knownVariance = ({ meanWeight, scale }: Solution["equations"]): number => 1 / (meanWeight * scale ** 2);

function settledSolution(model: Model, counts: Counts): Applied<{ solution: Solution }> {
  const first = firstPredictors(counts);
  let [predictors, variances] = [first, model.covariance.random.map(() => FIRST_VARIANCE)];
  let [share, lastMove] = [1, Number.POSITIVE_INFINITY];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const equations = equationsOf(workingModel(model, counts, predictors));
    if ("reason" in equations) return equations;
    const start = variances.map((variance) => variance * equations.meanWeight);
    const solution = remlSolutionAt(equations, knownVariance(equations), start);
    if (!solution) return UNSETTLED;
    const steps = residualsOf(solution).fitted.map((value, unit) => value - predictors[unit]);
    const move = steps.reduce((most, step) => Math.max(most, Math.abs(step)), 0);
    if (move < SETTLED) return { solution };
    // A variance can hop to and from 0 for ever. Shorter steps end that.
    if (round > 5 && move > 0.95 * lastMove) share = Math.max(share / 2, 1 / 8);
    const length = Math.min(share, LONGEST_STEP / move);
    predictors = predictors.map((value, unit) => value + length * steps[unit]);
    if (predictors.some((value, unit) => !(Math.abs(value - first[unit]) < RUNAWAY))) return UNSETTLED;
    [variances, lastMove] = [solution.ratios.map((ratio) => ratio / equations.meanWeight), move];
  }
  return UNSETTLED;
}

/** Each stratum has a random intercept. That of the smallest takes up overdispersion, and is the last of `variances`. */
export function countsFitOf(design: Design, observed: Counts): Applied<MixedFit> {
  if (observed.family === "proportion" && observed.sizes.every((size) => size === 1))
    return { reason: "Each unit is a single yes or no, which shows nothing of its overdispersion." };
  const strata = modelOfDesign(design);
  const plain = equationsOf(strata);
  const lack = "reason" in plain ? plain.reason : whyNoVariance(plain, false);
  if (lack) return { reason: lack };
  const { random, residual } = strata.covariance;
  const own = { ...residual, groups: { codes: Int32Array.from(range(design.units)), count: design.units } };
  const model = { ...strata, covariance: { random: [...random, own], residual } };
  const settled = settledSolution(model, withoutExtremes(design, observed).counts);
  if ("reason" in settled) return settled;
  const fit = fitFrom(settled.solution, knownVariance(settled.solution.equations));
  if ("reason" in fit) return fit;
  const variances = fit.variances.slice(0, -1);
  const kind = observed.family === "count" ? "a Poisson mixed model on the log" : "a binomial mixed model on the logit";
  return {
    ...fit,
    variances,
    assumptions: `Standard errors come from ${kind} scale, by Kenward and Roger's method${model.covariates.length > 0 ? ", and estimates are adjusted for the covariates" : ""}. They allow for overdispersion, of one size for all treatments.`,
    residuals() {
      const { fitted: withOwn, effects } = fit.residuals();
      const fitted = withOwn.map((value, unit) => value - effects[random.length][unit]);
      const residuals = quantileResiduals(observed, fitted, variances[random.length]);
      return { fitted, residuals, effects: effects.slice(0, -1) };
    },
  };
}
