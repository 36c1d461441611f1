// The released `modelBased` of a complete two-factor design, read off the general ANOVA, mixed model and means.

import type { Effect, TwoStageTerm } from "../../base/results.ts";
import { formatCount } from "../../base/text.ts";
import { type Design, type Term, termName } from "../../design/design.ts";
import { anovaAfterBlocks, hasEqualGroups } from "../../estimation/anova/after-blocks.ts";
import { type Anova, anovaOfDesign, anovaTest, inOutcomeUnits } from "../../estimation/anova/anova.ts";
import { TERMS } from "../../estimation/design-based/cell-weights.ts";
import { Estimands } from "../../estimation/estimands.ts";
import { type Estimator, inferenceOn } from "../../estimation/fit.ts";
import { levelName } from "../../estimation/level-weights.ts";
import { listed } from "../../estimation/means/comparisons.ts";
import { averageError } from "../../estimation/means/difference-kinds.ts";
import { familiesOf } from "../../estimation/means/families.ts";
import { familyLetters } from "../../estimation/means/letters.ts";
import { MeasuredMeans } from "../../estimation/means/measured-means.ts";
import { multiplicityOf } from "../../estimation/means/multiplicity.ts";
import { anovaErrors, independentErrors, plainEquations, type RemlErrors, remlErrors } from "./model-based-fits.ts";
import type {
  AnovaRow,
  AnovaSource,
  Comparisons,
  DifferenceError,
  MeansTable,
  MixedModel,
  ModelBased,
} from "./model-based-types.ts";

const FACTORS: Record<TwoStageTerm, Term> = { A: [0], B: [1], AB: [0, 1] };

function anovaTable(anova: Anova): Pick<ModelBased, "anova" | "anovaSummary"> {
  const [{ design, errorDfs }, { centre, scale }] = [anova.model, anova];
  const row = (source: AnovaSource, df: number, squares: number, label: string = source): AnovaRow => {
    const ss = inOutcomeUnits(anova, squares);
    return { source, label, df, ss, ms: ss / df, f: null, p: null };
  };
  const [a, b, ab] = TERMS.map((source) => {
    const term = design.terms.findIndex((one) => one.join() === FACTORS[source].join());
    const [tested, { df }] = [anovaTest(anova, term), anova.model.treatments.spaces[term]];
    const plain = row(source, df, anova.termSquares[term], termName(design, FACTORS[source]));
    return "reason" in tested ? plain : { ...plain, f: tested.test.f, p: tested.test.p };
  });
  const errors = (["whole-plot error", "sub-plot error"] as const).map((source, stratum) =>
    row(source, errorDfs[stratum], anova.errorSquares[stratum]),
  );
  const blocks = row("block", (design.blocks?.count ?? 1) - 1, anova.blockSquares, design.blocks?.name);
  const [wholePlotCv, subPlotCv] = errors.map(({ ms }) =>
    centre > 1e-9 * scale ? (100 * Math.sqrt(ms)) / centre : null,
  );
  return {
    anova: [blocks, a, errors[0], b, ab, errors[1]].filter(({ df }) => df > 0),
    anovaSummary: { grandMean: centre, wholePlotCv, subPlotCv },
  };
}

function whyNoAnova({ stages, wholePlots, factors: [, { name, levels, codes }] }: Design): string {
  const sizes = new Int32Array(stages[0].units.count * levels.length);
  for (const [unit, plot] of stages[0].units.codes.entries()) sizes[plot * levels.length + codes[unit]]++;
  const describe = (group: number): string =>
    `"${wholePlots.labels[Math.floor(group / levels.length)]}" has ${formatCount(sizes[group])} at ${name} = ${levels[group % levels.length]}`;
  const other = sizes.findIndex((size) => size !== sizes[0]);
  return `The split-plot ANOVA needs the same number of units in every whole-plot at every level of ${name}, but whole-plot ${describe(0)} and ${describe(other)}. Its sums of squares would not separate the two errors. The mixed model answers the same questions.`;
}

function anovaPartOf(design: Design): Pick<ModelBased, "anova" | "anovaSummary" | "anovaReason"> {
  const general = hasEqualGroups(design) ? anovaOfDesign(design, false) : null;
  const anova = general && "reason" in general ? anovaAfterBlocks(design) : general;
  return anova ? anovaTable(anova) : { anova: null, anovaSummary: null, anovaReason: whyNoAnova(design) };
}

function effectsUnder(design: Design, source: Estimator, level: number, terms = Object.values(FACTORS)): Effect[] {
  const estimands = new Estimands(design);
  return terms.flatMap((term) =>
    estimands.effects(term).flatMap(({ levels, label, estimand }) => {
      const [a, b] = design.factors.map(({ name }, factor) => (term.includes(factor) ? levels[name] : null));
      const found = source.measure(estimand);
      return found ? { a, b, label, ...inferenceOn(found, level) } : [];
    }),
  );
}

function mixedModelOf(design: Design, { source, ratio, residualVariance }: RemlErrors, level: number): MixedModel {
  const estimands = new Estimands(design);
  return {
    wholePlotVariance: ratio * residualVariance,
    residualVariance,
    intraclassCorrelation: ratio / (1 + ratio),
    effects: effectsUnder(design, source, level),
    tests: TERMS.flatMap((term) => {
      const contrasts = estimands.effects(FACTORS[term]).map(({ estimand }) => estimand);
      const test = source.test(contrasts);
      return test ? { term, label: termName(design, FACTORS[term]), ...test } : [];
    }),
  };
}

function differenceError({ factors }: Design, tables: MeansTable[], level: number): DifferenceError {
  const [{ factor, within }] = tables;
  const [{ name }, other] = factor === "A" ? factors : factors.toReversed();
  const pairs = tables.flatMap((table) => table.pairs);
  const label = `Two ${name} means${within === null ? "" : ` at one level of ${other.name}`}`;
  return { factor, withinOther: within !== null, label, ...averageError(pairs, level) };
}

function comparisonsOf(design: Design, source: Estimator, basis: Comparisons["basis"], level: number): Comparisons {
  const [estimands, tukey] = [new Estimands(design), multiplicityOf("tukey")];
  const [ofA, ofB, ofCells] = TERMS.map((term) => new MeasuredMeans(design, estimands, source, FACTORS[term]));
  const tablesOf = (means: MeasuredMeans, factor: number): MeansTable[] => {
    const [own, other, isWithin] = [design.factors[factor], design.factors[1 - factor], means === ofCells];
    const nameOf = (mean: number): string => own.levels[means.levels[mean][factor]];
    return familiesOf(means.levels, isWithin ? [1 - factor] : []).map((members, at) => {
      const tested = tukey.test(means, members);
      const letters = familyLetters(members, (mean) => means.measures[mean]?.estimate ?? null, tested.pairs, level);
      return {
        factor: factor === 0 ? "A" : "B",
        within: isWithin ? other.levels[at] : null,
        label: own.name + (isWithin ? ` at ${levelName(other, other.levels[at])}` : `, averaged over ${other.name}`),
        means: members.flatMap((mean, place) => {
          const found = means.measures[mean];
          return found
            ? { level: nameOf(mean), estimate: found.estimate, se: found.se, letters: letters?.[place] ?? [] }
            : [];
        }),
        pairs: listed(tested, level).map((pair) => ({
          ...pair,
          first: nameOf(pair.first),
          second: nameOf(pair.second),
        })),
      };
    });
  };
  const kinds = [tablesOf(ofA, 0), tablesOf(ofB, 1), tablesOf(ofCells, 1), tablesOf(ofCells, 0)];
  const from = basis === "anova" ? "the ANOVA's error mean squares" : "the mixed model";
  return {
    basis,
    method: `Tukey–Kramer tests within each table at the ${Number((100 * (1 - level)).toFixed(6))}% level, with standard errors from ${from} and Satterthwaite's degrees of freedom. Letters by Piepho's insert-and-absorb method: means that share one are not shown to differ.`,
    differences: kinds.map((tables) => differenceError(design, tables, level)),
    tables: kinds.flat(),
  };
}

export function modelBased(design: Design, level: number): ModelBased {
  const [anova, equations] = [anovaPartOf(design), plainEquations(design)];
  if ("reason" in equations)
    return { ...anova, mixed: null, mixedReason: equations.reason, naive: null, comparisons: null };
  const independent = independentErrors(equations);
  const naive = independent && { effects: effectsUnder(design, independent, level) };
  const reml = independent && remlErrors(equations);
  if (!reml) {
    const mixedReason = `The whole-plots and treatments fit ${design.outcomeName} exactly, so there is no residual variance to estimate. Check for copied values.`;
    return { ...anova, mixed: null, mixedReason, naive, comparisons: null };
  }
  const classical = anova.anova && anovaErrors(equations, anova.anova);
  const comparisons = comparisonsOf(design, classical ?? reml.source, classical ? "anova" : "mixed", level);
  return { ...anova, mixed: mixedModelOf(design, reml, level), naive, comparisons };
}

/** Least squares on the units, in the order of the design's terms. Null where it leaves no residual. */
export function naiveEffects(design: Design, level: number): Effect[] | null {
  const equations = plainEquations(design);
  const independent = "reason" in equations ? null : independentErrors(equations);
  return independent && effectsUnder(design, independent, level, design.terms);
}
