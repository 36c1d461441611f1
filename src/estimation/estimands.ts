// What is estimated, whichever analysis estimates it: weighted sums of the means of the cells.

import type { TermEffect } from "../base/term-results.ts";
import { CellGrid } from "../design/cell-grid.ts";
import type { Design, Term } from "../design/design.ts";
import { comparedFactors } from "../design/terms.ts";
import { levelName } from "./level-weights.ts";

export interface Estimand {
  /** Numbered as in the design's `CellGrid`, which leaves out amounts. */
  cells: number[];
  weights: number[];
  /** Makes it the coefficient of this product of amounts. With none, all amounts stand at the middle of their range. */
  amounts: number[];
}

export interface NamedEffect extends Pick<TermEffect, "levels" | "baselines" | "label"> {
  estimand: Estimand;
}

/** A weighted sum of estimands that have no amounts. */
export function combined(estimands: Estimand[], weights: ArrayLike<number>): Estimand {
  const byCell = new Map<number, number>();
  for (const [one, estimand] of estimands.entries()) {
    if (weights[one] === 0) continue;
    for (const [at, cell] of estimand.cells.entries())
      byCell.set(cell, (byCell.get(cell) ?? 0) + weights[one] * estimand.weights[at]);
  }
  return { cells: [...byCell.keys()], weights: [...byCell.values()], amounts: [] };
}

/** By factor: the levels that it takes, with their weights. A factor with no entry is averaged over. */
export type Picks = Map<number, [level: number, weight: number][]>;

/** The estimands of one design. */
export class Estimands {
  readonly grid: CellGrid;
  private readonly design: Pick<Design, "factors" | "terms">;
  private known: NamedEffect[][] | undefined;

  constructor(design: Pick<Design, "factors" | "terms">) {
    this.design = design;
    this.grid = new CellGrid(design);
  }

  /** The effects of each term of the model. */
  get ofTerms(): NamedEffect[][] {
    this.known ??= this.design.terms.map((term) => this.effects(term));
    return this.known;
  }

  /** Whoever picks levels of a nested factor picks one level of each factor that holds it. */
  of(picks: Picks, amounts: number[] = []): Estimand {
    const { grid } = this;
    const estimand: Estimand = { cells: [], weights: [], amounts };
    const levels = this.design.factors.map(() => 0);
    const visit = (depth: number, cell: number, weight: number): void => {
      if (depth === grid.order.length) {
        estimand.cells.push(cell);
        estimand.weights.push(weight);
        return;
      }
      const factor = grid.order[depth];
      const parts = picks.get(factor) ?? grid.siblings(factor, levels).map((level, _, all) => [level, 1 / all.length]);
      for (const [level, part] of parts) {
        levels[factor] = level;
        visit(depth + 1, cell + grid.strides[factor] * grid.ranks[factor][level], weight * part);
      }
    };
    visit(0, 0, 1);
    return estimand;
  }

  /** Every combination of the levels of a term's categories, each as a level by factor. The first runs slowest. */
  combinations(term: Term): number[][] {
    let all = [this.design.factors.map(() => 0)];
    for (const factor of this.grid.order.filter((one) => term.includes(one)))
      all = all.flatMap((levels) => this.grid.siblings(factor, levels).map((level) => levels.with(factor, level)));
    return all;
  }

  /** The mean at one of `combinations`, averaged equally over the other factors. */
  mean(term: Term, levels: number[]): Estimand {
    return this.of(new Map(term.map((factor) => [factor, [[levels[factor], 1]]])));
  }

  /** Zhao and Ding's equation (1), for any number of factors. Together they span the term. */
  effects(term: Term): NamedEffect[] {
    const { factors } = this.design;
    const amounts = term.filter((factor) => factors[factor].amounts);
    const compared = comparedFactors(factors, term).filter((factor) => !amounts.includes(factor));
    return this.combinations(term).flatMap((levels) => {
      const baselineOf = (factor: number): number => {
        const siblings = this.grid.siblings(factor, levels);
        return siblings.includes(factors[factor].baseline) ? factors[factor].baseline : siblings[0];
      };
      if (compared.some((factor) => levels[factor] === baselineOf(factor))) return [];
      const picks: Picks = new Map(term.map((factor) => [factor, [[levels[factor], 1]]]));
      for (const factor of compared) picks.get(factor)?.push([baselineOf(factor), -1]);
      const levelOf = (factor: number): string =>
        amounts.includes(factor)
          ? `per unit${amounts.indexOf(factor) < amounts.lastIndexOf(factor) ? "²" : ""}`
          : factors[factor].levels[levels[factor]];
      const names = {
        levels: Object.fromEntries(term.map((factor) => [factors[factor].name, levelOf(factor)])),
        baselines: Object.fromEntries(compared.map((one) => [factors[one].name, factors[one].levels[baselineOf(one)]])),
      };
      const [first, ...others] = [...new Set(term)].map((factor) => ({ factor, ...factors[factor] }));
      const label =
        others.length === 0 && compared.length > 0
          ? `${first.name}: ${levelOf(first.factor)} − ${first.levels[baselineOf(first.factor)]}`
          : [first, ...others]
              .map((one) => (one.amounts ? `${one.name} ${levelOf(one.factor)}` : levelName(one, levelOf(one.factor))))
              .join(" × ");
      return [{ ...names, label, estimand: this.of(picks, amounts) }];
    });
  }

  /** "water = dry, variety = Ara" */
  cellName(cell: number): string {
    const levels = this.grid.levelsAt(cell) ?? [];
    return this.design.factors
      .flatMap((factor, at) => (factor.amounts ? [] : `${factor.name} = ${factor.levels[levels[at]]}`))
      .join(", ");
  }
}
