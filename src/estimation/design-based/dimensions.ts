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
  /** What standard errors treat as independent. Blocks that hold each level of A twice or more act as strata. */
  clustering: "whole-plots" | "whole-plots-in-blocks" | "blocks";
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
  const replicated = !experiment.byBlocks && blockArmSize.every((count) => count >= 2);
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
    clustering: blocks === 1 ? "whole-plots" : replicated ? "whole-plots-in-blocks" : "blocks",
  };
}

/** A whole-plot's index in `blockArmSize`. */
export function blockArmOf({ plotBlock, plotLevel, factorA }: Experiment, plot: number): number {
  return plotBlock[plot] * factorA.levels.length + plotLevel[plot];
}
