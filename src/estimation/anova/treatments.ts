// The terms as projections on the means of the treatments, each after the terms before it, as in R's aov.
import { COLLINEARITY, dot, range, sum } from "../../base/algebra.ts";
import { CellGrid } from "../../design/cell-grid.ts";
import { combine } from "../../design/combinations.ts";
import type { Design, Term } from "../../design/design.ts";
import { containsTerm } from "../../design/terms.ts";
import { crossGroups, firstRows, type Groups, groupSizes } from "../../intake/labels.ts";
import { sweep } from "./strata.ts";

/** Beyond this many treatments, only terms that can be swept are worth the wait. */
const MOST_DENSE = 600;

/**
 * A term either takes the means of its margin out of what the earlier terms left, or has a basis of its own, which is
 * orthonormal when each treatment is weighted by its units. One design's terms are all of one kind. Where blocks
 * hold unequal shares of a term, `afterBlocks` is a basis of what they leave of it, and gives its sum of squares.
 */
export type TermSpace = { df: number; afterBlocks?: Float64Array[] } & ({ margin: Groups } | { basis: Float64Array[] });

export interface Treatments {
  /** The combinations of all the factors that occur, over the units. */
  groups: Groups;
  /** The units of each. */
  counts: Int32Array;
  /** By factor and treatment. */
  levels: Int32Array[];
  /** Parallel to the design's terms. */
  spaces: TermSpace[];
}

type Found = Omit<Treatments, "spaces">;

export function marginOf({ counts, levels }: Found, design: Design, term: Term): Groups {
  const parts = term.map((factor) => ({ codes: levels[factor], count: design.factors[factor].levels.length }));
  return crossGroups([{ codes: new Int32Array(counts.length), count: 1 }, ...parts]);
}

/** Every cell is there, in proportion to its margins, so that sweeping one term disturbs no other. */
function isProportional(design: Design, { counts, levels }: Found): boolean {
  const grid = new CellGrid(design, true);
  if (design.factors.some(({ amounts }) => amounts) || counts.length !== grid.size) return false;
  const shares = levels.map((ofFactor, factor) => {
    const byRank = new Float64Array(grid.radix(factor));
    for (const [treatment, level] of ofFactor.entries())
      byRank[grid.ranks[factor][level]] += counts[treatment] / design.units;
    return Array.from(ofFactor, (level) => byRank[grid.ranks[factor][level]]);
  });
  return counts.every(
    (count, at) => Math.abs(shares.reduce((product, share) => product * share[at], design.units) - count) < 1e-6,
  );
}

function sweptSpaces(design: Design, found: Found): TermSpace[] {
  const spaces: TermSpace[] = [];
  for (const term of design.terms) {
    const margin = marginOf(found, design, term);
    const parts = spaces.filter((_, earlier) => containsTerm(term, design.terms[earlier]));
    spaces.push({ margin, df: margin.count - 1 - sum(parts.map(({ df }) => df)) });
  }
  return spaces;
}

/** Of two vectors over the treatments, counted over their units. */
export function innerProduct({ counts }: Found, left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let at = 0; at < counts.length; at++) total += counts[at] * left[at] * right[at];
  return total;
}

export function sumOfSquares(treatments: Found, fit: Float64Array): number {
  return innerProduct(treatments, fit, fit);
}

/**
 * What `column` adds to an orthonormal basis, at length 1. Null where that is only rounding, beside a sum of squares of
 * `scale`. It is Gram–Schmidt twice over, which keeps the basis orthogonal.
 */
export function newDirection(
  treatments: Found,
  basis: Float64Array[],
  column: Float64Array,
  scale: number,
): Float64Array | null {
  const rest = column.slice();
  for (const vector of [...basis, ...basis]) {
    const overlap = innerProduct(treatments, rest, vector);
    for (let at = 0; at < rest.length; at++) rest[at] -= overlap * vector[at];
  }
  const squares = sumOfSquares(treatments, rest);
  return squares > COLLINEARITY * scale ? rest.map((value) => value / Math.sqrt(squares)) : null;
}

function denseSpaces(design: Design, found: Found): TermSpace[] {
  const { counts, levels } = found;
  const earlier: Float64Array[] = [new Float64Array(counts.length).fill(design.units ** -0.5)];
  return design.terms.map((term) => {
    const amounts = term.filter((factor) => design.factors[factor].amounts);
    const margin = marginOf(
      found,
      design,
      term.filter((factor) => !amounts.includes(factor)),
    );
    const product = (at: number): number =>
      amounts.reduce((value, factor) => value * (design.factors[factor].amounts?.[levels[factor][at]] ?? 1), 1);
    const basis = range(margin.count).flatMap((group) => {
      const column = Float64Array.from(margin.codes, (code, at) => (code === group ? product(at) : 0));
      const direction = newDirection(found, earlier, column, sumOfSquares(found, column));
      if (!direction) return [];
      earlier.push(direction);
      return [direction];
    });
    return { basis, df: basis.length };
  });
}

/** Null where the treatments are very many and unequally replicated. */
export function treatmentsOf(design: Design): Treatments | null {
  const { codes, count } = combine(design.factors, design.units);
  const groups = { codes, count };
  const firsts = firstRows(groups);
  const levels = design.factors.map((factor) => firsts.map((unit) => factor.codes[unit]));
  const found = { groups, counts: groupSizes(groups), levels };
  if (isProportional(design, found)) return { ...found, spaces: sweptSpaces(design, found) };
  return count <= MOST_DENSE ? { ...found, spaces: denseSpaces(design, found) } : null;
}

/** Each term's part of the treatments' means, by treatment. */
export function termFits({ counts, spaces }: Treatments, means: Float64Array): Float64Array[] {
  const rest = means.slice();
  sweep(rest, { codes: new Int32Array(rest.length), count: 1 }, counts);
  const totals = rest.map((mean, at) => mean * counts[at]);
  return spaces.map((space) => {
    if ("margin" in space) {
      const swept = sweep(rest, space.margin, counts);
      return rest.map((_, at) => swept[space.margin.codes[at]]);
    }
    const fit = new Float64Array(rest.length);
    for (const vector of space.basis) {
      const size = dot(vector, totals);
      for (let at = 0; at < fit.length; at++) fit[at] += size * vector[at];
    }
    return fit;
  });
}

export function treatmentMeans({ groups }: Treatments, values: Float64Array): Float64Array {
  return sweep(values.slice(), groups);
}

export function treatmentsByCell({ counts, levels }: Treatments, grid: CellGrid): Map<number, number> {
  return new Map(range(counts.length).map((at) => [grid.cellOf(levels.map((ofFactor) => ofFactor[at])), at]));
}
