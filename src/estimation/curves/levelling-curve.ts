// A plateau or a logistic curve through some means, by generalized least squares. Intervals for its doses come from
// the profile of the sum of squares (Bates and Watts, 1988).
import { inverse, Matrix } from "ml-matrix";
import { dot, range } from "../../base/algebra.ts";
import { criticalValue } from "../../base/distributions.ts";
import { leastAlong, type Span } from "../../base/line-search.ts";
import { cholesky, lowerOf, substitute } from "../../base/triangle.ts";
import { combined } from "../estimands.ts";
import { covarianceUnder } from "../fit.ts";
import { complementOf } from "../hypotheses.ts";
import { type DoseMeans, type FittedCurve, measureOf } from "./fitted-curve.ts";
import type { LevellingShape } from "./levelling-shapes.ts";

const STEP = 1e-6;
/** A best value this near to the end of its span has run into it. */
const MARGIN = 1e-4;

type Whiten = (values: number[]) => Float64Array;

/** Errors that each mean estimates for itself are too noisy to weight by, so such means count once each. */
function weighting({ source, estimands }: DoseMeans, isPooled: boolean): { whiten: Whiten; covariance?: number[][] } {
  const covariance = isPooled ? covarianceUnder(source, estimands)?.to2DArray() : undefined;
  const root = covariance && cholesky(lowerOf(covariance));
  return root
    ? { whiten: (values) => substitute(root, Float64Array.from(values)), covariance }
    : { whiten: (values) => Float64Array.from(values) };
}

/** The best a and b at a place and a steepness, or the best a for a given b. */
function linearPart({ amounts, estimates }: DoseMeans, shape: LevellingShape, whiten: Whiten) {
  const ones = whiten(amounts.map(() => 1));
  const centred = (values: number[]): [Float64Array, number] => {
    const white = whiten(values);
    const mean = dot(ones, white) / dot(ones, ones);
    return [white.map((value, at) => value - mean * ones[at]), mean];
  };
  const [y, meanY] = centred(estimates);
  return (place: number, steepness: number, given?: number): { a: number; b: number; squares: number } => {
    const [h, meanH] = centred(amounts.map((amount) => shape.shareAt(amount, place, steepness)));
    const b = given ?? dot(h, y) / dot(h, h);
    const residuals = y.map((value, at) => value - b * h[at]);
    const squares = dot(residuals, residuals);
    return { a: meanY - b * meanH, b, squares: Number.isFinite(squares) ? squares : Number.POSITIVE_INFINITY };
  };
}

const isInside = (value: number, span: Span | null): boolean =>
  !span || (value > span[0] + MARGIN && value < span[1] - MARGIN);

/** Null where the means do not settle its parameters. */
export function levellingCurve(means: DoseMeans, shape: LevellingShape, isPooled: boolean): FittedCurve | null {
  const { amounts, estimands, source, level } = means;
  const { places, steepnesses, shareAt } = shape;
  const { whiten, covariance } = weighting(means, isPooled);
  const fitAt = linearPart(means, shape, whiten);
  const overSteepness = (squaresAt: (steepness: number) => number): { place: number; value: number } =>
    steepnesses ? leastAlong(squaresAt, steepnesses) : { place: 0, value: squaresAt(0) };
  const bestAt = (place: number) => overSteepness((steepness) => fitAt(place, steepness).squares);
  const { place } = leastAlong((one) => bestAt(one).value, places);
  const steepness = bestAt(place).place;
  if (!isInside(place, places) || !isInside(steepness, steepnesses)) return null;
  const { a, b, squares } = fitAt(place, steepness);

  // The last two are slopes in the place and the steepness, over b.
  const gradientAt = (x: number): number[] => [
    1,
    shareAt(x, place, steepness),
    (shareAt(x, place + STEP, steepness) - shareAt(x, place - STEP, steepness)) / (2 * STEP),
    ...(steepnesses ? [(shareAt(x, place, steepness + STEP) - shareAt(x, place, steepness - STEP)) / (2 * STEP)] : []),
  ];
  const columns = new Matrix(amounts.map(gradientAt)).transpose().to2DArray();
  const white = new Matrix(columns.map((column) => [...whiten(column)]));
  const information = white.mmul(white.transpose());
  if (!cholesky(lowerOf(information.to2DArray()))) return null;
  const spread = inverse(information);
  const roots = new Matrix(range(amounts.length).map((one) => [...whiten(amounts.map((_, at) => Number(at === one)))]));
  const onMeans = spread.mmul(white).mmul(roots.transpose());
  const ofPlace = measureOf(means, onMeans.getRow(2));
  if (!ofPlace) return null;
  // The ratio is 1 under the right weights. With equal ones, it is the variance of a mean.
  const limit = squares + (criticalValue(level, ofPlace.df) * ofPlace.se) ** 2 / spread.get(2, 2);
  const step = STEP * (amounts[1] - amounts[0]);

  return {
    form: shape.form,
    covariance,
    ...shape.written(a, b, place, steepness),
    heightAt: (amount) => a + b * shareAt(amount, place, steepness),
    weightsAt: (amount) => Matrix.rowVector(gradientAt(amount)).mmul(onMeans).getRow(0),
    lackOfFit: source.test(complementOf(columns, amounts.length).map((weights) => combined(estimands, weights))),
    rulesOutSlope(amount, slope) {
      const squaresAt = (there: number, steep: number): number =>
        fitAt(there, steep, (slope * step) / (shareAt(amount + step, there, steep) - shareAt(amount, there, steep)))
          .squares;
      return leastAlong((there) => overSteepness((steep) => squaresAt(there, steep)).value, places).value > limit;
    },
    effect: {
      fullShare: shape.fullShare,
      amountFor: (share) => shape.amountFor(share, place, steepness),
      rulesOut: (amount, share) =>
        overSteepness((steep) => fitAt(shape.placeFor(share, amount, steep), steep).squares).value > limit,
    },
  };
}
