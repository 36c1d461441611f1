// The mixed model of any layout: terms, covariates and blocks fixed, and a random intercept for each upper stratum.

import { sum } from "../../base/algebra.ts";
import type { FTest } from "../../base/means-results.ts";
import type { Applied } from "../../base/note.ts";
import type { MixedTest } from "../../base/term-results.ts";
import { formatCount } from "../../base/text.ts";
import { termName } from "../../design/design.ts";
import { emptyCellNamer } from "../empty-cells.ts";
import { type Estimand, Estimands } from "../estimands.ts";
import type { Fit, Measure } from "../fit.ts";
import type { Model } from "../model.ts";
import { partOf, residualsAfter } from "./columns.ts";
import { covariancesOf } from "./covariances.ts";
import { equationsOf, whyNoVariance } from "./equations.ts";
import { inferenceOnOne, testOfAll } from "./kenward-roger.ts";
import { estimablePart, Parameters } from "./parameters.ts";
import { remlSolution } from "./reml.ts";
import type { Solution } from "./solution.ts";

/** `partial` says why only a part of a term could be tested. */
export interface MixedFit extends Fit<{ test: MixedTest; partial?: string }> {
  /** By random term, in the response's units squared. The last is the residual variance, at a weight of 1. */
  variances: number[];
  /** The covariates that add nothing to the terms, the blocks and the covariates before them, and are left out. */
  idleCovariates: string[];
  /** Of a weighted sum of estimands, which may differ in their amounts. */
  measureSum(parts: [estimand: Estimand, times: number][]): Measure | null;
  /** Of as much of some independent contrasts as the data can estimate. */
  testWhatCan(contrasts: Estimand[]): FTest | null;
  /** By unit, given the predicted `effects`, which are by random term and group. */
  residuals(): { fitted: Float64Array; residuals: Float64Array; effects: Float64Array[] };
}

const UNSETTLED = {
  reason: "The data cannot tell the variances of the strata apart. Fit a smaller model, or add replicates.",
};

export function residualsOf({ equations, coefficients, ratios }: Solution): ReturnType<MixedFit["residuals"]> {
  const { model, columns, response, scale, roots } = equations;
  const weighted = residualsAfter(columns, response, coefficients);
  const residuals = weighted.map((value, unit) => (value * scale) / (roots ? roots[unit] : 1));
  return {
    fitted: model.response.values.map((value, unit) => value - residuals[unit]),
    residuals,
    effects: columns.random.map((set, term) =>
      partOf(coefficients, set).map((value) => (ratios[term] === 0 ? 0 : value * scale)),
    ),
  };
}

export function mixedFitOf(model: Model): Applied<MixedFit> {
  const equations = equationsOf(model);
  if ("reason" in equations) return equations;
  const reason = whyNoVariance(equations);
  if (reason) return { reason };
  const solution = remlSolution(equations);
  return solution ? fitFrom(solution) : UNSETTLED;
}

/** `variance` is σ² on the scale of the equations, if it is known. */
export function fitFrom(solution: Solution, variance?: number): Applied<MixedFit> {
  const { equations } = solution;
  const { model, columns, leastSquares, centre, scale } = equations;
  const parameters = new Parameters(equations);
  const covariances = covariancesOf(solution, parameters, variance !== undefined);
  if (!covariances) return UNSETTLED;
  const deviation = Math.sqrt(variance ?? solution.squares / equations.df);
  const values = parameters.valuesIn(solution.coefficients).map((value) => value / deviation);
  const estimands = new Estimands(model);

  const testOf = (term: number): ReturnType<MixedFit["testOfTerm"]> => {
    const name = termName(model, model.terms[term]);
    const effects = estimands.ofTerms[term].map(({ estimand }) => estimand);
    const part = estimablePart(estimands.hypothesis(term).flatMap((one) => parameters.combinationOf(one) ?? []));
    const cause = (): string =>
      emptyCellNamer(estimands)(estimands.hasAbsent ? [estimands.of(new Map())] : effects) ??
      `In this design it cannot be wholly told apart from ${model.blocking.length > 0 ? "the blocks or " : ""}the other terms.`;
    if (part.length === 0)
      return {
        reason: `${name} cannot be tested. ${cause()} Leaving out a level, or fitting a smaller model, may allow it.`,
      };
    const test = testOfAll(covariances, values, part);
    if ("reason" in test) return { reason: `The effects of ${name} are ${test.reason}.` };
    if (part.length === effects.length) return { test };
    const share = `${formatCount(part.length)} of the ${formatCount(effects.length)}`;
    return { test, partial: `The test covers ${share} degrees of freedom of ${name}. ${cause()}` };
  };
  const tests: ReturnType<MixedFit["testOfTerm"]>[] = [];
  const measureSum: MixedFit["measureSum"] = (parts) => {
    const combination = parameters.sumOf(parts);
    if (!combination || combination.drift.size > 0) return null;
    const { estimate, se, df } = inferenceOnOne(covariances, values, combination);
    if (!(se > 0 && df > 0)) return null;
    const unit = (deviation * scale) / combination.divisor;
    const origin = sum(parts.map(([estimand, times]) => times * parameters.originIn(estimand)));
    return { estimate: estimate * unit + origin * centre, se: se * unit, df };
  };
  const testWhatCan: MixedFit["testWhatCan"] = (contrasts) => {
    const part = estimablePart(contrasts.flatMap((contrast) => parameters.combinationOf(contrast) ?? []));
    const test = part.length > 0 && testOfAll(covariances, values, part);
    return test && !("reason" in test) ? test : null;
  };

  return {
    variances: [...solution.ratios, equations.meanWeight].map((ratio) => ratio * (deviation * scale) ** 2),
    idleCovariates: model.covariates
      .filter((_, at) => leastSquares.pivots[columns.covariates[at].start] === 0)
      .map(({ name }) => name),
    measure: (estimand) => measureSum([[estimand, 1]]),
    measureSum,
    test(contrasts) {
      const test = testWhatCan(contrasts);
      return test?.df === contrasts.length ? test : null;
    },
    testWhatCan,
    testOfTerm(term) {
      tests[term] ??= testOf(term);
      return tests[term];
    },
    assumptions: `Standard errors come from the mixed model, by Kenward and Roger's method${model.covariates.length > 0 ? ", and estimates are adjusted for the covariates" : ""}. They assume normal errors, of one size for all treatments.`,
    residuals: () => residualsOf(solution),
  };
}
