import { basename } from "node:path";
import type { Command } from "commander";
import { runAnalysis } from "../../workers/node/run-analysis.ts";
import type { Settings } from "../core/settings.ts";
import { withPlotsNamed } from "../export/command-line.ts";
import { readProject } from "../export/project.ts";
import { isProject } from "../export/project-name.ts";
import { analysisText } from "./analysis-text.ts";
import { workersOption } from "./arguments.ts";
import { addDataOptions, dataSettings } from "./data-options.ts";
import { addInferenceOptions, inferenceSettings, type ParsedInference } from "./inference-options.ts";
import { printNotes } from "./messages.ts";
import { withProgressBar } from "./progress.ts";
import { readInput } from "./read-input.ts";
import { checkReportPath, writeReport } from "./report-file.ts";

interface AnalyzeFlags extends ParsedInference {
  workers?: number;
  json?: boolean;
  report?: string;
}

const EXAMPLES = `
Examples:
  splitplot analyze oats.csv --model-based
  splitplot analyze mice.csv --outcome size --whole-plot mouse --factor-a diet --factor-b gene --frt-intervals
  splitplot analyze survey.xlsx --covariates age,income --scheme all --draws 0 --json
  splitplot analyze trial.splitplot --report trial.html

Exit status: 0 on success, 1 when the data or the analysis is refused, 2 on a wrong call.`;

/** A table, or the table and settings in a project file. */
async function openInput(path: string): Promise<{ name: string; bytes: Uint8Array; saved: Partial<Settings> }> {
  const [name, bytes] = [basename(path), await readInput(path)];
  if (!isProject(name, bytes)) return { name, bytes, saved: {} };
  const { snapshot, data } = readProject(bytes);
  return { name: snapshot.file.name, bytes: data, saved: withPlotsNamed(snapshot.settings) };
}

/** Without the options' defaults, which must not override a project file. */
function typedSettings(flags: AnalyzeFlags, command: Command): Partial<Settings> {
  const typed = Object.fromEntries(
    Object.entries(flags).filter(([key]) => command.getOptionValueSource(key) === "cli"),
  );
  const { contrasts, ...inference } = inferenceSettings(typed);
  return { ...dataSettings(typed), ...inference, ...(flags.contrast ? { contrasts } : {}) };
}

async function analyze(path: string, flags: AnalyzeFlags, command: Command): Promise<void> {
  const input = await openInput(path);
  const given = { ...input.saved, ...typedSettings(flags, command) };
  const schemes = flags.scheme ?? [given.scheme ?? "auto"];
  const { report } = flags;
  const { modelBased = false } = given;
  if (report !== undefined) await checkReportPath(report, path);
  const finished = await withProgressBar("draws", (update) =>
    runAnalysis({
      bytes: input.bytes,
      fileName: input.name,
      // A report has the ANOVA whenever there is one.
      given: { ...given, modelBased: modelBased || report !== undefined },
      schemes,
      workers: flags.workers,
      onProgress: ({ draws, target }) => update(draws, target),
    }),
  );
  const settings = { ...finished.settings, modelBased };
  if (report !== undefined) await writeReport(report, input, { ...finished, settings }, schemes);
  const analysis = modelBased ? finished.analysis : { ...finished.analysis, modelBased: undefined };
  process.stdout.write(flags.json ? `${JSON.stringify(analysis, null, 2)}\n` : analysisText(analysis, settings.level));
  printNotes([...analysis.notes, ...analysis.results.flatMap((result) => ("error" in result ? [] : result.notes))]);
}

export function addAnalyzeCommand(program: Command): void {
  const command = program
    .command("analyze")
    .description("estimate and test the effects in a table")
    .argument(
      "<file>",
      "CSV or other text, .xlsx, .xls, .ods, .dta, .sav or a .splitplot project; - for standard input",
    )
    .option("--json", "print JSON at full precision, not tables")
    .option("--report <file>", "also write a self-contained HTML report")
    .addOption(workersOption())
    .addHelpText("after", EXAMPLES)
    .action(analyze);
  addInferenceOptions(addDataOptions(command));
}
