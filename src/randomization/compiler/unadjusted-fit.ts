// The form with no regressors, for fits that weight all the groups of a whole-plot alike.
//
// A cell's coefficient is its weighted mean. A group moves it by its share of the cell's weight, times the gap between
// its own mean and the cell's. A slot's groups have one share, so a single term takes off all their cells' means.
import type { Column } from "./design-matrix.ts";
import { type CellWeight, FitByCell } from "./fit-by-cell.ts";
import type { Summand, Value } from "./program.ts";

export class UnadjustedFit extends FitByCell {
  private readonly outcomes: Column[] = [];

  private outcome(cell: number): Column {
    const { design, response } = this;
    this.outcomes[cell] ??= design.column(design.cell(cell), response.variableOf(cell), response.offsetOf(cell));
    return this.outcomes[cell];
  }

  protected coefficient(cell: number): Value {
    return this.outcome(cell).mean;
  }

  protected influences(cells: CellWeight[]): [cluster: number, term: Summand][] {
    const { design } = this;
    const { levelsB } = design.bench.dimensions;
    const arms: CellWeight[][] = [];
    for (const entry of cells) {
      const level = Math.floor(entry[0] / levelsB);
      arms[level] ??= [];
      arms[level].push(entry);
    }
    return arms.flatMap((arm, level) => {
      const centre = design.program.sum(arm.map(([cell, weight]) => [weight, this.coefficient(cell)]));
      const shares = design.cellShares(level);
      return design.cell(level * levelsB).groups.flatMap(({ cluster, fixedWeight }, at) => {
        const own = arm.map(
          ([cell, weight]): Summand => [fixedWeight * weight, shares[at], this.outcome(cell).means[at]],
        );
        return [...own, [-fixedWeight, shares[at], centre] as const].map((term): [number, Summand] => [cluster, term]);
      });
    });
  }
}
