// The additive form, where all cells share their slopes (Zhao and Ding, section 6.2).
//
// With x̄ the regressors' weighted mean in a cell, n its total weight and C their centred cross-products, a group with
// weighted residual sum r and weighted sums ρ of x · residual moves the cell's mean by r / n, and the slopes by
// C⁻¹ (ρ − x̄ r). A contrast g of the cells' coefficients feels the slopes through −Σ g x̄.
import { range } from "../../base/algebra.ts";
import type { Cell, Column, DesignMatrix } from "./design-matrix.ts";
import type { LinearSystem } from "./linear-system.ts";
import { ONE, type Summand, type Value } from "./program.ts";
import { type RedrawnContrast, type RedrawnFit, type Response, Scores } from "./scores.ts";

export class AdditiveFit implements RedrawnFit {
  private readonly design: DesignMatrix;
  private readonly response: Response;
  /** Those that have data. */
  private readonly cells: Cell[];
  private readonly system: LinearSystem;
  private readonly means: Value[];
  /** r, by cell and group, without the group's fixed weight. */
  private readonly residuals: Value[][];
  /** ρ − x̄ r, by cluster and slope. */
  private readonly pulls: Value[][];

  constructor(design: DesignMatrix, response: Response) {
    const { program } = design;
    const { presentCells } = design.bench.dimensions;
    const cells = presentCells.map((index) => design.cell(index));
    this.cells = cells;
    this.design = design;
    this.response = response;
    this.system = design.system(presentCells);
    const outcomes = cells.map((cell, index) =>
      design.column(cell, response.variableOf(presentCells[index]), response.offsetOf(presentCells[index])),
    );
    const slopes = this.system.solve(
      design.model.regressors.map((_, j) =>
        program.sum(cells.flatMap((cell, index) => design.centredProduct(cell, cell.regressors[j], outcomes[index]))),
      ),
    );
    this.means = cells.map(({ regressors }, index) =>
      program.sum([[1, outcomes[index].mean], ...regressors.map(({ mean }, j): Summand => [-1, slopes[j], mean])]),
    );
    const pullTerms: Summand[][][] = [];
    this.residuals = cells.map((cell, index) =>
      cell.groups.map(({ cluster }, at) => {
        const { residual, pulls } = this.residualOf(cell, at, outcomes[index], this.means[index], slopes);
        pullTerms[cluster] ??= slopes.map(() => []);
        for (const [j, terms] of pulls.entries()) pullTerms[cluster][j].push(...terms);
        return residual;
      }),
    );
    this.pulls = pullTerms.map((bySlope) => bySlope.map((terms) => program.sum(terms)));
  }

  private residualOf(
    cell: Cell,
    at: number,
    outcome: Column,
    mean: Value,
    slopes: Value[],
  ): { residual: Value; pulls: Summand[][] } {
    const { program } = this.design;
    const group = cell.groups[at];
    const { weight, fixedWeight } = group;
    const parts = [
      { column: outcome, sign: 1, slope: ONE },
      ...cell.regressors.map((column, j) => ({ column, sign: -1, slope: slopes[j] })),
    ];
    const meanTerms = (varies: boolean): Summand[] =>
      parts.flatMap(({ column, sign, slope }): Summand[] =>
        Boolean(column.variable) === varies ? [[sign, slope, column.means[at]]] : [],
      );
    // The part of the residual that is the same for all units of the group.
    const [flatSign, flat] =
      meanTerms(false).length > 0 ? [1, program.sum([[-1, mean], ...meanTerms(false)])] : [-1, mean];
    const residual = program.product(weight, program.sum([[flatSign, flat], ...meanTerms(true)]));
    const pulls = cell.regressors.map(({ variable, means, mean: centre }): Summand[] => {
      const centring: Summand = [-fixedWeight, centre, residual];
      if (!variable) return [[fixedWeight, means[at], residual], centring];
      const products = parts.flatMap(({ column, sign, slope }): Summand[] =>
        column.variable ? [[sign, slope, this.design.mean(group, variable, column.variable)]] : [],
      );
      return [[fixedWeight, weight, program.sum([[flatSign, flat, means[at]], ...products])], centring];
    });
    return { residual, pulls };
  }

  contrast(onAllCells: number[]): RedrawnContrast {
    const { design, response, cells } = this;
    const { program } = design;
    const { presentCells } = design.bench.dimensions;
    const weights = presentCells.map((cell) => onAllCells[cell]);
    const used = range(cells.length).filter((cell) => weights[cell] !== 0);
    const levers = this.system.solve(
      design.model.regressors.map((_, j) =>
        program.sum(used.map((cell) => [weights[cell], cells[cell].regressors[j].mean])),
      ),
    );
    const throughCells = used.flatMap((cell) =>
      cells[cell].groups.map(({ cluster, fixedWeight }, at): [number, Summand] => [
        cluster,
        [weights[cell] * fixedWeight, cells[cell].inverseWeight, this.residuals[cell][at]],
      ]),
    );
    const throughSlopes = this.pulls.flatMap((bySlope, cluster) =>
      bySlope.map((pull, j): [number, Summand] => [cluster, [-1, levers[j], pull]]),
    );
    const terms = used.flatMap((cell): Summand[] => [
      [weights[cell], this.means[cell]],
      design.absorbed(weights[cell] * response.offsetOf(presentCells[cell])),
    ]);
    return {
      estimate: program.sum(terms),
      parts: [{ scale: 1, scores: new Scores(design.bench, [...throughCells, ...throughSlopes]) }],
    };
  }
}
