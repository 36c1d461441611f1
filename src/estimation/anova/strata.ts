// Splits a vector over the units into its parts in each stratum, by sweeping out means (Wilkinson 1970; Nelder 1965).
import { range, sum } from "../../base/algebra.ts";
import { type Design, fixedBlocks, type Stratum } from "../../design/design.ts";
import { type Groups, groupSizes } from "../../intake/labels.ts";

/** Takes each group's mean out of `rest`, and returns the means. */
export function sweep(rest: Float64Array, { codes, count }: Groups, weights?: ArrayLike<number>): Float64Array {
  const [means, sizes] = [new Float64Array(count), new Float64Array(count)];
  for (let at = 0; at < rest.length; at++) {
    const weight = weights ? weights[at] : 1;
    means[codes[at]] += weight * rest[at];
    sizes[codes[at]] += weight;
  }
  for (let group = 0; group < count; group++) means[group] /= sizes[group];
  for (let at = 0; at < rest.length; at++) rest[at] -= means[codes[at]];
  return means;
}

/** What is swept before any stratum: the fixed blocks, or else the grand mean. */
export function topOf(design: Design): Groups {
  return fixedBlocks(design) ?? { codes: new Int32Array(design.units), count: 1 };
}

/** For each stratum, the part of `values` that varies between its units and between no larger ones. */
export function splitByStratum(design: Design, values: Float64Array): Float64Array[] {
  const rest = values.slice();
  sweep(rest, topOf(design));
  if (design.crossBlocks) sweep(rest, design.crossBlocks);
  return design.strata.map(({ units }) => {
    const means = sweep(rest, units);
    return rest.map((_, unit) => means[units.codes[unit]]);
  });
}

/** The units of `inner` lie inside those of `outer`. */
export function liesIn(inner: Stratum, outer: Stratum): boolean {
  return inner !== outer && outer.stages.every((stage) => inner.stages.includes(stage));
}

/** Of each stratum as a whole, before its terms take theirs. */
export function stratumDfs(design: Design): number[] {
  const dfs: number[] = [];
  for (const stratum of design.strata) {
    const above = dfs.filter((_, outer) => liesIn(stratum, design.strata[outer]));
    dfs.push(stratum.units.count - topOf(design).count - ((design.crossBlocks?.count ?? 1) - 1) - sum(above));
  }
  return dfs;
}

/** The first stratum whose units differ in size, or cross others incompletely. The sweeps need there to be none. */
export function unevenStratum(design: Design): Stratum | undefined {
  const { strata, stages, units } = design;
  const countOf = (set: number[]): number =>
    (strata.find((stratum) => stratum.stages.join() === set.join())?.units ?? stages[0].holders).count;
  return strata.find((stratum) => {
    if (groupSizes(stratum.units).some((size) => size * stratum.units.count !== units)) return true;
    return strata.some((other) => {
      const shared = stratum.stages.filter((stage) => other.stages.includes(stage));
      const either = range(stages.length).filter((stage) => [stratum, other].some((one) => one.stages.includes(stage)));
      return countOf(shared) * countOf(either) !== stratum.units.count * other.units.count;
    });
  });
}
