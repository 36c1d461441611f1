// What stage II deals out in each whole-plot. Usually that is the levels of B, in the whole-plot's own numbers.
//
// In a saturation design those numbers depend on the level of A that the whole-plot is dealt. Put its units in a random
// order, and cut that order wherever some level of A would. Each level's groups are then runs of the pieces, and are as
// random as if it had been drawn alone. So the kernel deals out pieces, and never needs to know the level of A.
import { range, sum } from "../base/algebra.ts";
import { countsFor } from "../design/structure/shares.ts";
import type { Dimensions } from "../estimation/design-based/dimensions.ts";
import type { Experiment } from "../estimation/design-based/experiment.ts";

export interface Pieces {
  /** Of each whole-plot. */
  count: number;
  /** At w · count + piece. Some may be 0. */
  sizes: Int32Array;
  /** By unit, as observed. */
  ofUnit: Int32Array;
  /** The units of a piece that get level `b` of B, if their whole-plot gets level `a` of A. */
  unitsAt(plot: number, a: number, b: number, piece: number): number;
}

export function piecesOf({ shares, plotLevel, plotStart, unitLevel }: Experiment, dimensions: Dimensions): Pieces {
  const { levelsB, groupSize, plotSize, wholePlots } = dimensions;
  if (!shares) {
    const unitsAt: Pieces["unitsAt"] = (plot, _a, b, piece) => (piece === b ? groupSize[plot * levelsB + b] : 0);
    return { count: levelsB, sizes: groupSize, ofUnit: unitLevel, unitsAt };
  }
  // At its own level a whole-plot keeps the numbers that it has, so that the observed assignment is one of the draws.
  const starts = range(wholePlots).map((plot) =>
    shares.map((own, a) => {
      const counts =
        a === plotLevel[plot]
          ? [...groupSize.subarray(plot * levelsB, (plot + 1) * levelsB)]
          : countsFor(own, plotSize[plot]);
      return range(levelsB + 1).map((b) => sum(counts.slice(0, b)));
    }),
  );
  const cuts = starts.map((byLevel) => [...new Set(byLevel.flat())].sort((left, right) => left - right));
  const count = cuts.reduce((most, { length }) => Math.max(most, length - 1), 2);
  const cutAt = (plot: number, piece: number): number => cuts[plot][piece] ?? plotSize[plot];
  const sizeOf = (plot: number, piece: number): number => cutAt(plot, piece + 1) - cutAt(plot, piece);
  const ofUnit = new Int32Array(unitLevel.length);
  for (let plot = 0; plot < wholePlots; plot++) {
    const next = [...starts[plot][plotLevel[plot]]];
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) {
      const place = next[unitLevel[unit]]++;
      ofUnit[unit] = cuts[plot].findLastIndex((cut) => cut <= place);
    }
  }
  return {
    count,
    sizes: new Int32Array(wholePlots * count).map((_, at) => sizeOf(Math.floor(at / count), at % count)),
    ofUnit,
    unitsAt(plot, a, b, piece) {
      const [from, own] = [cutAt(plot, piece), starts[plot][a]];
      return own[b] <= from && from < own[b + 1] ? sizeOf(plot, piece) : 0;
    },
  };
}
