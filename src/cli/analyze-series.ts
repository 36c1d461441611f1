import type { Analysis } from "../analysis/result.ts";
import { memberLabel } from "../analysis/series/members.ts";
import { DEFAULT_SETTINGS } from "../analysis/settings/settings-table.ts";
import type { Note } from "../base/note.ts";
import { refusalNotes, seriesNotes } from "../display/tables/series-tables.ts";
import { designSection } from "../export/report/design.ts";
import type { Content } from "../export/report/document.ts";
import { openingOf } from "../export/report/frame.ts";
import type { Reported } from "../export/report/input.ts";
import { paragraph, remark, section } from "../export/report/parts.ts";
import { overviewPart } from "../export/report/series.ts";
import { documentText } from "../export/report/text.ts";
import { type FinishedSeries, runSeries, type SeriesRequest } from "../workers/node/run-series.ts";
import { askedFor, printedSections, reportOf } from "./printed-report.ts";
import { withProgressBar } from "./progress.ts";
import { provenanceOf, type ReportFlags, reportedParts, wantsReports, writeReports } from "./report-file.ts";

export interface PrintedSeries {
  /** For standard output. */
  text: string;
  /** For standard error. */
  notes: Note[];
}

/** The design of its fullest analysis, the overview, and then each analysis, where that was asked for. */
function seriesText({ series, settings }: FinishedSeries, fullest: Reported, details: Content[]): string {
  const { outcomes, results, overview } = series;
  const content = [
    details.length === 0 && designSection(fullest, outcomes),
    section("Summary", [
      overviewPart(results, settings),
      overview.statement && !overview.falseDiscovery && remark("To allow for that, add --false-discovery."),
    ]),
    details.length === 0 ? paragraph("For the effects and tables of each, add --tables.") : details,
  ];
  return documentText({ ...openingOf(fullest, outcomes, results.length / outcomes.length), content });
}

/** Runs a series, writes any reports, and words it. Without `tables`, the notes of single analyses are only their warnings. */
export async function analyzeSeries(
  request: SeriesRequest,
  flags: ReportFlags & { json?: boolean; tables?: boolean },
): Promise<PrintedSeries> {
  const { json = false, tables = false } = flags;
  const details: Content[] = [];
  let fullest: Reported | undefined;
  const reported = new Map<Analysis | null, ReturnType<typeof reportedParts>>();
  const asked = askedFor({ ...DEFAULT_SETTINGS, ...request.given }, request.schemes, tables);
  const isDetailed = tables || asked.models || asked.contrasts;
  const finished = await withProgressBar("analyses", (update) =>
    runSeries({
      ...request,
      onProgress: ({ analyses, target }) => update(analyses, target),
      onFinished(one, member) {
        if (wantsReports(flags)) reported.set(one.analysis, reportedParts(one));
        if (json) return;
        if (one.analysis.design.units > (fullest?.analysis.design.units ?? 0)) fullest = reportOf(one);
        if (isDetailed) details.push(section(memberLabel(member), printedSections(reportOf(one), asked)));
      },
    }),
  );
  const { series, settings, withWholeFixes } = finished;
  await writeReports(flags, {
    ...provenanceOf({ name: request.fileName, bytes: request.bytes }, settings, request.schemes),
    notes: series.notes,
    members: series.results.map((result) => ({ ...result, ...reported.get(result.analysis) })),
  });
  const { shared, own } = seriesNotes(series.results, settings.outcomes);
  const refused = refusalNotes(series.results);
  const ofMembers = [
    ...shared,
    ...own.filter(({ severity, code }) => tables || severity === "warning" || code === "yes-or-no"),
    ...refused,
  ];
  return {
    text: json || !fullest ? `${JSON.stringify(series, null, 2)}\n` : seriesText(finished, fullest, details),
    notes: [...series.notes, ...ofMembers.map(withWholeFixes)],
  };
}
