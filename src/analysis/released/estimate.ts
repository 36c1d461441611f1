import { type Note, Refusal } from "../../base/note.ts";
import type { AutoChoice, FitName, SchemeResult } from "../../base/results.ts";
import { isSameFit } from "../../base/results.ts";
import type { InferenceOptions, SchemeName } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import type { Factor } from "../../design/design.ts";
import { contrastSetsOf, type WeightedSet } from "../../estimation/contrast-sets.ts";
import { autoChoices } from "../../estimation/design-based/auto.ts";
import {
  cellWeights,
  factorialEffects,
  levelIndicator,
  rowsOfTerm,
  sumsToZero,
  TERMS,
  termLabel,
} from "../../estimation/design-based/cell-weights.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import { fitModel } from "../../estimation/design-based/fit.ts";
import { modelOf, regressorName } from "../../estimation/design-based/model.ts";
import { type Sample, sampleOf } from "../../estimation/design-based/sample.ts";
import { applicableSchemes } from "../../estimation/design-based/scheme.ts";
import { standingOf } from "../../estimation/design-based/standing.ts";
import { waldEstimate, waldJoint } from "../../estimation/design-based/wald.ts";
import { blockNotes, noVariationWarning, schemeWarnings, sizeRange } from "../notes/warnings.ts";
import type { FactorSummary, TwoStageAnalysis, TwoStageSummary } from "../result.ts";

export type SchemeRequest = "auto" | "all" | SchemeName;
type EstimateOptions = Pick<InferenceOptions, "scheme" | "average" | "se" | "level" | "contrastSets" | "contrasts">;

export function summarizeDesign({
  experiment,
  dimensions,
}: Pick<Sample, "experiment" | "dimensions">): TwoStageSummary {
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
  const { experiment } = sample;
  const { factorA, factorB } = experiment;
  const model = modelOf(experiment, { ...name, average });
  const fit = fitModel(model, se);
  const factorial = factorialEffects(experiment);
  const effects = factorial.map(({ weights, ...names }) => ({ ...names, ...waldEstimate(fit, weights, level) }));
  const means = factorA.levels.flatMap((a, levelA) =>
    factorB.levels.map((b, levelB) => {
      const weights = cellWeights(levelIndicator(factorA, levelA), levelIndicator(factorB, levelB));
      const { p: _meaningless, ...mean } = waldEstimate(fit, weights, level);
      return { a, b, ...mean };
    }),
  );
  const joint = TERMS.filter((term) => term === "A" || factorB.levels.length > 1).map((term) => ({
    term,
    label: termLabel(experiment, term),
    ...waldJoint(fit, rowsOfTerm(factorial, term)),
  }));
  const contrasts = sets.map(({ rows, ...names }) => ({
    ...names,
    rows: rows.map((row) => ({ ...row, ...waldEstimate(fit, row.weights, level) })),
    joint: waldJoint(
      fit,
      rows.map(({ weights }) => weights),
    ),
  }));
  const rows = [...effects, ...contrasts.flatMap((set) => set.rows)];
  return {
    scheme: name.scheme,
    standing: standingOf(model),
    average,
    se,
    level,
    adjustedFor: model.regressors.map((regressor) => regressorName(model.sample, regressor)),
    ...(name.covariateParts && { covariateParts: name.covariateParts }),
    notes: [...schemeWarnings(model), ...model.notes, ...noVariationWarning(rows)],
    means,
    effects,
    joint,
    contrasts,
  };
}

function notContrastNote(sets: WeightedSet[]): Note[] {
  const labels = sets
    .flatMap(({ rows }) => rows.filter(({ weights }) => !sumsToZero(weights)))
    .map(({ label }) => `"${label}"`);
  if (labels.length === 0) return [];
  const message = `The weights of ${listOf(labels, 4)} do not sum to 0, so they give a level, not a comparison of treatments. Redrawing treatments cannot test that. For thirds, write 1/3.`;
  return [{ code: "not-a-contrast", severity: "warning", message }];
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
  const sets = contrastSetsOf(experiment, options);
  const outcomes = new Map<string, SchemeResult | Refusal>();
  const attempt = (name: FitName): SchemeResult | Refusal => {
    const key = `${name.scheme} ${name.covariateParts}`;
    let outcome = outcomes.get(key);
    try {
      outcome ??= estimateScheme(sample, name, options, sets);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      outcome = error;
    }
    outcomes.set(key, outcome);
    return outcome;
  };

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
    notes: [...blockNotes(sample), ...notContrastNote(sets)],
    ...(auto ? { auto } : {}),
    results: tried.map(({ scheme, outcome }) =>
      outcome instanceof Refusal ? { scheme, error: outcome.message } : outcome,
    ),
  };
}
