// What is pinned. Each case runs on a build: the release when it is recorded, and today's when it is tested.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { SIMULATED } from "./tables.mjs";

const RUN = { draws: 1999, seed: 7, workers: 1 };
const ROLES = { outcome: "y", factorA: "a", factorB: "b", wholePlot: ["plot"], block: [] };
const IN_BLOCKS = { block: ["block"] };
const WITH_X = { covariates: ["x"] };
const ENUMERATE = { draws: 100_000, frtIntervals: true };

const formatOne = (name) => `test/fixtures/format-1/${name}`;
const readLink = (build, name) => build.readLink(readFileSync(formatOne(`link-${name}.txt`), "utf8"));

const simulated = (table, options) => (build) => build.analyze(SIMULATED[table], { ...RUN, ...ROLES, ...options });

/** With its columns guessed. */
const example = (name, options) => (build) =>
  build.analyze(readFileSync(`public/examples/${name}.csv`), { ...RUN, ...options });

const command = (words) => (build) =>
  JSON.parse(execFileSync(process.execPath, [build.cli, ...words.split(" "), "--json"], { stdio: "pipe" }));

function fieldBook(blocked) {
  const design = {
    outcome: "yield",
    factorA: { name: "irrigation", levels: ["dry", "damp", "wet"] },
    factorB: { name: "variety", levels: ["early", "late"] },
    blocked,
    replicates: 3,
    unitsPerLevel: 2,
  };
  const expectations = { wholePlotSd: 0.7, unitSd: 1, effects: { A: 1, B: 0.6, AB: 1 } };
  return ({ randomize, simulatedOutcomes, fieldBookRows, fieldBookCsv }) => {
    const plots = randomize(design, 12);
    const outcomes = simulatedOutcomes(design, plots, expectations, 12);
    return {
      blank: fieldBookCsv(fieldBookRows(design, plots)),
      rehearsal: fieldBookCsv(fieldBookRows(design, plots, outcomes)),
    };
  };
}

export const CASES = {
  "sampler: masks for two levels": simulated("twoLevels"),
  "sampler: whole-plots past 512 units": simulated("past512"),
  "sampler: picks for a rare level": simulated("lopsided"),
  "sampler: picks for many levels": simulated("manyLevels"),
  "sampler: single units": simulated("singleUnits"),
  "sampler: the largest seed": simulated("twoLevels", { seed: 2 ** 32 - 1 }),

  "redraw: A alone": simulated("twoLevels", { redraw: "a" }),
  "redraw: B alone": simulated("twoLevels", { redraw: "b" }),
  "redraw: A alone, in blocks": simulated("replicatedBlocks", { ...IN_BLOCKS, redraw: "a" }),
  "redraw: B alone, of single units": simulated("singleUnits", { redraw: "b" }),

  "enumeration: both stages, with intervals": simulated("tiny", ENUMERATE),
  "enumeration: A alone, with intervals": simulated("singleUnits", { ...ENUMERATE, redraw: "a" }),
  "enumeration: B alone, with intervals": simulated("tiny", { ...ENUMERATE, redraw: "b" }),
  "enumeration: in blocks": simulated("tinyInBlocks", { ...ENUMERATE, ...IN_BLOCKS, modelBased: true }),

  "blocks: replicated": simulated("replicatedBlocks", { ...IN_BLOCKS, ...WITH_X, scheme: ["auto", "ag", "wls.x.F"] }),
  "blocks: complete": simulated("completeBlocks", { ...IN_BLOCKS, ...WITH_X, scheme: ["auto", "ag", "wls.x.F"] }),

  "schemes: all, with a covariate": simulated("twoLevels", { ...WITH_X, scheme: "all" }),
  "schemes: a covariate, past 512 units": simulated("past512", { ...WITH_X, scheme: "wls.x.F" }),
  "schemes: over whole-plots": simulated("twoLevels", { ...WITH_X, average: "whole-plots", se: "CR1", level: 0.9 }),
  "schemes: the paper's covariances": simulated("twoLevels", { scheme: ["ag", "wls", "ols"], se: "design" }),

  "contrasts: ready-made and custom": simulated("manyLevels", {
    baselineA: "a2",
    contrastSets: ["simple-a", "simple-b", "pairs-a", "pairs-b", "trend-a", "trend-b"],
    contrasts: [
      { name: "by place", weights: [1, "-1/2", "-1/2", 0, 0, 0, 0, 0, 0] },
      {
        name: "by name",
        weights: [
          { a: "a3", b: "b2", weight: 1 },
          { a: "a1", b: "b1", weight: -1 },
        ],
      },
    ],
  }),
  "intervals: sampled": simulated("twoLevels", {
    ...WITH_X,
    scheme: ["wls", "ag.xm.L"],
    contrastSets: ["simple-b"],
    frtIntervals: true,
  }),

  "example: oats, model-based": example("oats", { modelBased: true }),
  "example: cake": example("cake"),
  "example: lab, model-based": example("simulated-lab", { modelBased: true, frtIntervals: true }),
  "example: survey": example("simulated-survey", { covariates: ["household_size", "savings_before"] }),
  "command line: every default": command("analyze public/examples/simulated-lab.csv"),

  "format 1: project file": command(`analyze ${formatOne("oats.splitplot")}`),
  "format 1: link with data": async (build) => {
    const { snapshot, data } = readLink(build, "with-data");
    return { snapshot, analysis: await build.analyze(data, { ...snapshot.settings, workers: 1 }) };
  },
  "format 1: other links": (build) => ["without-data", "lab", "plan"].map((name) => readLink(build, name)),

  "simulate: the paper's population": command("simulate --reps 40 --seed 3 --scheme naive,wls,ag.xm.L --workers 1"),
  "simulate: a varying covariate": (build) =>
    build.simulate({ population: "paper-varying-x", schemes: ["wls.x.F"], se: "CR1", reps: 40, seed: 4, workers: 1 }),
  "simulate: a shaped population": (build) =>
    build.simulate({
      population: { wholePlots: 24, sizeSpread: 0.4, effectA: 0.5, effectSpread: 0.3, covariates: 1, blocks: 2 },
      schemes: ["ols", "ag.x.F"],
      se: "CR2",
      level: 0.9,
      reps: 60,
      seed: 5,
      workers: 1,
    }),

  "field book: without blocks": fieldBook(false),
  "field book: in blocks": fieldBook(true),
};
