// The JSON of `splitplot analyze --json` and of the library. A number that does not exist is null, never NaN.

import type { Note } from "../base/note.ts";
import type { AutoChoice, SchemeError, SchemeResult } from "../base/results.ts";

import type { ModelBased } from "../estimation/model-based/result.ts";

export interface FactorSummary {
  name: string;
  levels: string[];
  baseline: string;
}

export interface DesignSummary {
  units: number;
  wholePlots: number;
  /** Null without blocks. */
  blocks: number | null;
  outcome: string;
  factorA: FactorSummary;
  factorB: FactorSummary;
  /** In the order of `factorA.levels`. */
  wholePlotsPerLevel: number[];
  smallestWholePlot: number;
  largestWholePlot: number;
  uniform: boolean;
  clustering: "whole-plots" | "whole-plots-in-blocks" | "blocks";
}

/**
 * What `analyze` returns: the design as it was read, notes on it, and one result for each scheme.
 *
 * @example
 * const analysis: Analysis = await analyze(readFileSync("oats.csv"), { scheme: ["wls", "ag"] });
 * analysis.design.factorA.name; // => "variety"
 * analysis.results.map(({ scheme }) => scheme); // => ["wls", "ag"]
 */
export interface Analysis {
  design: DesignSummary;
  notes: Note[];
  /** Present when the scheme was `auto`. */
  auto?: AutoChoice;
  results: (SchemeResult | SchemeError)[];
  /** Present when it was asked for. */
  modelBased?: ModelBased;
}
