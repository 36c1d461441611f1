import type { LayoutOverview } from "../../analysis/pictures/layout-overview.ts";
import type { Overview } from "../../analysis/pictures/overview.ts";
import type { Analysis } from "../../analysis/result.ts";
import type { MemberResult } from "../../analysis/series/result.ts";
import type { Note } from "../../base/note.ts";
import type { SchemeRequest, SchemeResult } from "../../base/results.ts";
import { type Settings, wantsModels } from "../../base/settings.ts";
import type { TestSummary } from "../../randomization/summary-types.ts";
import type { DataFile } from "../snapshot.ts";

export interface Provenance {
  file: Required<DataFile>;
  settings: Settings;
  /** As they were asked for, when that was more than `settings.scheme`. */
  schemes?: SchemeRequest[];
}

export interface ReportInput extends Provenance {
  design: Overview;
  /** With the mixed model and the means, the randomization results, and the notes of every step from reading on. */
  analysis: Analysis;
  summary?: TestSummary;
  /** The same outcome under the other schemes of the journal's table. */
  specifications?: Analysis[];
  /** Show the models, whether or not the settings or the verdicts call for them. */
  withModels?: boolean;
}

/** Its analysis has the mixed model and the means. */
export interface ReportedMember extends MemberResult {
  /** Absent where there is no analysis. */
  design?: Overview;
}

export interface SeriesInput extends Provenance {
  /** Those of the series as a whole. */
  notes: Note[];
  members: ReportedMember[];
}

export interface Reported extends Omit<ReportInput, "file"> {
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

export function reported(input: Omit<ReportInput, "file">): Reported {
  const { analysis, settings, design, withModels } = input;
  const result = analysis.results.find((one): one is SchemeResult => !("error" in one));
  return {
    ...input,
    layout: design.layout,
    result,
    hasModels: withModels || wantsModels(settings) || needsModels(analysis),
  };
}
