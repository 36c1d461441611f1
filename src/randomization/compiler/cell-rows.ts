// A cell's sums of moments, from instructions that read each group's means as one row. The features carry the weight of
// their whole-plot, so that a total needs no product.

import type { Value } from "./program.ts";
import type { Group, Variable, Workbench } from "./workbench.ts";

/** coefficient · a group's mean of `a`, or of a · b. */
interface MomentTerm {
  coefficient: Value;
  a: Variable;
  b?: Variable;
}

export class CellRows {
  private readonly bench: Workbench;
  private readonly groups: Group[];
  private readonly weights: Variable;
  private readonly totalOf: (feature: number) => Value;

  /** `weights` are the groups' own, by whole-plot. */
  constructor(bench: Workbench, groups: Group[], weights: Variable) {
    this.bench = bench;
    this.groups = groups;
    this.weights = weights;
    this.totalOf = bench.program.rowTotals(
      groups.map(({ slot, fixedWeight }) => ({ slot: slot.index, fixed: fixedWeight })),
      groups[0].level,
    );
  }

  private featureOf(a: Variable, b?: Variable): number {
    const [first, second] = b && b.id < a.id ? [b, a] : [a, b];
    return this.bench.feature(this.bench.weighted(first, this.weights), second);
  }

  /** Σ fixed weight · weight · mean, over the groups. */
  total(a: Variable, b?: Variable): Value {
    return this.totalOf(this.featureOf(a, b));
  }

  /** By group: weight · (constant + Σ terms). No two terms may have the same moment. */
  combinations(constant: Value, terms: MomentTerm[]): Value[] {
    return this.bench.program.rowCombinations(
      this.groups.map(({ slot, weight }) => ({ slot: slot.index, weight })),
      this.groups[0].level,
      constant,
      new Map(terms.map(({ coefficient, a, b }) => [this.featureOf(a, b), coefficient])),
    );
  }
}
