import { sizeRange } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import { orRefusal, type Problem, Refusal } from "../../base/note.ts";
import type {
  AutoChoice,
  Estimate,
  FactorSummary,
  FitName,
  SchemeRequest,
  SchemeResult,
  TwoStageAnalysis,
  TwoStageSummary,
} from "../../base/results.ts";
import { isSameFit } from "../../base/results.ts";
import type { InferenceOptions } from "../../base/settings.ts";
import type { Design, Factor } from "../../design/design.ts";
import { contrastSetsOf, formedSets, type WeightedSet } from "../contrast-sets.ts";
import { inferenceOn } from "../fit.ts";
import { cellWeights, levelIndicator } from "../level-weights.ts";
import { autoChoices } from "./auto.ts";
import { estimableEffects, rowsOfTerm, TERMS, termLabel } from "./cell-weights.ts";
import { dimensionsOf } from "./dimensions.ts";
import { type Experiment, twoStageView } from "./experiment.ts";
import { regressorName } from "./model.ts";
import { type Sample, sampleOf } from "./sample.ts";
import { applicableSchemes } from "./scheme.ts";
import { cellFitOf } from "./scheme-fit.ts";
import { standingOf } from "./standing.ts";
import { blockNotes, noVariationWarning, schemeWarnings } from "./warnings.ts";

type EstimateOptions = Pick<InferenceOptions, "scheme" | "average" | "se" | "level" | "contrastSets" | "contrasts">;

function summarizeDesign({ experiment, dimensions }: Pick<Sample, "experiment" | "dimensions">): TwoStageSummary {
  const summarize = ({ name, levels, baseline }: Factor): FactorSummary => ({
    name,
    levels,
    baseline: levels[baseline],
  });
  const [smallestWholePlot, largestWholePlot] = sizeRange(dimensions.plotSize);
  return {
    units: dimensions.units,
    wholePlots: dimensions.wholePlots,
    blocks: experiment.blocks ? dimensions.blocks : null,
    outcome: experiment.outcomeName,
    factorA: summarize(experiment.factorA),
    factorB: summarize(experiment.factorB),
    wholePlotsPerLevel: [...dimensions.armSize],
    smallestWholePlot,
    largestWholePlot,
    uniform: dimensions.uniform,
    clustering: dimensions.clustering,
  };
}

function estimateScheme(sample: Sample, name: FitName, options: EstimateOptions, sets: WeightedSet[]): SchemeResult {
  const { average, se, level } = options;
  const { experiment, dimensions } = sample;
  const { factorA, factorB } = experiment;
  const { model, measure, joint: jointOf } = cellFitOf(experiment, { ...name, average, se });
  const inferred = (weights: number[]): Estimate => inferenceOn(measure(weights), level);
  const present = new Set(dimensions.presentCells);
  const hasData = ({ weights }: { weights: number[] }): boolean =>
    weights.every((one, cell) => one === 0 || present.has(cell));
  const factorial = estimableEffects(experiment, dimensions);
  const effects = factorial.map(({ weights, ...names }) => ({ ...names, ...inferred(weights) }));
  const means = factorA.levels.flatMap((a, levelA) =>
    factorB.levels.flatMap((b, levelB) => {
      const weights = cellWeights(levelIndicator(factorA, levelA), levelIndicator(factorB, levelB));
      if (!hasData({ weights })) return [];
      const { p: _meaningless, ...mean } = inferred(weights);
      return { a, b, ...mean };
    }),
  );
  // With cells absent, these effects no longer span their terms, whose tests are then in the analysis's `terms` alone.
  const tested =
    present.size < dimensions.cells ? [] : TERMS.filter((term) => term === "A" || factorB.levels.length > 1);
  const joint = tested.map((term) => ({
    term,
    label: termLabel(experiment, term),
    ...jointOf(rowsOfTerm(factorial, term)),
  }));
  const allowed = sets.map((set) => ({ ...set, rows: set.rows.filter(hasData) })).filter(({ rows }) => rows.length > 0);
  const contrasts = allowed.map(({ rows, ...names }) => ({
    ...names,
    rows: rows.map((row) => ({ ...row, ...inferred(row.weights) })),
    joint: jointOf(rows.map(({ weights }) => weights)),
  }));
  const rows = [...effects, ...contrasts.flatMap((set) => set.rows)];
  return {
    scheme: name.scheme,
    standing: standingOf(model),
    average,
    se,
    level,
    adjustedFor: [...new Set(model.regressors.map((regressor) => regressorName(model.sample, regressor)))],
    ...(name.covariateParts && { covariateParts: name.covariateParts }),
    notes: [...schemeWarnings(model), ...model.notes, ...noVariationWarning(rows)],
    means,
    effects,
    joint,
    contrasts,
  };
}

/**
 * Estimates, standard errors and large-sample tests of each requested scheme. One that cannot be estimated gives its
 * error in its place; if none can, the first refusal is thrown.
 */
export function estimate(
  experiment: Experiment,
  options: EstimateOptions,
  schemes: readonly SchemeRequest[] = [options.scheme],
): TwoStageAnalysis {
  const sample = sampleOf(experiment, options.average);
  const sets = formedSets(contrastSetsOf([experiment.factorA, experiment.factorB], options));
  const outcomes = new Map<string, SchemeResult | Refusal>();
  const attempt = (name: FitName): SchemeResult | Refusal =>
    cached(outcomes, `${name.scheme} ${name.covariateParts}`, () =>
      orRefusal(() => estimateScheme(sample, name, options, sets)),
    );

  let auto: AutoChoice | undefined;
  const names = schemes.flatMap((request): FitName[] => {
    if (request === "all")
      return applicableSchemes(experiment.covariates.length > 0, sample.dimensions.equalSizes).map((scheme) => ({
        scheme,
      }));
    if (request !== "auto") return [{ scheme: request }];
    const choices = autoChoices(sample);
    // A refusal about the standard errors asked for is the user's to answer, and no reason to change the scheme.
    const estimable = (choice: AutoChoice): boolean => {
      const outcome = attempt(choice);
      return !(outcome instanceof Refusal && outcome.code === "inestimable-scheme");
    };
    auto = choices.find(estimable) ?? choices[0];
    return [auto];
  });
  const tried = names
    .filter((name, at) => names.findIndex((other) => isSameFit(name, other)) === at)
    .map((name) => ({ scheme: name.scheme, outcome: attempt(name) }));
  if (tried.every(({ outcome }) => outcome instanceof Refusal)) throw tried[0].outcome;
  return {
    design: summarizeDesign(sample),
    notes: blockNotes(sample),
    ...(auto ? { auto } : {}),
    results: tried.map(({ scheme, outcome }) =>
      outcome instanceof Refusal ? { scheme, error: outcome.message } : outcome,
    ),
  };
}

/** Where the schemes do not apply, each that was asked for gives the `problem` in its place. */
export function schemeResults(
  design: Design,
  problem: Problem | null,
  options: EstimateOptions,
  schemes: readonly SchemeRequest[],
): TwoStageAnalysis {
  const experiment = twoStageView(design);
  if (!problem) return estimate(experiment, options, schemes);
  const { message, fixes } = problem;
  const dimensions = dimensionsOf(experiment);
  const names = schemes.flatMap((request) =>
    request === "all"
      ? applicableSchemes(experiment.covariates.length > 0, dimensions.equalSizes)
      : [request === "auto" ? "wls" : request],
  );
  const results = [...new Set(names)].map((scheme) => ({
    scheme,
    error: `Scheme ${scheme} does not apply. ${message}`,
    ...(fixes?.length ? { fixes } : {}),
  }));
  return { design: summarizeDesign({ experiment, dimensions }), notes: [], results };
}
