import type { SchemeRequest } from "../../analysis/estimate.ts";
import type { LayoutOverview } from "../../analysis/layout-overview.ts";
import type { DesignOverview } from "../../analysis/overview.ts";
import type { Analysis } from "../../analysis/result.ts";
import type { SchemeResult } from "../../base/results.ts";
import type { Settings } from "../../base/settings.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import type { DataFile } from "../snapshot.ts";

export interface ReportInput {
  file: Required<DataFile>;
  settings: Settings;
  /** As they were asked for, when that was more than `settings.scheme`. */
  schemes?: SchemeRequest[];
  design: DesignOverview;
  /** With the mixed model and the means, the randomization results, and the notes of every step from reading on. */
  analysis: Analysis;
  summary?: TestSummary;
}

export interface Reported extends ReportInput {
  layout: LayoutOverview;
  /** The first scheme that applies, if any does. */
  result?: SchemeResult;
  /** The ANOVA, the mixed model and the letters are shown. */
  hasModels: boolean;
}

/** The report holds the models unasked where there is an ANOVA, or where a verdict rests on one of them. */
export function needsModels({ anova, terms }: Pick<Analysis, "anova" | "terms">): boolean {
  return (
    anova !== null || terms.some(({ verdict, designBased }) => verdict.lead !== "studentized" || designBased?.p == null)
  );
}
