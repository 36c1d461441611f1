// How the main effects vary between sites that are a sample: each site analysed by itself.
import type { SiteEffects } from "../../base/term-results.ts";
import { type Design, levelsOf } from "../../design/design.ts";
import { trialsAtSites } from "../../design/structure/parts.ts";
import { inferenceOn } from "../../estimation/fit.ts";
import { ModelFits } from "../fits/model-fits.ts";
import { measureUnder } from "../fits/sources.ts";

export function siteEffectsOf(design: Design, level: number): SiteEffects[] {
  const { factors, sampled } = design;
  if (sampled === undefined || factors.filter(({ stage }) => stage === null).length > 1) return [];
  const found = trialsAtSites(design, levelsOf(factors[sampled])).flatMap((trial, at) => {
    const own = new ModelFits(trial.design, false);
    return own.estimands.ofTerms
      .filter((_, term) => own.design.terms[term].length === 1)
      .flat()
      .flatMap(({ label, estimand }) => {
        const measure = measureUnder(own.pooled, estimand);
        return measure ? { label, at: { site: factors[sampled].levels[at], ...inferenceOn(measure, level) } } : [];
      });
  });
  return [...Map.groupBy(found, ({ label }) => label)].map(([label, all]) => ({
    label,
    sites: all.map(({ at }) => at),
  }));
}
