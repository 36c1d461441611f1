// The two-stage view of a design, which the paper's estimators and the kernel work on.

import { cached } from "../../base/cached.ts";
import { sidesOf } from "../../design/combinations.ts";
import { type Covariate, type Design, type Factor, hasSites, isFirstStageCrossed } from "../../design/design.ts";
import { firstRows } from "../../intake/labels.ts";

/**
 * A is the combinations of the sites and the first stage, and B those of the rest. Whole-plots are grouped by block and
 * units by whole-plot. Cell z = a · (levels of B) + b.
 *
 * A whole-plot may lack a level of B, a block a level of A, and a cell may have no data. `applies.ts` says how much of
 * that the estimators can bear.
 */
export interface Experiment {
  outcomeName: string;
  factorA: Factor;
  factorB: Factor;
  /** Null without blocks; every whole-plot is then in block 0. */
  blocks: { name: string; labels: string[] } | null;
  wholePlots: { name: string; labels: string[] };
  plotBlock: Int32Array;
  plotLevel: Int32Array;
  /** Whole-plot w holds the units from plotStart[w] up to plotStart[w + 1]. */
  plotStart: Int32Array;
  unitLevel: Int32Array;
  outcome: Float64Array;
  covariates: Covariate[];
  /** Sampling weights, by unit. */
  weights?: Float64Array;
  /** By level of A, the share of a whole-plot at each level of B, where a draw moves that share with the level. */
  shares?: number[][];
  /** Why the blocks are the clusters, however many whole-plots each has at a level. */
  byBlocks?: "sites" | "strips";
}

function viewOf(design: Design): Experiment {
  const { units, blocks, wholePlots, outcomeName, outcome, covariates, weights, shares } = design;
  const [a, b] = sidesOf(design);
  const [factorA, factorB] = [a, b].map(({ name, levels, baseline }) => ({ name, levels, baseline }));
  const firstUnits = firstRows(design.stages[0].units);
  const byBlocks = hasSites(design) ? "sites" : isFirstStageCrossed(design) ? "strips" : null;
  return {
    outcomeName,
    factorA,
    factorB,
    blocks: blocks && { name: blocks.name, labels: blocks.names },
    wholePlots,
    plotBlock: firstUnits.map((unit) => blocks?.codes[unit] ?? 0),
    plotLevel: firstUnits.map((unit) => a.codes[unit]),
    plotStart: Int32Array.from([...firstUnits, units]),
    unitLevel: b.codes,
    outcome,
    covariates,
    ...(weights && { weights: weights.values }),
    ...(shares && { shares: shares.byLevel }),
    ...(byBlocks && { byBlocks }),
  };
}

const views = new WeakMap<Design, Experiment>();

/** It has the design's own units, in their order. */
export function twoStageView(design: Design): Experiment {
  return cached(views, design, () => viewOf(design));
}
