import type { ReportDocument } from "./document.ts";
import type { ReportInput, SeriesInput } from "./input.ts";
import { reportDocument } from "./report.ts";
import { seriesDocument } from "./series.ts";

export type ReportFormat = "html" | "word" | "workbook";

/** Word and the workbook are for a manuscript, so they always have the means and the models behind them. */
export function documentFor(input: ReportInput | SeriesInput, format: ReportFormat): ReportDocument {
  if ("members" in input) return seriesDocument(input, format === "workbook");
  return reportDocument({ ...input, withModels: format !== "html" });
}
