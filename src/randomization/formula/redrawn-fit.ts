// One response regressed on a scheme's columns in a draw, with the cluster scores of any contrast.
//
// With x̄ the regressors' weighted mean in a cell, n its total weight and C their centred cross-products, a group with
// weighted residual sum r and weighted sums ρ of x · residual moves the cell's mean by r / n, and the slopes by
// C⁻¹ (ρ − x̄ r). A contrast g of the cell means feels the slopes through −Σ g x̄.
import { range } from "../../estimation/algebra.ts";
import { ONE, type Term, type Value } from "../kernel/program.ts";
import type { Column, DesignMatrix, Group } from "./design-matrix.ts";
import type { Stage, Variable } from "./stage.ts";

export interface Response {
  variableOf(cell: number): Variable;
  /** Added to the outcome of every unit in the cell. */
  offsetOf(cell: number): number;
}

export interface RedrawnContrast {
  estimate: Value;
  /** By cluster; absent where the cluster has no influence. Their sum of squares is the CR0 variance. */
  scores: Map<number, Value>;
}

/** The groups that share a cluster and a set of slopes, and their pull ρ − x̄ r on each slope. */
interface Pull {
  cluster: number;
  bySlope: Value[];
}

export class RedrawnFit {
  private readonly design: DesignMatrix;
  private readonly response: Response;
  private readonly cellMeans: Value[];
  /** r, by group, without the group's fixed weight. */
  private readonly residuals: Value[] = [];
  /** By slope set. */
  private readonly pulls: Pull[][];

  constructor(design: DesignMatrix, response: Response) {
    const { program, regressors, slopeSets } = design;
    this.design = design;
    this.response = response;
    const outcome = design.column(response.variableOf, response.offsetOf);
    const slopesOfCell: Value[][] = range(outcome.cellMeans.length).map(() => []);
    for (const { cells, system } of slopeSets) {
      const slopes = system.solve(regressors.map((regressor) => design.centredProduct(cells, regressor, outcome)));
      for (const cell of cells) slopesOfCell[cell] = slopes;
    }
    this.cellMeans = outcome.cellMeans.map((mean, cell) =>
      program.sum([
        [1, mean],
        ...regressors.map(({ cellMeans }, j): Term => [-1, slopesOfCell[cell][j], cellMeans[cell]]),
      ]),
    );
    const pullTerms = slopeSets.map(() => new Map<number, Term[][]>());
    for (const group of design.groups) {
      const terms = this.residualsOf(group, outcome, slopesOfCell[group.cell]);
      if (terms.length === 0) continue;
      const byCluster = pullTerms[slopeSets.length > 1 ? group.cell : 0];
      const held = byCluster.get(this.clusterOf(group));
      if (held) for (const [j, more] of terms.entries()) held[j].push(...more);
      else byCluster.set(this.clusterOf(group), terms);
    }
    this.pulls = pullTerms.map((byCluster) =>
      [...byCluster].map(([cluster, terms]) => ({ cluster, bySlope: terms.map((sum) => program.sum(sum)) })),
    );
  }

  private clusterOf({ slot }: Group): number {
    return this.design.stage.layout.clustering === "blocks" ? slot.block : slot.index;
  }

  /** Records the group's r, and returns the terms of its pull on each slope. */
  private residualsOf(group: Group, outcome: Column, slopes: Value[]): Term[][] {
    const { design } = this;
    const { program, regressors } = design;
    const { index, cell, weight, fixedWeight } = group;
    const parts = [
      { column: outcome, sign: 1, slope: ONE },
      ...regressors.map((column, j) => ({ column, sign: -1, slope: slopes[j] })),
    ];
    const meanTerm = ({ column, sign, slope }: (typeof parts)[number]): Term => [sign, slope, column.means[index]];
    const varying = parts.filter(({ column }) => column.variables);
    // The part of the residual that is the same for all units of the group.
    const flatTerms: Term[] = [
      [-1, this.cellMeans[cell]],
      ...parts.filter(({ column }) => !column.variables).map(meanTerm),
    ];
    const needsFlat = flatTerms.length > 1 && regressors.some(({ variables }) => variables);
    const [flatSign, flat]: Term = needsFlat ? [1, program.sum(flatTerms)] : flatTerms[0];
    const meanTerms = [...(needsFlat ? [[1, flat] as const] : flatTerms), ...varying.map(meanTerm)];
    const residual =
      regressors.length === 0
        ? program.sum(meanTerms.map(([sign, a, b = ONE]): Term => [sign, weight, a === ONE ? b : a]))
        : program.product(weight, program.sum(meanTerms));
    this.residuals[index] = residual;
    return regressors.map((regressor): Term[] => {
      const centring: Term = [-fixedWeight, regressor.cellMeans[cell], residual];
      if (!regressor.variables) return [[fixedWeight, regressor.means[index], residual], centring];
      const product = program.sum([
        [flatSign, flat, regressor.means[index]],
        ...varying.map(
          ({ column, sign, slope }): Term => [sign, slope, design.productMean(group, regressor, column) ?? ONE],
        ),
      ]);
      return [[fixedWeight, weight, product], centring];
    });
  }

  contrast(weights: number[]): RedrawnContrast {
    const { program, regressors, slopeSets, groupsOfCell, inverseWeights, model, stage } = this.design;
    const used = range(weights.length).filter((cell) => weights[cell] !== 0);
    const terms = new Map<number, Term[]>();
    const add = (cluster: number, term: Term): void => {
      if (!terms.get(cluster)?.push(term)) terms.set(cluster, [term]);
    };
    for (const cell of used) {
      for (const group of groupsOfCell[cell]) {
        add(this.clusterOf(group), [
          weights[cell] * group.fixedWeight,
          inverseWeights[cell],
          this.residuals[group.index],
        ]);
      }
    }
    for (const [set, { cells, system }] of slopeSets.entries()) {
      const felt = cells.filter((cell) => weights[cell] !== 0);
      if (felt.length === 0) continue;
      const imbalance = regressors.map(({ cellMeans }) =>
        program.sum(felt.map((cell): Term => [weights[cell], cellMeans[cell]])),
      );
      const levers = system.solve(imbalance);
      for (const { cluster, bySlope } of this.pulls[set]) {
        for (const [j, pull] of bySlope.entries()) add(cluster, [-1, levers[j], pull]);
      }
    }
    const scores = new Map([...terms].map(([cluster, sum]) => [cluster, program.sum(sum)]));
    // The other fits absorb an offset in the cell's own coefficient, so they never had to see it.
    const offset =
      model.scheme.fit === "ag"
        ? 0
        : used.reduce((total, cell) => total + weights[cell] * this.response.offsetOf(cell), 0);
    return {
      estimate: program.sum([...used.map((cell): Term => [weights[cell], this.cellMeans[cell]]), [offset, ONE]]),
      scores: stage.layout.clustering === "whole-plots-in-blocks" ? centreWithinStrata(stage, scores) : scores,
    };
  }
}

/** As estimation/scores.ts does. The slots of one block and level of A are consecutive. */
function centreWithinStrata({ program, layout }: Stage, scores: Map<number, Value>): Map<number, Value> {
  const centred = new Map<number, Value>();
  let first = 0;
  for (const count of layout.blockArmSize) {
    const members = range(count).flatMap((member) => scores.get(first + member) ?? []);
    if (members.length === 2) {
      // Two deviations are equal and opposite, so their difference stands for both.
      centred.set(
        first,
        program.sum([
          [1, members[0]],
          [-1, members[1]],
        ]),
      );
    } else if (members.length > 2) {
      const inflation = Math.sqrt(count / (count - 1));
      const total = program.sum(members.map((score): Term => [1, score]));
      for (const [member, score] of members.entries()) {
        centred.set(
          first + member,
          program.sum([
            [inflation, score],
            [-inflation / count, total],
          ]),
        );
      }
    }
    first += count;
  }
  return centred;
}

export function covariance({ program }: Stage, left: RedrawnContrast, right: RedrawnContrast): Value {
  const terms: Term[] = [];
  for (const [cluster, score] of left.scores) {
    const other = right.scores.get(cluster);
    if (other !== undefined) terms.push([1, score, other]);
  }
  return program.sum(terms);
}
