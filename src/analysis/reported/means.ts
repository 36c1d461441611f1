// The means of each term, with errors from the analysis that suits the design.
import type { TermMeans } from "../../base/means-results.ts";
import type { Applied } from "../../base/note.ts";
import type { Comparison } from "../../base/settings.ts";
import { anovaErrorSource } from "../../estimation/anova/errors.ts";
import type { ErrorSource } from "../../estimation/estimands.ts";
import { termMeans } from "../../estimation/means/term-means.ts";
import type { PairRequest } from "../../randomization/pair-tests.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";
import type { Analysis } from "../result.ts";
import { isRegularAnova } from "./anova-part.ts";
import { awaitingDraws } from "./redrawn-letters.ts";

type Analysed = Pick<Analysis, "terms" | "level">;

export type Fits = Pick<FittedDesign, "design" | "estimands" | "effects" | "anova" | "mixed">;

/** The ANOVA's errors serve where it is complete and regular, with no term sequential, and there are no covariates. */
export function errorsFor(fitted: Fits, isRegular: boolean): Applied<{ source: ErrorSource; from: string }> {
  const { design, anova, estimands } = fitted;
  const isPlain = isRegular && design.covariates.length === 0;
  const source = isPlain && !("reason" in anova) && anovaErrorSource(anova, estimands.grid);
  if (source) return { source, from: "the ANOVA's error mean squares, with Satterthwaite's degrees of freedom" };
  const { mixed } = fitted;
  if ("reason" in mixed) return { reason: `The means have no standard errors. ${mixed.reason}` };
  const adjusted = design.covariates.length > 0 ? ", and the means are adjusted for the covariates" : "";
  return { source: mixed, from: `the mixed model, by Kenward and Roger's method${adjusted}` };
}

export function meansOf(
  fitted: FittedDesign,
  { terms, level }: Analysed,
  term: number,
  compare: Comparison,
): Applied<TermMeans> {
  const { design, estimands } = fitted;
  if (!design.terms[term]) return { reason: "The model has no such term." };
  const errors = errorsFor(fitted, isRegularAnova(terms));
  if ("reason" in errors) return errors;
  const found = termMeans(design, estimands, errors.source, design.terms[term], level, compare);
  if (!found) return { reason: "A term with an amount has slopes, and no means to compare." };
  const means = { ...found, method: `${found.method} Standard errors come from ${errors.from}.` };
  return compare === "randomization" ? awaitingDraws(means, terms[term].frtReason) : means;
}

export function withMeans(fitted: FittedDesign, analysis: Analysis, compare: Comparison): Analysis {
  const terms = analysis.terms.map((term, at) => {
    const means = meansOf(fitted, analysis, at, compare);
    return "reason" in means ? { ...term, means: null, meansReason: means.reason } : { ...term, means };
  });
  return { ...analysis, terms };
}

/** What the draws need to compare the means. */
export function pairRequest({ design }: FittedDesign, { terms }: Analysed): PairRequest {
  const isSound = design.isFullModel || !terms.some(({ anova }) => anova?.sequential);
  return { leads: terms.map(({ verdict }) => verdict.lead), anovaSuits: isSound && design.covariates.length === 0 };
}
