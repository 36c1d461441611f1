// The sums of squares of the split-plot ANOVA that no redrawing changes, and the contrasts that split them.

import { dot, range } from "../../base/algebra.ts";
import type { Dimensions } from "../design-based/dimensions.ts";
import { type Sample, standardValue } from "../design-based/sample.ts";
import type { AnovaSource } from "./result.ts";

/** Every whole-plot has the same number of units at every level of B. */
export function hasAnova({ groupSize }: Dimensions): boolean {
  return groupSize.every((size) => size === groupSize[0]);
}

export interface Squares {
  /** The outcome's means in standard units. */
  groupMeans: Float64Array;
  plotMeans: Float64Array;
  betweenBlocks: number;
  /** Between the whole-plots of a block. */
  betweenPlots: number;
  withinPlots: number;
  /** The part of `withinPlots` that lies inside the groups. */
  withinGroups: number;
}

export function squaresOf({ experiment, dimensions, outcome, groupRows }: Sample): Squares {
  const { plotBlock, plotStart, unitLevel } = experiment;
  const { levelsB, groupSize, plotSize } = dimensions;
  const groupMeans = Float64Array.from(groupRows, ([row]) => row[row.length - 1] / row[0]);
  const plotMeans = new Float64Array(dimensions.wholePlots);
  const [blockTotals, blockUnits] = [new Float64Array(dimensions.blocks), new Float64Array(dimensions.blocks)];
  for (const [group, mean] of groupMeans.entries()) {
    const plot = Math.floor(group / levelsB);
    plotMeans[plot] += (mean * groupSize[group]) / plotSize[plot];
    blockTotals[plotBlock[plot]] += mean * groupSize[group];
    blockUnits[plotBlock[plot]] += groupSize[group];
  }
  const grandMean = dot(plotMeans, plotSize) / dimensions.units;
  const totals = { groupMeans, plotMeans, betweenBlocks: 0, betweenPlots: 0, withinPlots: 0, withinGroups: 0 };
  for (const [plot, mean] of plotMeans.entries()) {
    const blockMean = blockTotals[plotBlock[plot]] / blockUnits[plotBlock[plot]];
    totals.betweenBlocks += plotSize[plot] * (blockMean - grandMean) ** 2;
    totals.betweenPlots += plotSize[plot] * (mean - blockMean) ** 2;
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) {
      const value = standardValue(outcome, unit);
      totals.withinPlots += (value - mean) ** 2;
      totals.withinGroups += (value - groupMeans[plot * levelsB + unitLevel[unit]]) ** 2;
    }
  }
  return totals;
}

/**
 * Orthonormal contrasts of the whole-plots for factor A after blocks, each as a weight for block h and level a at
 * h · levelsA + a. The sum of squares of A is the whole-plot size times their summed squares.
 */
export function contrastsAfterBlocks({ levelsA, blockArmSize, blockSize }: Dimensions): number[][] {
  const inner = (left: number[], right: number[]): number =>
    left.reduce((total, value, index) => total + blockArmSize[index] * value * right[index], 0);
  const contrasts: number[][] = [];
  for (const level of range(levelsA - 1)) {
    let next = range(blockArmSize.length).map((index) => {
      const block = Math.floor(index / levelsA);
      return Number(index % levelsA === level) - blockArmSize[block * levelsA + level] / blockSize[block];
    });
    for (const earlier of contrasts) {
      const overlap = inner(next, earlier);
      next = next.map((value, index) => value - overlap * earlier[index]);
    }
    const length = Math.sqrt(inner(next, next));
    contrasts.push(next.map((value) => value / length));
  }
  return contrasts;
}

export function anovaDf({ units, wholePlots, blocks, levelsA, levelsB }: Dimensions): Record<AnovaSource, number> {
  return {
    block: blocks - 1,
    A: levelsA - 1,
    "whole-plot error": wholePlots - blocks - (levelsA - 1),
    B: levelsB - 1,
    AB: (levelsA - 1) * (levelsB - 1),
    "sub-plot error": units - wholePlots - levelsA * (levelsB - 1),
  };
}

/** A sum of squares, in standard units, at or below which it is only the rounding of a subtraction. */
export function squaresFloor({ units }: { units: number }): number {
  return 1e-13 * units;
}
