// The one account of an experiment that every analysis starts from. All arrays of codes and values run over its units.
import type { Counted } from "../base/scale.ts";
import type { Groups, Labels } from "../intake/labels.ts";

export interface Factor {
  name: string;
  /** In display order. */
  levels: string[];
  /** Index of the level that effects compare against. */
  baseline: number;
}

export interface DesignFactor extends Factor {
  /** Each unit's level. */
  codes: Int32Array;
  /** The stage that deals it out; null for a site. */
  stage: number | null;
  randomized: boolean;
  /** Where it enters the model as a number: each level's value, less the middle of their range. */
  amounts: number[] | null;
  /** The factors at one level of which each of its own levels occurs. */
  nestedIn: number[];
}

/** Deals out its factors to its units, inside each of its holders. With no factor, it only adds a stratum. */
export interface Stage {
  /** The columns that name its units, where it has no factor. */
  name?: string;
  factors: number[];
  /** The stages whose units it lies in. */
  within: number[];
  /** The units of those stages, where they meet; for a stage that lies in none, the blocks or sites. */
  holders: Groups;
  units: Groups;
}

/** One size of unit. */
export interface Stratum {
  /** The stages that name its units; none for the blocks of sites. */
  stages: number[];
  /** Those that are constant in each of its units, sites among them. */
  factors: number[];
  units: Groups;
  /** The columns that name its units, where a stage with no factor makes them. */
  name?: string;
}

/** A set of factors, by ascending index. An amount stands twice for its square. */
export type Term = number[];

export interface Covariate {
  /** The column's name; for an indicator of a text column, "soil = sand". */
  name: string;
  /** The table's column that it comes from. */
  column: string;
  values: Float64Array;
}

/** The labels of a column of two answers: the one that counts as 1, and the one that counts as 0. */
export interface YesNo {
  yes: string;
  no: string;
}

/** By unit: what was counted, and out of how many or over how large an area. */
export interface Counts {
  family: Counted["family"];
  values: Float64Array;
  sizes: Float64Array;
}

/** In a saturation design, the first stage sets how much of each whole-plot gets each treatment of the second. */
export interface Shares {
  /** By combination of the first stage, and then of the second. Each row sums to 1. */
  byLevel: number[][];
  source: "stated" | "table";
}

/**
 * Any layout, with gaps allowed. Units are the smallest ones, with subsamples averaged. They are in a canonical order:
 * by block, by unit of the first stage, by the levels of the later factors, and by value.
 */
export interface Design {
  /** In the notation of layouts. */
  layout: string;
  units: number;
  /** Sites first, and then stage by stage. */
  factors: DesignFactor[];
  stages: Stage[];
  /** From the largest units to the smallest. With sites and blocks, the blocks come first. */
  strata: Stratum[];
  /** The model, with each term after those that it contains. */
  terms: Term[];
  /** The model gives every combination of levels a mean of its own. */
  isFullModel: boolean;
  /** In a fraction: by the name of a term, those that the data cannot tell from it. They are not in the model. */
  aliases?: Record<string, string[]>;
  /** Those of all sites. They are fixed effects, unless there are sites. */
  blocks: (Labels & { name: string }) | null;
  /** A second set of fixed blocks across the first: a Latin square's columns, or the periods of a crossover. */
  crossBlocks?: Labels & { name: string; randomized: boolean };
  /** The site factor whose levels are a sample. It is in no term: it and its interactions are random. */
  sampled?: number;
  /** Names the units of the first stage. */
  wholePlots: { name: string; labels: string[] };
  outcomeName: string;
  /** Finite, but for the lost units that `withLostUnits` adds. */
  outcome: Float64Array;
  /** Present where the outcome is yes or no, and is analysed as 1 or 0. */
  yesNo?: YesNo;
  /** Present where the outcome is counted. `outcome` is then a fixed transformation of these. */
  counts?: Counts;
  covariates: Covariate[];
  /** Sampling weights, all above 0. */
  weights?: Covariate;
  /** Absent where each whole-plot's numbers at each treatment are its own, whatever it is dealt. */
  shares?: Shares;
  /** The file's number for the first row of each unit. */
  rows: Int32Array;
}

export function hasSites({ factors }: Pick<Design, "factors">): boolean {
  return factors[0].stage === null;
}

/** Null where the blocks are a stratum, as they are at sites. */
export function fixedBlocks(design: Design): Groups | null {
  return design.strata[0].stages.length === 0 ? null : design.blocks;
}

/** Another stage crosses the first, so that the units of the first are no independent clusters. */
export function isFirstStageCrossed({ stages }: Design): boolean {
  return stages.slice(1).some(({ within }) => !within.includes(0));
}

/** One stage, or one inside another, at one site and all dealt out at random: what the paper's draws describe. */
export function isTwoStage(design: Design): boolean {
  const isPlain = ({ randomized, nestedIn }: DesignFactor): boolean => randomized && nestedIn.length === 0;
  const { stages, factors, crossBlocks } = design;
  return (
    stages.length <= 2 &&
    stages[0].factors.length > 0 &&
    !crossBlocks &&
    !isFirstStageCrossed(design) &&
    factors.every(isPlain)
  );
}

/** One factor on whole-plots and one inside them, with a mean for each combination. */
export function isTwoFactor(design: Design): boolean {
  const { factors, stages, isFullModel, crossBlocks } = design;
  const isOneEach = factors.length === 2 && stages.length === 2 && stages.every((stage) => stage.factors.length === 1);
  return isOneEach && stages[1].within.length === 1 && isFullModel && !crossBlocks;
}

export function levelsOf({ codes, levels }: DesignFactor): Groups {
  return { codes, count: levels.length };
}

/** "water × variety", "dose²". */
export function termName({ factors }: { factors: { name: string }[] }, term: Term): string {
  return [...new Set(term)]
    .map((factor) => factors[factor].name + (term.indexOf(factor) < term.lastIndexOf(factor) ? "²" : ""))
    .join(" × ");
}

/** "blocks", "water units", "water × variety units". */
export function stratumName({ factors }: Pick<Design, "factors">, stratum: Stratum): string {
  if (stratum.name) return `${stratum.name} units`;
  const own = stratum.factors.filter((factor) => factors[factor].stage !== null);
  return own.length === 0 ? "blocks" : `${termName({ factors }, own)} units`;
}
