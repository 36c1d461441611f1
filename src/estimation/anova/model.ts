// Whether a design has an analysis of variance, and its skeleton: what no outcome and no redrawing changes.

import { dot, sum } from "../../base/algebra.ts";
import type { Applied } from "../../base/note.ts";
import { Random } from "../../base/random.ts";
import { type Design, stratumName, termName } from "../../design/design.ts";
import { withLostUnits } from "../../design/structure/lost-units.ts";
import { type FillPlan, fillPlanOf } from "./fill.ts";
import { splitByStratum, stratumDfs, unevenStratum } from "./strata.ts";
import { type Treatments, termFits, treatmentMeans, treatmentsOf } from "./treatments.ts";

export interface AnovaModel {
  /** With its lost units, whose outcomes are NaN. */
  design: Design;
  treatments: Treatments;
  /** By term: the stratum that it falls in. Null where the blocks or the earlier terms leave nothing of it. */
  termStrata: (number | null)[];
  /** By stratum, less what the lost units cost. */
  errorDfs: number[];
  fill: FillPlan;
}

/** A part smaller than this share of the whole is rounding. */
const NOTHING = 1e-12;

/** A term lies in one stratum exactly when a random vector of its space does. Undefined if it does not. */
function stratumOfFit(design: Design, { groups }: Treatments, fit: Float64Array): number | null | undefined {
  const values = Float64Array.from(groups.codes, (treatment) => fit[treatment]);
  const whole = dot(values, values);
  const squares = splitByStratum(design, values).map((part) => dot(part, part));
  if (sum(squares) <= NOTHING * whole) return null;
  const stratum = squares.findIndex((part) => part >= (1 - 1e-9) * whole);
  return stratum < 0 ? undefined : stratum;
}

function skeletonOf(design: Design): Applied<Omit<AnovaModel, "fill">> {
  const { blocks, crossBlocks, sampled, factors, stages } = design;
  if (sampled !== undefined)
    return {
      reason: `The levels of ${factors[sampled].name} are a sample, so each term has a mixture of errors, which the mixed model works out.`,
    };
  if (blocks && crossBlocks && stages[0].units.count !== blocks.count * crossBlocks.count)
    return {
      reason: `Not every ${blocks.name} meets every ${crossBlocks.name} in one plot, so sums of squares would not separate them.`,
    };
  const uneven = unevenStratum(design);
  if (uneven) {
    return {
      reason: `The ${stratumName(design, uneven)} differ in size, so sums of squares would not separate the errors of the strata.`,
    };
  }
  const treatments = treatmentsOf(design);
  if (!treatments) return { reason: "The treatments are too many, and too unequally replicated, for sums of squares." };
  const random = new Random(1);
  const fits = termFits(
    treatments,
    Float64Array.from(treatments.counts, () => random.normal()),
  );
  const termStrata: (number | null)[] = [];
  for (const [term, fit] of fits.entries()) {
    const stratum = treatments.spaces[term].df === 0 ? null : stratumOfFit(design, treatments, fit);
    if (stratum === undefined) {
      return {
        reason: `${termName(design, design.terms[term])} is measured partly between larger units and partly inside them, so no one error fits it.`,
      };
    }
    termStrata.push(stratum);
  }
  const errorDfs = stratumDfs(design).map(
    (df, stratum) => df - sum(treatments.spaces.map((space, term) => (termStrata[term] === stratum ? space.df : 0))),
  );
  return { design, treatments, termStrata, errorDfs };
}

/** With `mayFill`, a design that has none as it stands is tried again with its lost units put back. */
export function anovaModelOf(observed: Design, mayFill = true): Applied<AnovaModel> {
  const asItStands = skeletonOf(observed);
  if (!("reason" in asItStands)) return { ...asItStands, fill: { gaps: [], steps: [] } };
  const design = mayFill && !observed.crossBlocks ? withLostUnits(observed) : null;
  const skeleton = design && design !== observed ? skeletonOf(design) : asItStands;
  if ("reason" in skeleton) return asItStands;
  const fill = fillPlanOf(skeleton.design);
  const filledAt = (stratum: number): number => fill.steps.find((step) => step.stratum === stratum)?.basis.length ?? 0;
  return { ...skeleton, fill, errorDfs: skeleton.errorDfs.map((df, stratum) => df - filledAt(stratum)) };
}

/** What the terms leave of `values` in each stratum, over the units. */
export function errorsOf({ design, treatments, termStrata }: AnovaModel, values: Float64Array): Float64Array[] {
  const errors = splitByStratum(design, values);
  const { codes } = treatments.groups;
  for (const [term, fit] of termFits(treatments, treatmentMeans(treatments, values)).entries()) {
    const error = errors[termStrata[term] ?? -1];
    for (let unit = 0; error && unit < error.length; unit++) error[unit] -= fit[codes[unit]];
  }
  return errors;
}
