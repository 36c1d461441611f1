// The means of each term, with errors from the analysis that suits the design.
import type { TermMeans } from "../base/means-results.ts";
import type { Applied } from "../base/note.ts";
import { anovaErrorSource } from "../estimation/anova/errors.ts";
import type { ErrorSource } from "../estimation/estimands.ts";
import { termMeans } from "../estimation/means/term-means.ts";
import type { FittedDesign } from "./fitted-design.ts";
import type { Analysis } from "./result.ts";

type Analysed = Pick<Analysis, "terms" | "level">;

/** The ANOVA's errors serve where it is complete and not sequential, and there are no covariates. */
function errorsFor(fitted: FittedDesign, { terms }: Analysed): Applied<{ source: ErrorSource; from: string }> {
  const { design, anova, estimands } = fitted;
  const isPlain =
    design.covariates.length === 0 && terms.every(({ anova: test }) => test?.f != null && !test.sequential);
  const source = isPlain && !("reason" in anova) && anovaErrorSource(anova, estimands.grid);
  if (source) return { source, from: "the ANOVA's error mean squares, with Satterthwaite's degrees of freedom" };
  const { mixed } = fitted;
  if ("reason" in mixed) return { reason: `The means have no standard errors. ${mixed.reason}` };
  const adjusted = design.covariates.length > 0 ? ", and the means are adjusted for the covariates" : "";
  return { source: mixed, from: `the mixed model, by Kenward and Roger's method${adjusted}` };
}

export function meansOf(fitted: FittedDesign, analysis: Analysed, term: number): Applied<TermMeans> {
  const { design, estimands } = fitted;
  if (!design.terms[term]) return { reason: "The model has no such term." };
  const errors = errorsFor(fitted, analysis);
  if ("reason" in errors) return errors;
  const means = termMeans(design, estimands, errors.source, design.terms[term], analysis.level);
  if (!means) return { reason: "A term with an amount has slopes, and no means to compare." };
  return { ...means, method: `${means.method} Standard errors come from ${errors.from}.` };
}

export function withMeans(fitted: FittedDesign, analysis: Analysis): Analysis {
  const terms = analysis.terms.map((term, at) => {
    const means = meansOf(fitted, analysis, at);
    return "reason" in means ? { ...term, means: null, meansReason: means.reason } : { ...term, means };
  });
  return { ...analysis, terms };
}
