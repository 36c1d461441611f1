// The mixed model as a function of its amounts. The model has them centred, and the table has its own units.
import type { Span } from "../../base/line-search.ts";
import type { Design } from "../../design/design.ts";
import { amountsIn } from "../../intake/level-amounts.ts";
import type { Estimand, Estimands, Picks } from "../estimands.ts";
import type { Measure } from "../fit.ts";
import type { MixedFit } from "../mixed/mixed-model.ts";
import { heightOf, highestIn, type Monomial } from "./polynomial.ts";

/** By factor, a level. A factor with no entry is averaged over. */
export type Levels = Map<number, number>;

const bySize = (one: number[], other: number[]): number => one.length - other.length;

/** Every way to keep some of a product's amounts, with those that are left. */
function splitsOf(product: number[]): [kept: number[], left: number[]][] {
  return Array.from({ length: 2 ** product.length }, (_, mask) => [
    product.filter((_, at) => (mask >> at) & 1),
    product.filter((_, at) => !((mask >> at) & 1)),
  ]);
}

const distinct = (products: number[][]): number[][] => [...new Map(products.map((one) => [one.join(), one])).values()];

/** A point has one number for each of `amounts`. */
export class ResponseSurface {
  /** The factors that enter as amounts. */
  readonly amounts: number[];
  readonly box: Span[];
  /** Of the equation, as places in a point. Undoing the centring can add lower ones to the model's. */
  readonly products: number[][];
  private readonly modelled: number[][];
  private readonly middles: number[];
  private readonly estimands: Estimands;
  private readonly fit: MixedFit;

  constructor({ factors, terms }: Design, estimands: Estimands, fit: MixedFit) {
    this.estimands = estimands;
    this.fit = fit;
    this.amounts = [...factors.keys()].filter((at) => factors[at].amounts && terms.some((term) => term.includes(at)));
    this.box = this.amounts.map((factor) => {
      const values = (amountsIn(factors[factor].levels) as number[]).toSorted((one, other) => one - other);
      return [values[0], values[values.length - 1]];
    });
    this.middles = this.box.map(([low, high]) => (low + high) / 2);
    const placed = terms.map((term) => term.map((factor) => this.amounts.indexOf(factor)).filter((at) => at >= 0));
    this.modelled = distinct([[], ...placed]);
    const lower = this.modelled.flatMap((product) => splitsOf(product).map(([kept]) => kept));
    this.products = distinct([...this.modelled, ...lower]).sort(bySize);
  }

  private measure(levels: Levels, timesOf: (product: number[]) => number): Measure | null {
    const picks: Picks = new Map([...levels].map(([factor, level]) => [factor, [[level, 1]]]));
    const parts = this.modelled.flatMap((product): [Estimand, number][] => {
      const times = timesOf(product);
      return times === 0
        ? []
        : [
            [
              this.estimands.of(
                picks,
                product.map((at) => this.amounts[at]),
              ),
              times,
            ],
          ];
    });
    return this.fit.measureSum(parts);
  }

  at(point: number[], levels: Levels): Measure | null {
    return this.measure(levels, (product) => product.reduce((all, at) => all * (point[at] - this.middles[at]), 1));
  }

  /** Of one of `products`. */
  coefficient(wanted: number[], levels: Levels): Measure | null {
    return this.measure(levels, (product) =>
      splitsOf(product)
        .filter(([kept]) => kept.join() === wanted.join())
        .reduce((total, [, left]) => total + left.reduce((all, at) => all * -this.middles[at], 1), 0),
    );
  }

  /** The point inside the box where `sign` times the outcome is highest. Null where a coefficient has no estimate. */
  top(sign: number, levels: Levels): { point: number[]; height: number } | null {
    const polynomial = this.modelled.map((product): Monomial => {
      const found = this.measure(levels, (other) => Number(other === product));
      return [sign * (found?.estimate ?? Number.NaN), product];
    });
    if (polynomial.some(([coefficient]) => Number.isNaN(coefficient))) return null;
    const reaches = this.box.map(([low, high]) => (high - low) / 2);
    const centred = highestIn(
      polynomial,
      reaches.map((reach) => [-reach, reach]),
    );
    const point = centred.map(
      (value, at) => this.box[at][[-reaches[at], reaches[at]].indexOf(value)] ?? value + this.middles[at],
    );
    return { point, height: heightOf(polynomial, centred) };
  }
}
