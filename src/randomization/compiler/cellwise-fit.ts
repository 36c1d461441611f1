// The fully interacted form (Zhao and Ding, section 6.3). With no regressors it serves too, wherever
// unadjusted-fit.ts is not the cheaper.
//
// With x̄ the regressors' weighted mean in the cell, n its total weight and C their centred cross-products, a unit of
// weight ω moves the cell's coefficient by ω · lever · residual, where lever = 1 / n − x̄' C⁻¹ (x − x̄). Both factors
// are linear in the unit's columns, so their product's mean over a group needs only the group's moments.
import type { Cell, Column } from "./design-matrix.ts";
import { type CellWeight, FitByCell } from "./fit-by-cell.ts";
import { ONE, type Summand, type Value } from "./program.ts";
import type { Group, Variable } from "./workbench.ts";

/** constant + Σ coefficient · column, in a cell. */
interface Linear {
  constant: Value;
  slopes: Map<Column, Value>;
}

type Product = [Value, Value?];

interface CellFit {
  mean: Value;
  /** By group: its weight times its mean of lever · residual. */
  influence: Product[];
}

export class CellwiseFit extends FitByCell {
  private readonly fits: CellFit[] = [];

  private fitCell(index: number): CellFit {
    const { design, response } = this;
    const { program } = design;
    const cell = design.cell(index);
    const { regressors } = cell;
    const outcome = design.column(cell, response.variableOf(index), response.offsetOf(index));
    const system = design.system([index]);
    const slopes = system.solve(regressors.map((column) => program.sum(design.centredProduct(cell, column, outcome))));
    const tilts = system.solve(regressors.map(({ mean }) => mean));
    const negated = (values: Value[]): [Column, Value][] =>
      values.map((value, j) => [regressors[j], program.sum([[-1, value]])]);
    const mean = program.sum([
      [1, outcome.mean],
      ...slopes.map((slope, j): Summand => [-1, slope, regressors[j].mean]),
    ]);
    const lever: Linear = {
      constant: program.sum([
        [1, cell.inverseWeight],
        ...tilts.map((tilt, j): Summand => [1, tilt, regressors[j].mean]),
      ]),
      slopes: new Map(negated(tilts)),
    };
    const residual: Linear = {
      constant: program.sum([[-1, mean]]),
      slopes: new Map([...negated(slopes), [outcome, ONE]]),
    };
    return { mean, influence: this.weightedProducts(cell, lever, residual) };
  }

  /** Each group's weight times its mean of left · right, where `right` has every column that `left` has. */
  private weightedProducts({ groups, rows }: Cell, left: Linear, right: Linear): Product[] {
    const { program } = this.design;
    const pairs = (first: Column, second: Column): Summand[] =>
      (first === second
        ? [[first, first]]
        : [
            [first, second],
            [second, first],
          ]
      ).flatMap(([one, other]): Summand[] => {
        const slope = left.slopes.get(one);
        return slope === undefined ? [] : [[1, slope, right.slopes.get(other)]];
      });
    const varying = [...right.slopes.keys()].filter(({ variable }) => variable);
    const moments = varying.flatMap((first, i) =>
      varying.slice(i).flatMap((second) => {
        const [terms, a, b] = [pairs(first, second), first.variable, second.variable];
        return terms.length > 0 && a && b ? [{ a, b, coefficient: program.sum(terms) }] : [];
      }),
    );
    const momentTerms = (group: Group): Summand[] =>
      moments.map(({ a, b, coefficient }) => [1, coefficient, this.design.mean(group, a, b)]);

    if (
      [...left.slopes.keys()].every(({ variable }) => variable) &&
      (left.slopes.size === 0 || varying.length === right.slopes.size)
    ) {
      // No product of two group means is left, so the whole is linear in the moments, with coefficients by cell.
      const constant = program.product(left.constant, right.constant);
      const linear = [...right.slopes].map(([column, slope]) => {
        const own = left.slopes.get(column);
        const crossed: Summand[] = own === undefined ? [] : [[1, right.constant, own]];
        return { column, coefficient: program.sum([[1, left.constant, slope], ...crossed]) };
      });
      if (rows) {
        const ofMeans = linear.map(({ column, coefficient }) => ({ a: column.variable as Variable, coefficient }));
        return rows.combinations(constant, [...ofMeans, ...moments]).map((weighted) => [weighted]);
      }
      return groups.map((group, at) => [
        group.weight,
        program.sum([
          [1, constant],
          ...linear.map(({ column, coefficient }): Summand => [1, coefficient, column.means[at]]),
          ...momentTerms(group),
        ]),
      ]);
    }
    return groups.map((group, at) => {
      const termsOf = ({ slopes }: Linear, varies: boolean): Summand[] =>
        [...slopes].flatMap(([column, slope]): Summand[] =>
          Boolean(column.variable) === varies ? [[1, slope, column.means[at]]] : [],
        );
      const [leftFlat, rightFlat] = [left, right].map((side) =>
        program.sum([[1, side.constant], ...termsOf(side, false)]),
      );
      const leftVarying = termsOf(left, true);
      const mean = program.sum([
        [1, leftFlat, program.sum([[1, rightFlat], ...termsOf(right, true)])],
        [Number(leftVarying.length > 0), rightFlat, program.sum(leftVarying)],
        ...momentTerms(group),
      ]);
      return [group.weight, mean];
    });
  }

  private cellFit(index: number): CellFit {
    this.fits[index] ??= this.fitCell(index);
    return this.fits[index];
  }

  protected coefficient(cell: number): Value {
    return this.cellFit(cell).mean;
  }

  protected influences(cells: CellWeight[]): [cluster: number, term: Summand][] {
    return cells.flatMap(([cell, scale]) =>
      this.design
        .cell(cell)
        .groups.map(({ cluster, fixedWeight }, at): [number, Summand] => [
          cluster,
          [fixedWeight * scale, ...this.cellFit(cell).influence[at]],
        ]),
    );
  }
}
