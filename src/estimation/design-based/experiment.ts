// The two-stage view of a design, which the paper's estimators and the kernel work on.

import type { Covariate, Design, DesignFactor, Factor } from "../../design/design.ts";
import { hasSites, isFirstStageCrossed, levelsOf } from "../../design/design.ts";
import type { Groups } from "../../intake/labels.ts";
import { crossGroups, firstRows } from "../../intake/labels.ts";

/**
 * A is the combinations of the sites and the first stage, and B those of the rest. Whole-plots are grouped by block and
 * units by whole-plot. Cell z = a · (levels of B) + b.
 *
 * The estimators need two whole-plots or more at each level of A, every level of A (of its site) in each block, and
 * every level of B in each whole-plot. `buildDesign` says where that fails.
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
  /** Why the blocks are the clusters, however many whole-plots each has at a level. */
  byBlocks?: "sites" | "strips";
}

/** The combinations of some factors that occur, in the order of their levels. */
export function combine(factors: DesignFactor[], length: number): Factor & Groups {
  if (factors.length === 1) return { ...factors[0], count: factors[0].levels.length };
  const present = crossGroups([{ codes: new Int32Array(length), count: 1 }, ...factors.map(levelsOf)]);
  const firsts = firstRows(present).sort((left, right) => {
    const deciding = factors.find(({ codes }) => codes[left] !== codes[right]);
    return deciding ? deciding.codes[left] - deciding.codes[right] : 0;
  });
  const place = new Int32Array(present.count);
  for (const [at, unit] of firsts.entries()) place[present.codes[unit]] = at;
  const atBaselines = firsts.findIndex((unit) => factors.every(({ codes, baseline }) => codes[unit] === baseline));
  return {
    name: factors.map(({ name }) => name).join(" × ") || "plot",
    levels: Array.from(
      firsts,
      (unit) => factors.map(({ codes, levels }) => levels[codes[unit]]).join(" / ") || "whole",
    ),
    baseline: Math.max(0, atBaselines),
    codes: present.codes.map((code) => (code < 0 ? -1 : place[code])),
    count: present.count,
  };
}

/** It has the design's own units, in their order. */
export function twoStageView(design: Design): Experiment {
  const { factors, units, blocks, wholePlots, outcomeName, outcome, covariates } = design;
  const [a, b] = [true, false].map((first) =>
    combine(
      factors.filter(({ stage }) => !stage === first),
      units,
    ),
  );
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
    ...(byBlocks && { byBlocks }),
  };
}
