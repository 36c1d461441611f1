import { zeros } from "../../base/algebra.ts";
import type { CellGrid } from "../../design/cell-grid.ts";
import type { Design } from "../../design/design.ts";
import type { Estimand } from "../estimands.ts";
import { type Experiment, twoStageView } from "./experiment.ts";

/** For each cell of the two-stage view, a unit that lies in it, or −1. */
export function unitOfCells({ factorA, factorB, plotLevel, plotStart, unitLevel }: Experiment): Int32Array {
  const units = new Int32Array(factorA.levels.length * factorB.levels.length).fill(-1);
  for (const [plot, level] of plotLevel.entries())
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++)
      units[level * factorB.levels.length + unitLevel[unit]] = unit;
  return units;
}

/** Turns an estimand into weights on the cells of the two-stage view. Null where it needs a cell with no data, or amounts. */
export function viewWeights(design: Design, grid: CellGrid): (estimand: Estimand) => number[] | null {
  if (design.factors.some(({ amounts }) => amounts)) return () => null;
  const units = unitOfCells(twoStageView(design));
  const viewCell = new Map(
    [...units].flatMap((unit, at) =>
      unit < 0 ? [] : [[grid.cellOf(design.factors.map(({ codes }) => codes[unit])), at]],
    ),
  );
  return ({ cells, weights }) => {
    const row = zeros(units.length);
    for (const [at, cell] of cells.entries()) {
      const place = viewCell.get(cell);
      if (place === undefined) return null;
      row[place] += weights[at];
    }
    return row;
  };
}
