import type { Experiment } from "./experiment.ts";

/** The counts that the randomization fixes. Redrawing the treatments changes none of them. */
export interface Dimensions {
  units: number;
  wholePlots: number;
  levelsA: number;
  levelsB: number;
  cells: number;
  /** 1 without blocks. */
  blocks: number;
  /** M_w */
  plotSize: Int32Array;
  /** M_wb at w · levelsB + b */
  groupSize: Int32Array;
  /** W_a */
  armSize: Int32Array;
  /** W_h */
  blockSize: Int32Array;
  /** W_ha at h · levelsA + a */
  blockArmSize: Int32Array;
  equalSizes: boolean;
  /** M_wb does not depend on w. */
  uniform: boolean;
  /** Some M_wb is 0. */
  hasGaps: boolean;
  /** The cells that have data, ascending. */
  presentCells: number[];
  /** Every whole-plot has every level of B, every block every level of A, and there are no sampling weights. */
  isPlain: boolean;
  /** What standard errors treat as independent. Blocks that hold each of their levels twice or more act as strata. */
  clustering: "whole-plots" | "whole-plots-in-blocks" | "blocks";
  clusters: number;
  /** By whole-plot. A block that is no stratum is one cluster. */
  clusterOf: Int32Array;
  /** The clusters whose scores are centred together: those of one level of A, in a block that is a stratum. */
  strata: number[][];
}

/** One small block costs only itself: the others keep their whole-plots as clusters (Pashley and Miratrix 2021). */
function clustersOf(
  experiment: Experiment,
  blockArmSize: Int32Array,
): Pick<Dimensions, "clustering" | "clusters" | "clusterOf" | "strata"> {
  const { plotBlock, factorA, byBlocks } = experiment;
  const levelsA = factorA.levels.length;
  if (blockArmSize.length === levelsA) {
    const clusterOf = plotBlock.map((_, plot) => plot);
    return { clustering: "whole-plots", clusters: clusterOf.length, clusterOf, strata: [] };
  }
  const arms = Array.from(blockArmSize, (): number[] => []);
  let cluster = -1;
  const clusterOf = plotBlock.map((block, plot) => {
    const isStratum = !byBlocks && !blockArmSize.subarray(block * levelsA, (block + 1) * levelsA).includes(1);
    if (isStratum || block !== plotBlock[plot - 1]) cluster++;
    if (isStratum) arms[blockArmOf(experiment, plot)].push(cluster);
    return cluster;
  });
  const strata = arms.filter(({ length }) => length > 0);
  return {
    clustering: strata.length > 0 ? "whole-plots-in-blocks" : "blocks",
    clusters: cluster + 1,
    clusterOf,
    strata,
  };
}

export function dimensionsOf(experiment: Experiment): Dimensions {
  const { plotBlock, plotLevel, plotStart, unitLevel } = experiment;
  const levelsA = experiment.factorA.levels.length;
  const levelsB = experiment.factorB.levels.length;
  const blocks = experiment.blocks?.labels.length ?? 1;
  const wholePlots = plotLevel.length;
  const plotSize = new Int32Array(wholePlots);
  const groupSize = new Int32Array(wholePlots * levelsB);
  const armSize = new Int32Array(levelsA);
  const blockSize = new Int32Array(blocks);
  const blockArmSize = new Int32Array(blocks * levelsA);
  for (let plot = 0; plot < wholePlots; plot++) {
    plotSize[plot] = plotStart[plot + 1] - plotStart[plot];
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) groupSize[plot * levelsB + unitLevel[unit]]++;
    armSize[plotLevel[plot]]++;
    blockSize[plotBlock[plot]]++;
    blockArmSize[plotBlock[plot] * levelsA + plotLevel[plot]]++;
  }
  const cellSize = new Int32Array(levelsA * levelsB);
  for (const [group, size] of groupSize.entries())
    cellSize[plotLevel[Math.floor(group / levelsB)] * levelsB + (group % levelsB)] += size;
  const hasGaps = groupSize.includes(0);
  return {
    units: unitLevel.length,
    wholePlots,
    levelsA,
    levelsB,
    cells: levelsA * levelsB,
    blocks,
    plotSize,
    groupSize,
    armSize,
    blockSize,
    blockArmSize,
    equalSizes: plotSize.every((size) => size === plotSize[0]),
    uniform: groupSize.every((size, group) => size === groupSize[group % levelsB]),
    hasGaps,
    presentCells: [...cellSize.keys()].filter((cell) => cellSize[cell] > 0),
    isPlain: !hasGaps && !experiment.weights && (experiment.byBlocks === "sites" || !blockArmSize.includes(0)),
    ...clustersOf(experiment, blockArmSize),
  };
}

/** A whole-plot's index in `blockArmSize`. */
export function blockArmOf({ plotBlock, plotLevel, factorA }: Experiment, plot: number): number {
  return plotBlock[plot] * factorA.levels.length + plotLevel[plot];
}

/** The df that the clusters leave for one contrast, once each level of A, block or stratum has had its mean. */
export function clusterDf({ clustering, clusters, strata, levelsA }: Dimensions): number {
  return clusters - (clustering === "whole-plots" ? levelsA : Math.max(strata.length, 1));
}

/** How many clusters have data in each cell. With one, nothing shows how much its mean varies by chance. */
export function clustersByCell(
  { plotLevel }: Experiment,
  { cells, levelsB, groupSize, clusterOf }: Dimensions,
): number[] {
  const holders = Array.from({ length: cells }, () => new Set<number>());
  for (const [plot, level] of plotLevel.entries())
    for (let b = 0; b < levelsB; b++)
      if (groupSize[plot * levelsB + b] > 0) holders[level * levelsB + b].add(clusterOf[plot]);
  return holders.map(({ size }) => size);
}
