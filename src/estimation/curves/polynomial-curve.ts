// The least-squares polynomials through some means, each counted once.
import { dot, sum } from "../../base/algebra.ts";
import type { CurveForm } from "../../base/curve-results.ts";
import { criticalValue } from "../../base/distributions.ts";
import type { FTest } from "../../base/means-results.ts";
import { POLYNOMIAL_SHAPES } from "../../base/settings.ts";
import { combined } from "../estimands.ts";
import { type DoseMeans, type FittedCurve, measureOf } from "./fitted-curve.ts";
import { HIGHEST_DEGREE, polynomialsOver } from "./polynomials.ts";

export function polynomialCurves(means: DoseMeans): { trends: (FTest | null)[]; of(degree: number): FittedCurve } {
  const { amounts, estimates, estimands, source, level } = means;
  const polynomials = polynomialsOver(amounts);
  const contrasts = polynomials.values.map((weights) => combined(estimands, weights));
  const sizes = polynomials.values.map((weights) => dot(weights, estimates));
  const step = 1e-5 * (amounts[amounts.length - 1] - amounts[0]);
  return {
    trends: contrasts.slice(1, HIGHEST_DEGREE + 1).map((contrast) => source.test([contrast])),
    of(degree) {
      const weightsAt = (amount: number): number[] => {
        const heights = polynomials.at(amount, degree);
        return amounts.map((_, at) => sum(heights.map((height, one) => height * polynomials.values[one][at])));
      };
      return {
        form: POLYNOMIAL_SHAPES[degree] as CurveForm,
        degree,
        coefficients: polynomials.powers(sizes.slice(0, degree + 1)),
        parameters: {},
        heightAt: (amount) => dot(polynomials.at(amount, degree), sizes),
        weightsAt,
        lackOfFit: source.test(contrasts.slice(degree + 1)),
        // Inverting this test gives Fieller's interval.
        rulesOutSlope(amount, slope) {
          const [before, after] = [weightsAt(amount - step), weightsAt(amount + step)];
          const weights = after.map((weight, at) => (weight - before[at]) / (2 * step));
          const mean = sum(weights) / weights.length;
          const found = measureOf(
            means,
            weights.map((weight) => weight - mean),
          );
          return found !== null && Math.abs(found.estimate - slope) > criticalValue(level, found.df) * found.se;
        },
      };
    },
  };
}
