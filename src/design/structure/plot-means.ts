// Whole-plots that hold several units at each treatment. An effect may differ from one such plot to the next, so it has
// to be judged against that variation, and never against the units'.
import { sum } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import { crossGroups, firstRows, type Groups, groupSizes } from "../../intake/labels.ts";
import { type Design, fixedBlocks, isFirstStageCrossed, levelsOf } from "../design.ts";
import { partOf } from "./parts.ts";

/** Up to this many units for each whole-plot and treatment, as with one doubled control in four, they count as single. */
const NEARLY_SINGLE = 1.25;

const known = new WeakMap<Design, Groups>();

/** The units that share a whole-plot and their treatment inside it. */
export function plotGroups(design: Design): Groups {
  const inner = design.factors.filter(({ stage }) => stage);
  return cached(known, design, () => crossGroups([design.stages[0].units, ...inner.map(levelsOf)]));
}

export function hasSeveralAtALevel(design: Design): boolean {
  if (design.stages.length === 1 || isFirstStageCrossed(design)) return false;
  const [groups, plots] = [plotGroups(design), design.stages[0].units];
  if (design.units <= NEARLY_SINGLE * groups.count) return false;
  if (design.factors.every(({ amounts }) => !amounts)) return true;
  // Replicates that fill a whole-plot of their own, as the centre points of a surface do, compare nothing inside it.
  const kinds = new Int32Array(plots.count);
  for (const unit of firstRows(groups)) kinds[plots.codes[unit]]++;
  const compared = plots.codes.filter((plot) => kinds[plot] > 1).length;
  return compared > NEARLY_SINGLE * sum(kinds.filter((count) => count > 1));
}

/** The same experiment, with the mean of each of `plotGroups` as a unit. An inner stage that has no factor is averaged away. */
export function designOfMeans(design: Design): Design {
  const { stages, factors, counts } = design;
  const groups = plotGroups(design);
  const sizes = groupSizes(groups);
  const added = (values: Float64Array): Float64Array => {
    const totals = new Float64Array(groups.count);
    for (let unit = 0; unit < values.length; unit++) totals[groups.codes[unit]] += values[unit];
    return totals;
  };
  const averaged = (values: Float64Array): Float64Array => added(values).map((total, group) => total / sizes[group]);
  const part = partOf(design, {
    units: firstRows(groups),
    stages: [...stages.keys()].filter((stage) => stage === 0 || stages[stage].factors.length > 0),
    factors: [...factors.keys()],
    areBlocksRandom: !fixedBlocks(design),
    namedBy: (stage) => (stage === 0 ? undefined : stages[stage].factors.map((factor) => levelsOf(factors[factor]))),
  });
  return {
    ...part.design,
    outcome: averaged(design.outcome),
    ...(counts && { counts: { ...counts, values: added(counts.values), sizes: added(counts.sizes) } }),
    covariates: design.covariates.map((covariate) => ({ ...covariate, values: averaged(covariate.values) })),
  };
}
