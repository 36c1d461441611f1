// Each stratum of a design as a layer of values with independent errors, with lost plots and unequal sizes too.
import { sum } from "../../base/algebra.ts";
import { type Design, levelsOf, type Stratum, type Term } from "../../design/design.ts";
import { containsTerm } from "../../design/terms.ts";
import { crossGroups, firstRows, type Groups } from "../../intake/labels.ts";
import { liesIn, stratumDfs, topOf } from "../anova/strata.ts";
import { type EffectSet, LeastSquares, weightedSquares } from "./least-squares.ts";
import type { Layer } from "./outliers.ts";

const holds = ({ factors }: Stratum, term: Term): boolean => term.every((factor) => factors.includes(factor));

/** For a design with no ANOVA. Every term is charged in full, so an empty cell errs on the side of no alarm. */
export function nominalErrorDfs(design: Design, termDfs: number[]): number[] {
  const homes = design.terms.map((term) => design.strata.findIndex((stratum) => holds(stratum, term)));
  return stratumDfs(design).map((df, stratum) => df - sum(termDfs.filter((_, term) => homes[term] === stratum)));
}

function termSets({ factors, units }: Design, terms: Term[]): EffectSet[] {
  const isPlain = (term: Term): boolean => term.every((factor) => !factors[factor].amounts);
  const isHeld = (term: Term): boolean =>
    isPlain(term) && terms.some((other) => other.length > term.length && isPlain(other) && containsTerm(other, term));
  return terms
    .filter((term) => !isHeld(term))
    .map((term) => {
      const own = term.map((factor) => factors[factor]);
      const margins = own.filter(({ amounts }) => !amounts).map(levelsOf);
      const groups = margins.length > 0 ? crossGroups(margins) : { codes: new Int32Array(units), count: 1 };
      if (isPlain(term)) return groups;
      const product = (unit: number): number =>
        own.reduce((value, { amounts, codes }) => value * (amounts?.[codes[unit]] ?? 1), 1);
      return { ...groups, slopeOn: new Float64Array(units).map((_, unit) => product(unit)) };
    });
}

function slopeSet(values: Float64Array): EffectSet {
  const centre = sum(values) / values.length;
  return { codes: new Int32Array(values.length), count: 1, slopeOn: values.map((value) => value - centre) };
}

/** The innermost of the larger units that a stratum's lie in, or else the blocks. */
function holdersOf(design: Design, stratum: Stratum): Groups[] {
  const outer = design.strata.filter((other) => liesIn(stratum, other));
  const nearest = outer.filter((other) => !outer.some((inner) => liesIn(inner, other)));
  return nearest.length > 0 ? nearest.map(({ units }) => units) : [topOf(design)];
}

export interface GroupMeans {
  means: Float64Array;
  /** The values that each mean is of. */
  sizes: Float64Array;
  /** 1 for each group that has a value, and how many do. */
  isIn: Float64Array;
  present: number;
  /** The variance of values about their group's mean. */
  within: number;
}

/** Over the values whose `isIn` is 1. */
export function groupMeans(values: Float64Array, { codes, count }: Groups, isIn: Float64Array): GroupMeans {
  const [means, sizes] = [new Float64Array(count), new Float64Array(count)];
  for (let at = 0; at < values.length; at++) {
    means[codes[at]] += isIn[at] * values[at];
    sizes[codes[at]] += isIn[at];
  }
  const hasValue = new Float64Array(count);
  let [squares, df, present] = [0, 0, 0];
  for (let group = 0; group < count; group++) {
    if (sizes[group] === 0) continue;
    means[group] /= sizes[group];
    hasValue[group] = 1;
    df += sizes[group] - 1;
    present++;
  }
  for (let at = 0; df > 0 && at < values.length; at++) squares += isIn[at] * (values[at] - means[codes[at]]) ** 2;
  return { means, sizes, isIn: hasValue, present, within: squares / (df || 1) };
}

/** A mean of few values varies more. The variance between groups is estimated by moments. */
function layerOf(
  { means, sizes, isIn, present, within }: GroupMeans,
  sets: EffectSet[],
  fullDf: number,
): Omit<Layer, "leastVariance"> {
  const layer = { values: means, weights: isIn, sets, df: fullDf - (sizes.length - present) };
  if (within === 0 || layer.df < 1) return layer;
  const most = sizes.reduce((largest, size) => Math.max(largest, size));
  if (sizes.every((size) => size === 0 || size === most)) return layer;
  const total = weightedSquares(new LeastSquares(sets, isIn).residuals(means), isIn) / layer.df;
  const between = Math.max(0, total - sum(sizes.map((size) => size && within / size)) / present);
  return { ...layer, weights: sizes.map((size) => size && (between + within / most) / (between + within / size)) };
}

export class Layers {
  private readonly design: Design;
  private readonly errorDfs: number[];
  private readonly treatments: EffectSet[];

  constructor(design: Design, errorDfs: number[]) {
    this.design = design;
    this.errorDfs = errorDfs;
    this.treatments = [...termSets(design, design.terms), ...design.covariates.map(({ values }) => slopeSet(values))];
  }

  /** What the blocks, treatments and covariates leave of each unit: the errors of all the strata together. */
  plainResiduals(values: Float64Array, isIn: Float64Array): Float64Array {
    return new LeastSquares([topOf(this.design), ...this.treatments], isIn).residuals(values);
  }

  /** The smallest units, each against the others of its plot and treatment. */
  smallest(units: GroupMeans): Omit<Layer, "leastVariance"> {
    const { strata, covariates } = this.design;
    const last = strata.length - 1;
    const sets = [...holdersOf(this.design, strata[last]), ...this.treatments];
    return layerOf(units, sets, this.errorDfs[last] - covariates.length);
  }

  /** Larger units, by their mean plain residual, which a lost plot or an unequal share of treatments does not move. */
  larger(index: number, residuals: Float64Array, isIn: Float64Array): Omit<Layer, "leastVariance"> {
    const { design } = this;
    const stratum = design.strata[index];
    const firsts = firstRows(stratum.units);
    const terms = design.terms.filter((term) => holds(stratum, term));
    const sets = [...holdersOf(design, stratum), ...termSets(design, terms)].map(
      ({ codes, count, slopeOn }: EffectSet): EffectSet => ({
        codes: firsts.map((unit) => codes[unit]),
        count,
        slopeOn: slopeOn && Float64Array.from(firsts, (unit) => slopeOn[unit]),
      }),
    );
    const slopes = design.covariates.map(({ values }) => slopeSet(groupMeans(values, stratum.units, isIn).means));
    return layerOf(
      groupMeans(residuals, stratum.units, isIn),
      [...sets, ...slopes],
      this.errorDfs[index] - slopes.length,
    );
  }
}
