// What a term asks where some combinations have no data: what it adds to the terms that do not contain it, with each
// combination that has data counted once. With none absent, that is the span of its effects.
import { dot } from "../base/algebra.ts";
import type { Term } from "../design/design.ts";
import { containsTerm } from "../design/terms.ts";
import { bucketed, crossGroups, type Groups } from "../intake/labels.ts";
import { sweep } from "./anova/strata.ts";

/** Of an indicator's squared length, what is left by rounding alone. */
const NOTHING = 1e-9;

/** Adds to `basis` what the indicators of `groups` have beyond it and beyond the means of `swept`. */
function extend(basis: Float64Array[], groups: Groups, swept: Groups): void {
  const { starts, members } = bucketed(groups.codes, groups.count);
  for (let group = 0; group < groups.count; group++) {
    const vector = new Float64Array(groups.codes.length);
    const own = members.subarray(starts[group], starts[group + 1]);
    for (const cell of own) vector[cell] = 1;
    sweep(vector, swept);
    for (const earlier of basis) {
      const along = dot(earlier, vector);
      if (Math.abs(along) > 1e-15)
        for (let cell = 0; cell < vector.length; cell++) vector[cell] -= along * earlier[cell];
    }
    const squares = dot(vector, vector);
    if (squares > NOTHING * own.length) basis.push(vector.map((value) => value / Math.sqrt(squares)));
  }
}

/** Orthonormal weights on the combinations. `levels` has, for each factor, each combination's level. */
export function hypothesisOver(levels: Groups[], terms: Term[], term: Term): Float64Array[] {
  const everything = { codes: new Int32Array(levels[0].codes.length), count: 1 };
  const margin = (some: Term): Groups => crossGroups([everything, ...some.map((factor) => levels[factor])]);
  const rivals = terms.filter((other) => !containsTerm(other, term));
  const [largest = everything, ...others] = rivals
    .filter((one) => !rivals.some((other) => other !== one && containsTerm(other, one)))
    .map(margin)
    .sort((left, right) => right.count - left.count);
  const basis: Float64Array[] = [];
  for (const groups of others) extend(basis, groups, largest);
  const known = basis.length;
  extend(basis, margin(term), largest);
  return basis.slice(known);
}

/** Orthonormal weights on `size` means that give 0 wherever the means are a combination of these columns. */
export function complementOf(columns: ArrayLike<number>[], size: number): Float64Array[] {
  const basis: Float64Array[] = [];
  const take = (vector: Float64Array): void => {
    const before = dot(vector, vector);
    for (const earlier of [...basis, ...basis]) {
      const along = dot(earlier, vector);
      for (let at = 0; at < size; at++) vector[at] -= along * earlier[at];
    }
    const squares = dot(vector, vector);
    if (squares > NOTHING * before) basis.push(vector.map((value) => value / Math.sqrt(squares)));
  };
  for (const column of columns) take(Float64Array.from(column));
  const known = basis.length;
  for (let at = 0; at < size && basis.length < size; at++) take(new Float64Array(size).fill(1, at, at + 1));
  return basis.slice(known);
}
