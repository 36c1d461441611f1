// A term's means, with the standard errors of their differences and letters, under any model of the errors.

import type { TermMean, TermMeans } from "../../base/means-results.ts";
import type { Comparison } from "../../base/settings.ts";
import { type Design, type Term, termName } from "../../design/design.ts";
import { emptyCellNamer } from "../empty-cells.ts";
import type { Estimands } from "../estimands.ts";
import { type Estimator, inferenceOn } from "../fit.ts";
import { comparisonOf } from "./comparisons.ts";
import { differenceKinds } from "./difference-kinds.ts";
import { comparisonsIn } from "./families.ts";
import { MeasuredMeans } from "./measured-means.ts";
import { multiplicityOf } from "./multiplicity.ts";

export function listedMeans(measured: MeasuredMeans, estimands: Estimands, level: number): TermMean[] {
  const emptyCells = emptyCellNamer(estimands);
  return measured.measures.map((measure, mean): TermMean => {
    const names = measured.naming(mean);
    if (!measure) {
      const reason =
        emptyCells([measured.estimands[mean]]) ??
        "The design leaves no error for this mean, or cannot tell it apart from the blocks or the other terms.";
      return { ...names, estimate: null, se: null, df: null, ci: null, reason };
    }
    const { p: _, ...inferred } = inferenceOn(measure, level);
    return { ...names, ...inferred };
  });
}

/** Null for a term with an amount, which has slopes in the place of means. */
export function termMeans(
  design: Design,
  estimands: Estimands,
  source: Estimator,
  term: Term,
  level: number,
  compare: Comparison = "tukey",
): TermMeans | null {
  if (term.some((factor) => design.factors[factor].amounts)) return null;
  const measured = new MeasuredMeans(design, estimands, source, term);
  const means = listedMeans(measured, estimands, level);
  const multiplicity = multiplicityOf(compare);
  return {
    factors: measured.names(term),
    label: termName(design, term),
    means,
    comparisons: comparisonsIn(design, term).map((factor) => comparisonOf(measured, factor, level, multiplicity)),
    differences: differenceKinds(measured, level),
    compare,
    method: multiplicity.method(`${Number((100 * (1 - level)).toFixed(6))}%`),
  };
}
