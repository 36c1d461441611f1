// The means of each term, from the fit behind its effects.

import type { TermMeans } from "../../base/means-results.ts";
import type { Applied } from "../../base/note.ts";
import type { Comparison } from "../../base/settings.ts";
import { MeasuredMeans } from "../../estimation/means/measured-means.ts";
import { listedMeans, termMeans } from "../../estimation/means/term-means.ts";
import { type Fits, type FittedDesign, fitsOf } from "../fits/fitted-design.ts";
import { fitOfTerm } from "../fits/sources.ts";
import type { Analysis } from "../result.ts";
import { awaitingDraws } from "./redrawn-letters.ts";

export function meansOf(
  fitted: FittedDesign,
  analysis: Analysis,
  term: number,
  compare: Comparison,
): Applied<TermMeans> {
  const { design, estimands } = fitted;
  if (!design.terms[term]) return { reason: "The model has no such term." };
  const fit = fitOfTerm(fitsOf(fitted, analysis), analysis, term);
  if ("reason" in fit) return { reason: `The means have no standard errors. ${fit.reason}` };
  const found = termMeans(design, estimands, fit, design.terms[term], analysis.level, compare);
  if (!found) return { reason: "A term with an amount has slopes, and no means to compare." };
  if (found.means.every(({ estimate }) => estimate === null) && "reason" in fitted.mixed)
    return { reason: `The means have no standard errors. ${fitted.mixed.reason}` };
  const means = { ...found, method: `${found.method} ${fit.assumptions}` };
  return compare === "randomization" ? awaitingDraws(means, analysis.terms[term].frtReason) : means;
}

export function withMeans(fitted: FittedDesign, analysis: Analysis, compare: Comparison): Analysis {
  const terms = analysis.terms.map((term, at) => {
    const means = meansOf(fitted, analysis, at, compare);
    return "reason" in means ? { ...term, means: null, meansReason: means.reason } : { ...term, means };
  });
  return { ...analysis, terms };
}

/** For the plot of means. A smaller model would only draw its own assumptions, so the plot then shows the data. */
export function cellMeansOf(
  { design, estimands }: FittedDesign,
  fits: Fits,
  analysis: Pick<Analysis, "terms" | "level">,
): Pick<Analysis, "cellMeans"> {
  const last = design.terms.length - 1;
  const fit = fitOfTerm(fits, analysis, last);
  if (!design.isFullModel || "reason" in fit || design.factors.some(({ amounts }) => amounts)) return {};
  const cellMeans = listedMeans(
    new MeasuredMeans(design, estimands, fit, design.terms[last]),
    estimands,
    analysis.level,
  );
  return cellMeans.some(({ estimate }) => estimate !== null) ? { cellMeans } : {};
}
