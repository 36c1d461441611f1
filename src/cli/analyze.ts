import { basename } from "node:path";
import { type Command, Option } from "commander";
import { NO_GUESS_FLAG } from "../analysis/settings/flags.ts";
import { Refusal } from "../base/note.ts";
import type { SchemeRequest } from "../base/results.ts";
import { isSeries, type Settings } from "../base/settings.ts";
import { hasRoles, isTold, NO_LAYOUT } from "../design/roles/stated-roles.ts";
import { readProject } from "../export/project.ts";
import { isProject } from "../export/project-name.ts";
import { runAnalysis } from "../workers/node/run-analysis.ts";
import { analyzeSeries } from "./analyze-series.ts";
import { workersOption } from "./arguments.ts";
import { printNotes, RefusedCall } from "./messages.ts";
import { analysisText } from "./printed-report.ts";
import { withProgressBar } from "./progress.ts";
import { readInput } from "./read-input.ts";
import {
  checkReportPaths,
  provenanceOf,
  type ReportFlags,
  reportedParts,
  wantsReports,
  writeReports,
} from "./report-file.ts";
import { addSettingOptions, typedSettings } from "./setting-options.ts";
import { runSpecifications } from "./specifications.ts";

interface AnalyzeFlags extends ReportFlags {
  scheme?: SchemeRequest[];
  guess: boolean;
  tables?: boolean;
  workers?: number;
  json?: boolean;
}

const NO_GUESS_HELP = "guess no roles; with blocks and no --whole-plot, each block has one whole-plot a level";

const EXAMPLES = `
Examples:
  splitplot analyze oats.csv --model-based
  splitplot analyze fieldbook.xlsx --outcomes all --by year --false-discovery
  splitplot analyze pots.csv --outcome mass --treatments water,seed --ids bench,tray --not-randomized week
  splitplot analyze mice.csv --outcome size --whole-plot mouse --factor-a diet --factor-b gene
  splitplot analyze survey.xlsx --covariates age,income --scheme all --draws 0 --json
  splitplot analyze trial.splitplot --report trial.docx --workbook tables.xlsx

Exit status: 0 on success, 1 when the data or the analysis is refused, 2 on a wrong call.`;

/** A table, or the table and settings in a project file. */
async function openInput(path: string): Promise<{ name: string; bytes: Uint8Array; saved: Partial<Settings> }> {
  const [name, bytes] = [basename(path), await readInput(path)];
  if (!isProject(name, bytes)) return { name, bytes, saved: {} };
  const { snapshot, data } = readProject(bytes);
  return { name: snapshot.file.name, bytes: data, saved: snapshot.settings };
}

/** One outcome or group that is typed picks it out of a project file's series. Typed columns replace its layout. */
function overSaved(saved: Partial<Settings>, typed: Partial<Settings>): Partial<Settings> {
  const { outcomes, by, ...rest } = saved;
  const cleared = isTold(typed) && { ...NO_LAYOUT, crossBlock: null, answers: {}, assumed: false };
  return {
    ...rest,
    ...cleared,
    ...(outcomes && !typed.outcome && { outcomes }),
    ...(by && !typed.group && { by }),
    ...typed,
  };
}

async function analyze(path: string, flags: AnalyzeFlags, command: Command): Promise<void> {
  const input = await openInput(path);
  const given = overSaved(input.saved, typedSettings(command));
  const schemes = flags.scheme?.length ? flags.scheme : [(!flags.scheme && given.scheme) || "auto"];
  // The flags of a fix depend only on whether schemes were typed, and not on which.
  const call: Partial<Settings> = flags.scheme ? { ...given, scheme: "auto" } : given;
  const refuse = (error: unknown): never => {
    throw error instanceof Refusal ? new RefusedCall(error, call) : error;
  };
  await checkReportPaths(flags, path);
  const mayGuess = isTold(given) ? !hasRoles(given) : flags.guess && !hasRoles(input.saved);
  const request = { bytes: input.bytes, fileName: input.name, given, mayGuess, schemes, workers: flags.workers };
  if (isSeries(given)) {
    const { text, notes } = await analyzeSeries(request, flags).catch(refuse);
    process.stdout.write(text);
    return printNotes(notes, call);
  }
  const finished = await withProgressBar("draws", (update) =>
    runAnalysis({ ...request, onProgress: ({ draws, target }) => update(draws, target) }),
  ).catch(refuse);
  if (wantsReports(flags)) {
    const { settings, summary } = finished;
    await writeReports(flags, {
      ...provenanceOf(input, settings, schemes),
      ...reportedParts(finished),
      summary: summary ?? undefined,
      specifications: await runSpecifications(request, finished),
    });
  }
  const { analysis } = finished;
  process.stdout.write(
    flags.json ? `${JSON.stringify(analysis, null, 2)}\n` : analysisText(finished, schemes, flags.tables),
  );
  printNotes(
    [...analysis.notes, ...analysis.results.flatMap((result) => ("error" in result ? [] : result.notes))],
    call,
  );
}

export function addAnalyzeCommand(program: Command): void {
  const command = program
    .command("analyze")
    .description("estimate and test the effects in a table")
    .argument(
      "<file>",
      "CSV or other text, .xlsx, .xls, .ods, .dta, .sav or a .splitplot project; - for standard input",
    )
    .option("--tables", "also print the ANOVA and the design-based tables; with several analyses, each in full")
    .option("--json", "print JSON at full precision, not tables")
    .option("--report <file>", "also write a report: Word if the name ends in .docx, and otherwise HTML")
    .option("--workbook <file>", "also write every table to an .xlsx workbook")
    .option("--latex <file>", "also write the table for a paper to a .tex file")
    .addOption(new Option("--overwrite", "let those replace files that this program did not write").hideHelp())
    .addOption(new Option(NO_GUESS_FLAG, NO_GUESS_HELP).hideHelp())
    .addOption(workersOption().hideHelp())
    .addHelpText("after", EXAMPLES)
    .action(analyze);
  addSettingOptions(command);
}
