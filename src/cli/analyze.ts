import { basename } from "node:path";
import type { Command } from "commander";
import { runAnalysis } from "../../workers/node/run-analysis.ts";
import { analysisText } from "./analysis-text.ts";
import { workersOption } from "./arguments.ts";
import { addDataOptions, dataSettings } from "./data-options.ts";
import { addInferenceOptions, inferenceSettings, type ParsedInference } from "./inference-options.ts";
import { printNotes } from "./messages.ts";
import { withProgressBar } from "./progress.ts";
import { readInput } from "./read-input.ts";

interface AnalyzeFlags extends ParsedInference {
  workers?: number;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  splitplot analyze oats.csv --model-based
  splitplot analyze mice.csv --outcome size --whole-plot mouse --factor-a diet --factor-b gene --frt-intervals
  splitplot analyze survey.xlsx --covariates age,income --scheme all --draws 0 --json

Exit status: 0 on success, 1 when the data or the analysis is refused, 2 on a wrong call.`;

async function analyze(file: string, flags: AnalyzeFlags): Promise<void> {
  const bytes = await readInput(file);
  const { analysis, settings } = await withProgressBar("draws", (update) =>
    runAnalysis({
      bytes,
      fileName: basename(file),
      given: { ...dataSettings(flags), ...inferenceSettings(flags) },
      schemes: flags.scheme ?? ["auto"],
      workers: flags.workers,
      onProgress: ({ draws, target }) => update(draws, target),
    }),
  );
  process.stdout.write(flags.json ? `${JSON.stringify(analysis, null, 2)}\n` : analysisText(analysis, settings.level));
  printNotes([...analysis.notes, ...analysis.results.flatMap((result) => ("error" in result ? [] : result.notes))]);
}

export function addAnalyzeCommand(program: Command): void {
  const command = program
    .command("analyze")
    .description("estimate and test the effects in a table")
    .argument("<file>", "CSV or other text, .xlsx, .xls, .ods, .dta or .sav; - for standard input")
    .option("--json", "print JSON at full precision, not tables")
    .addOption(workersOption())
    .addHelpText("after", EXAMPLES)
    .action(analyze);
  addInferenceOptions(addDataOptions(command));
}
