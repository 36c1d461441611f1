import { type AbstractMatrix, inverse, Matrix } from "ml-matrix";
import {
  crossProduct,
  flatMatrix,
  independentColumns,
  RowFolder,
  range,
  transposeTimes,
  zeros,
} from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import { isAdditive, type Model, rowsOfGroup } from "./model.ts";
import { inestimable } from "./refusals.ts";

/** One cluster's rows in one regression, on the coefficients that they touch. */
export interface Piece {
  cluster: number;
  columns: number[];
  x: AbstractMatrix;
  /** ΩX */
  weighted: AbstractMatrix;
  response: number[];
}

/**
 * A weighted least-squares problem whose first coefficients are the means of `cells`. The additive form is one such
 * regression. Otherwise no coefficient links two cells, and each cell is a small regression of its own.
 */
export interface Regression {
  cells: number[];
  pieces: Piece[];
  /** K = (X'ΩX)⁻¹ */
  bread: Matrix;
}

/** Keeps a block of many whole-plots small. */
function folded(rows: number[][], width: number): number[][] {
  if (rows.length <= 2 * width) return rows;
  const folder = new RowFolder();
  for (const row of rows) folder.add(row);
  return folder.rows(2 * width);
}

/** Calls `visit` for each cluster with its rows [X, ΩX, y] in each cell that it holds. */
function forEachCluster(model: Model, visit: (cluster: number, rowsByCell: [number, number[][]][]) => void): void {
  const { dimensions, experiment } = model.sample;
  let plot = 0;
  for (let cluster = 0; cluster < dimensions.clusters; cluster++) {
    const rowsByCell = new Map<number, number[][]>();
    for (; dimensions.clusterOf[plot] === cluster; plot++) {
      for (let level = 0; level < dimensions.levelsB; level++) {
        const rows = rowsOfGroup(model, plot, level);
        const cell = experiment.plotLevel[plot] * dimensions.levelsB + level;
        if (rows.length > 0) cached(rowsByCell, cell, () => []).push(...rows);
      }
    }
    visit(
      cluster,
      [...rowsByCell].map(([cell, rows]) => [cell, folded(rows, model.regressors.length + 1)]),
    );
  }
}

/** Gives each set of rows an intercept of its own, and all of them the same slopes. */
function stack(cluster: number, columns: number[], rowSets: number[][][]): Piece {
  const slopes = columns.length - rowSets.length;
  const height = rowSets.reduce((total, rows) => total + rows.length, 0);
  const x = flatMatrix(height, zeros(height * columns.length));
  const weighted = flatMatrix(height, zeros(height * columns.length));
  const response = zeros(height);
  let at = 0;
  for (const [intercept, rows] of rowSets.entries()) {
    for (const row of rows) {
      for (let from = 0; from <= slopes; from++) {
        const to = from === 0 ? intercept : rowSets.length + from - 1;
        x.set(at, to, row[from]);
        weighted.set(at, to, row[slopes + 1 + from]);
      }
      response[at++] = row[2 * slopes + 2];
    }
  }
  return { cluster, columns, x, weighted, response };
}

/** Σ over pieces of a square matrix on each piece's columns. */
export function assemble(pieces: Piece[], size: number, local: (piece: Piece) => Matrix): Matrix {
  const total = new Matrix(size, size);
  for (const piece of pieces) {
    const part = local(piece);
    for (const [i, row] of piece.columns.entries()) {
      for (const [j, column] of piece.columns.entries())
        total.set(row, column, total.get(row, column) + part.get(i, j));
    }
  }
  return total;
}

function factorize(model: Model, cells: number[], pieces: Piece[]): Regression {
  const size = cells.length + model.regressors.length;
  const gram = assemble(pieces, size, ({ weighted, x }) => crossProduct(weighted, x));
  // Regressors have unit variance, so the total weight is the scale on which they must vary.
  const scale = range(size).map((column) =>
    gram.get(Math.min(column, cells.length - 1), Math.min(column, cells.length - 1)),
  );
  const kept = independentColumns((i, j) => gram.get(i, j), scale);
  if (kept.length < size) {
    const lost = range(size).findIndex((column) => kept[column] !== column);
    throw inestimable.slope(model, cells[0], model.regressors[lost - cells.length]);
  }
  return { cells, pieces, bread: inverse(gram) };
}

/** The unadjusted, additive and fully interacted regressions of Zhao and Ding, Table 2. */
export function regressionsOf(model: Model): Regression[] {
  const cells = model.sample.dimensions.presentCells;
  const placeOf = new Map(cells.map((cell, place) => [cell, place]));
  const slopes = range(model.regressors.length);
  if (isAdditive(model)) {
    const pieces: Piece[] = [];
    forEachCluster(model, (cluster, rowsByCell) => {
      const columns = [
        ...rowsByCell.map(([cell]) => placeOf.get(cell) as number),
        ...slopes.map((slope) => cells.length + slope),
      ];
      pieces.push(
        stack(
          cluster,
          columns,
          rowsByCell.map(([, rows]) => rows),
        ),
      );
    });
    return [factorize(model, cells, pieces)];
  }
  const columns = range(slopes.length + 1);
  const piecesByCell = range(model.sample.dimensions.cells).map((): Piece[] => []);
  forEachCluster(model, (cluster, rowsByCell) => {
    for (const [cell, rows] of rowsByCell) piecesByCell[cell].push(stack(cluster, columns, [rows]));
  });
  return cells.map((cell) => factorize(model, [cell], piecesByCell[cell]));
}

export interface Solution {
  coefficients: number[];
  /** By piece. */
  residuals: number[][];
}

export function solve({ pieces, bread }: Regression, responses: number[][]): Solution {
  const moments = zeros(bread.rows);
  for (const [index, { columns, weighted }] of pieces.entries()) {
    for (const [k, moment] of transposeTimes(weighted, responses[index]).entries()) moments[columns[k]] += moment;
  }
  const coefficients = transposeTimes(bread, moments);
  const residuals = pieces.map(({ columns, x }, index) =>
    responses[index].map((value, row) =>
      columns.reduce((rest, column, k) => rest - x.get(row, k) * coefficients[column], value),
    ),
  );
  return { coefficients, residuals };
}
