import type { Standing } from "../../base/results.ts";
import type { FitKind, SchemeName } from "../../base/settings.ts";
import { parseScheme } from "../../estimation/design-based/scheme.ts";

const FIT_NAMES: Record<FitKind, string> = {
  ols: "Ordinary least squares",
  wls: "Weighted least squares",
  ag: "Whole-plot aggregates",
};

export const STANDING_WORDS: Record<Standing, string> = {
  unbiased: "Right on average over the randomization, at any size of experiment.",
  consistent: "Closes in on the true effect as whole-plots are added.",
  neither: "Can miss the true effect however large the experiment.",
};

/** "Weighted least squares, adjusted for whole-plot size (additive)". */
export function describeScheme(name: SchemeName): string {
  const { fit, covariates, size, form } = parseScheme(name);
  if (!form) return `${FIT_NAMES[fit]}, unadjusted`;
  const adjusted = [covariates && "covariates", size && "whole-plot size"].filter(Boolean).join(" and ");
  return `${FIT_NAMES[fit]}, adjusted for ${adjusted} (${form === "F" ? "additive" : "interacted"})`;
}

export const FIT_KEY = "ols is ordinary least squares, wls is weighted, and ag fits whole-plot aggregates.";
