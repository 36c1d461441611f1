import { cached } from "../../base/cached.ts";
import { listOf } from "../../base/text.ts";
import type { Design, Term } from "../../design/design.ts";
import { combined, type Estimand, type Estimands } from "../estimands.ts";
import type { Estimator, Measure } from "../fit.ts";

/** The means of one term under one model of the errors, and their differences on demand. */
export class MeasuredMeans {
  readonly design: Design;
  readonly term: Term;
  /** By mean and factor: its level. */
  readonly levels: number[][];
  readonly estimands: Estimand[];
  readonly measures: (Measure | null)[];
  readonly source: Estimator;
  private readonly differences = new Map<number, Measure | null>();

  constructor(design: Design, estimands: Estimands, source: Estimator, term: Term) {
    this.design = design;
    this.term = term;
    this.source = source;
    this.levels = estimands.combinations(term);
    this.estimands = this.levels.map((levels) => estimands.mean(term, levels));
    this.measures = this.estimands.map((estimand) => source.measure(estimand));
  }

  /** `second` − `first`. It can have an estimate where the two means have none. Null without a standard error. */
  difference(first: number, second: number): Measure | null {
    return cached(this.differences, first * this.levels.length + second, () => {
      const measure = this.source.measure(combined([this.estimands[first], this.estimands[second]], [-1, 1]));
      return measure?.se === 0 ? null : measure;
    });
  }

  names(factors: number[]): string[] {
    return factors.map((factor) => this.design.factors[factor].name);
  }

  /** A mean's levels of some of the term's factors, with the factors' names. */
  labels(mean: number, factors = this.term): [factor: string, level: string][] {
    const all = this.design.factors;
    return factors.map((factor) => [all[factor].name, all[factor].levels[this.levels[mean][factor]]]);
  }

  /** What a result calls a mean. */
  naming(mean: number): { levels: Record<string, string>; label: string } {
    const labels = this.labels(mean);
    return { levels: Object.fromEntries(labels), label: labels.map(([, name]) => name).join(", ") };
  }

  /** "level of water", "combination of water and variety". */
  setting(factors: number[]): string {
    return `${factors.length > 1 ? "combination" : "level"} of ${listOf(this.names(factors))}`;
  }
}
