import { dot, independentColumns } from "../../base/algebra.ts";
import { type TwoStageTerm, termOf } from "../../base/results.ts";
import { againstBaseline, cellWeights, type LabelledWeights, levelMean, levelName } from "../level-weights.ts";
import type { Dimensions } from "./dimensions.ts";
import type { Experiment } from "./experiment.ts";

export interface FactorialEffect extends LabelledWeights {
  a: string | null;
  b: string | null;
}

type Factors = Pick<Experiment, "factorA" | "factorB">;

export const TERMS: readonly TwoStageTerm[] = ["A", "B", "AB"];

/** Moves a contrast of one factor's levels onto the levels of the other at which all its cells have data. */
function onPresentCells(weights: number[], lineOf: (cell: number) => number, present: Set<number>): number[] | null {
  const used = [...weights.keys()].filter((cell) => weights[cell] !== 0);
  const broken = new Set(used.filter((cell) => !present.has(cell)).map(lineOf));
  const lines = new Set(used.map(lineOf)).size;
  if (broken.size === lines) return null;
  return weights.map((weight, cell) => (broken.has(lineOf(cell)) ? 0 : (weight * lines) / (lines - broken.size)));
}

/** Those that the data allow. A main effect averages over the levels of the other factor at which it has both its cells. */
export function estimableEffects(factors: Factors, { presentCells, cells, levelsB }: Dimensions): FactorialEffect[] {
  const effects = factorialEffects(factors);
  if (presentCells.length === cells) return effects;
  const lines = { A: (cell: number) => cell % levelsB, B: (cell: number) => Math.floor(cell / levelsB), AB: () => 0 };
  const present = new Set(presentCells);
  return effects.flatMap((effect) => {
    const weights = onPresentCells(effect.weights, lines[termOf(effect)], present);
    return weights ? { ...effect, weights } : [];
  });
}

/** The effects of A, then of B, then the interactions (Zhao and Ding, equation (1) and section 7.2). */
export function factorialEffects({ factorA, factorB }: Factors): FactorialEffect[] {
  const [stepsA, stepsB] = [againstBaseline(factorA), againstBaseline(factorB)];
  const ofA = stepsA.map(({ level, label, weights }) => ({
    a: level,
    b: null,
    label: `${factorA.name}: ${label}`,
    weights: cellWeights(weights, levelMean(factorB)),
  }));
  const ofB = stepsB.map(({ level, label, weights }) => ({
    a: null,
    b: level,
    label: `${factorB.name}: ${label}`,
    weights: cellWeights(levelMean(factorA), weights),
  }));
  const interactions = stepsA.flatMap((stepA) =>
    stepsB.map((stepB) => ({
      a: stepA.level,
      b: stepB.level,
      label: `${levelName(factorA, stepA.level)} × ${levelName(factorB, stepB.level)}`,
      weights: cellWeights(stepA.weights, stepB.weights),
    })),
  );
  return [...ofA, ...ofB, ...interactions];
}

export function termLabel({ factorA, factorB }: Factors, term: TwoStageTerm): string {
  return { A: factorA.name, B: factorB.name, AB: `${factorA.name} × ${factorB.name}` }[term];
}

export function rowsOfTerm(effects: FactorialEffect[], term: TwoStageTerm): number[][] {
  return effects.filter((effect) => termOf(effect) === term).map(({ weights }) => weights);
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
