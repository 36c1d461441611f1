// The contrasts that were asked for, as the page, the report and the command line print them.

import type { Analysis } from "../../analysis/result.ts";
import type { ReportedContrast, ReportedContrastSet } from "../../base/contrast-results.ts";
import { listOf } from "../../base/text.ts";
import { quoteAll } from "../../intake/wording.ts";
import { onScale } from "../words/scale-words.ts";
import { INTERVAL_SOURCES } from "../words/term-words.ts";
import { estimatesTable } from "./result-tables.ts";
import type { TableModel } from "./table-model.ts";

export interface ShownContrasts extends ReportedContrastSet {
  /** Those that have estimates. */
  rows: (ReportedContrast & { estimate: number })[];
  /** Null where none has. */
  table: TableModel | null;
  /** In whole sentences: where the numbers come from, and why any contrast has none. */
  remarks: string[];
}

export function shownContrasts(
  analysis: Pick<Analysis, "contrasts" | "contrastSets" | "level" | "scale">,
): ShownContrasts[] {
  return analysis.contrastSets.map((set) => {
    const own = analysis.contrasts.filter((row) => row.set === set.set);
    const rows = own.filter((row): row is ShownContrasts["rows"][number] => row.estimate !== null);
    const sources = [...new Set(rows.flatMap(({ source }) => (source ? INTERVAL_SOURCES[source] : [])))];
    const absent = [...new Set(own.flatMap(({ reason }) => reason ?? []))].map((reason) => {
      const labels = own.filter((row) => row.reason === reason).map(({ label }) => label);
      return `There is no estimate of ${quoteAll(labels, 4)}. ${reason}`;
    });
    const remarks = [
      set.term && rows.length > 1 && `Together these ask what the term ${set.term} asks, so they share its verdict.`,
      set.verdict?.caveat,
      sources.length > 0 && `The intervals come from ${listOf(sources)}.`,
      set.set.startsWith("trend") &&
        rows.length > 0 &&
        "The linear trend is the change for each unit of the factor. Any others show whether the line bends.",
      ...absent,
    ];
    return {
      ...set,
      rows,
      table: rows.length > 0 ? estimatesTable(onScale(set.label, analysis.scale), rows, analysis.level, "p") : null,
      remarks: remarks.filter((remark): remark is string => Boolean(remark)),
    };
  });
}
