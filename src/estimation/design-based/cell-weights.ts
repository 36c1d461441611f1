import { dot, independentColumns, range, sum } from "../../base/algebra.ts";
import { type TwoStageTerm, termOf } from "../../base/results.ts";
import type { Factor } from "../../design/design.ts";
import type { Experiment } from "./experiment.ts";

/** A weighted sum of cell means. */
export interface LabelledWeights {
  label: string;
  weights: number[];
}

export interface FactorialEffect extends LabelledWeights {
  a: string | null;
  b: string | null;
}

export type Factors = Pick<Experiment, "factorA" | "factorB">;

export const TERMS: readonly TwoStageTerm[] = ["A", "B", "AB"];

/** Weights on the cells from weights on the levels of each factor. */
export function cellWeights(overA: number[], overB: number[]): number[] {
  // Adding 0 turns −0 into 0.
  return overA.flatMap((a) => overB.map((b) => a * b + 0));
}

export function levelMean({ levels }: Factor): number[] {
  return levels.map(() => 1 / levels.length);
}

export function levelIndicator({ levels }: Factor, level: number): number[] {
  return levels.map((_, index) => Number(index === level));
}

export function levelDifference({ levels }: Factor, level: number, reference: number): LabelledWeights {
  return {
    label: `${levels[level]} − ${levels[reference]}`,
    weights: levels.map((_, index) => Number(index === level) - Number(index === reference)),
  };
}

/** Each level but the baseline, against the baseline. */
export function againstBaseline(factor: Factor): (LabelledWeights & { level: string })[] {
  return range(factor.levels.length)
    .filter((level) => level !== factor.baseline)
    .map((level) => ({ level: factor.levels[level], ...levelDifference(factor, level, factor.baseline) }));
}

/** "diet fat"; a sign parts the two only where spaces would hide the join. */
export function levelName({ name }: Factor, level: string): string {
  return /\s/.test(name + level) ? `${name} = ${level}` : `${name} ${level}`;
}

/** The effects of A, then of B, then the interactions (Zhao and Ding, equation (1) and section 7.2). */
export function factorialEffects({ factorA, factorB }: Factors): FactorialEffect[] {
  const [stepsA, stepsB] = [againstBaseline(factorA), againstBaseline(factorB)];
  return [
    ...stepsA.map(
      ({ level, label, weights }): FactorialEffect => ({
        a: level,
        b: null,
        label: `${factorA.name}: ${label}`,
        weights: cellWeights(weights, levelMean(factorB)),
      }),
    ),
    ...stepsB.map(
      ({ level, label, weights }): FactorialEffect => ({
        a: null,
        b: level,
        label: `${factorB.name}: ${label}`,
        weights: cellWeights(levelMean(factorA), weights),
      }),
    ),
    ...stepsA.flatMap((stepA) =>
      stepsB.map(
        (stepB): FactorialEffect => ({
          a: stepA.level,
          b: stepB.level,
          label: `${levelName(factorA, stepA.level)} × ${levelName(factorB, stepB.level)}`,
          weights: cellWeights(stepA.weights, stepB.weights),
        }),
      ),
    ),
  ];
}

export function termLabel({ factorA, factorB }: Factors, term: TwoStageTerm): string {
  return { A: factorA.name, B: factorB.name, AB: `${factorA.name} × ${factorB.name}` }[term];
}

export function rowsOfTerm(effects: FactorialEffect[], term: TwoStageTerm): number[][] {
  return effects.filter((effect) => termOf(effect) === term).map(({ weights }) => weights);
}

export function sumsToZero(weights: number[]): boolean {
  return Math.abs(sum(weights)) <= 1e-12 * sum(weights.map(Math.abs));
}

/** Drops each row that the ones before it imply, such as the third of three pairwise differences. */
export function independentRows(rows: number[][]): number[][] {
  const lengths = rows.map((row) => dot(row, row));
  return independentColumns((i, j) => dot(rows[i], rows[j]), lengths).map((index) => rows[index]);
}

/** The same for weights that differ only by rounding. */
export function weightsKey(weights: number[]): string {
  let key = "";
  for (let cell = 0; cell < weights.length; cell++)
    if (weights[cell] !== 0) key += ` ${cell}:${weights[cell].toPrecision(12)}`;
  return key;
}
