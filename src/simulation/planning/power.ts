// Power and interval width over the sizes that a plan could have.
import { type Expectations, effectOf, sdOf, strataKeys, termKey } from "./expectations.ts";
import {
  canRepeatUnits,
  countsOf,
  fewestUnits,
  layoutOf,
  type PlanCounts,
  type PlannedDesign,
  replicatesToTry,
} from "./plan.ts";
import { hasShares, holdsShares, saturationEffects } from "./saturation.ts";
import { saturationPower } from "./saturation-power.ts";
import { skeletonOf } from "./skeleton.ts";
import { type PowerOf, type TermPower, termPower } from "./term-power.ts";

export interface PowerStudy extends PlannedDesign, Expectations {
  level: number;
}

export interface PowerPoint extends TermPower, PlanCounts {
  /** The term's key. */
  term: string;
  replicates: number;
  unitsPerLevel: number;
}

interface Sized {
  counts: PlanCounts;
  strata: string[];
  powerOf: (term: string) => PowerOf;
}

const SIZES_TRIED = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50];
/** Power can fall a little where one more replicate puts another test in the lead, but never by this much. */
const LARGEST_DIP = 0.2;
const MOST_REMEMBERED = 4_000;
/** Critical values are slow to find, and stay the same while the effects and the variation are changed. */
const remembered = new Map<string, Sized>();

function sized(design: PlannedDesign, level: number): Sized {
  const skeleton = skeletonOf(layoutOf(design));
  const terms = new Map(skeleton.terms.map((term) => [termKey(term), term]));
  const found: Record<string, PowerOf | null> = {};
  if (hasShares(design))
    for (const effect of saturationEffects(design)) found[effect.key] = saturationPower(design, effect, level);
  function powerOf(key: string): PowerOf {
    const term = terms.get(key);
    found[key] ??= term ? termPower(skeleton, term, level) : null;
    // Two replicates leave every stratum some error.
    if (!found[key]) throw new Error(`The plan has no test of the term ${key}.`);
    return found[key];
  }
  return { counts: countsOf(design), strata: strataKeys(skeleton), powerOf };
}

/** Of these terms, the one with the least power in a trial of this size. */
export function pointAt(study: PowerStudy, terms: string[], replicates: number, unitsPerLevel: number): PowerPoint {
  const { layout, factors, notRandomized, sites, blocked, shares, level, crossing, steps } = study;
  const levels = factors.map(({ id, levels }) => id + levels.length);
  const key = [
    layout,
    levels,
    notRandomized,
    sites.length,
    blocked,
    shares,
    level,
    crossing,
    steps,
    replicates,
    unitsPerLevel,
  ].join(" ");
  const trial = remembered.get(key) ?? sized({ ...study, replicates, unitsPerLevel }, level);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, trial);
  const sds = trial.strata.map((stratum) => sdOf(study, stratum));
  const weakest = terms
    .map((term) => ({ term, ...trial.powerOf(term)(effectOf(study, term), sds) }))
    .reduce((least, one) => (one.power < least.power ? one : least));
  return { replicates, unitsPerLevel, ...trial.counts, ...weakest };
}

/** The numbers of units a level to try, each with every number of replicates. */
export function sizesToTry(design: PlannedDesign): number[] {
  if (!canRepeatUnits(design)) return [1];
  return [...new Set([...SIZES_TRIED, design.unitsPerLevel])]
    .filter((unitsPerLevel) => unitsPerLevel >= fewestUnits(design))
    .filter((unitsPerLevel) => !hasShares(design) || holdsShares({ ...design, unitsPerLevel }))
    .sort((left, right) => left - right);
}

/**
 * For each size of whole-plot, the fewest replicates that give all the `terms` the power, cheapest first. A design
 * is left out if another needs neither more nor larger whole-plots. `plotCost` is what a whole-plot costs, in units.
 */
export function sufficientDesigns(study: PowerStudy, terms: string[], power: number, plotCost: number): PowerPoint[] {
  const designs: PowerPoint[] = [];
  for (const units of sizesToTry(study)) {
    const fewer = replicatesToTry(study).filter((count) => count < (designs.at(-1)?.replicates ?? Infinity));
    if (fewer.length === 0 || pointAt(study, terms, fewer[fewer.length - 1], units).power < power - LARGEST_DIP)
      continue;
    for (const replicates of fewer) {
      if (terms.some((term) => pointAt(study, [term], replicates, units).power < power)) continue;
      designs.push(pointAt(study, terms, replicates, units));
      break;
    }
  }
  const cost = ({ wholePlots, plotSize }: PowerPoint): number => wholePlots * (plotCost + plotSize);
  return designs.sort((left, right) => cost(left) - cost(right) || left.replicates - right.replicates);
}
