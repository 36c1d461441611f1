// Orthonormal polynomials over any amounts, evenly spaced or not.
import { dot, range, sum } from "../../base/algebra.ts";

export const HIGHEST_DEGREE = 3;

export interface Polynomials {
  /** By degree, from 0 to one less than the amounts: the value at each amount. */
  values: number[][];
  /** The values of the first `degree` + 1 of them at any amount. */
  at(amount: number, degree: number): number[];
  /** A weighted sum of the first few, as coefficients of the powers of the amount. */
  powers(sizes: number[]): number[];
}

/** Of distinct amounts. Each is the one before it times the amount, less its parts along all that came earlier. */
export function polynomialsOver(amounts: number[]): Polynomials {
  const [low, high] = [Math.min(...amounts), Math.max(...amounts)];
  const [middle, reach] = [(low + high) / 2, (high - low) / 2];
  const scaled = (amount: number): number => (amount - middle) / reach;
  const values = [amounts.map(() => amounts.length ** -0.5)];
  // In powers of the scaled amount, which keeps the digits of amounts such as years.
  const coefficients = [[amounts.length ** -0.5]];
  for (let degree = 1; degree < amounts.length; degree++) {
    let next = values[degree - 1].map((value, at) => value * scaled(amounts[at]));
    let powers = [0, ...coefficients[degree - 1]];
    for (const earlier of [...range(degree), ...range(degree)]) {
      const overlap = dot(next, values[earlier]);
      next = next.map((value, at) => value - overlap * values[earlier][at]);
      powers = powers.map((value, at) => value - overlap * (coefficients[earlier][at] ?? 0));
    }
    const length = Math.sqrt(dot(next, next));
    values.push(next.map((value) => value / length));
    coefficients.push(powers.map((value) => value / length));
  }
  return {
    values,
    at: (amount, degree) =>
      coefficients.slice(0, degree + 1).map((own) => own.reduceRight((total, one) => total * scaled(amount) + one, 0)),
    powers(sizes) {
      const ofScaled = sizes.map((_, power) => sum(sizes.map((size, at) => size * (coefficients[at][power] ?? 0))));
      let powers: number[] = [];
      for (const one of ofScaled.toReversed()) {
        const shifted = [0, ...powers].map((value, at) => (value - middle * (powers[at] ?? 0)) / reach);
        powers = shifted.with(0, shifted[0] + one);
      }
      return powers;
    },
  };
}
