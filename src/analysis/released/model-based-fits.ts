// The three accounts of the errors behind `modelBased`. Each is least squares at some ratio γ of the whole-plot variance
// to the residual one, without covariates, and with Satterthwaite's (1946) degrees of freedom.
import { range, sum } from "../../base/algebra.ts";
import type { Applied } from "../../base/note.ts";
import type { Design } from "../../design/design.ts";
import { squaresFloor } from "../../estimation/anova/anova.ts";
import type { Estimator } from "../../estimation/fit.ts";
import { jointTest } from "../../estimation/means/joint-test.ts";
import { type Equations, equationsOf } from "../../estimation/mixed/equations.ts";
import { glsAt } from "../../estimation/mixed/gls.ts";
import { remlSolution } from "../../estimation/mixed/reml.ts";
import { Solution } from "../../estimation/mixed/solution.ts";
import { modelOfDesign } from "../../estimation/model.ts";
import { groupSizes } from "../../intake/labels.ts";
import type { AnovaRow } from "./model-based-types.ts";

/** Of φ = log(1 + γ · largest whole-plot). Past it, nothing but rounding is left of the residual variance. */
const LARGEST_PHI = 24;
/** In φ. The released values come from central differences of this step, and exact slopes would move their sixth digit. */
const STEP = 2e-3;

export function plainEquations(design: Design): Applied<Equations> {
  return equationsOf({ ...modelOfDesign(design), covariates: [] });
}

const largestPlot = ({ columns }: Equations): number =>
  groupSizes(columns.random[0]).reduce((most, size) => Math.max(most, size));

const residualVarianceOf = ({ squares, equations }: Solution): number =>
  (squares / equations.df) * equations.scale ** 2;

/** `errorOf` is given an estimate's variance over σ² at each of the solutions. */
function sourceOf(solutions: Solution[], errorOf: (variances: number[]) => { se: number; df: number }): Estimator {
  const gls = glsAt(solutions);
  const measure: Estimator["measure"] = (estimand) => {
    const found = gls(estimand);
    return found && { estimate: found.estimate, ...errorOf(found.variances) };
  };
  return { measure, test: (contrasts) => jointTest({ measure }, contrasts) };
}

function knownRatio(solution: Solution): Estimator {
  const [residual, { df }] = [residualVarianceOf(solution), solution.equations];
  return sourceOf([solution], ([variance]) => ({ se: Math.sqrt(residual * variance), df }));
}

/** Units as if they were independent. Null where that leaves no residual. */
export function independentErrors(equations: Equations): Estimator | null {
  const solution = new Solution(equations, [0]);
  return solution.squares > squaresFloor(equations.model) ? knownRatio(solution) : null;
}

/** The ANOVA's two mean squares. Unlike REML, it lets the whole-plot one be the smaller. Null if either is zero. */
export function anovaErrors(equations: Equations, rows: AnovaRow[]): Estimator | null {
  const [whole, sub] = rows.filter(({ source }) => source.endsWith("error"));
  if (!(whole.ms > 1e-9 * sub.ms && sub.ms > 1e-9 * whole.ms)) return null;
  // A variance is u · whole + v · sub, which is u + v at a ratio of 0, and 2u + v at 1 / size.
  const solutions = [0, 1 / largestPlot(equations)].map((ratio) => new Solution(equations, [ratio]));
  return sourceOf(solutions, ([plain, doubled]) => {
    const parts = [(doubled - plain) * whole.ms, (2 * plain - doubled) * sub.ms];
    const [ofWhole, ofSub] = parts.map((part) => part / sum(parts));
    return { se: Math.sqrt(sum(parts)), df: 1 / (ofWhole ** 2 / whole.df + ofSub ** 2 / sub.df) };
  });
}

export interface RemlErrors {
  source: Estimator;
  ratio: number;
  residualVariance: number;
}

/** Null where the units fit their whole-plots and cells exactly. */
export function remlErrors(equations: Equations): RemlErrors | null {
  const largest = largestPlot(equations);
  const at = (phi: number): Solution => new Solution(equations, [Math.expm1(phi) / largest]);
  // The deviance of an unbalanced design can have two minima, so the search starts from the best of a scan.
  const scan = range(2 * LARGEST_PHI + 1).map((point) => at(point / 2).deviance);
  const start = scan.indexOf(Math.min(...scan.filter(Number.isFinite))) / 2;
  const found = start >= 0 && start < LARGEST_PHI - 0.5 && remlSolution(equations, at(start).ratios);
  if (!found) return null;

  const nearest = Math.log1p(found.ratios[0] * largest);
  // The deviance loses digits as the ratio grows, and only a longer step then sees past its rounding.
  const step = Math.max(STEP, (1e-15 * Math.exp(nearest)) ** 0.25);
  const around = (phi: number): Solution[] => [0, -step, step].map((offset) => at(phi + offset));
  const curvatureOf = ([here, below, above]: Solution[]): number =>
    (below.deviance - 2 * here.deviance + above.deviance) / step ** 2;
  // One Newton step, to where the central difference is 0.
  const first = around(nearest);
  const move = step === STEP ? (first[1].deviance - first[2].deviance) / (2 * step) / curvatureOf(first) : 0;
  const phi = Math.abs(move) < step ? Math.max(0, nearest + move) : nearest;
  const solutions = around(phi);
  const [[fit, below, above], curvature] = [solutions, curvatureOf(solutions)];
  const residualVariance = residualVarianceOf(fit);
  // At the boundary the model is ordinary least squares, with its degrees of freedom, as in lmerTest.
  if (phi === 0) return { source: knownRatio(fit), ratio: 0, residualVariance };
  // df = 2 / Var(log variance), with the covariance of the variance parameters from the deviance's curvature.
  const source = sourceOf(solutions, ([variance, low, high]) => {
    const slope = Math.log((above.squares * high) / (below.squares * low)) / (2 * step);
    return { se: Math.sqrt(residualVariance * variance), df: 1 / (1 / equations.df + slope ** 2 / curvature) };
  });
  return { source, ratio: fit.ratios[0], residualVariance };
}
