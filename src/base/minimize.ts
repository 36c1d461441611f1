// Fisher's scoring and Newton's method, over parameters with lower bounds. It knows nothing of models.
import { dot, zeros } from "./algebra.ts";
import { cholesky, lowerOf } from "./triangle.ts";

export interface Derivatives {
  gradient: number[];
  /** The curvature, and its expected value. */
  observed: number[][];
  expected: number[][];
  /** What to divide a scoring step by, where the criterion is nearer to a quadratic in other coordinates. */
  divisorOf(step: number[]): number;
}

/** A criterion at one set of its parameters. Its value is on the scale of a deviance. */
export interface Point {
  parameters: number[];
  value: number;
  derivatives(): Derivatives;
}

const MOST_STEPS = 100;
const MOST_HALVINGS = 30;
/** A step that promises less than this is the last: Newton's leaves about its square. */
const SETTLED = 1e-7;
/** Where rounding hides any further gain, a promise below this is near enough. */
const NEAR = 1e-2;

/** The least of a quadratic over the steps that are nowhere below `least`, one coordinate at a time. */
function boundedStep(least: number[], gradient: number[], curvature: number[][]): number[] | null {
  if (!cholesky(lowerOf(curvature))) return null;
  const step = zeros(least.length);
  for (let sweep = 0, moved = 1; sweep < 10_000 && moved > 1e-24; sweep++) {
    moved = 0;
    for (const [i, row] of curvature.entries()) {
      const next = Math.max(least[i], step[i] - (gradient[i] + dot(row, step)) / row[i]);
      moved += row[i] * (next - step[i]) ** 2;
      step[i] = next;
    }
  }
  return step;
}

/** Scoring is the surer from afar, and Newton's step is quicker near the end. */
function stepsFrom(point: Point, lower: number[]): { scoring: number[]; newton: number[] | null; gain: number } | null {
  const { gradient, observed, expected, divisorOf } = point.derivatives();
  const least = point.parameters.map((value, i) => lower[i] - value);
  const step = boundedStep(least, gradient, expected);
  if (!step) return null;
  // A parameter that stays at its bound has no say in whether the criterion curves upward.
  const isHeld = least.map((room, i) => room === 0 && step[i] === 0);
  const curvature = observed.map((row, i) => row.map((value, j) => (isHeld[i] || isHeld[j] ? Number(i === j) : value)));
  const slope = gradient.map((value, i) => (isHeld[i] ? 0 : value));
  const scoring = step.map((change, i) => (change === least[i] ? change : change / divisorOf(step)));
  return { scoring, newton: boundedStep(least, slope, curvature), gain: -dot(gradient, step) };
}

/** Null where the search does not settle. */
export function minimize<At extends Point>(at: (point: number[]) => At, start: number[], lower: number[]): At | null {
  let point = at(start);
  if (start.length === 0) return point;
  for (let count = 0; count < MOST_STEPS; count++) {
    const steps = stepsFrom(point, lower);
    if (!steps) return null;
    const [{ scoring, newton, gain }, { parameters, value }] = [steps, point];
    const along = (step: number[], length = 1): At =>
      at(parameters.map((parameter, i) => Math.max(lower[i], parameter + length * step[i])));
    if (gain < SETTLED) return along(newton ?? scoring);
    let best = along(scoring);
    const rival = newton && along(newton);
    if (rival && !(best.value < rival.value)) best = rival;
    for (let halvings = 1; !(best.value < value); halvings++) {
      if (halvings > MOST_HALVINGS) return gain < NEAR ? point : null;
      best = along(scoring, 2 ** -halvings);
    }
    point = best;
  }
  return null;
}
