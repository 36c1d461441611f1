import { type Command, Option } from "commander";
import { SCHEME_NAMES } from "../estimation/design-based/scheme.ts";
import {
  DEFAULT_STUDY,
  PRESETS,
  type Preset,
  REPS_LIMIT,
  SIMULATED_ERRORS,
  type SimulatedScheme,
  type Study,
} from "../simulation/study.ts";
import { withPool } from "../workers/node/pool.ts";
import { runSimulation } from "../workers/simulation-run.ts";
import { listAmong, wholeNumberParser, workersOption } from "./arguments.ts";
import { withProgressBar } from "./progress.ts";
import { settingOption } from "./setting-options.ts";
import { simulationText } from "./simulate-text.ts";

interface SimulateFlags extends Pick<Study, "reps" | "seed" | "se"> {
  preset: Preset;
  scheme?: SimulatedScheme[];
  workers?: number;
  json?: boolean;
}

const NOTES = `
The study is that of section S5 of Zhao and Ding: one simulated population of 300 whole-plots, assigned again and
again. Its covariate is constant within whole-plots in "paper", and varies in "paper-varying-x". The second argument
of the paper's N(m, s) is read as a variance.

Examples:
  splitplot simulate --preset paper
  splitplot simulate --preset paper-varying-x --scheme naive,wls,ag.xm.L --reps 20000 --json`;

async function simulate({ preset, scheme, reps, seed, se, workers, json }: SimulateFlags): Promise<void> {
  const schemes = [...new Set(scheme ?? DEFAULT_STUDY.schemes)];
  const study: Study = { ...DEFAULT_STUDY, population: preset, schemes, reps, seed, se };
  const simulation = await withProgressBar("assignments", (update) =>
    withPool(workers, (pool) => runSimulation(pool, study, { onProgress: (done) => update(done.reps, reps) })),
  );
  process.stdout.write(json ? `${JSON.stringify(simulation, null, 2)}\n` : simulationText(simulation));
}

export function addSimulateCommand(program: Command): void {
  program
    .command("simulate")
    .description("compare the schemes on a simulated population whose true effects are known")
    .addOption(new Option("--preset <name>", "the population").choices(PRESETS).default(DEFAULT_STUDY.population))
    .addOption(
      new Option("--reps <n>", "assignments to draw")
        .argParser(wholeNumberParser(REPS_LIMIT.min, REPS_LIMIT.max))
        .default(DEFAULT_STUDY.reps),
    )
    .addOption(settingOption("seed"))
    .addOption(
      new Option("--se <kind>", "standard errors; CR2 takes minutes")
        .choices(SIMULATED_ERRORS)
        .default(DEFAULT_STUDY.se),
    )
    .addOption(
      new Option(
        "--scheme <names>",
        "a list of schemes (default: the paper's 13); naive is ols with standard errors that ignore whole-plots",
      ).argParser(listAmong<SimulatedScheme>(["naive", ...SCHEME_NAMES])),
    )
    .option("--json", "print JSON at full precision, not tables")
    .addOption(workersOption())
    .addHelpText("after", NOTES)
    .action(simulate);
}
