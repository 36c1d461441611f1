import { range, sum } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import { type Dimensions, dimensionsOf } from "../../estimation/design-based/dimensions.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import type { Dealing, DrawShape, KernelSpec } from "../kernel/spec.ts";
import { type Pieces, piecesOf } from "../pieces.ts";
import { viewOfDealing } from "./dealing.ts";
import { encode } from "./encode.ts";
import { ONE, Program, type Summand, type Value } from "./program.ts";
import { withinMemory } from "./size-limit.ts";

/** The draws of a layout that the paper's two stages do not describe. */
export interface Dealer {
  dealing: Dealing;
  /** No draw changes the size of a whole-plot's group at a level of B. */
  keepsSizes: boolean;
}

/** Something that stays with its units, or its whole-plot, through every draw. */
export interface Variable {
  id: number;
  /** False when it is the same for all units of a whole-plot; `values` then has one entry a whole-plot. */
  perUnit: boolean;
  values: Float64Array;
}

/** A place that a draw fills with some whole-plot of its block. Its level of A never changes. */
export interface Slot {
  index: number;
  block: number;
  level: number;
  cluster: number;
}

/** The units of a slot that get one level of B. Its regression weight is `fixedWeight` · `weight`. */
export interface Group {
  slot: Slot;
  level: number;
  cluster: number;
  fixedWeight: number;
  weight: Value;
}

function shapeOf(experiment: Experiment, dimensions: Dimensions, { count: levelsB, sizes }: Pieces): DrawShape {
  const { plotBlock, plotLevel, plotStart } = experiment;
  const { levelsA, blockArmSize } = dimensions;
  const blockStart = new Int32Array(dimensions.blocks + 1);
  for (const [block, size] of dimensions.blockSize.entries()) blockStart[block + 1] = blockStart[block] + size;
  const observedOccupant = Int32Array.from(range(dimensions.wholePlots)).sort(
    (left, right) => plotBlock[left] - plotBlock[right] || plotLevel[left] - plotLevel[right] || left - right,
  );
  const groupLevel = sizes.map((_, group) => group % levelsB);
  for (let first = 0; first < groupLevel.length; first += levelsB) {
    const bySize = (left: number, right: number): number => sizes[first + left] - sizes[first + right] || left - right;
    groupLevel.subarray(first, first + levelsB).sort(bySize);
  }
  const groupSize = groupLevel.map((level, group) => sizes[group - (group % levelsB) + level]);
  return {
    levelsA,
    levelsB,
    blockStart,
    blockArmSize,
    observedOccupant,
    plotStart,
    groupLevel,
    groupSize,
    singleUnits: !experiment.shares && groupSize.every((size) => size === 1),
  };
}

/** Where the kernel stores each unit of the experiment: group by group, in the shape's order. */
function storagePositions(unitLevel: Int32Array, { plotStart, levelsB, groupLevel, groupSize }: DrawShape): Int32Array {
  const next = new Int32Array(levelsB);
  const positions = new Int32Array(unitLevel.length);
  for (let plot = 0; plot + 1 < plotStart.length; plot++) {
    for (let group = plot * levelsB, start = plotStart[plot]; group < (plot + 1) * levelsB; group++) {
      next[groupLevel[group]] = start;
      start += groupSize[group];
    }
    for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) positions[unit] = next[unitLevel[unit]]++;
  }
  return positions;
}

/** What formulas are written on: the slots of a design, the variables that move through them, and one program. */
export class Workbench {
  readonly program = new Program();
  readonly dimensions: Dimensions;
  readonly shape: DrawShape;
  readonly slots: Slot[];
  readonly experiment: Experiment;
  private readonly dealing?: Dealing;
  private readonly pieces: Pieces;
  private readonly runs = new Map<string, Value>();
  private readonly positions: Int32Array;
  private readonly variables = new Map<string, Variable>();
  private readonly features: Variable[][] = [];
  private readonly featureIds = new Map<number, number>();
  private readonly constantCache = new Map<number, boolean>();
  private readonly gathered: Int32Array[] = [];
  private readonly gatheredConstants: Int32Array[] = [];

  constructor(experiment: Experiment, dealer: Dealer | null) {
    this.experiment = experiment;
    this.dimensions = dimensionsOf(experiment);
    this.pieces = piecesOf(experiment, this.dimensions);
    this.shape = shapeOf(experiment, this.dimensions, this.pieces);
    this.shape.singleUnits &&= dealer?.keepsSizes ?? true;
    this.dealing = dealer?.dealing;
    this.positions = storagePositions(this.pieces.ofUnit, this.shape);
    this.slots = [...this.shape.observedOccupant].map((plot, index) => ({
      index,
      block: experiment.plotBlock[plot],
      level: experiment.plotLevel[plot],
      cluster: this.dimensions.clusterOf[plot],
    }));
  }

  private define(name: string, make: () => Omit<Variable, "id">): Variable {
    const variable = this.variables.get(name) ?? { id: this.variables.size, ...make() };
    this.variables.set(name, variable);
    return variable;
  }

  /** Formulas that use the same `name` share the variable, and the work on it. */
  plotVariable(name: string, valueAt: (plot: number) => number): Variable {
    return this.define(name, () => ({ perUnit: false, values: Float64Array.from(range(this.slots.length), valueAt) }));
  }

  unitVariable(name: string, valueAt: (unit: number, plot: number) => number): Variable {
    return this.define(name, () => {
      const { plotStart } = this.shape;
      const values = new Float64Array(this.dimensions.units);
      let perUnit = false;
      for (let plot = 0; plot < this.slots.length; plot++) {
        const first = valueAt(plotStart[plot], plot);
        for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) {
          const value = valueAt(unit, plot);
          values[this.positions[unit]] = value;
          perUnit ||= value !== first;
        }
      }
      return {
        perUnit,
        values: perUnit ? values : Float64Array.from(this.slots, (_, plot) => values[plotStart[plot]]),
      };
    });
  }

  /** A variable of the units, times one of the units or of their whole-plots. */
  weighted(variable: Variable, weights: Variable): Variable {
    return this.define(`${variable.id} times ${weights.id}`, () => {
      const [{ plotStart }, values] = [this.shape, variable.values.slice()];
      if (weights.perUnit) return { perUnit: true, values: values.map((value, unit) => value * weights.values[unit]) };
      for (const [plot, weight] of weights.values.entries())
        for (let unit = plotStart[plot]; unit < plotStart[plot + 1]; unit++) values[unit] *= weight;
      return { perUnit: true, values };
    });
  }

  /** The value of a variable that is the same in every whole-plot, which then needs no gathering. */
  private sharedValue({ id, values }: Variable): number | null {
    if (!this.constantCache.has(id))
      this.constantCache.set(
        id,
        values.every((value) => value === values[0]),
      );
    return this.constantCache.get(id) ? values[0] : null;
  }

  /** The number of a variable, or of its product with `other`, among those whose group means the kernel makes. */
  feature(variable: Variable, other?: Variable): number {
    const factors = other ? [variable, other].sort((left, right) => left.id - right.id) : [variable];
    const key = factors[0].id + (other ? (factors[1].id + 1) * 2 ** 20 : 0);
    if (!this.featureIds.has(key)) this.featureIds.set(key, this.features.push(factors) - 1);
    return this.featureIds.get(key) ?? 0;
  }

  /** The mean of `variable`, or of its product with `other` (both per unit), in one group of a slot. */
  mean(slot: Slot, level: number, variable: Variable, other?: Variable): Value {
    if (!variable.perUnit) {
      const shared = this.sharedValue(variable);
      if (shared === 1) return ONE;
      this.gatheredConstants[variable.id] ??= new Int32Array(this.slots.length);
      const known = this.gatheredConstants[variable.id];
      const at = shared === null ? slot.index : 0;
      known[at] ||=
        shared === null ? this.program.plotConstant(slot.index, variable.id) : this.program.constant(shared);
      return known[at];
    }
    const feature = this.feature(variable, other);
    if (!this.experiment.shares) return this.pieceMean(slot, level, feature);
    return cached(this.runs, `${slot.index} ${level} ${feature}`, () =>
      this.program.sum(
        range(this.pieces.count).flatMap((piece): Summand[] => {
          const part = this.plotVariable(`piece ${piece} of ${slot.level} ${level}`, (plot) => {
            const units = this.pieces.unitsAt(plot, slot.level, level, piece);
            return units && units / this.unitsIn(plot, slot.level, level);
          });
          return this.sharedValue(part) === 0
            ? []
            : [[1, this.mean(slot, level, part), this.pieceMean(slot, piece, feature)]];
        }),
      ),
    );
  }

  private pieceMean(slot: Slot, piece: number, feature: number): Value {
    const group = slot.index * this.pieces.count + piece;
    this.gathered[feature] ??= new Int32Array(this.slots.length * this.pieces.count);
    this.gathered[feature][group] ||= this.program.groupMean(slot.index, piece, feature);
    return this.gathered[feature][group];
  }

  /** How many units a whole-plot has at level `b` of B, when it is dealt level `a` of A. */
  unitsIn(plot: number, a: number, b: number): number {
    if (!this.experiment.shares) return this.pieces.unitsAt(plot, a, b, b);
    return sum(range(this.pieces.count).map((piece) => this.pieces.unitsAt(plot, a, b, piece)));
  }

  private compile(): KernelSpec {
    const { dealing, experiment, shape, positions } = this;
    const { features, constants, ...program } = encode(this.program, shape, dealing?.totals?.columns.length ?? 0);
    const byId = [...this.variables.values()];
    return {
      ...program,
      shape,
      ...(dealing && { dealing: { ...dealing, view: viewOfDealing(dealing, experiment, shape, positions) } }),
      features: features.map((feature) => this.features[feature].map(({ values }) => values)),
      constants: constants.map((id) => byId[id].values),
    };
  }

  /** Lets `write` put its formulas on a fresh bench, and compiles them. Refuses what a worker could not hold. */
  static build<Written>(
    experiment: Experiment,
    write: (bench: Workbench) => Written,
    dealer: Dealer | null = null,
  ): [KernelSpec, Written] {
    const bench = new Workbench(experiment, dealer);
    return withinMemory(bench.dimensions, () => {
      const written = write(bench);
      return [bench.compile(), written];
    });
  }
}
