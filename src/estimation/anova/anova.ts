// The analysis of variance of any orthogonal layout, with an error for each stratum.

import { dot, sum } from "../../base/algebra.ts";
import { fTail } from "../../base/distributions.ts";
import type { Applied } from "../../base/note.ts";
import type { AnovaTest } from "../../base/term-results.ts";
import { type Design, stratumName, type Term, termName } from "../../design/design.ts";
import { containsTerm } from "../../design/terms.ts";
import { type Groups, groupSizes } from "../../intake/labels.ts";
import { standardized } from "../standardize.ts";
import { filled } from "./fill.ts";
import { type AnovaModel, anovaModelOf, errorsOf } from "./model.ts";
import { sphericity } from "./sphericity.ts";
import { sweep, topOf } from "./strata.ts";
import { sumOfSquares, termFits, treatmentMeans } from "./treatments.ts";

export interface Anova {
  model: AnovaModel;
  /** The outcome's mean, and its spread. Values below are (outcome − centre) / scale. */
  centre: number;
  scale: number;
  /** Over the units of the model's design, with the lost ones filled. */
  values: Float64Array;
  /** Each term's part of the treatments' means. */
  fits: Float64Array[];
  /** By stratum, over the units. */
  errors: Float64Array[];
  /** Sums of squares. One that is only rounding is 0. */
  termSquares: number[];
  errorSquares: number[];
  /** Of the fixed blocks. */
  blockSquares: number;
  crossBlockSquares?: number;
}

/** A sum of squares, in standard units, at or below which it is only the rounding of a subtraction. */
export function squaresFloor({ units }: Pick<Design, "units">): number {
  return 1e-13 * units;
}

export function withoutRounding(design: Design, squares: number): number {
  return squares > squaresFloor(design) ? squares : 0;
}

export function blockSquaresOf(
  design: Design,
  values: Float64Array,
): Pick<Anova, "blockSquares" | "crossBlockSquares"> {
  const grand = sum(values) / values.length;
  const between = (groups: Groups): number => {
    const sizes = groupSizes(groups);
    const squares = sweep(values.slice(), groups).map((mean, group) => sizes[group] * (mean - grand) ** 2);
    return withoutRounding(design, sum(squares));
  };
  const { crossBlocks } = design;
  return { blockSquares: between(topOf(design)), ...(crossBlocks && { crossBlockSquares: between(crossBlocks) }) };
}

export function anovaOfDesign(design: Design, mayFill = true): Applied<Anova> {
  const model = anovaModelOf(design, mayFill);
  if ("reason" in model) return model;
  const { centre, scale } = standardized(design.outcome);
  const standard = model.design.outcome.map((value) => (value - centre) / scale);
  const values = filled(model, standard, (one) => errorsOf(model, one));
  if (!values) return { reason: "So many plots of one treatment are lost that no values can stand in for them." };
  const fits = termFits(model.treatments, treatmentMeans(model.treatments, values));
  const errors = errorsOf(model, values);
  const cleaned = (squares: number): number => withoutRounding(design, squares);
  return {
    model,
    centre,
    scale,
    values,
    fits,
    errors,
    termSquares: fits.map((fit) => cleaned(sumOfSquares(model.treatments, fit))),
    errorSquares: errors.map((error) => cleaned(dot(error, error))),
    ...blockSquaresOf(model.design, values),
  };
}

/** In the outcome's units. Dropping the last digits, which are rounding, lets 7968.75 print as 7968.8. */
export function inOutcomeUnits({ scale }: Anova, squares: number): number {
  return Number((squares * scale ** 2).toPrecision(13));
}

/** Null where the stratum has no error, or one of zero. */
export function errorMeanSquare({ model, errorSquares }: Anova, stratum: number): number | null {
  return model.errorDfs[stratum] > 0 && errorSquares[stratum] > 0
    ? errorSquares[stratum] / model.errorDfs[stratum]
    : null;
}

export function anovaTest(anova: Anova, term: number): Applied<{ test: Omit<AnovaTest, "sequential"> }> {
  const { design, termStrata, treatments, errorDfs } = anova.model;
  const [stratum, { df }] = [termStrata[term], treatments.spaces[term]];
  if (stratum === null) {
    const cause = df === 0 ? "the terms before it" : "the differences between blocks";
    return { reason: `In this design, ${termName(design, design.terms[term])} cannot be told apart from ${cause}.` };
  }
  const [error, denominatorDf] = [errorMeanSquare(anova, stratum), errorDfs[stratum]];
  const test = { stratum, df, ss: inOutcomeUnits(anova, anova.termSquares[term]), f: null, denominatorDf, p: null };
  if (error === null) {
    const units = stratumName(design, design.strata[stratum]);
    const reason =
      denominatorDf > 0
        ? `The model fits the ${units} exactly, so there is no error to test against. Check for copied values.`
        : `The model's terms use up all the ${units}, and leave no error to test against.`;
    return { test: { ...test, reason } };
  }
  const f = anova.termSquares[term] / df / error;
  const epsilon = sphericity(anova.model, anova.errors, stratum);
  const corrected = epsilon !== null && {
    greenhouseGeisser: { epsilon, p: fTail(f, epsilon * df, epsilon * denominatorDf) },
  };
  return { test: { ...test, f, p: fTail(f, df, denominatorDf), ...corrected } };
}

/**
 * The outcome less the fitted effects of the terms that do not contain this one, with NaN at the lost units. The term's
 * F is unchanged, but in a draw no large effect of another term is scattered into its error.
 */
export function alignedFor(anova: Anova, term: number): Float64Array {
  const { terms } = anova.model.design;
  return withoutEffects(anova, (other) => !containsTerm(other, terms[term]));
}

/** The outcome less the fitted effects of some terms, with NaN at the lost units. */
export function withoutEffects({ model, values, fits }: Anova, isTakenOut: (term: Term) => boolean): Float64Array {
  const { design, treatments } = model;
  const others = fits.filter((_, other) => isTakenOut(design.terms[other]));
  const shift = Float64Array.from(treatments.counts, (_, treatment) => sum(others.map((fit) => fit[treatment])));
  return values.map((value, unit) =>
    Number.isNaN(design.outcome[unit]) ? Number.NaN : value - shift[treatments.groups.codes[unit]],
  );
}
