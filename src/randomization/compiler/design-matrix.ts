// The columns of a scheme in a draw, from sums over groups: what estimation/design-based/regression.ts does with
// rows (Zhao and Ding, Table 2).

import { COLLINEARITY } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import {
  groupWeight,
  type Model,
  type Regressor,
  regressorName,
  sizeRegressor,
  stageOneWeight,
} from "../../estimation/design-based/model.ts";
import { shortBlockValue } from "../../estimation/design-based/short-blocks.ts";
import { standardValue } from "../../estimation/standardize.ts";
import { CellRows } from "./cell-rows.ts";
import { LinearSystem } from "./linear-system.ts";
import { ONE, type Program, type Summand, type Value } from "./program.ts";
import type { Group, Variable, Workbench } from "./workbench.ts";

/** A regressor or a response within one cell. */
export interface Column {
  /** In the order of the cell's groups. */
  means: Value[];
  /** Set only where the column varies among the rows of a group, so that its products need sums of their own. */
  variable: Variable | null;
  /** Weighted, over the cell. */
  sum: Value;
  mean: Value;
  /** weight · mean, by group; made on demand. */
  weighted: Value[];
}

export interface Cell {
  groups: Group[];
  totalWeight: Value;
  inverseWeight: Value;
  regressors: Column[];
  /** Set where the sums of the columns that vary within groups come from whole rows of means. */
  rows: CellRows | null;
}

export class DesignMatrix {
  readonly bench: Workbench;
  readonly model: Model;
  readonly program: Program;
  /** All the groups of a whole-plot have one weight, whatever level of A it is dealt. */
  readonly hasLikeGroups: boolean;
  /** Sampling weights. Where they vary inside a whole-plot, they change a group's weight and means from draw to draw. */
  private readonly sampling: Variable | null;
  private readonly inverseWeights = new Map<number, Value>();
  private readonly readsRows: boolean;
  private readonly cells: Cell[] = [];
  private readonly knownCellShares: Value[][] = [];
  private readonly systems = new Map<string, LinearSystem>();

  /** `isOnlyFit` says that no other fit would share the means that this one gathers, so that rows can take their place. */
  constructor(bench: Workbench, model: Model, isOnlyFit = false) {
    this.bench = bench;
    this.model = model;
    this.program = bench.program;
    const { sampling } = model.sample;
    this.sampling = sampling && bench.unitVariable("sampling weight", (unit) => sampling.weights[unit]);
    this.hasLikeGroups =
      model.scheme.fit !== "ols" && !sampling && !bench.dimensions.hasGaps && !bench.experiment.shares;
    this.readsRows = isOnlyFit && this.suitsRows();
  }

  /** Only then does a fit need nothing of a group but sums of its weighted moments. */
  private suitsRows(): boolean {
    const { scheme, regressors } = this.model;
    if (!this.hasLikeGroups || scheme.fit !== "wls" || scheme.form !== "L" || this.bench.shape.singleUnits)
      return false;
    return regressors.length > 0 && regressors.every((one) => typeof one === "number" && this.covariate(one).perUnit);
  }

  /** Written on first use, so that a cell's numbers are gathered just before they are needed and stay in the cache. */
  cell(index: number): Cell {
    if (this.cells[index]) return this.cells[index];
    const { program, model } = this;
    const { levelsB } = this.bench.dimensions;
    const [levelA, level] = [Math.floor(index / levelsB), index % levelsB];
    const groups = this.groupsOf(levelA, level);
    const twin = this.hasLikeGroups && level > 0 ? this.cell(index - level) : null;
    const totalWeight =
      twin?.totalWeight ?? program.sum(groups.map(({ fixedWeight, weight }) => [fixedWeight, weight]));
    const inverseWeight = twin?.inverseWeight ?? program.inverse(totalWeight, program.constant(0));
    const rows = this.readsRows ? new CellRows(this.bench, groups, this.weightsAt(levelA, level)) : null;
    const cell: Cell = { groups, totalWeight, inverseWeight, regressors: [], rows };
    cell.regressors = model.regressors.map((regressor) => this.regressor(cell, regressor));
    this.cells[index] = cell;
    return cell;
  }

  /** For each slot at a level of A, its weight over the cell's. It needs `hasLikeGroups`. */
  cellShares(levelA: number): Value[] {
    const { groups, inverseWeight } = this.cell(levelA * this.bench.dimensions.levelsB);
    this.knownCellShares[levelA] ??= groups.map(({ weight }) => this.program.product(weight, inverseWeight));
    return this.knownCellShares[levelA];
  }

  private weightsAt(levelA: number, level: number): Variable {
    const { bench } = this;
    const { sample, scheme } = this.model;
    const place = this.hasLikeGroups ? "" : ` ${bench.experiment.shares ? levelA : ""} ${level}`;
    return bench.plotVariable(`weight ${scheme.fit} ${sample.average}${place}`, (plot) =>
      groupWeight(sample, scheme.fit, plot, bench.unitsIn(plot, levelA, level)),
    );
  }

  private groupsOf(levelA: number, level: number): Group[] {
    const { bench, sampling } = this;
    const { sample, scheme } = this.model;
    const weights = this.weightsAt(levelA, level);
    return bench.slots
      .filter((slot) => slot.level === levelA)
      .map((slot) => {
        const weight = bench.mean(slot, level, weights);
        return {
          slot,
          level,
          cluster: slot.cluster,
          fixedWeight: stageOneWeight(sample, scheme.fit, slot.block, levelA),
          weight: sampling ? this.program.product(weight, bench.mean(slot, level, sampling)) : weight,
        };
      });
  }

  /** The mean of a variable, or of its product with `other`, in a group, under any sampling weights. */
  mean({ slot, level }: Group, variable: Variable, other?: Variable): Value {
    const { bench, program, sampling } = this;
    if (!sampling?.perUnit || !variable.perUnit) return bench.mean(slot, level, variable, other);
    const inverse = cached(this.inverseWeights, slot.index * bench.dimensions.levelsB + level, () => {
      // An empty group has sums of 0, and may divide them by anything else.
      const isEmpty = bench.plotVariable(`empty ${slot.level} ${level}`, (plot) =>
        Number(bench.unitsIn(plot, slot.level, level) === 0),
      );
      const divisor = program.sum([sampling, isEmpty].map((one) => [1, bench.mean(slot, level, one)]));
      return program.inverse(divisor, program.constant(0));
    });
    return program.product(inverse, bench.mean(slot, level, bench.weighted(variable, sampling), other));
  }

  private covariate(index: number): Variable {
    const { sample } = this.model;
    const name = `x ${index} ${regressorName(sample, index)} ${sample.average}`;
    return this.bench.unitVariable(name, (unit) => standardValue(sample.covariates[index], unit));
  }

  private regressor(cell: Cell, regressor: Regressor): Column {
    const { bench } = this;
    const { sample, scheme } = this.model;
    if (typeof regressor === "number") return this.column(cell, this.covariate(regressor), 0);
    if (regressor !== "size") {
      const values = cell.groups.map(({ slot, level }) => shortBlockValue(regressor, slot.block, level));
      return this.summarize(
        cell,
        values.map((value) => this.program.constant(value)),
        null,
      );
    }
    const size = sizeRegressor(sample, scheme.fit);
    const variable = bench.plotVariable(`size ${size.centre} ${size.scale}`, (plot) => standardValue(size, plot));
    return this.summarize(
      cell,
      cell.groups.map(({ slot }) => bench.mean(slot, 0, variable)),
      null,
    );
  }

  private summarize({ groups, inverseWeight, rows }: Cell, means: Value[], variable: Variable | null): Column {
    const sum =
      rows && variable
        ? rows.total(variable)
        : this.program.sum(groups.map(({ fixedWeight, weight }, at) => [fixedWeight, weight, means[at]]));
    return { means, variable, sum, mean: this.program.product(sum, inverseWeight), weighted: [] };
  }

  /** A variable as the scheme sees it. Only `ag` takes `offset`, which it adds before scaling by whole-plot size. */
  column(cell: Cell, variable: Variable, offset: number): Column {
    const { bench, program } = this;
    const { sample, scheme } = this.model;
    const means = cell.groups.map((group) => this.mean(group, variable));
    if (scheme.fit !== "ag")
      return this.summarize(cell, means, variable.perUnit && !bench.shape.singleUnits ? variable : null);
    const shares = bench.plotVariable(`weight wls ${sample.average}`, (plot) => sample.plotShare[plot]);
    const scaled = cell.groups.map(({ slot }, at) => {
      const share = bench.mean(slot, 0, shares);
      return program.sum([
        [1, share, means[at]],
        [offset, share],
      ]);
    });
    return this.summarize(cell, scaled, null);
  }

  /** What is left of an offset for the cell's coefficient: the fits other than `ag` absorb it there, unseen. */
  absorbed(offset: number): Summand {
    return [this.model.scheme.fit === "ag" ? 0 : offset, ONE];
  }

  /** The terms of the weighted sum of products of two columns about their means in the cell. */
  centredProduct({ groups, rows }: Cell, left: Column, right: Column): Summand[] {
    const centring: Summand = [-1, left.sum, right.mean];
    if (rows && left.variable && right.variable) return [[1, rows.total(left.variable, right.variable)], centring];
    const products = groups.map((group, at): Summand => {
      const { fixedWeight, weight } = group;
      if (left.variable && right.variable)
        return [fixedWeight, weight, this.mean(group, left.variable, right.variable)];
      left.weighted[at] ??= this.program.product(weight, left.means[at]);
      return [fixedWeight, left.weighted[at], right.means[at]];
    });
    return [...products, centring];
  }

  /** The regressors' centred cross-products, pooled over the cells that share their slopes. */
  system(indices: number[]): LinearSystem {
    const { program } = this;
    const cells = indices.map((index) => this.cell(index));
    let system = this.systems.get(indices.join());
    if (!system) {
      const floor = program.sum(cells.map(({ totalWeight }) => [COLLINEARITY / cells.length, totalWeight]));
      const entry = (i: number, j: number): Value =>
        program.sum(cells.flatMap((cell) => this.centredProduct(cell, cell.regressors[j], cell.regressors[i])));
      system = new LinearSystem(program, this.model.regressors.length, entry, () => floor);
      this.systems.set(indices.join(), system);
    }
    return system;
  }
}
