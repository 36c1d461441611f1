#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { Refusal } from "../base/note.ts";
import { addAnalyzeCommand } from "./analyze.ts";
import { describeProblem, RefusedCall } from "./messages.ts";
import { addServeCommand } from "./serve.ts";
import { addSimulateCommand } from "./simulate.ts";

const EXIT_REFUSED = 1;
const EXIT_WRONG_CALL = 2;

const program = new Command("splitplot")
  .description("Design-based estimates and randomization tests for split-plot experiments.")
  .version(version)
  .showHelpAfterError("Add --help to see the options.")
  .exitOverride();
addServeCommand(program);
addAnalyzeCommand(program);
addSimulateCommand(program);

// A reader that has had enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : EXIT_REFUSED));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_CALL;
  else {
    const problem =
      error instanceof Refusal ? error : { message: error instanceof Error ? error.message : String(error) };
    const { refusal, given } = error instanceof RefusedCall ? error : { refusal: problem, given: {} };
    process.stderr.write(describeProblem("error", refusal, given));
    process.exitCode = EXIT_REFUSED;
  }
}
