// Simulated tables for the pins. They share no code with the product, so that no change to it can alter them.

/**
 * A table with the columns block, plot, a, b, x (a covariate) and y.
 * @param {{ blocks: number[][], units: (plot: number) => number[] }} shape `blocks` has the whole-plots at each level
 * of A in each block, and `units` gives the units at each level of B in a whole-plot.
 */
function simulated({ blocks, units }) {
  let state = 20210503;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647 - 0.5;
  };
  const rows = ["block,plot,a,b,x,y"];
  let plot = 0;
  for (const [block, plotsPerLevel] of blocks.entries())
    for (const a of levelsOf(plotsPerLevel)) {
      const plotMean = 20 + block + 0.8 * a + 3 * uniform();
      const levelsB = levelsOf(units(plot++));
      // Effects shrink with the whole-plot's size, so that p-values stay clear of their floor.
      const effectB = 1.5 / Math.sqrt(levelsB.length);
      for (const b of levelsB) {
        const x = 4 * uniform();
        const y = plotMean + effectB * b * (1 + a / 2) + x / 2 + 5 * uniform();
        rows.push(`k${block + 1},p${plot},a${a + 1},b${b + 1},${x.toFixed(2)},${y.toFixed(2)}`);
      }
    }
  return rows.join("\n");
}

const levelsOf = (counts) => counts.flatMap((count, level) => Array(count).fill(level));

export const SIMULATED = {
  twoLevels: simulated({ blocks: [[9, 7]], units: (plot) => [2 + ((5 * plot) % 19), 3 + ((7 * plot) % 23)] }),
  past512: simulated({ blocks: [[3, 3]], units: (plot) => [200 + 90 * plot, 313 + 40 * plot] }),
  lopsided: simulated({ blocks: [[4, 5]], units: (plot) => (plot % 2 ? [2, 50 + plot] : [70 + plot, 3]) }),
  manyLevels: simulated({ blocks: [[4, 5, 3]], units: (plot) => [1 + (plot % 3), 2, 4 - (plot % 2)] }),
  singleUnits: simulated({ blocks: [[5, 6]], units: () => [1, 1, 1] }),
  tiny: simulated({ blocks: [[2, 3]], units: (plot) => [1 + (plot % 2), 2 - Number(plot === 4)] }),
  tinyInBlocks: simulated({ blocks: Array(3).fill([1, 1]), units: () => [1, 1] }),
  replicatedBlocks: simulated({
    blocks: [
      [2, 3],
      [3, 3],
      [4, 2],
    ],
    units: (plot) => [2 + (plot % 3), 3],
  }),
  completeBlocks: simulated({ blocks: Array(7).fill([1, 1]), units: (plot) => [2 + (plot % 3), 3] }),
};
