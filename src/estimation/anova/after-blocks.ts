// The ANOVA where blocks hold unequal shares of the first factor, as in any stepped wedge. The general one declines there,
// since a part of that factor lies between the blocks. This one gives that part to the blocks, as R's aov does.

import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { COLLINEARITY, dot, range, sum } from "../../base/algebra.ts";
import type { Applied } from "../../base/note.ts";
import { type Design, isFirstStageCrossed, isTwoFactor } from "../../design/design.ts";
import { crossGroups, groupSizes } from "../../intake/labels.ts";
import { type Anova, anovaOfDesign, blockSquaresOf, withoutRounding } from "./anova.ts";
import { splitByStratum } from "./strata.ts";

/** Two factors, with the same number of units in every whole-plot at every level of the second. */
export function hasEqualGroups(design: Design): boolean {
  if (!isTwoFactor(design)) return false;
  const [{ units }, { codes, levels }] = [design.stages[0], design.factors[1]];
  const sizes = groupSizes(crossGroups([units, { codes, count: levels.length }]));
  return sizes.every((size) => size * units.count * levels.length === design.units);
}

/** One factor on plots, where every block meets every crossing block in one of them. */
function isWholeGrid(design: Design): boolean {
  const { blocks, crossBlocks, stages, factors } = design;
  return (
    stages[0].factors.length === 1 &&
    !isFirstStageCrossed(design) &&
    factors.every(({ amounts }) => !amounts) &&
    stages[0].units.count === (blocks?.count ?? 0) * (crossBlocks?.count ?? 0)
  );
}

/** What the blocks leave of one value for each level of the first factor, over the units. */
function leftOf(design: Design, byLevel: (level: number) => number): Float64Array {
  return splitByStratum(design, Float64Array.from(design.factors[0].codes, byLevel))[0];
}

/** Contrasts of the first factor's levels that are orthonormal once the blocks are out. Null if blocks take one whole. */
function contrastsAfter(design: Design): number[][] | null {
  const others = range(design.factors[0].levels.length - 1).map((at) => leftOf(design, (level) => +(level === at + 1)));
  const information = new Matrix(others.map((one) => others.map((other) => dot(one, other))));
  const root = new CholeskyDecomposition(information).lowerTriangularMatrix;
  if (!root.diag().every((pivot) => pivot ** 2 > COLLINEARITY * design.units)) return null;
  return inverse(root)
    .to2DArray()
    .map((row) => [0, ...row]);
}

export const isAfterBlocks = ({ model }: Anova): boolean => model.treatments.spaces.some((space) => space.afterBlocks);

/** Null but for two factors with equal groups in blocks, or a whole grid of crossing blocks. */
export function anovaAfterBlocks(design: Design): Anova | null {
  const { blocks, crossBlocks, factors, terms } = design;
  const applies = blocks && (crossBlocks ? isWholeGrid(design) : hasEqualGroups(design));
  const unblocked = applies && anovaOfDesign({ ...design, blocks: null, crossBlocks: undefined }, false);
  const contrasts = unblocked && !("reason" in unblocked) && contrastsAfter(design);
  if (!contrasts) return null;
  // Blocks change nothing inside the whole-plots.
  const { model, values, fits, errors, termSquares, errorSquares } = unblocked;
  const { treatments, errorDfs } = model;
  const term = terms.findIndex((one) => one.join() === "0");
  const [between] = splitByStratum(design, values);
  const totals = new Float64Array(factors[0].levels.length);
  for (const [unit, level] of factors[0].codes.entries()) totals[level] += between[unit];
  const sizes = contrasts.map((contrast) => dot(contrast, totals));
  const effects = range(totals.length).map((level) =>
    sum(contrasts.map((contrast, at) => sizes[at] * contrast[level])),
  );
  const fitted = leftOf(design, (level) => effects[level]);
  const error = between.map((value, unit) => value - fitted[unit]);
  const byTreatment = (byLevel: number[]): Float64Array => Float64Array.from(treatments.levels[0], (at) => byLevel[at]);
  const spaces = treatments.spaces.with(term, { ...treatments.spaces[term], afterBlocks: contrasts.map(byTreatment) });
  return {
    ...unblocked,
    model: {
      ...model,
      design,
      treatments: { ...treatments, spaces },
      errorDfs: errorDfs.with(0, errorDfs[0] - (blocks.count - 1) - ((crossBlocks?.count ?? 1) - 1)),
    },
    fits: fits.with(term, byTreatment(effects)),
    errors: errors.with(0, error),
    termSquares: termSquares.with(term, withoutRounding(design, dot(sizes, sizes))),
    errorSquares: errorSquares.with(0, withoutRounding(design, dot(error, error))),
    ...blockSquaresOf(design, values),
  };
}

/** The general ANOVA. Crossing blocks seldom leave a factor whole, so there it may be the one after blocks. */
export function anyAnovaOf(design: Design, mayFill: boolean): Applied<Anova> {
  const general = anovaOfDesign(design, mayFill);
  return ("reason" in general && design.crossBlocks && anovaAfterBlocks(design)) || general;
}
