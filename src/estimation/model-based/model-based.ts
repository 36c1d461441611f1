import type { Effect } from "../../base/results.ts";
import { formatCount } from "../../base/text.ts";
import type { Experiment } from "../design-based/experiment.ts";
import { type Sample, sampleOf } from "../design-based/sample.ts";
import { anovaOf } from "./anova.ts";
import { comparisonsOf } from "./comparisons.ts";
import { anovaErrors, type ErrorModel, independentErrors } from "./error-model.ts";
import { Gls } from "./gls.ts";
import { effectsUnder, mixedModelOf, residualsOf } from "./mixed.ts";
import { remlErrors } from "./reml.ts";
import type { AnovaRow, MixedResiduals, ModelBased } from "./result.ts";
import { hasAnova, type Squares, squaresFloor, squaresOf } from "./squares.ts";

function whyNoAnova({ experiment, dimensions: { groupSize, levelsB } }: Sample): string {
  const { wholePlots, factorB } = experiment;
  const describe = (group: number): string =>
    `"${wholePlots.labels[Math.floor(group / levelsB)]}" has ${formatCount(groupSize[group])} at ${factorB.name} = ${factorB.levels[group % levelsB]}`;
  const other = groupSize.findIndex((size) => size !== groupSize[0]);
  return `The split-plot ANOVA needs the same number of units in every whole-plot at every level of ${factorB.name}, but whole-plot ${describe(0)} and ${describe(other)}. Its sums of squares would not separate the two errors. The mixed model answers the same questions.`;
}

interface Fits {
  sample: Sample;
  totals: Squares;
  gls: Gls;
  independent: ErrorModel | null;
  reml: ReturnType<typeof remlErrors>;
}

const known = new WeakMap<Experiment, Fits>();

/** Remembered, since the residual plots and every confidence level need the same REML search. */
function fitsOf(experiment: Experiment): Fits {
  const fits = known.get(experiment) ?? computeFits(experiment);
  known.set(experiment, fits);
  return fits;
}

function computeFits(experiment: Experiment): Fits {
  const sample = sampleOf(experiment, "units");
  const totals = squaresOf(sample);
  const gls = new Gls(sample, totals);
  const independent = independentErrors(gls);
  const varies = independent.fit.squares > squaresFloor(sample.dimensions);
  return { sample, totals, gls, independent: varies ? independent : null, reml: varies ? remlErrors(gls) : null };
}

export function modelBased(experiment: Experiment, level: number): ModelBased {
  const { sample, totals, gls, independent, reml } = fitsOf(experiment);
  const anova = hasAnova(sample.dimensions) ? anovaOf(sample, totals) : null;
  const classical = anova && reml && anovaErrors(gls, anova.rows);
  const errors = classical ?? reml;
  const mixedReason = `The whole-plots and treatments fit ${experiment.outcomeName} exactly, so there is no residual variance to estimate. Check for copied values.`;
  return {
    anova: anova?.rows ?? null,
    anovaSummary: anova?.summary ?? null,
    ...(anova ? {} : { anovaReason: whyNoAnova(sample) }),
    mixed: reml && mixedModelOf(sample, reml, level),
    ...(reml ? {} : { mixedReason }),
    naive: independent && { effects: effectsUnder(sample, independent, level) },
    comparisons: errors && comparisonsOf(sample, errors, classical ? "anova" : "mixed", level),
  };
}

/** Least squares on the units, without the cost of the comparisons. Null where it leaves no residual. */
export function naiveEffects(experiment: Experiment, level: number): Effect[] | null {
  const { sample, independent } = fitsOf(experiment);
  return independent && effectsUnder(sample, independent, level);
}

/** The table alone, which is cheap. Null where the design has none. */
export function anovaRows(experiment: Experiment): AnovaRow[] | null {
  const sample = sampleOf(experiment, "units");
  return hasAnova(sample.dimensions) ? anovaOf(sample, squaresOf(sample)).rows : null;
}

/** Null where there is no mixed model. */
export function mixedResiduals(experiment: Experiment): MixedResiduals | null {
  const { sample, reml } = fitsOf(experiment);
  return reml && residualsOf(sample, reml);
}
