// The schemes that stand beside an analysis's own in a journal's table. Each is an ordinary run, with its own draws.

import { isSameFit, type SchemeResult } from "../../base/results.ts";
import type { Settings } from "../../base/settings.ts";
import { covariatesIn } from "../../design/roles/accounts.ts";
import { parseScheme } from "../../estimation/design-based/scheme.ts";
import type { Analysis } from "../result.ts";

export function estimatedSchemes({ results }: Pick<Analysis, "results">): SchemeResult[] {
  return results.filter((result): result is SchemeResult => !("error" in result));
}

/** Its whole-plots hold several units at a level, and it is analysed as the paper does, or for spillovers. */
export function isClusterTrial({ terms, twoStage }: Analysis): boolean {
  const hasSeveral = terms.some(({ plotMeans }) => plotMeans !== undefined);
  return hasSeveral && (Boolean(twoStage) || terms.some(({ verdict }) => verdict.source === "design-based"));
}

/** The others that were asked for, and whichever of unadjusted and adjusted is then missing. */
export function otherSpecifications(analysis: Analysis): Settings["scheme"][] {
  const { terms, columns, auto } = analysis;
  // A scheme changes no number that comes from a model.
  if (!isClusterTrial(analysis) || terms.some(({ verdict }) => verdict.source !== "design-based")) return [];
  const results = estimatedSchemes(analysis);
  const asked = results.slice(1).map((result) => (auto && isSameFit(auto, result) ? "auto" : result.scheme));
  if (covariatesIn(columns).length === 0) return asked;
  const adjusts = results.map(({ scheme }) => parseScheme(scheme).covariates);
  const fit = parseScheme(results[0].scheme).fit === "ols" ? "ols" : "wls";
  if (!adjusts.includes(false)) return [fit, ...asked];
  return adjusts.includes(true) ? asked : [...asked, `${fit}.x.F`];
}
