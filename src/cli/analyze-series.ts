import { memberLabel } from "../analysis/series/members.ts";
import type { Member } from "../analysis/series/result.ts";
import { DEFAULT_SETTINGS } from "../analysis/settings/settings-table.ts";
import type { Note } from "../base/note.ts";
import { wantsModels } from "../base/settings.ts";
import { seriesNotes } from "../display/tables/series-tables.ts";
import { runSeries, type SeriesRequest } from "../workers/node/run-series.ts";
import { analysisText } from "./analysis-text.ts";
import { printable } from "./messages.ts";
import { withProgressBar } from "./progress.ts";
import { provenanceOf, type ReportFlags, reportedParts, wantsReports, writeReports } from "./report-file.ts";
import { seriesText } from "./series-text.ts";

export interface PrintedSeries {
  /** For standard output. */
  text: string;
  /** For standard error. */
  notes: Note[];
}

/** Runs a series, writes any reports, and words it. Without `tables`, the notes of single analyses are only their warnings. */
export async function analyzeSeries(
  request: SeriesRequest,
  flags: ReportFlags & { json?: boolean; tables?: boolean },
): Promise<PrintedSeries> {
  const { json = false, tables = false } = flags;
  const details: string[] = [];
  const reported = new Map<string, ReturnType<typeof reportedParts>>();
  const keyOf = ({ outcome, group }: Member): string => JSON.stringify([outcome, group]);
  const isDetailed = !json && (tables || wantsModels({ ...DEFAULT_SETTINGS, ...request.given }));
  const finished = await withProgressBar("analyses", (update) =>
    runSeries({
      ...request,
      onProgress: ({ analyses, target }) => update(analyses, target),
      onFinished(one, member) {
        if (wantsReports(flags)) reported.set(keyOf(member), reportedParts(one));
        if (isDetailed)
          details.push(`══ ${printable(memberLabel(member))} ══`, analysisText(one, tables, request.schemes).trimEnd());
      },
    }),
  );
  const { series, settings, withWholeFixes } = finished;
  await writeReports(flags, {
    ...provenanceOf({ name: request.fileName, bytes: request.bytes }, settings, request.schemes),
    notes: series.notes,
    members: series.results.map((result) => ({ ...result, ...reported.get(keyOf(result)) })),
  });
  const { shared, own } = seriesNotes(series.results, settings.outcomes);
  const refused = series.results.flatMap(({ problem, ...member }): Note[] =>
    problem?.fixes?.length
      ? [{ ...problem, severity: "warning", message: `${memberLabel(member)} is not analysed.` }]
      : [],
  );
  const ofMembers = [...shared, ...own.filter(({ severity }) => tables || severity === "warning"), ...refused];
  return {
    text: json ? `${JSON.stringify(series, null, 2)}\n` : seriesText(series, details),
    notes: [...series.notes, ...ofMembers.map(withWholeFixes)],
  };
}
