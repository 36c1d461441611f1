// What is estimated, whichever analysis estimates it: weighted sums of the means of the cells.

import { sum } from "../base/algebra.ts";
import { cached } from "../base/cached.ts";
import type { TermEffect } from "../base/term-results.ts";
import { CellGrid } from "../design/cell-grid.ts";
import type { Design, Term } from "../design/design.ts";
import { comparedFactors } from "../design/terms.ts";
import type { Groups } from "../intake/labels.ts";
import { hypothesisOver } from "./hypotheses.ts";
import { levelName } from "./level-weights.ts";

export interface Estimand {
  /** Numbered as in the design's `CellGrid`, which leaves out amounts. */
  cells: number[];
  weights: number[];
  /** Makes it the coefficient of this product of amounts. With none, all amounts stand at the middle of their range. */
  amounts: number[];
}

export interface NamedEffect extends Pick<TermEffect, "levels" | "baselines" | "label" | "over"> {
  estimand: Estimand;
}

/** A weighted sum of estimands that have the same amounts. */
export function combined(estimands: Estimand[], weights: ArrayLike<number>): Estimand {
  const byCell = new Map<number, number>();
  for (const [one, estimand] of estimands.entries()) {
    if (weights[one] === 0) continue;
    for (const [at, cell] of estimand.cells.entries())
      byCell.set(cell, (byCell.get(cell) ?? 0) + weights[one] * estimand.weights[at]);
  }
  return { cells: [...byCell.keys()], weights: [...byCell.values()], amounts: estimands[0]?.amounts ?? [] };
}

/** By factor: the levels that it takes, with their weights. A factor with no entry is averaged over. */
export type Picks = Map<number, [level: number, weight: number][]>;

type Modelled = Pick<Design, "factors" | "terms" | "isFullModel">;

/** The estimands of one design. */
export class Estimands {
  readonly grid: CellGrid;
  /** The cells that have data, ascending. */
  readonly present: Set<number>;
  /** The model gives each cell a mean of its own, and some have no data for it. */
  readonly hasAbsent: boolean;
  private readonly design: Modelled;
  private readonly hypotheses: Estimand[][] = [];
  private known: NamedEffect[][] | undefined;

  constructor(design: Modelled) {
    this.design = design;
    this.grid = new CellGrid(design);
    const hasData = new Uint8Array(this.grid.size);
    for (const cell of this.grid.unitCells()) hasData[cell] = 1;
    this.present = new Set([...hasData.keys()].filter((cell) => hasData[cell]));
    const isOfCells = design.isFullModel && design.factors.every(({ amounts }) => !amounts);
    this.hasAbsent = isOfCells && hasData.some((found, cell) => !found && this.grid.levelsAt(cell));
  }

  /** Independent estimands that are all zero when the term at this index has no effect. None if the data cannot tell. */
  hypothesis(term: number): Estimand[] {
    if (!this.hasAbsent) return this.ofTerms[term].map(({ estimand }) => estimand);
    const { factors, terms } = this.design;
    const cells = [...this.present];
    const levelsOf = (): Groups[] => {
      const byCell = cells.map((cell) => this.grid.levelsAt(cell) as number[]);
      return factors.map(({ levels }, factor) => ({
        codes: Int32Array.from(byCell, (own) => own[factor]),
        count: levels.length,
      }));
    };
    this.hypotheses[term] ??= hypothesisOver(levelsOf(), terms, terms[term]).map((weights) => {
      const used = [...cells.keys()].filter((at) => Math.abs(weights[at]) > 1e-13);
      return { cells: used.map((at) => cells[at]), weights: used.map((at) => weights[at]), amounts: [] };
    });
    return this.hypotheses[term];
  }

  /**
   * A comparison within a term, averaged over just those combinations of the other factors at which all its cells have
   * data. `over` names them, if they are not all. Null where there are none.
   */
  whereShared(estimand: Estimand, term: Term): { estimand: Estimand; over?: string[] } | null {
    if (!this.hasAbsent || estimand.cells.every((cell) => this.present.has(cell))) return { estimand };
    const { factors } = this.design;
    const others = [...factors.keys()].filter(
      (factor) => ![factor, ...factors[factor].nestedIn].some((one) => term.includes(one)),
    );
    const lines = new Map<string, number[]>();
    for (const [at, cell] of estimand.cells.entries()) {
      const levels = this.grid.levelsAt(cell) as number[];
      const name = others
        .map((factor) => `${factors[factor].name} = ${factors[factor].levels[levels[factor]]}`)
        .join(", ");
      cached(lines, name, () => []).push(at);
    }
    const shared = [...lines].filter(([, places]) => places.every((at) => this.present.has(estimand.cells[at])));
    if (shared.length === 0) return null;
    const kept = shared.flatMap(([, places]) => places);
    const size = (places: Iterable<number>): number => sum([...places].map((at) => Math.abs(estimand.weights[at])));
    const scale = size(estimand.cells.keys()) / size(kept);
    return {
      estimand: {
        cells: kept.map((at) => estimand.cells[at]),
        weights: kept.map((at) => scale * estimand.weights[at]),
        amounts: [],
      },
      over: shared.map(([name]) => name),
    };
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
      const usual = levels.map((level, factor) => {
        const siblings = compared.includes(factor) ? this.grid.siblings(factor, levels) : [level];
        return siblings.includes(factors[factor].baseline) ? factors[factor].baseline : siblings[0];
      });
      if (compared.some((factor) => levels[factor] === usual[factor])) return [];
      const { against, ...comparison } = this.comparison(term, compared, levels, usual);
      const baselineOf = (factor: number): number => against[factor];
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
      const moved = compared.filter((factor) => against[factor] !== usual[factor]);
      const aside = moved.map((factor) => levelName(factors[factor], factors[factor].levels[against[factor]]));
      return [{ ...names, label: aside.length > 0 ? `${label} (against ${aside.join(", ")})` : label, ...comparison }];
    });
  }

  /**
   * `levels` less the baselines, both by factor. An interaction whose baselines lack data is taken against the first
   * earlier levels that have them. One that cannot be estimated at all keeps the cells that it would need.
   */
  private comparison(
    term: Term,
    compared: number[],
    levels: number[],
    baselines: number[],
  ): Pick<NamedEffect, "estimand" | "over"> & { against: number[] } {
    const amounts = term.filter((factor) => this.design.factors[factor].amounts);
    const less = (against: number[]): Estimand => {
      const picks: Picks = new Map(term.map((factor) => [factor, [[levels[factor], 1]]]));
      for (const factor of compared) picks.get(factor)?.push([against[factor], -1]);
      return this.of(picks, amounts);
    };
    const search = (against: number[], depth: number): ReturnType<Estimands["comparison"]> | null => {
      if (depth === compared.length) {
        const found = this.whereShared(less(against), term);
        return found && { ...found, against };
      }
      const factor = compared[depth];
      const earlier = compared.length > 1 && this.hasAbsent ? this.grid.siblings(factor, levels) : [];
      for (const level of new Set([baselines[factor], ...earlier.filter((one) => one < levels[factor])])) {
        const found = search(against.with(factor, level), depth + 1);
        if (found) return found;
      }
      return null;
    };
    // No other baseline helps where the effect's own combination has no data.
    const isHopeless = this.hasAbsent && !this.mean(term, levels).cells.some((cell) => this.present.has(cell));
    return (!isHopeless && search(baselines, 0)) || { estimand: less(baselines), against: baselines };
  }

  /** "water = dry, variety = Ara" */
  cellName(cell: number): string {
    const levels = this.grid.levelsAt(cell) ?? [];
    return this.design.factors
      .flatMap((factor, at) => (factor.amounts ? [] : `${factor.name} = ${factor.levels[levels[at]]}`))
      .join(", ");
  }
}
