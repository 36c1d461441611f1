// Blocks that lack a level of A. The weights cannot balance them, so each kind gets a regressor: its level, against the
// complete blocks. It then compares the levels of A that it has, and no others, and still counts towards the effects of B.
import { range } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import type { Sample } from "./sample.ts";

/** Marks the blocks that have the same levels of A. */
export interface ShortBlocks {
  /** By block. */
  holds: boolean[];
  /** Their share of the average. The regressor is centred there, so that cell means average over all the blocks. */
  share: number;
  /** The one level of B at which it acts, or null for all. */
  level: number | null;
}

export function shortBlockValue({ holds, share, level }: ShortBlocks, block: number, at: number): number {
  return level === null || level === at ? Number(holds[block]) - share : 0;
}

/**
 * B may act differently in such blocks, which would pass for an interaction, so they get a regressor at each of its
 * levels. That takes two clusters at every level: a single one would be fitted exactly, and its noise never seen.
 */
export function shortBlocksOf({ experiment, dimensions, overPlots }: Sample): ShortBlocks[] {
  const { blocks, levelsA, levelsB, blockArmSize, groupSize, clusterOf, presentCells, cells } = dimensions;
  if (experiment.byBlocks === "sites" || !blockArmSize.includes(0)) return [];
  const kindOf = range(blocks).map((block) =>
    range(levelsA)
      .filter((level) => blockArmSize[block * levelsA + level] === 0)
      .join(),
  );
  const plotsOf = new Map<string, number[]>();
  for (const [plot, block] of experiment.plotBlock.entries()) cached(plotsOf, kindOf[block], () => []).push(plot);
  const base = plotsOf.has("") ? "" : kindOf[0];
  return [...plotsOf].flatMap(([kind, plots]) => {
    if (kind === base) return [];
    const holds = kindOf.map((own) => own === kind);
    const share = overPlots((plot) => Number(holds[experiment.plotBlock[plot]]));
    const clustersAt = (level: number): number =>
      new Set(plots.filter((plot) => groupSize[plot * levelsB + level] > 0).map((plot) => clusterOf[plot])).size;
    const isByLevel = presentCells.length === cells && range(levelsB).every((level) => clustersAt(level) >= 2);
    return (isByLevel ? range(levelsB) : [null]).map((level) => ({ holds, share, level }));
  });
}
