// Turns weights on the combinations of the two sides into estimands, and says which factors they compare.

import { dot, independentColumns, range } from "../base/algebra.ts";
import { cached } from "../base/cached.ts";
import type { Applied } from "../base/note.ts";
import { CellGrid } from "../design/cell-grid.ts";
import { sidesOf } from "../design/combinations.ts";
import type { Design } from "../design/design.ts";
import { firstRows } from "../intake/labels.ts";
import { combined, type Estimand, type Estimands } from "./estimands.ts";
import { sumsToZero } from "./level-weights.ts";

export interface CellContrast {
  estimand: Estimand;
  /** Those that it does not merely average over, ascending. */
  factors: number[];
  /** Those along which its weights sum to zero, whatever the levels of the rest. */
  cancelling: number[];
}

/** The reason completes a sentence that begins with the contrast's name. */
export function contrastsOver(design: Design, { grid }: Estimands): (weights: number[]) => Applied<CellContrast> {
  const { factors } = design;
  const [outer, inner] = sidesOf(design).map(firstRows);
  const whole = new CellGrid(design, true);
  return (weights) => {
    const cells = weights.flatMap((weight, cell) => {
      if (weight === 0) return [];
      const [a, b] = [outer[Math.floor(cell / inner.length)], inner[cell % inner.length]];
      return { weight, levels: factors.map(({ stage, codes }) => codes[stage ? b : a]) };
    });
    if (
      cells.some(({ levels }) => factors.some((_, factor) => !whole.siblings(factor, levels).includes(levels[factor])))
    )
      return { reason: "needs combinations that this layout cannot have, since one factor is nested in another" };
    const lines = factors.map((_, factor) => {
      const along = new Map<number, number[]>();
      for (const { weight, levels } of cells) {
        const key = whole.cellOf(levels) - whole.strides[factor] * whole.ranks[factor][levels[factor]];
        cached(along, key, () => []).push(weight);
      }
      return [...along.values()];
    });
    const all = range(factors.length);
    const compared = all.filter((factor) => {
      const count = whole.radix(factor);
      return lines[factor].some(
        (line) => line.length < count || line.some((one) => Math.abs(one / line[0] - 1) > 1e-9),
      );
    });
    const amount = compared.find((factor) => factors[factor].amounts);
    if (amount !== undefined)
      return {
        reason: `compares levels of ${factors[amount].name}, which enters the model as an amount and so has slopes instead`,
      };
    const ofCells = cells.map(({ levels }) => ({ cells: [grid.cellOf(levels)], weights: [1], amounts: [] }));
    return {
      estimand: combined(
        ofCells,
        cells.map(({ weight }) => weight),
      ),
      factors: compared,
      cancelling: all.filter((factor) => lines[factor].every(sumsToZero)),
    };
  };
}

/** Drops each that the ones before it imply, such as the third of three pairwise differences. */
export function independentEstimands(estimands: Estimand[]): Estimand[] {
  const byCell: Map<number, number>[] = [];
  const product = (i: number, j: number): number => {
    byCell[j] ??= new Map(estimands[j].cells.map((cell, at) => [cell, estimands[j].weights[at]]));
    const { cells, weights } = estimands[i];
    return cells.reduce((total, cell, at) => total + weights[at] * (byCell[j].get(cell) ?? 0), 0);
  };
  const lengths = estimands.map(({ weights }) => dot(weights, weights));
  return independentColumns(product, lengths).map((at) => estimands[at]);
}
