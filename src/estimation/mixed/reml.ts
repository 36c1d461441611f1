// Restricted maximum likelihood (Patterson and Thompson, 1971), as a criterion in the ratios γ.
import { dot, zeros } from "../../base/algebra.ts";
import { type Derivatives, minimize } from "../../base/minimize.ts";
import type { Equations } from "./equations.ts";
import { Solution } from "./solution.ts";

function derivativesAt(solution: Solution): Derivatives {
  const [{ squares }, { df }] = [solution, solution.equations];
  const { traces, products } = solution.information();
  const scores = solution.groupScores(solution.coefficients);
  const shares = scores.map((own) => dot(own, own) / squares);
  const crossed = solution.fitToEach(scores).map((fit) => solution.groupScores(fit));
  return {
    gradient: traces.map((trace, i) => trace - df * shares[i]),
    expected: products.map((row, i) => row.map((product, j) => product - (traces[i] * traces[j]) / df)),
    observed: products.map((row, i) =>
      row.map((product, j) => df * ((2 * dot(scores[i], crossed[j][i])) / squares - shares[i] * shares[j]) - product),
    ),
    // Scoring in the variances solves a balanced design in one step, and it moves σ² by this factor.
    divisorOf: (step) => Math.max(1 - dot(traces, step) / df, 1e-4),
  };
}

/** Over ratios of 0 or more. Null where the search does not settle, as when two variances cannot be told apart. */
export function remlSolution(equations: Equations, start = equations.columns.random.map(() => 1)): Solution | null {
  const criterion = (parameters: number[]) => {
    const solution = new Solution(equations, parameters);
    return { solution, parameters, value: solution.deviance, derivatives: () => derivativesAt(solution) };
  };
  return minimize(criterion, start, zeros(start.length))?.solution ?? null;
}

/** The same where σ² is known, as it is in the working model of counts. */
export function remlSolutionAt(equations: Equations, variance: number, start: number[]): Solution | null {
  const criterion = (parameters: number[]) => {
    const solution = new Solution(equations, parameters);
    const derivatives = (): Derivatives => {
      const { traces, products } = solution.information();
      const scores = solution.groupScores(solution.coefficients);
      const crossed = solution.fitToEach(scores).map((fit) => solution.groupScores(fit));
      return {
        gradient: traces.map((trace, i) => trace - dot(scores[i], scores[i]) / variance),
        expected: products,
        observed: products.map((row, i) => row.map((one, j) => (2 * dot(scores[i], crossed[j][i])) / variance - one)),
        divisorOf: () => 1,
      };
    };
    return { solution, parameters, value: solution.logDeterminant + solution.squares / variance, derivatives };
  };
  return minimize(criterion, start, zeros(start.length))?.solution ?? null;
}
