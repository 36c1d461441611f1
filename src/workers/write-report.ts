import { documentFor, type ReportFormat } from "../export/report/document-for.ts";
import { documentHtml } from "../export/report/html.ts";
import type { ReportInput, SeriesInput } from "../export/report/input.ts";
import type { Rasterizer } from "../export/word/pictures.ts";

/** The writers of Word and of workbooks are large, and load only when they are asked for. */
export async function writeReport(
  input: ReportInput | SeriesInput,
  format: ReportFormat,
  rasterize: Rasterizer,
): Promise<string | Uint8Array<ArrayBuffer>> {
  const document = documentFor(input, format);
  if (format === "html") return documentHtml(document);
  if (format === "word") return (await import("../export/word/word.ts")).documentWord(document, rasterize);
  return (await import("../export/workbook/workbook.ts")).documentWorkbook(document);
}
