// Light enough for the page's main thread.
import { Refusal } from "../base/note.ts";
import { countOf, formatCount } from "../base/text.ts";

/**
 * A simulated 2 × 2 population. Outcomes and effects are in units of the outcome's standard deviation, before the
 * block and size trends are added. "By size" means for each standard deviation of log whole-plot size.
 */
export interface PopulationShape {
  wholePlots: number;
  /** Units in the average whole-plot. */
  meanSize: number;
  /** The coefficient of variation of the sizes. 0 makes them equal. */
  sizeSpread: number;
  /** Of the whole-plots (of each block), the share at level 1 of A. */
  shareA: number;
  /** Of the units of a typical whole-plot, the share at level 1 of B. */
  shareB: number;
  /** How the log odds of that share rise with size. With an outcome that follows size, this is what biases ols. */
  shareBySize: number;
  /** The intraclass correlation: the share of the variance that lies between whole-plots. */
  icc: number;
  outcomeBySize: number;
  /** Added to every potential outcome. */
  shift: number;
  /** The true average effects, exactly. */
  effectA: number;
  effectB: number;
  interaction: number;
  /** These three make the main effects differ between units. With all six at 0, the sharp null holds. */
  effectBySize: number;
  effectByCovariate: number;
  /** The standard deviation of the effects between whole-plots, for no reason that is recorded. */
  effectSpread: number;
  covariates: number;
  /** The share of the variance that the covariates explain together. */
  covariateStrength: number;
  /** Of equal size. 1 for none. */
  blocks: number;
  /** The standard deviation between blocks, of their outcomes and, times `effectSpread`, of their effects. */
  blockSpread: number;
}

/** Uniform, and with no effect of anything. */
export const PLAIN_SHAPE: PopulationShape = {
  wholePlots: 40,
  meanSize: 10,
  sizeSpread: 0,
  shareA: 0.5,
  shareB: 0.5,
  shareBySize: 0,
  icc: 0.3,
  outcomeBySize: 0,
  shift: 0,
  effectA: 0,
  effectB: 0,
  interaction: 0,
  effectBySize: 0,
  effectByCovariate: 0,
  effectSpread: 0,
  covariates: 1,
  covariateStrength: 0,
  blocks: 1,
  blockSpread: 0,
};

export interface Limit {
  min: number;
  max: number;
  whole?: boolean;
}

const EFFECT: Limit = { min: -100, max: 100 };
export const SHAPE_LIMITS: Record<keyof PopulationShape, Limit> = {
  wholePlots: { min: 4, max: 2000, whole: true },
  meanSize: { min: 2, max: 200, whole: true },
  sizeSpread: { min: 0, max: 1.5 },
  shareA: { min: 0.01, max: 0.99 },
  shareB: { min: 0.01, max: 0.99 },
  shareBySize: { min: -3, max: 3 },
  icc: { min: 0, max: 0.99 },
  outcomeBySize: EFFECT,
  shift: { min: -1e6, max: 1e6 },
  effectA: EFFECT,
  effectB: EFFECT,
  interaction: EFFECT,
  effectBySize: EFFECT,
  effectByCovariate: EFFECT,
  effectSpread: { min: 0, max: 100 },
  covariates: { min: 0, max: 10, whole: true },
  covariateStrength: { min: 0, max: 0.99 },
  blocks: { min: 1, max: 1000, whole: true },
  blockSpread: { min: 0, max: 100 },
};

export function checkLimit(name: string, value: number, { min, max, whole }: Limit): void {
  if (typeof value === "number" && value >= min && value <= max && (!whole || Number.isInteger(value))) return;
  const [from, to] = [min, max].map((end) => (Number.isInteger(end) ? formatCount(end) : end));
  throw new Refusal("bad-simulation", `${name} must be a ${whole ? "whole " : ""}number from ${from} to ${to}.`);
}

/** The whole-plots of one block that get level 1 of A. */
export function treatedPerBlock({ wholePlots, blocks, shareA }: PopulationShape): number {
  return Math.round((wholePlots / blocks) * shareA);
}

/** Why no split-plot has these counts, or null if one does. */
export function designFault(shape: PopulationShape): string | null {
  const { wholePlots, blocks } = shape;
  if (wholePlots % blocks !== 0) return `${wholePlots} whole-plots do not divide into ${blocks} equal blocks.`;
  const treated = treatedPerBlock(shape);
  const fewest = Math.min(treated, wholePlots / blocks - treated);
  if (fewest * blocks >= 2) return null;
  const rule = blocks > 1 ? "Every block needs both levels." : "A standard error needs at least 2 at each.";
  return `Treating ${Math.round(100 * shape.shareA)}% of ${wholePlots} whole-plots leaves ${countOf(fewest * blocks, "whole-plot")} at one level. ${rule}`;
}

export function checkShape(shape: PopulationShape): void {
  for (const [name, limit] of Object.entries(SHAPE_LIMITS))
    checkLimit(name, shape[name as keyof PopulationShape], limit);
  const fault = designFault(shape);
  if (fault) throw new Refusal("bad-simulation", fault);
}
