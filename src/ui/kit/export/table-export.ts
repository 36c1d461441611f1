import type { TableModel } from "../../../display/tables/table-model.ts";
import { tableLatex } from "../../../export/latex.ts";
import { tableCsv, tableForSpreadsheet, tableMarkdown } from "../../../export/table-text.ts";
import { notify } from "../../state/notice.ts";
import { copyText, download, fileStem } from "./deliver.ts";

const WRITERS = { csv: tableCsv, md: tableMarkdown, tex: tableLatex };

export type TableFormat = keyof typeof WRITERS | "clipboard";

export async function exportTable(table: TableModel, format: TableFormat): Promise<void> {
  if (format !== "clipboard") return download(`${fileStem(table.title)}.${format}`, WRITERS[format](table));
  await copyText(tableForSpreadsheet(table));
  notify({ tone: "info", text: `“${table.title}” is copied. Paste it into a spreadsheet.` });
}
