// Generalized least squares for cell means and fixed blocks, with a random intercept for each whole-plot.
// It is the simplest case of the model of Laird and Ware (1982).
//
// With γ the ratio of the whole-plot variance to the residual one, the fit splits in two: deviations within
// whole-plots count fully whatever γ is, and the mean of a whole-plot of M units has weight M / (1 + γM). Blocks enter
// only the second part, and are absorbed there. Cell 0 is the reference, with coefficient 0.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot, range, sum } from "../../base/algebra.ts";
import type { Sample } from "../design-based/sample.ts";
import type { Squares } from "./squares.ts";

/** The cells that a whole-plot or block holds, and the outcome last: their indices and their means. */
type SparseRow = [index: number, value: number][];

export interface GlsFit {
  /** The weighted residual sum of squares. */
  squares: number;
  /** log |V| + log |X'V⁻¹X|, for a residual variance of 1. */
  logDeterminants: number;
  /** Cell means, averaged over the blocks with equal weight. */
  cellMeans: number[];
  /** How far each block lies from that average. */
  blockEffects: number[];
  /** Of two weighted sums of the cell means, for a residual variance of 1. */
  covariance(left: number[], right: number[]): number;
}

export class Gls {
  readonly sample: Sample;
  readonly residualDf: number;
  /** Raw cell means. They are taken out first, so that large effects cost the residuals no digits. */
  private readonly rawMeans: number[];
  private readonly plotRows: SparseRow[];
  private readonly within: Matrix;

  constructor(sample: Sample, { groupMeans, withinGroups }: Squares) {
    const { dimensions, experiment } = sample;
    const { cells, levelsB, groupSize, plotSize } = dimensions;
    const cellOf = (group: number): number =>
      experiment.plotLevel[Math.floor(group / levelsB)] * levelsB + (group % levelsB);
    const [totals, counts] = [new Float64Array(cells), new Float64Array(cells)];
    for (const [group, mean] of groupMeans.entries()) {
      totals[cellOf(group)] += groupSize[group] * mean;
      counts[cellOf(group)] += groupSize[group];
    }
    this.sample = sample;
    this.residualDf = dimensions.units - cells - (dimensions.blocks - 1);
    this.rawMeans = range(cells).map((cell) => totals[cell] / counts[cell]);
    this.within = new Matrix(cells + 1, cells + 1);
    this.within.set(cells, cells, withinGroups);
    this.plotRows = range(dimensions.wholePlots).map((plot) => {
      const row: SparseRow = [];
      let plotMean = 0;
      for (let group = plot * levelsB; group < (plot + 1) * levelsB; group++) {
        const mean = groupMeans[group] - this.rawMeans[cellOf(group)];
        addProducts(
          this.within,
          [
            [cellOf(group), 1],
            [cells, mean],
          ],
          groupSize[group],
        );
        row.push([cellOf(group), groupSize[group] / plotSize[plot]]);
        plotMean += (mean * groupSize[group]) / plotSize[plot];
      }
      row.push([cells, plotMean]);
      addProducts(this.within, row, -plotSize[plot]);
      return row;
    });
  }

  at(ratio: number): GlsFit {
    const { cells, blocks, plotSize } = this.sample.dimensions;
    const { plotBlock } = this.sample.experiment;
    const products = this.within.clone();
    const blockWeights = new Array<number>(blocks).fill(0);
    const blockRows = range(blocks).map(() => new Array<number>(cells + 1).fill(0));
    let logDeterminants = 0;
    for (const [plot, row] of this.plotRows.entries()) {
      const weight = plotSize[plot] / (1 + ratio * plotSize[plot]);
      logDeterminants += Math.log1p(ratio * plotSize[plot]);
      addProducts(products, row, weight);
      blockWeights[plotBlock[plot]] += weight;
      for (const [index, value] of row) blockRows[plotBlock[plot]][index] += weight * value;
    }
    const blockMeans = blockRows.map((row, block) => row.map((total) => total / blockWeights[block]));
    for (const [block, row] of blockMeans.entries()) addProducts(products, [...row.entries()], -blockWeights[block]);

    const cholesky = new CholeskyDecomposition(products.subMatrix(1, cells - 1, 1, cells - 1));
    const moments = products.subMatrix(1, cells - 1, cells, cells);
    const slopes = cholesky.solve(moments).getColumn(0);
    logDeterminants += sum(blockWeights.map(Math.log)) + 2 * sum(cholesky.lowerTriangularMatrix.diag().map(Math.log));
    const blockLevels = blockMeans.map((row) => row[cells] - dot(slopes, row.slice(1)));
    const level = sum(blockLevels) / blocks;
    const levelVariance = sum(blockWeights.map((weight) => 1 / weight)) / blocks ** 2;
    const averageRow = range(cells).map((cell) => sum(blockMeans.map((row) => row[cell])) / blocks);
    let inverse: Matrix | undefined;
    const leverOf = (weights: number[]): SparseRow => {
      const total = Math.abs(sum(weights)) < 1e-12 ? 0 : sum(weights);
      const row: SparseRow = [];
      for (let cell = 1; cell < cells; cell++) {
        if (weights[cell] !== 0 || total !== 0) row.push([cell - 1, weights[cell] - total * averageRow[cell]]);
      }
      return row;
    };
    return {
      squares: products.get(cells, cells) - dot(slopes, moments.getColumn(0)),
      logDeterminants,
      cellMeans: this.rawMeans.map((mean, cell) => mean + level + (slopes[cell - 1] ?? 0)),
      blockEffects: blockLevels.map((own) => own - level),
      covariance(left, right) {
        inverse ??= cholesky.solve(Matrix.eye(cells - 1));
        let total = sum(left) * sum(right) * levelVariance;
        const others = leverOf(right);
        for (const [i, first] of leverOf(left))
          for (const [j, second] of others) total += first * second * inverse.get(i, j);
        return total;
      },
    };
  }
}

/** Each product is formed the same way on both sides of the diagonal, since Cholesky wants exact symmetry. */
function addProducts(matrix: Matrix, row: SparseRow, weight: number): void {
  for (const [i, left] of row)
    for (const [j, right] of row) matrix.set(i, j, matrix.get(i, j) + weight * (left * right));
}
