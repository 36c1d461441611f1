// The mixed model of any layout: terms, covariates and blocks fixed, and a random intercept for each upper stratum.

import type { Applied } from "../../base/note.ts";
import type { MixedTest } from "../../base/term-results.ts";
import { formatCount } from "../../base/text.ts";
import { termName } from "../../design/design.ts";
import { emptyCellNamer } from "../empty-cells.ts";
import { Estimands } from "../estimands.ts";
import type { Fit } from "../fit.ts";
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
  /** By unit, given the predicted `effects`, which are by random term and group. */
  residuals(): { fitted: Float64Array; residuals: Float64Array; effects: Float64Array[] };
}

const UNSETTLED = {
  reason: "The data cannot tell the variances of the strata apart. Fit a smaller model, or add replicates.",
};

function residualsOf({ equations, coefficients, ratios }: Solution): ReturnType<MixedFit["residuals"]> {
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
  const parameters = new Parameters(equations);
  const covariances = solution && covariancesOf(solution, parameters);
  if (!solution || !covariances) return UNSETTLED;
  const { columns, leastSquares, centre, scale } = equations;
  const deviation = Math.sqrt(solution.squares / equations.df);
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

  return {
    variances: [...solution.ratios, equations.meanWeight].map((ratio) => ratio * (deviation * scale) ** 2),
    idleCovariates: model.covariates
      .filter((_, at) => leastSquares.pivots[columns.covariates[at].start] === 0)
      .map(({ name }) => name),
    measure(estimand) {
      const combination = parameters.combinationOf(estimand);
      if (!combination || combination.drift.size > 0) return null;
      const { estimate, se, df } = inferenceOnOne(covariances, values, combination);
      if (!(se > 0 && df > 0)) return null;
      const unit = (deviation * scale) / combination.divisor;
      return { estimate: estimate * unit + parameters.originIn(estimand) * centre, se: se * unit, df };
    },
    test(contrasts) {
      const part = estimablePart(contrasts.flatMap((contrast) => parameters.combinationOf(contrast) ?? []));
      const test = part.length > 0 && part.length === contrasts.length && testOfAll(covariances, values, part);
      return test && !("reason" in test) ? test : null;
    },
    testOfTerm(term) {
      tests[term] ??= testOf(term);
      return tests[term];
    },
    assumptions: `Standard errors come from the mixed model, by Kenward and Roger's method${model.covariates.length > 0 ? ", and estimates are adjusted for the covariates" : ""}. They assume normal errors, of one size for all treatments.`,
    residuals: () => residualsOf(solution),
  };
}
