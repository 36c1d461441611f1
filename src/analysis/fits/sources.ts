// The one place that chooses where a reader's numbers come from.
//
// One fit gives all the estimates of an analysis, so that an effect is always the difference of the means beside it.
// A term takes its errors from the source that goes with its test, if that source's estimates are the same ones.

import type { Applied } from "../../base/note.ts";
import type { Lead } from "../../base/settings.ts";
import type { Source } from "../../base/term-results.ts";
import type { Estimand } from "../../estimation/estimands.ts";
import type { Fit, Measure } from "../../estimation/fit.ts";
import type { Analysis } from "../result.ts";
import type { TermFacts } from "../verdicts/lead.ts";
import type { Fits, FittedDesign } from "./fitted-design.ts";

/** Where sources disagree, the one that assumes least gives the estimates. The mixed model can stand in for the ANOVA. */
const PRECEDENCE: Source[] = ["design-based", "own-errors", "plot-means", "mixed", "anova"];
const STAND_INS: Source[] = ["mixed", "anova", "design-based"];
/** In standard errors. Sources that agree do so to rounding, and by the design: the outcome has no say. */
const SAME = 1e-6;

export function measureUnder(fit: Applied<Fit>, estimand: Estimand): Measure | null {
  return "reason" in fit ? null : fit.measure(estimand);
}

/** The source that goes with a test. Covariates are in the mixed model, and not in the ANOVA. */
export function sourceOfTest(
  lead: Lead,
  { anova, hasCovariates, hasWeights, needsPlotMeans, check }: TermFacts,
): Exclude<Source, "own-errors"> {
  if (check) return needsPlotMeans ? "plot-means" : "mixed";
  if (lead === "studentized" || hasWeights) return "design-based";
  if (needsPlotMeans) return "plot-means";
  return anova?.isComplete && (lead === "anova" || !hasCovariates) ? "anova" : "mixed";
}

/** By term, given the source of each one's test. */
export function sourcesOf(fits: Fits, { design, estimands, plotMeans }: FittedDesign, ofTests: Source[]): Source[] {
  // The other sources are on another scale.
  if (design.counts) return ofTests;
  // Errors that rest on the units must never stand in for those that rest on the whole-plots.
  const standIns: Source[] = plotMeans ? ["plot-means", "design-based"] : STAND_INS;
  const gives = (source: Source, term: number): boolean =>
    estimands.ofTerms[term].some(({ estimand }) => measureUnder(fits[source], estimand));
  const wanted = ofTests.map((own, term) => [own, ...standIns].find((source) => gives(source, term)));
  const [first, ...others] = PRECEDENCE.filter((source) => wanted.includes(source));
  const differing = others.filter((source) =>
    [estimands.of(new Map()), ...estimands.ofTerms.flat().map(({ estimand }) => estimand)].some((estimand) => {
      const [one, other] = [first, source].map((name) => measureUnder(fits[name], estimand));
      return one && other && Math.abs(one.estimate - other.estimate) > SAME * (one.se + other.se);
    }),
  );
  return wanted.map((source, term) =>
    source && differing.includes(source) && gives(first, term) ? first : (source ?? ofTests[term]),
  );
}

/** What stands behind everything that is said of the term at this index. */
export function fitOfTerm(fits: Fits, { terms }: Pick<Analysis, "terms">, term: number): Applied<Fit> {
  return fits[terms[term].verdict.source];
}
