// The ANOVA of a complete, balanced trial of any layout, before it has any data.

import { range, subsets, sum } from "../../base/algebra.ts";
import { parseLayout, stagesIn, strataAmong } from "../../design/notation/notation.ts";
import { floorOfCrossed } from "../../randomization/crossed-floor.ts";
import { logFactorial } from "../../randomization/kernel/ways.ts";

export interface PlannedLayout {
  /** In the notation of layouts. */
  layout: string;
  /** The levels of each factor. For a name after @, or "#", the units that each treatment gets in each holder. */
  counts: Record<string, number>;
  /** At each site; 1 for none. */
  blocks: number;
  /** Names the sites, which `counts` counts. Each has two blocks or more of its own. */
  site?: string;
  notRandomized?: string[];
  /** Where a second set of blocks crosses the first, with one for each unit that the first stage has in a block. */
  crossed?: { sequences: number; isDrawn: boolean; efficiency: number };
}

export interface PlannedStratum {
  /** None for the blocks of sites. */
  stages: number[];
  units: number;
  /** Of its error. */
  df: number;
  /** The contrasts among its repeated measurements. Past 1, its classical tests are corrected for their correlation. */
  repeatedDf: number;
}

export interface PlannedTerm {
  factors: string[];
  df: number;
  stratum: number;
  /** Its combinations of levels. */
  cells: number;
  /** The part of `df` that compares groups of clusters: the treatments of whole-plots, or the sites of blocks. */
  groupDf: number;
  /** The share of those groups that one of its effects draws on. */
  groupShare: number;
  /** The least p of its randomization tests. Null where none of its factors is randomized. */
  smallestP: number | null;
  /** The share of its information that the blocks leave. */
  efficiency: number;
  /** Some factor of it is dealt out inside the whole-plots. */
  isInner: boolean;
}

export interface Skeleton {
  units: number;
  /** From the largest units to the smallest, and the terms, in the order of the analysis. */
  strata: PlannedStratum[];
  terms: PlannedTerm[];
  /** What the design-based errors rest on; null where nothing is replicated. */
  clusters: { perTreatment: number; df: number } | null;
  /** Where whole-plots hold several units at a level: the strata of their means, and whether draws can test their F. */
  plotMeans: { strata: PlannedStratum[]; canRedraw: boolean } | null;
}

export const product = (values: number[]): number => values.reduce((total, value) => total * value, 1);
export const holdsAll = (whole: number[], part: number[]): boolean => part.every((one) => whole.includes(one));

/** The least p that redrawing a factor can give. It moves only among units that agree on the `fixed` combinations. */
function floorOf(levels: number, holders: number, size: number, fixed: number): number {
  const dealt = size / fixed;
  return Math.exp(
    logFactorial(levels) - holders * fixed * (logFactorial(dealt) - levels * logFactorial(dealt / levels)),
  );
}

export function skeletonOf(planned: PlannedLayout): Skeleton {
  const { layout, counts, blocks, site, notRandomized = [], crossed } = planned;
  const stages = stagesIn(parseLayout(layout));
  const countAll = (names: string[]): number => product(names.map((name) => counts[name]));
  const sites = site ? counts[site] : 1;
  const repeats = stages.map(({ ids, eachRow }) => (eachRow ? counts["#"] : countAll(ids)));
  const sizes = stages.map(({ factors }, stage) => countAll(factors) * repeats[stage]);
  const fixed = stages.map(({ factors }) => countAll(factors.filter((name) => notRandomized.includes(name))));
  const unitsOf = (set: number[]): number => sites * blocks * product(set.map((stage) => sizes[stage]));
  const sets = [...(site ? [[]] : []), ...strataAmong(stages)];

  const floorAt = (stage: number, levels: number): number => {
    if (stage > 0 || !crossed) return floorOf(levels, unitsOf(stages[stage].within), sizes[stage], fixed[stage]);
    const ofBlocks = new Int32Array(crossed.sequences).fill(blocks / crossed.sequences);
    return floorOfCrossed(levels, ofBlocks, crossed.isDrawn ? new Int32Array(sizes[0]).fill(1) : null);
  };
  const dealt = stages.flatMap(({ factors: names }, stage) =>
    names.map((name) => ({
      name,
      stages: [stage],
      floors: notRandomized.includes(name) ? [] : [floorAt(stage, counts[name])],
    })),
  );
  const factors = [...(site ? [{ name: site, stages: [], floors: [] }] : []), ...dealt];
  const isCrossed = stages.slice(1).some(({ within }) => !within.includes(0));
  const areBlocks = sites > 1 || repeats[0] === 1 || isCrossed;
  const grouping = areBlocks ? [site] : stages[0].factors;
  const terms = range(factors.length)
    .flatMap((size) => subsets(factors, size + 1))
    .map((term): PlannedTerm => {
      const names = term.map(({ name }) => name);
      const [own, floors] = [term.flatMap((one) => one.stages), term.flatMap((one) => one.floors)];
      const between = names.filter((name) => grouping.includes(name));
      const dfOf = (some: string[]): number => product(some.map((name) => counts[name] - 1));
      return {
        factors: names,
        df: dfOf(names),
        stratum: sets.findIndex((set) => holdsAll(set, own)),
        cells: countAll(names),
        groupDf: dfOf(between),
        groupShare: product(between.map((name) => 2 / counts[name])),
        smallestP: floors.length > 0 ? Math.min(...floors) : null,
        efficiency: own.every((stage) => stage === 0) ? (crossed?.efficiency ?? 1) : 1,
        isInner: own.some((stage) => stage > 0),
      };
    });

  const repeatedDf = (set: number[]): number => {
    const repeated = set.filter(
      (stage) => fixed[stage] > 1 && !set.some((other) => stages[other].within.includes(stage)),
    );
    if (repeated.some((stage) => repeats[stage] > 1)) return 1;
    const isShared = repeated.some((stage) => fixed[stage] < sizes[stage]);
    return product(repeated.map((stage) => fixed[stage] - Number(!isShared))) - Number(isShared);
  };
  const dimensions: number[] = [];
  const strata = sets.map((set, at): PlannedStratum => {
    const outer = sum(dimensions.filter((_, other) => holdsAll(set, sets[other])));
    dimensions.push(unitsOf(set) - (site ? 1 : blocks) - (crossed ? sizes[0] - 1 : 0) - outer);
    const df = dimensions[at] - sum(terms.filter(({ stratum }) => stratum === at).map((term) => term.df));
    return { stages: set, units: unitsOf(set), df, repeatedDf: repeatedDf(set) };
  });

  const clusters = areBlocks
    ? { perTreatment: blocks, df: sites * (blocks - 1) }
    : { perTreatment: blocks * repeats[0], df: blocks * (sizes[0] - sizes[0] / repeats[0]) };
  const singles = stages.slice(1).flatMap(({ ids, eachRow }) => (eachRow ? ["#"] : ids).map((id) => [id, 1]));
  const plotMeans =
    isCrossed || product(repeats.slice(1)) === 1
      ? null
      : {
          strata: skeletonOf({ ...planned, counts: { ...counts, ...Object.fromEntries(singles) } }).strata,
          canRedraw: stages.length === 2 && !site && !crossed && notRandomized.length === 0 && clusters.df > 0,
        };
  return {
    units: unitsOf(range(stages.length)),
    strata,
    terms,
    clusters: clusters.df > 0 && !crossed ? clusters : null,
    plotMeans,
  };
}
