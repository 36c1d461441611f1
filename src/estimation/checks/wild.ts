// Looks for wild values in each stratum, from subsamples up to whole-plots. Each is set aside before the next stratum.
import { sum } from "../../base/algebra.ts";
import type { Design } from "../../design/design.ts";
import { type GroupMeans, groupMeans, type Layers } from "./layers.ts";
import { type Layer, type Outlier, outliersOf } from "./outliers.ts";

/** The chance of any alarm on normal data, which the strata share. */
const FALSE_ALARMS = 0.008;

/** The measurements that a design's units are the means of. */
export interface Readings {
  values: Float64Array;
  unit: Int32Array;
  /** What they are rounded to; 0 if that is not known. */
  step: number;
}

export interface Wild extends Pick<Outlier, "residual" | "t" | "p"> {
  /** Null for a subsample. */
  stratum: number | null;
  /** Indices into the readings. */
  readings: number[];
  /** The readings of other units that could be the wild one in its place. */
  twins: number[];
}

export interface PlainFit {
  byUnit: GroupMeans;
  /** 1 for each unit that has a reading left. */
  isIn: Float64Array;
  residuals: Float64Array;
}

/** Of the readings whose `isRead` is 1. */
export function plainFit(
  { units }: Design,
  layers: Layers,
  { values, unit }: Readings,
  isRead: Float64Array,
): PlainFit {
  const byUnit = groupMeans(values, { codes: unit, count: units }, isRead);
  const isIn = byUnit.isIn;
  return { byUnit, isIn, residuals: layers.plainResiduals(byUnit.means, isIn) };
}

function indicesWhere(count: number, test: (at: number) => boolean): number[] {
  const indices: number[] = [];
  for (let at = 0; at < count; at++) if (test(at)) indices.push(at);
  return indices;
}

/** A whole plot that is out by a factor of ten first shows as wild values inside it. */
function outermost(wild: Wild[]): Wild[] {
  return wild.filter(
    ({ readings: [first] }, at) => !wild.slice(at + 1).some(({ readings }) => readings.includes(first)),
  );
}

export function wildValues(design: Design, layers: Layers, readings: Readings): { wild: Wild[]; fit: PlainFit } {
  const { values, unit, step } = readings;
  const { strata, units } = design;
  const hasSubsamples = values.length > units;
  const tested = [...strata.keys()].filter((at) => strata[at].stages.length > 0).reverse();
  const level = FALSE_ALARMS / (tested.length + Number(hasSubsamples));
  const ofUnits = { codes: unit, count: units };
  const isRead = new Float64Array(values.length).fill(1);
  let now = plainFit(design, layers, readings, isRead);
  const wild: Wild[] = [];

  /** Of twins, the one further from its treatment's fit, or failing that from the general mean, is the suspect. */
  const oddness = (own: number[]): number => {
    const centre = sum(values) / values.length;
    const fitted = (at: number): number => now.byUnit.means[unit[at]] - now.residuals[unit[at]];
    const meanOf = (of: (at: number) => number): number => sum(own.map(of)) / own.length;
    return meanOf((at) => values[at] - fitted(at)) ** 2 + meanOf((at) => values[at] - centre) ** 2 / 4;
  };

  const search = (
    stratum: number | null,
    layer: Omit<Layer, "leastVariance">,
    groupOf: (at: number) => number,
  ): void => {
    const leastVariance = (step ** 2 / 4) * (layer.values.length / values.length);
    const outliers = outliersOf({ ...layer, leastVariance }, level);
    for (const { index, twins, residual, t, p } of outliers) {
      const [{ own, sign }, ...others] = [{ index, sign: 1 }, ...twins]
        .map((one) => ({ ...one, own: indicesWhere(values.length, (at) => groupOf(at) === one.index) }))
        .sort((one, other) => oddness(other.own) - oddness(one.own));
      wild.push({
        stratum,
        readings: own,
        twins: others.flatMap((other) => other.own),
        residual: sign * residual,
        t: sign * t,
        p,
      });
      for (const at of own) isRead[at] = 0;
    }
    if (outliers.length > 0) now = plainFit(design, layers, readings, isRead);
  };

  if (hasSubsamples) search(null, { values, weights: isRead, sets: [ofUnits], df: values.length - units }, (at) => at);
  for (const stratum of tested) {
    const { codes } = strata[stratum].units;
    if (stratum === strata.length - 1) search(stratum, layers.smallest(now.byUnit), (at) => unit[at]);
    else search(stratum, layers.larger(stratum, now.residuals, now.isIn), (at) => codes[unit[at]]);
  }
  return { wild: outermost(wild), fit: now };
}
