// What a mixed model assumes of an experiment. The design says how it was laid out; the model, what is fitted to it.
import { type Covariate, type Design, fixedBlocks, levelsOf, stratumName, termName } from "../design/design.ts";
import { crossGroups, type Groups } from "../intake/labels.ts";

/** Each of its groups has an effect of its own. The effects are independent, and share one variance. */
export interface RandomTerm {
  /** Of its groups, in the plural: "water units". */
  name: string;
  groups: Groups;
}

/** The units' covariance is σ²·W⁻¹ + Σ σᵢ²·ZᵢZᵢ′, where W holds the weights and Zᵢ marks the groups of random term i. */
export interface Covariance {
  /** They may be nested or crossed, and in any order. */
  random: RandomTerm[];
  /** The units' own errors, which are independent. */
  residual: { name: string };
}

/** `terms` are the fixed ones. All arrays of codes and values run over the units. */
export interface Model extends Pick<Design, "units" | "factors" | "terms" | "isFullModel"> {
  response: { name: string; values: Float64Array };
  /** Fixed, and additive. A mean averages equally over the groups of each. */
  blocking: Groups[];
  covariates: Covariate[];
  /** Prior weights, all above 0: a unit's error variance is the residual variance over its weight. */
  weights: Float64Array | null;
  covariance: Covariance;
}

/** Sites that are a sample, and their interaction with each term, unless its groups are a stratum's units already. */
export function sampledTerms(design: Design): RandomTerm[] {
  const { factors, terms, strata, sampled } = design;
  if (sampled === undefined) return [];
  return [[], ...terms].flatMap((term) => {
    const own = [sampled, ...new Set(term)];
    const groups = crossGroups(own.map((factor) => levelsOf(factors[factor])));
    const isStratum = strata.some(
      ({ units }) => units.count === groups.count && crossGroups([units, groups]).count === groups.count,
    );
    return isStratum || own.length <= term.length ? [] : { name: `levels of ${termName(design, own)}`, groups };
  });
}

/** Terms, covariates and blocks are fixed, and each stratum above the smallest is a random term, in the design's order. */
export function modelOfDesign(design: Design): Model {
  const { units, factors, terms, isFullModel, covariates } = design;
  const strata = design.strata.map((stratum) => ({ name: stratumName(design, stratum), groups: stratum.units }));
  const blocks = fixedBlocks(design);
  return {
    units,
    factors,
    terms,
    isFullModel,
    response: { name: design.outcomeName, values: design.outcome },
    blocking: [blocks, design.crossBlocks].filter((groups) => groups != null),
    covariates,
    weights: null,
    covariance: {
      random: [...strata.slice(0, -1), ...sampledTerms(design)],
      residual: { name: strata[strata.length - 1].name },
    },
  };
}
