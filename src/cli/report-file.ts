import { stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { withModelBased } from "../analysis/analyses.ts";
import { overviewOf } from "../analysis/pictures/overview.ts";
import { onBothScales } from "../analysis/reported/back-transform.ts";
import { withRandomization } from "../analysis/reported/merge.ts";
import { flagOf } from "../analysis/settings/settings-table.ts";
import { type Note, Refusal } from "../base/note.ts";
import type { SchemeRequest } from "../base/results.ts";
import { wantsModels } from "../base/settings.ts";
import { sha256Of } from "../export/hash.ts";
import { tableLatex } from "../export/latex.ts";
import type { ReportFormat } from "../export/report/document-for.ts";
import type { Provenance, ReportInput, SeriesInput } from "../export/report/input.ts";
import { leadingTables } from "../export/report/manuscript.ts";
import type { Rasterizer } from "../export/word/pictures.ts";
import type { FinishedAnalysis } from "../workers/node/run-analysis.ts";
import { writeReport } from "../workers/write-report.ts";
import { printNotes } from "./messages.ts";
import { isOwnFile, LATEX_OPENING } from "./own-files.ts";

export interface ReportFlags {
  report?: string;
  workbook?: string;
  latex?: string;
  overwrite?: boolean;
}

interface Target {
  path: string;
  format: ReportFormat | "latex";
}

function targetsOf({ report, workbook, latex }: ReportFlags): Target[] {
  const targets: Target[] = [];
  if (report !== undefined) targets.push({ path: report, format: /\.docx$/i.test(report) ? "word" : "html" });
  if (workbook !== undefined) targets.push({ path: workbook, format: "workbook" });
  if (latex !== undefined) targets.push({ path: latex, format: "latex" });
  return targets;
}

const REPORT = { what: "report", example: "report.html" };
const NAMES = {
  html: REPORT,
  word: REPORT,
  workbook: { what: "workbook", example: "tables.xlsx" },
  latex: { what: "table", example: "table.tex" },
};

function unwritable({ path, format }: Target, cause: string): Refusal {
  return new Refusal("unwritable-file", `The ${NAMES[format].what} cannot be written to "${path}": ${cause}.`);
}

async function checkTarget(target: Target, dataPath: string, mayReplace = false): Promise<void> {
  const { path, format } = target;
  const [file, folder, data] = await Promise.all(
    [path, dirname(path), dataPath].map((one) => stat(one).catch(() => null)),
  );
  if (path === "" || file?.isDirectory())
    throw unwritable(target, `that names no file. Give a name such as ${NAMES[format].example}`);
  if (!folder?.isDirectory()) throw unwritable(target, "there is no such folder");
  if (file && file.ino === data?.ino && file.dev === data.dev)
    throw unwritable(target, "that is the data file. Give another name");
  if (format === "workbook" && !/\.xlsx$/i.test(path)) throw unwritable(target, "its name must end in .xlsx");
  if (format === "latex" && !/\.tex$/i.test(path)) throw unwritable(target, "its name must end in .tex");
  if (format === "html" && /\.(doc|odt|rtf|pdf|xlsx?)$/i.test(path))
    throw unwritable(target, "it is either HTML or Word. End its name in .html or .docx, or use --workbook for .xlsx");
  if (!mayReplace && file?.isFile() && file.size > 0 && !(await isOwnFile(path)))
    throw unwritable(target, "a file is there that this program did not write. Give another name, or add --overwrite");
}

export function wantsReports(flags: ReportFlags): boolean {
  return targetsOf(flags).length > 0;
}

/** Comes before the draws, so that a slip in a path costs no long run, and never the data. */
export async function checkReportPaths(flags: ReportFlags, dataPath: string): Promise<void> {
  for (const target of targetsOf(flags)) await checkTarget(target, dataPath, flags.overwrite);
}

/** All that a report needs of one analysis, without its fit. */
export function reportedParts({
  analysis,
  settings,
  fitted,
  summary,
}: FinishedAnalysis): Pick<ReportInput, "analysis" | "design"> {
  const design = overviewOf(fitted);
  if (wantsModels(settings)) return { analysis, design };
  const whole = onBothScales(withModelBased(fitted, analysis, settings), fitted.measurements);
  return { analysis: withRandomization(whole, summary), design };
}

export function provenanceOf(
  { name, bytes }: { name: string; bytes: Uint8Array },
  settings: Provenance["settings"],
  schemes: SchemeRequest[],
): Provenance {
  return { file: { name, size: bytes.length, sha256: sha256Of(bytes) }, settings, schemes };
}

/** A slip in a column's name would otherwise pass unseen. */
function strayTitles(input: ReportInput | SeriesInput): Note[] {
  const analysis = "members" in input ? input.members.find((member) => member.analysis)?.analysis : input.analysis;
  const known = [analysis?.columns, analysis?.design.factors].flatMap((some) => some?.map(({ name }) => name) ?? []);
  return (["titles", "units", "decimals", "figureTitles"] as const).flatMap((key) =>
    Object.keys(input.settings[key])
      .filter((column) => !known.includes(column))
      .map((column): Note => {
        const message = `${flagOf(key)} names "${column}", which is no column, so it changes nothing. Write the name as the table has it.`;
        return { code: "no-such-column", severity: "warning", message };
      }),
  );
}

const PICTURES_A_LINE = 50;

/** A report of hundreds of traits takes a while, and says how far it is. */
function countedRasterizer(): Rasterizer {
  let count = 0;
  return async (svg, width) => {
    if (++count % PICTURES_A_LINE === 0) process.stderr.write(`Drawing picture ${count} of the report…\n`);
    return (await import("./rasterize.ts")).rasterize(svg, width);
  };
}

export async function writeReports(flags: ReportFlags, input: ReportInput | SeriesInput): Promise<void> {
  if (wantsReports(flags)) printNotes(strayTitles(input), {});
  for (const target of targetsOf(flags)) {
    const content =
      target.format === "latex"
        ? LATEX_OPENING + leadingTables(input).map(tableLatex).join("\n")
        : await writeReport(input, target.format, countedRasterizer());
    await writeFile(target.path, content).catch(({ code, message }: NodeJS.ErrnoException) => {
      const causes: Record<string, string> = { EACCES: "permission is denied", EBUSY: "another program has it open" };
      throw unwritable(target, causes[code ?? ""] ?? message);
    });
  }
}
