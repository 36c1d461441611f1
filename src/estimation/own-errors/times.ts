// Each time, change and slope with its own error. Any comparison of times makes one number for each plot, and the rest
// of the layout analyses that number. That is exact whatever the spreads and correlations of the times.
import { sum } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import type { Applied } from "../../base/note.ts";
import type { Design } from "../../design/design.ts";
import { type Part, partOf } from "../../design/structure/parts.ts";
import { combined, type Estimand, type Estimands } from "../estimands.ts";
import type { Fit, Measure } from "../fit.ts";
import { sumsToZero } from "../level-weights.ts";
import { jointTest } from "../means/joint-test.ts";
import type { Occasions, Product } from "./occasions.ts";
import { type FitOfPart, type OwnErrorsFit, POOLED } from "./parts-fit.ts";

/** With gaps, a comparison has an error of its own if this share of the plots has all its times. */
const LEAST_WHOLE = 0.7;

class Summaries {
  private readonly occasions: Occasions;
  private readonly fitOf: FitOfPart;
  private readonly fits = new Map<string, Applied<OwnErrorsFit>>();

  constructor(occasions: Occasions, fitOf: FitOfPart) {
    this.occasions = occasions;
    this.fitOf = fitOf;
  }

  private designOf({ design }: Part, times: number[]): Design | null {
    const outcome = Float64Array.from(this.occasions.values, (own) =>
      sum(times.map((weight, time) => weight && weight * own[time])),
    );
    const units = Int32Array.from([...outcome.keys()].filter((plot) => !Number.isNaN(outcome[plot])));
    if (units.length === design.units) return { ...design, outcome };
    if (units.length < LEAST_WHOLE * design.units) return null;
    const everything = { stages: [...design.stages.keys()], factors: [...design.factors.keys()] };
    return partOf(
      { ...design, outcome },
      { units, ...everything, areBlocksRandom: design.strata[0].stages.length === 0 },
    ).design;
  }

  /** Where the times cross the blocks, a change over all treatments is judged by how it varies between the blocks. */
  fit(times: number[], estimands: Estimand[]): Applied<OwnErrorsFit> {
    const { plots, inRandomBlocks } = this.occasions;
    const isLevel = estimands.some(({ weights, amounts }) => amounts.length === 0 && !sumsToZero(weights));
    const part = inRandomBlocks && isLevel && sumsToZero(times) ? inRandomBlocks : plots;
    return cached(this.fits, `${part === plots} ${times.map((weight) => weight.toPrecision(10))}`, () => {
      const design = this.designOf(part, times);
      return design ? this.fitOf(design) : { reason: "Too few plots have all these times." };
    });
  }

  private of({ estimand, times }: Product): Measure | null {
    const fit = this.fit(times, [estimand]);
    return "reason" in fit ? null : fit.measure(estimand);
  }

  /** A variance is quadratic in the treatments' weights and in the times', so four of them give a covariance. */
  private covariance(one: Product, other: Product): number {
    const parts = [1, -1].flatMap((sign) =>
      [1, -1].map((twin) => {
        const estimand = combined([one.estimand, other.estimand], [1, sign]);
        const times = one.times.map((weight, time) => weight + twin * other.times[time]);
        const isNothing = [estimand.weights, times].some((weights) =>
          weights.every((weight) => Math.abs(weight) < 1e-12),
        );
        return isNothing ? 0 : sign * twin * (this.of({ estimand, times })?.se ?? Number.NaN) ** 2;
      }),
    );
    return sum(parts) / 16;
  }

  measure(products: Product[]): Measure | null {
    const parts = products.map((product) => this.of(product));
    if (parts.length === 0 || !parts.every((part) => part !== null)) return null;
    if (parts.length === 1) return parts[0];
    const own = sum(parts.map(({ se }) => se ** 2));
    const variance =
      own + 2 * sum(products.flatMap((one, at) => products.slice(0, at).map((other) => this.covariance(one, other))));
    if (!(variance > 0)) return null;
    // The parts' errors come from the same plots, so they do not add their df.
    return {
      estimate: sum(parts.map(({ estimate }) => estimate)),
      se: Math.sqrt(variance),
      df: Math.min(...parts.map(({ df }) => df)),
    };
  }
}

/** `pooled` is the usual fit of the whole design. With gaps it gives the estimates, so that they agree with each other. */
export function timesFit(
  occasions: Occasions,
  estimands: Estimands,
  pooled: Applied<Fit>,
  fitOf: FitOfPart,
): OwnErrorsFit {
  const { name, isComplete, hasOwnUnits } = occasions;
  const summaries = new Summaries(occasions, fitOf);
  const usual: Fit["measure"] = (estimand) => ("reason" in pooled ? null : pooled.measure(estimand));
  const measure: Fit["measure"] = (estimand) => {
    const products = occasions.productsOf(estimand);
    const own = products && summaries.measure(products);
    if (!own) return usual(estimand);
    const isLevel = products.some((product) => !sumsToZero(product.estimand.weights));
    const other = !isComplete || (hasOwnUnits && isLevel) ? usual(estimand) : null;
    // The times' own units are common to all the plots, so their error shows only in the stratum that they make.
    const error = other && hasOwnUnits && isLevel && other.se > own.se ? other : own;
    return isComplete ? { ...error, estimate: own.estimate } : other && { ...error, estimate: other.estimate };
  };
  /** Exact where the contrasts all take the times in one way. */
  const testOfOneKind = (contrasts: Estimand[]): ReturnType<Fit["test"]> => {
    const products = contrasts.map((contrast) => occasions.productsOf(contrast) ?? []);
    const [first] = products.flat();
    const isSame = (own: Product[]): boolean =>
      own.length === 1 && own[0].times.every((weight, time) => Math.abs(weight - first.times[time]) < 1e-9);
    if (!first || !products.every(isSame)) return null;
    if (contrasts.length === 1) return summaries.measure(products[0]) && jointTest({ measure }, contrasts);
    const ofPlots = products.map(([{ estimand }]) => estimand);
    const fit = summaries.fit(first.times, ofPlots);
    return "reason" in fit ? null : fit.test(ofPlots);
  };
  const gaps = isComplete
    ? ""
    : " With the gaps, the mixed model gives the estimates, and each error comes from the plots that have all its times.";
  return {
    measure,
    test: (contrasts) => testOfOneKind(contrasts) ?? ("reason" in pooled ? null : pooled.test(contrasts)),
    testOfTerm(term) {
      const test = testOfOneKind(estimands.hypothesis(term));
      return test ? { test } : POOLED;
    },
    assumptions: `Each comparison over ${name} makes one number for each plot, and has its own error, so the spreads and correlations over ${name} may be of any kind.${gaps} Errors are taken as normal, and of one size for all treatments.`,
  };
}
