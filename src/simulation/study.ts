// What a simulation is asked, and what it answers. Light enough for the page's main thread.

import { Refusal } from "../base/note.ts";
import type { Effect, TwoStageSummary } from "../base/results.ts";
import { MAX_SEED, type SchemeName } from "../base/settings.ts";
import { listOf } from "../base/text.ts";
import { parseScheme } from "../estimation/design-based/scheme.ts";
import { checkLimit, checkShape, type Limit, type PopulationShape } from "./shape.ts";

/** The study in section S5 of Zhao and Ding, with its covariate constant, or varying, within whole-plots. */
export const PRESETS = ["paper", "paper-varying-x"] as const;
export type Preset = (typeof PRESETS)[number];

export const SIMULATED_ERRORS = ["CR0", "CR1", "CR2"] as const;
export type SimulatedErrors = (typeof SIMULATED_ERRORS)[number];

/** `naive` is ols with the classical standard errors, which take no notice of whole-plots. */
export type SimulatedScheme = SchemeName | "naive";

/** The paper's Table S1. */
export const PAPER_SCHEMES: readonly SchemeName[] = [
  ...(["ols", "wls", "ag"] as const).flatMap((fit) => [fit, `${fit}.x.F`, `${fit}.x.L`] as const),
  "ag.m.F",
  "ag.m.L",
  "ag.xm.F",
  "ag.xm.L",
];

/** One fixed population, assigned again and again. The seed makes both the population and the assignments. */
export interface Study {
  population: Preset | PopulationShape;
  schemes: readonly SimulatedScheme[];
  /** CR2 is far slower than the others, except for unadjusted ag, or an unadjusted fit in a uniform design. */
  se: SimulatedErrors;
  level: number;
  reps: number;
  seed: number;
}

export const DEFAULT_STUDY: Study = {
  population: "paper",
  schemes: PAPER_SCHEMES,
  se: "CR0",
  level: 0.95,
  reps: 2000,
  seed: 1,
};

export const REPS_LIMIT: Limit = { min: 2, max: 10_000_000, whole: true };
export const SEED_LIMIT: Limit = { min: 0, max: MAX_SEED, whole: true };

function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw new Refusal("bad-simulation", `There is no ${name} "${value}". The choices are ${listOf(choices)}.`);
}

export function checkStudy({ population, schemes, se, level, reps, seed }: Study): void {
  if (typeof population === "string") checkChoice("preset", population, PRESETS);
  else checkShape(population);
  if (schemes.length === 0) throw new Refusal("bad-simulation", "Choose at least one scheme.");
  for (const scheme of schemes) if (scheme !== "naive") parseScheme(scheme);
  checkChoice("standard error", se, SIMULATED_ERRORS);
  checkLimit("level", level, { min: 0.5, max: 0.9999 });
  checkLimit("reps", reps, REPS_LIMIT);
  checkLimit("seed", seed, SEED_LIMIT);
}

/** The variance of an effect's Horvitz–Thompson estimate (unadjusted ag), from the paper's Lemma 1. */
export interface ExactVariance {
  wholePlotStage: number;
  subPlotStage: number;
  /** By how much the design-based variance estimate exceeds the sum of the two, on average. */
  gap: number;
}

export interface TrueEffect extends Pick<Effect, "a" | "b" | "label"> {
  truth: number;
}

type PlotCounts = "units" | "wholePlots" | "wholePlotsPerLevel" | "smallestWholePlot" | "largestWholePlot" | "uniform";

export interface PopulationSummary extends Pick<TwoStageSummary, PlotCounts> {
  /** A, B, then their interaction. `exact` is null in blocks, which the lemma does not cover. */
  effects: (TrueEffect & { exact: ExactVariance | null })[];
}

export interface Performance {
  bias: number;
  sd: number;
  meanSe: number;
  /** The share of intervals that hold the truth. */
  coverage: number;
  /** The share of intervals that exclude 0: the power, or the rate of false findings if the truth is 0. */
  rejection: number;
}

export interface SimulatedEffect extends TrueEffect, Performance {
  /** The Monte Carlo standard error of each figure. */
  mcError: Performance;
  /** The root of the mean estimated variance. */
  rmsSe: number;
  /** Assignments left out of these figures, because the scheme gave no estimate or no standard error. */
  undefinedReps: number;
  /** Of the estimates. The range holds the truth, and is settled by the first few hundred assignments. */
  histogram: { from: number; width: number; counts: number[]; outside: number };
}

export interface SimulatedResult {
  scheme: SimulatedScheme;
  /** Empty if there is an `error`. */
  effects: SimulatedEffect[];
  error?: string;
}

/**
 * What `simulate` returns: the population's true effects, and each scheme's bias, spread and coverage for them.
 *
 * @example
 * const simulation: Simulation = await simulate({ schemes: ["ag"], reps: 200 });
 * console.table(simulation.results[0].effects, ["label", "truth", "bias", "coverage"]);
 */
export interface Simulation {
  /** The assignments done, which a stopped run leaves below the number asked for. */
  reps: number;
  seed: number;
  se: SimulatedErrors;
  level: number;
  population: PopulationSummary;
  results: SimulatedResult[];
}
