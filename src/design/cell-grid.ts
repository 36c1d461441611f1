// Numbers every combination of levels that the factors allow, whether or not it has data.

import { range } from "../base/algebra.ts";
import { cached } from "../base/cached.ts";
import { firstRows } from "../intake/labels.ts";
import { type Design, type DesignFactor, levelsOf } from "./design.ts";

/** A cell is a mixed-radix number, the first factor running slowest. Its digit for a factor is the level's rank. */
export class CellGrid {
  /** Where nested factors have unequal numbers of levels, some numbers below this are no cell. */
  readonly size: number;
  /** What one step in each factor's rank adds to the cell; 0 for a factor that is left out. */
  readonly strides: number[];
  /** The factors of the grid, each after those that it is nested in. */
  readonly order: number[];
  /** By factor and level: its place among its siblings, the levels that are nested in the same ones. */
  readonly ranks: Int32Array[];
  private readonly factors: DesignFactor[];
  private readonly families: Map<string, number[]>[];

  /** Without `withAmounts`, factors that enter as numbers are left out. */
  constructor({ factors }: Pick<Design, "factors">, withAmounts = false) {
    this.factors = factors;
    this.ranks = factors.map(({ levels }) => new Int32Array(levels.length));
    this.families = factors.map((factor, index) => {
      const families = new Map<string, number[]>();
      for (const [level, unit] of firstRows(levelsOf(factor)).entries()) {
        const key = factor.nestedIn.map((holder) => factors[holder].codes[unit]).join();
        const siblings = cached(families, key, () => []);
        this.ranks[index][level] = siblings.push(level) - 1;
      }
      return families;
    });
    const used = range(factors.length).filter((factor) => withAmounts || !factors[factor].amounts);
    this.strides = factors.map(() => 0);
    this.size = 1;
    for (const factor of used.toReversed()) {
      this.strides[factor] = this.size;
      this.size *= this.radix(factor);
    }
    this.order = used.toSorted((left, right) => factors[left].nestedIn.length - factors[right].nestedIn.length);
  }

  /** The most siblings that a level of the factor has. */
  radix(factor: number): number {
    return this.ranks[factor].reduce((most, rank) => Math.max(most, rank + 1), 0);
  }

  /** The factor's levels that occur with the given ones. `levels` is by factor, and needs only those it is nested in. */
  siblings(factor: number, levels: ArrayLike<number>): number[] {
    return this.families[factor].get(this.factors[factor].nestedIn.map((holder) => levels[holder]).join()) ?? [];
  }

  cellOf(levels: ArrayLike<number>): number {
    return this.order.reduce((cell, factor) => cell + this.strides[factor] * this.ranks[factor][levels[factor]], 0);
  }

  /** By factor. Null for a number that is no cell. */
  levelsAt(cell: number): number[] | null {
    const levels = this.factors.map(() => 0);
    for (const factor of this.order) {
      const siblings = this.siblings(factor, levels);
      const rank = Math.floor(cell / this.strides[factor]) % this.radix(factor);
      if (rank >= siblings.length) return null;
      levels[factor] = siblings[rank];
    }
    return levels;
  }

  unitCells(): Int32Array {
    const cells = new Int32Array(this.factors[0].codes.length);
    for (const factor of this.order) {
      const [{ codes }, ranks, stride] = [this.factors[factor], this.ranks[factor], this.strides[factor]];
      for (let unit = 0; unit < cells.length; unit++) cells[unit] += stride * ranks[codes[unit]];
    }
    return cells;
  }
}
