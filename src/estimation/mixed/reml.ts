// Restricted maximum likelihood (Patterson and Thompson, 1971), over ratios of 0 or more.
import { dot, range, zeros } from "../../base/algebra.ts";
import type { Equations } from "./equations.ts";
import { Solution } from "./solution.ts";
import { cholesky, lowerOf } from "./triangle.ts";

const MOST_STEPS = 100;
const MOST_HALVINGS = 30;
/** A step that promises less than this, in deviance, is the last: Newton's leaves about its square. */
const SETTLED = 1e-7;
/** Where rounding hides any further gain, a promise below this is near enough. */
const NEAR = 1e-2;

/** The least of a quadratic over the steps that keep every ratio at 0 or more, one coordinate at a time. */
function boundedStep(ratios: number[], slope: number[], curvature: number[][]): number[] | null {
  if (!cholesky(lowerOf(curvature))) return null;
  const step = zeros(ratios.length);
  for (let sweep = 0, moved = 1; sweep < 10_000 && moved > 1e-24; sweep++) {
    moved = 0;
    for (const [i, row] of curvature.entries()) {
      const next = Math.max(-ratios[i], step[i] - (slope[i] + dot(row, step)) / row[i]);
      moved += row[i] * (next - step[i]) ** 2;
      step[i] = next;
    }
  }
  return step;
}

/** Fisher's scoring, which solves a balanced design in one step, and Newton's, which is quicker near the end. */
function stepsFrom(solution: Solution): { scoring: number[]; newton: number[] | null; promise: number } | null {
  const { ratios, squares, equations } = solution;
  const { df } = equations;
  const { traces, products } = solution.information();
  const scores = solution.unitScores(solution.coefficients);
  const shares = scores.map((own) => dot(own, own) / squares);
  const crossed = solution.fitToEach(scores).map((fit) => solution.unitScores(fit));
  const slope = traces.map((trace, i) => trace - df * shares[i]);
  const expected = products.map((row, i) => row.map((product, j) => product - (traces[i] * traces[j]) / df));
  const observed = products.map((row, i) =>
    row.map((product, j) => df * ((2 * dot(scores[i], crossed[j][i])) / squares - shares[i] * shares[j]) - product),
  );
  const step = boundedStep(ratios, slope, expected);
  if (!step) return null;
  // Scoring is linear in the variances, not in their ratios, and it moves the residual variance by this factor.
  const residual = Math.max(1 - dot(traces, step) / df, 1e-4);
  // A ratio that stays at 0 has no say in whether the deviance curves upward.
  const isHeld = ratios.map((ratio, i) => ratio === 0 && step[i] === 0);
  const free = observed.map((row, i) => row.map((value, j) => (isHeld[i] || isHeld[j] ? 0 : value)));
  for (const i of range(ratios.length)) if (isHeld[i]) free[i][i] = 1;
  return {
    scoring: step.map((change, i) => (change === -ratios[i] ? change : change / residual)),
    newton: boundedStep(
      ratios,
      slope.map((value, i) => (isHeld[i] ? 0 : value)),
      free,
    ),
    promise: -dot(slope, step),
  };
}

/** Null where the search does not settle, as when the data cannot tell two variances apart. */
export function remlSolution(equations: Equations): Solution | null {
  let solution = new Solution(
    equations,
    equations.columns.strata.map(() => 1),
  );
  if (solution.ratios.length === 0) return solution;
  for (let count = 0; count < MOST_STEPS; count++) {
    const steps = stepsFrom(solution);
    if (!steps) return null;
    const { scoring, newton, promise } = steps;
    const { ratios, deviance } = solution;
    const along = (step: number[], length = 1): Solution =>
      new Solution(
        equations,
        ratios.map((ratio, i) => Math.max(0, ratio + length * step[i])),
      );
    if (promise < SETTLED) return along(newton ?? scoring);
    let best = along(scoring);
    const rival = newton && along(newton);
    if (rival && !(best.deviance < rival.deviance)) best = rival;
    for (let halvings = 1; !(best.deviance < deviance); halvings++) {
      if (halvings > MOST_HALVINGS) return promise < NEAR ? solution : null;
      best = along(scoring, 2 ** -halvings);
    }
    solution = best;
  }
  return null;
}
