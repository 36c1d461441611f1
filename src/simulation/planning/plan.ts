// An experiment that is yet to be run. Light enough for the page's main thread.
import type { TwoStageTerm } from "../../base/results.ts";
import { formatCount } from "../../base/text.ts";
import { mayBeMissingLabel } from "../../intake/missing.ts";

export interface PlannedFactor {
  name: string;
  levels: string[];
}

/** A uniform split-plot. With `blocked`, each replicate is a block that holds every level of A once. */
export interface PlannedDesign {
  outcome: string;
  factorA: PlannedFactor;
  factorB: PlannedFactor;
  blocked: boolean;
  /** Whole-plots at each level of A. */
  replicates: number;
  /** Units at each level of B, in each whole-plot. */
  unitsPerLevel: number;
}

/** What is expected of the outcome, in its own units. */
export interface Expectations {
  /** Between whole-plots; with blocks, those of one block. */
  wholePlotSd: number;
  unitSd: number;
  /** The effect worth finding: between two levels of a factor, or a difference of two such differences. */
  effects: Record<TwoStageTerm, number>;
}

export const MAX_REPLICATES = 200;
export const MAX_UNITS_PER_LEVEL = 50;
const MAX_PLANNED_UNITS = 50_000;
const MAX_LEVELS = { factorA: 20, factorB: 100 };
const MAX_PLOT_SIZE = 600;
const MAX_CELLS = 400;

/** The field book's own columns. */
export const BOOK_COLUMNS = { block: "block", wholePlot: "whole_plot", unit: "unit" };

export function countsOf({ factorA, factorB, replicates, unitsPerLevel }: PlannedDesign): {
  wholePlots: number;
  plotSize: number;
  units: number;
} {
  const [wholePlots, plotSize] = [replicates * factorA.levels.length, unitsPerLevel * factorB.levels.length];
  return { wholePlots, plotSize, units: wholePlots * plotSize };
}

/** The first label that a reader of the field book could take for an earlier one. */
function repeated(labels: string[]): string | undefined {
  const keys = labels.map((label) => (Number.isFinite(Number(label)) ? Number(label) : label.toLowerCase()));
  return labels.find((_, index) => keys.indexOf(keys[index]) < index);
}

function levelsFault({ name, levels }: PlannedFactor, most: number): string | null {
  if (levels.length < 2) return `${name} needs at least two levels, with commas between them.`;
  if (levels.length > most) return `The planner takes at most ${most} levels of ${name}.`;
  const [twice, blank] = [repeated(levels), levels.find(mayBeMissingLabel)];
  if (twice !== undefined) return `"${twice}" repeats another level of ${name}. Give each level its own name.`;
  return blank === undefined ? null : `"${blank}" would be read as a missing value. Give this level another name.`;
}

/** Why this design cannot be laid out and read back, or null if it can. */
export function planFault(design: PlannedDesign): string | null {
  const { outcome, factorA, factorB } = design;
  const names = [factorA.name, factorB.name, outcome];
  if (!names.every((name) => /\p{L}/u.test(name)))
    return "A column of the field book needs a name with a letter in it.";
  const twice = repeated([...Object.values(BOOK_COLUMNS), ...names]);
  if (twice !== undefined) return `The field book already has a column called "${twice}". Choose another name.`;
  const fault = levelsFault(factorA, MAX_LEVELS.factorA) ?? levelsFault(factorB, MAX_LEVELS.factorB);
  if (fault) return fault;
  const cells = factorA.levels.length * factorB.levels.length;
  if (cells > MAX_CELLS) return `That makes ${cells} treatments, and the analysis takes at most ${MAX_CELLS}.`;
  const { units, plotSize } = countsOf(design);
  if (plotSize > MAX_PLOT_SIZE)
    return `That makes ${formatCount(plotSize)} units in a whole-plot, and a plan takes at most ${MAX_PLOT_SIZE}.`;
  return units > MAX_PLANNED_UNITS
    ? `That makes ${formatCount(units)} units, and a plan holds at most ${formatCount(MAX_PLANNED_UNITS)}.`
    : null;
}
