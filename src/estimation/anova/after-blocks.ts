// The split-plot ANOVA where blocks hold unequal shares of the whole-plot factor. The general one declines there, since
// a part of that factor lies between the blocks. This one gives that part to the blocks, as R's aov does.
import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { dot, range, sum } from "../../base/algebra.ts";
import { type Design, isTwoFactor } from "../../design/design.ts";
import { crossGroups, type Groups, groupSizes } from "../../intake/labels.ts";
import { type Anova, anovaOfDesign, withoutRounding } from "./anova.ts";
import { splitByStratum, sweep } from "./strata.ts";

/** Two factors, with the same number of units in every whole-plot at every level of the second. */
export function hasEqualGroups(design: Design): boolean {
  if (!isTwoFactor(design)) return false;
  const [{ units }, { codes, levels }] = [design.stages[0], design.factors[1]];
  const sizes = groupSizes(crossGroups([units, { codes, count: levels.length }]));
  return sizes.every((size) => size * units.count * levels.length === design.units);
}

/** Contrasts of the first factor's levels that are orthonormal over the units once the blocks' means are out. */
function contrastsAfter(blocks: Groups, { factors: [{ codes, levels }] }: Design): number[][] {
  const counts = levels.map(() => new Float64Array(blocks.count));
  for (const [unit, level] of codes.entries()) counts[level][blocks.codes[unit]]++;
  const [sizes, others] = [groupSizes(blocks), counts.slice(1)];
  const information = others.map((row) =>
    others.map(
      (other) => (row === other ? sum(row) : 0) - sum(row.map((n, block) => (n * other[block]) / sizes[block])),
    ),
  );
  const root = new CholeskyDecomposition(new Matrix(information)).lowerTriangularMatrix;
  return inverse(root)
    .to2DArray()
    .map((row) => [0, ...row]);
}

/** Null but for two factors with equal groups, in blocks. */
export function anovaAfterBlocks(design: Design): Anova | null {
  const { blocks, factors, terms } = design;
  const unblocked =
    blocks && !design.crossBlocks && hasEqualGroups(design) && anovaOfDesign({ ...design, blocks: null }, false);
  if (!unblocked || "reason" in unblocked) return null;
  // Blocks change nothing inside the whole-plots.
  const { model, values, fits, errors, termSquares, errorSquares } = unblocked;
  const { treatments, errorDfs } = model;
  const term = terms.findIndex((one) => one.join() === "0");
  const [between] = splitByStratum(design, values);
  const totals = new Float64Array(factors[0].levels.length);
  for (const [unit, level] of factors[0].codes.entries()) totals[level] += between[unit];
  const contrasts = contrastsAfter(blocks, design);
  const sizes = contrasts.map((contrast) => dot(contrast, totals));
  const effects = range(totals.length).map((level) =>
    sum(contrasts.map((contrast, at) => sizes[at] * contrast[level])),
  );
  const fitted = Float64Array.from(factors[0].codes, (level) => effects[level]);
  sweep(fitted, blocks);
  const error = between.map((value, unit) => value - fitted[unit]);
  const byTreatment = (byLevel: number[]): Float64Array => Float64Array.from(treatments.levels[0], (at) => byLevel[at]);
  const spaces = treatments.spaces.with(term, { ...treatments.spaces[term], afterBlocks: contrasts.map(byTreatment) });
  const [blockSizes, blockMeans] = [groupSizes(blocks), sweep(values.slice(), blocks)];
  return {
    ...unblocked,
    model: {
      ...model,
      design,
      treatments: { ...treatments, spaces },
      errorDfs: errorDfs.with(0, errorDfs[0] - (blocks.count - 1)),
    },
    fits: fits.with(term, byTreatment(effects)),
    errors: errors.with(0, error),
    termSquares: termSquares.with(term, withoutRounding(design, dot(sizes, sizes))),
    errorSquares: errorSquares.with(0, withoutRounding(design, dot(error, error))),
    blockSquares: withoutRounding(design, sum(blockMeans.map((mean, block) => blockSizes[block] * mean ** 2))),
  };
}
