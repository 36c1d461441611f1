// Trials with gaps beside whole ones, the slower models beside R, and the largest jobs beside a release.
import { execSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runCommand } from "./command.mjs";
import { fromRoot, inRounds, printRatios, ROUNDS, scratch } from "./inputs.mjs";
import { RELEASE } from "./release.mjs";
import { counted, makeTable, manyTraits, trial, visits } from "./tables.mjs";

const rateOf = (words, cli) => () => 1 / runCommand(["analyze", ...words.flat()], cli).seconds;
const flags = (text) => text.split(" ");

/** Fits a second, after a first. MMRM_RSCRIPT names an R that has mmrm. */
function inR(path, packages, work, program = "Rscript") {
  const script = `suppressMessages(library(${packages})); d <- read.csv("${path}"); for (f in setdiff(names(d), "y")) d[[f]] <- factor(d[[f]])
    work <- function() ${work}; invisible(work()); cat("seconds", system.time(work())[["elapsed"]])`;
  return () =>
    1 / Number(/seconds ([\d.]+)/.exec(spawnSync(program, ["-e", script], { encoding: "utf8" }).stdout ?? "")?.[1]);
}

/** Whole analyses a second, from the text and without draws, after a first. */
function inLibrary(analyze, path, given) {
  const work = () => analyze(readFileSync(path), { outcome: "y", draws: 0, ...given });
  return async () => {
    await work();
    const start = performance.now();
    await work();
    return 1000 / (performance.now() - start);
  };
}

/** Its command line. Undefined where the clone lacks the commit. */
function builtRelease(commit) {
  const folder = join(scratch, commit);
  mkdirSync(folder);
  symlinkSync(fromRoot("node_modules"), join(folder, "node_modules"));
  try {
    execSync(`git archive ${commit} | tar -x -C "${folder}"`, { cwd: fromRoot(""), stdio: "ignore" });
    execSync("npm run build:kernel && npm run build:node", { cwd: folder, stdio: "ignore" });
    return join(folder, "dist/cli.js");
  } catch {
    return undefined;
  }
}

function withSites(path, sites) {
  const [head, ...rows] = readFileSync(path, "utf8").trim().split("\n");
  const blockAt = head.split(",").indexOf("block");
  const blocks = [...new Set(rows.map((row) => row.split(",")[blockAt]))];
  const sited = rows.map((row) => `s${blocks.indexOf(row.split(",")[blockAt]) % sites},${row}`);
  writeFileSync(`${path}.sites.csv`, [`site,${head}`, ...sited].join("\n"));
  return `${path}.sites.csv`;
}

export async function benchGaps() {
  const { analyze } = await import(pathToFileURL(fromRoot("dist/index.js")));
  const [last, first] = ["32066c6", RELEASE].map(builtRelease);
  const ofRelease = (words, cli) => (cli ? rateOf(words, cli) : () => Number.NaN);
  const drawn = flags("--outcome y --draws 20000 --workers 1 --json");
  const [blocked, repeated] = [
    flags("--block block --layout A/B"),
    flags("--layout arm@id/visit --not-randomized visit"),
  ];
  const pairs = {
    "300 varieties": [0, 54].map((lost) => [trial("A / B", { A: 2, B: 300 }, 3, lost).path, blocked, drawn]),
    "50 sites": [0, 36].map((lost) => [
      withSites(trial("A / B", { A: 3, B: 6 }, 200, lost).path, 50),
      blocked,
      flags("--site site"),
      drawn,
    ]),
    "350 people, under 200 values lost": [0, 0.2].map((share) => [visits(350, share), repeated, drawn]),
    "350 people, over 200 values lost": [0, 0.3].map((share) => [visits(350, share), repeated, drawn]),
    "1,000 people": [0, 0.2].map((share) => [visits(1000, share), repeated, drawn]),
  };
  const million = [makeTable(100, 10_000), flags("--covariates x1,x2 --scheme wls.x.L --draws 0 --json")];
  const report = (name) => [manyTraits(20), blocked, flags("--outcomes all --overwrite --report"), join(scratch, name)];
  const mmrm =
    'df_md(mmrm(y ~ arm * visit + us(visit | id), d, method = "Kenward-Roger", vcov = "Kenward-Roger-Linear"), diag(12)[8:12, ])';
  const rates = await inRounds({
    ...Object.fromEntries(
      Object.entries(pairs).flatMap(([name, [whole, gapped]]) => [
        [`${name}, whole`, rateOf(whole)],
        [name, rateOf(gapped)],
      ]),
    ),
    "300 varieties, 32066c6": ofRelease(pairs["300 varieties"][1], last),
    "50 sites, 32066c6": ofRelease(pairs["50 sites"][1], last),
    unstructured: inLibrary(analyze, visits(1000, 0.2), { layout: "arm@id/visit", notRandomized: ["visit"] }),
    mmrm: inR(visits(1000, 0.2), "mmrm", mmrm, process.env.MMRM_RSCRIPT),
    counts: inLibrary(analyze, counted(), { layout: "A / B", block: ["block"], family: "count" }),
    glmmTMB: inR(
      counted(),
      "glmmTMB",
      "summary(glmmTMB(y ~ block + A * B + (1 | block:A) + (1 | block:A:B), d, poisson))",
    ),
    "a million rows": rateOf(million),
    [RELEASE]: ofRelease(million, first),
    Word: rateOf(report("report.docx")),
    HTML: rateOf(report("report.html")),
  });
  console.log(`Runs a second: the median and the range of ${ROUNDS} rounds`);
  printRatios(rates, [
    ...Object.keys(pairs).map((name) => [name, `${name}, whole`, 1 / 3]),
    ["300 varieties", "300 varieties, 32066c6", 1],
    ["50 sites", "50 sites, 32066c6", 1],
    ["unstructured", "mmrm", 5],
    ["counts", "glmmTMB", 10],
    ["a million rows", RELEASE, 1],
    ["Word", "HTML", 1 / 1.3],
  ]);
}
