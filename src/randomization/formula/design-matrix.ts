// The regressors of a scheme in a draw, from sums over groups: what estimation/regression.ts does with rows.
import { COLLINEARITY, range } from "../../estimation/algebra.ts";
import { groupWeight, type Model, sizeRegressor, stageOneWeight } from "../../estimation/model.ts";
import { standardValue } from "../../estimation/sample.ts";
import { ONE, type Program, type Term, type Value } from "../kernel/program.ts";
import { LinearSystem } from "./linear-system.ts";
import type { Slot, Stage, Variable } from "./stage.ts";

/** The units of a slot that get one level of B. Its regression weight is `fixedWeight` · `weight`. */
export interface Group {
  index: number;
  slot: Slot;
  level: number;
  cell: number;
  fixedWeight: number;
  weight: Value;
}

/** A regressor or a response. */
export interface Column {
  /** By group. */
  means: Value[];
  /** By cell; set only where the column varies among the rows of a group, so that products need sums of their own. */
  variables: Variable[] | null;
  cellSums: Value[];
  cellMeans: Value[];
  /** weight · mean, by group; made on demand. */
  weighted: Value[];
}

/** Cells that share their slopes: all of them in the additive form, and each alone in the interacted one. */
export interface SlopeSet {
  cells: number[];
  system: LinearSystem;
}

export class DesignMatrix {
  readonly stage: Stage;
  readonly model: Model;
  readonly program: Program;
  readonly groups: Group[];
  readonly groupsOfCell: Group[][];
  /** 1 / the cell's total weight. */
  readonly inverseWeights: Value[];
  readonly regressors: Column[];
  readonly slopeSets: SlopeSet[];
  private readonly cellWeights: Value[];
  private readonly singleRows: boolean;

  constructor(stage: Stage, model: Model) {
    const { sample, scheme } = model;
    const { program, layout } = stage;
    this.stage = stage;
    this.model = model;
    this.program = program;
    this.singleRows = scheme.fit === "ag" || layout.units === layout.groupSize.length;
    const weights = range(layout.levelsB).map((level) =>
      stage.plotVariable(`weight ${scheme.fit} ${scheme.fit === "ols" ? level : sample.average}`, (plot) =>
        groupWeight(sample, scheme.fit, plot, level),
      ),
    );
    this.groups = stage.slots.flatMap((slot) =>
      weights.map((weight, level) => ({
        index: slot.index * layout.levelsB + level,
        slot,
        level,
        cell: slot.level * layout.levelsB + level,
        fixedWeight: stageOneWeight(sample, scheme.fit, slot.block, slot.level),
        weight: stage.mean(slot, level, weight),
      })),
    );
    this.groupsOfCell = range(layout.cells).map((): Group[] => []);
    for (const group of this.groups) this.groupsOfCell[group.cell].push(group);
    this.cellWeights = [];
    this.inverseWeights = [];
    const zero = program.constant(0);
    for (const [cell, groups] of this.groupsOfCell.entries()) {
      // Only ols weights depend on the level of B.
      const repeats = scheme.fit !== "ols" && cell % layout.levelsB > 0;
      const total = repeats
        ? this.cellWeights[cell - 1]
        : program.sum(groups.map(({ fixedWeight, weight }): Term => [fixedWeight, weight]));
      this.cellWeights.push(total);
      this.inverseWeights.push(repeats ? this.inverseWeights[cell - 1] : program.inverse(total, zero));
    }
    this.regressors = model.regressors.map((regressor) => {
      if (regressor !== "size") {
        const covariate = sample.covariates[regressor];
        const variable = stage.unitVariable(`x ${regressor} ${sample.average}`, (unit) =>
          standardValue(covariate, unit),
        );
        return this.column(() => variable);
      }
      const size = sizeRegressor(sample, scheme.fit);
      const variable = stage.plotVariable(`size ${size.centre} ${size.scale}`, (plot) => standardValue(size, plot));
      return this.summarize(
        this.groups.map(({ slot }) => stage.mean(slot, 0, variable)),
        null,
      );
    });
    const cellSets = scheme.form === "L" ? range(layout.cells).map((cell) => [cell]) : [range(layout.cells)];
    this.slopeSets = this.regressors.length === 0 ? [] : cellSets.map((cells) => this.slopeSet(cells));
  }

  private summarize(means: Value[], variables: Variable[] | null): Column {
    const cellSums = this.groupsOfCell.map((groups) =>
      this.program.sum(groups.map(({ index, fixedWeight, weight }): Term => [fixedWeight, weight, means[index]])),
    );
    const cellMeans = cellSums.map((total, cell) => this.program.product(total, this.inverseWeights[cell]));
    return { means, variables, cellSums, cellMeans, weighted: [] };
  }

  /** A variable as the scheme sees it. Only `ag` takes `offsetOf`, which it adds before scaling by whole-plot size. */
  column(variableOf: (cell: number) => Variable, offsetOf: (cell: number) => number = () => 0): Column {
    const { stage, program, model } = this;
    const variables = range(stage.layout.cells).map(variableOf);
    const means = this.groups.map(({ slot, level, cell }) => stage.mean(slot, level, variables[cell]));
    if (model.scheme.fit !== "ag") {
      return this.summarize(means, !this.singleRows && variables.every(({ perUnit }) => perUnit) ? variables : null);
    }
    const shares = stage.plotVariable(`weight wls ${model.sample.average}`, (plot) => model.sample.plotShare[plot]);
    const scaled = this.groups.map(({ index, slot, cell }) => {
      const share = stage.mean(slot, 0, shares);
      return program.sum([
        [1, share, means[index]],
        [offsetOf(cell), share, ONE],
      ]);
    });
    return this.summarize(scaled, null);
  }

  /** The group's mean of left · right, or null where that is just the product of their means. */
  productMean({ slot, level, cell }: Group, left: Column, right: Column): Value | null {
    if (!left.variables || !right.variables) return null;
    return this.stage.mean(slot, level, left.variables[cell], right.variables[cell]);
  }

  /** The weighted sum of products of two columns about their cell means, over some cells. */
  centredProduct(cells: number[], left: Column, right: Column): Value {
    const terms = cells.flatMap((cell): Term[] => [
      ...this.groupsOfCell[cell].map((group): Term => {
        const { index, fixedWeight, weight } = group;
        const joint = this.productMean(group, left, right);
        if (joint !== null) return [fixedWeight, weight, joint];
        left.weighted[index] ??= this.program.product(weight, left.means[index]);
        return [fixedWeight, left.weighted[index], right.means[index]];
      }),
      [-1, left.cellSums[cell], right.cellMeans[cell]],
    ]);
    return this.program.sum(terms);
  }

  private slopeSet(cells: number[]): SlopeSet {
    const { program, regressors } = this;
    const floor = program.sum(cells.map((cell): Term => [COLLINEARITY / cells.length, this.cellWeights[cell]]));
    const entry = (i: number, j: number): Value => this.centredProduct(cells, regressors[j], regressors[i]);
    return { cells, system: new LinearSystem(program, regressors.length, entry, () => floor) };
  }
}
