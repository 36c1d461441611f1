// The ANOVA of a complete, balanced trial of any layout, before it has any data.
import { range, sum } from "../../base/algebra.ts";
import { parseLayout, stagesIn, strataAmong } from "../../design/notation.ts";
import { logFactorial } from "../../randomization/kernel/ways.ts";

export interface PlannedLayout {
  /** In the notation of layouts. */
  layout: string;
  /** The levels of each factor. For a name after @, or "#", the units that each treatment gets in each holder. */
  counts: Record<string, number>;
  /** 1 for none. */
  blocks: number;
}

export interface PlannedStratum {
  stages: number[];
  units: number;
  /** Of its error. */
  df: number;
}

export interface PlannedTerm {
  factors: string[];
  df: number;
  stratum: number;
  /** Its combinations of levels. */
  cells: number;
  /** The part of `df` that is a contrast among the treatments of the first stage. */
  firstStageDf: number;
  /** The share of those treatments that one of its effects draws on. */
  firstStageShare: number;
  /** The least p of its randomization tests. */
  smallestP: number;
}

export interface Skeleton {
  units: number;
  /** From the largest units to the smallest, and the terms, in the order of the analysis. */
  strata: PlannedStratum[];
  terms: PlannedTerm[];
  /** What the design-based errors rest on; null where nothing is replicated. */
  clusters: { perTreatment: number; df: number; areBlocks: boolean } | null;
}

const product = (values: number[]): number => values.reduce((total, value) => total * value, 1);
export const holdsAll = (whole: number[], part: number[]): boolean => part.every((one) => whole.includes(one));

function subsets<Item>(items: Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}

export function skeletonOf({ layout, counts, blocks }: PlannedLayout): Skeleton {
  const stages = stagesIn(parseLayout(layout));
  const countAll = (names: string[]): number => product(names.map((name) => counts[name]));
  const repeats = stages.map(({ ids, eachRow }) => (eachRow ? counts["#"] : countAll(ids)));
  const sizes = stages.map(({ factors }, stage) => countAll(factors) * repeats[stage]);
  const unitsOf = (set: number[]): number => blocks * product(set.map((stage) => sizes[stage]));
  const sets = strataAmong(stages);

  const factors = stages.flatMap(({ factors: names, within }, stage) =>
    names.map((name) => {
      const levels = counts[name];
      const logWays = unitsOf(within) * (logFactorial(sizes[stage]) - levels * logFactorial(sizes[stage] / levels));
      return { name, stage, levels, floor: Math.exp(logFactorial(levels) - logWays) };
    }),
  );
  const terms = range(factors.length)
    .flatMap((size) => subsets(factors, size + 1))
    .map((term): PlannedTerm => {
      const own = term.map(({ stage }) => stage);
      const first = term.filter(({ stage }) => stage === 0);
      const dfOf = (some: typeof term): number => product(some.map(({ levels }) => levels - 1));
      return {
        factors: term.map(({ name }) => name),
        df: dfOf(term),
        stratum: sets.findIndex((set) => holdsAll(set, own)),
        cells: product(term.map(({ levels }) => levels)),
        firstStageDf: dfOf(first),
        firstStageShare: product(first.map(({ levels }) => 2 / levels)),
        smallestP: Math.min(...term.map(({ floor }) => floor)),
      };
    });

  const dimensions: number[] = [];
  const strata = sets.map((set, at): PlannedStratum => {
    dimensions.push(unitsOf(set) - blocks - sum(dimensions.filter((_, outer) => holdsAll(set, sets[outer]))));
    const df = dimensions[at] - sum(terms.filter(({ stratum }) => stratum === at).map((term) => term.df));
    return { stages: set, units: unitsOf(set), df };
  });

  const areBlocks = repeats[0] === 1 || stages.slice(1).some(({ within }) => !within.includes(0));
  const clusters = areBlocks
    ? { perTreatment: blocks, df: blocks - 1, areBlocks }
    : { perTreatment: blocks * repeats[0], df: blocks * (sizes[0] - sizes[0] / repeats[0]), areBlocks };
  return { units: unitsOf(range(stages.length)), strata, terms, clusters: clusters.df > 0 ? clusters : null };
}
