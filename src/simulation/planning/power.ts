// Power and interval width over a grid of two-factor designs.
import type { TwoStageTerm } from "../../base/results.ts";
import { type Expectations, MAX_REPLICATES } from "./plan.ts";
import { type PlannedLayout, skeletonOf } from "./skeleton.ts";
import { type PowerOf, type TermPower, termPower } from "./term-power.ts";

export interface PowerStudy extends Expectations {
  levelsA: number;
  levelsB: number;
  blocked: boolean;
  /** The numbers of units at each level of B to try, each with every number of replicates from 2 up. */
  unitsPerLevel: number[];
  level: number;
}

export interface PowerPoint extends TermPower {
  replicates: number;
  unitsPerLevel: number;
  wholePlots: number;
  plotSize: number;
}

const TERM_ORDER = { A: 0, B: 1, AB: 2 };
/** Power can fall a little where one more replicate puts another test in the lead, but never by this much. */
const LARGEST_DIP = 0.2;
const MOST_REMEMBERED = 20_000;
/** Critical values are slow to find, and stay the same while the effects and the variation are changed. */
const remembered = new Map<string, PowerOf>();

function layoutOf({ levelsA, levelsB, blocked }: PowerStudy, replicates: number, unitsPerLevel: number): PlannedLayout {
  return {
    layout: "A@plot / B@#",
    counts: { A: levelsA, B: levelsB, plot: blocked ? 1 : replicates, "#": unitsPerLevel },
    blocks: blocked ? replicates : 1,
  };
}

export function pointAt(study: PowerStudy, term: TwoStageTerm, replicates: number, unitsPerLevel: number): PowerPoint {
  const { levelsA, levelsB, blocked, level, effects, wholePlotSd, unitSd } = study;
  const key = [levelsA, levelsB, blocked, level, term, replicates, unitsPerLevel].join();
  let powerOf = remembered.get(key);
  if (!powerOf) {
    const skeleton = skeletonOf(layoutOf(study, replicates, unitsPerLevel));
    // Two replicates leave every stratum some error.
    powerOf = termPower(skeleton, skeleton.terms[TERM_ORDER[term]], level) as PowerOf;
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    remembered.set(key, powerOf);
  }
  return {
    replicates,
    unitsPerLevel,
    wholePlots: replicates * levelsA,
    plotSize: unitsPerLevel * levelsB,
    ...powerOf(effects[term], [wholePlotSd, unitSd]),
  };
}

/**
 * For each size of whole-plot, the fewest whole-plots that give `term` the power, cheapest first. A design
 * is left out if another needs neither more nor larger whole-plots. `plotCost` is what a whole-plot costs, in units.
 */
export function sufficientDesigns(
  study: PowerStudy,
  term: TwoStageTerm,
  power: number,
  plotCost: number,
): PowerPoint[] {
  const designs: PowerPoint[] = [];
  for (const units of study.unitsPerLevel) {
    const fewestSoFar = designs.at(-1)?.replicates ?? MAX_REPLICATES + 1;
    if (fewestSoFar > 2 && pointAt(study, term, fewestSoFar - 1, units).power < power - LARGEST_DIP) continue;
    for (let replicates = 2; replicates < fewestSoFar; replicates++) {
      const point = pointAt(study, term, replicates, units);
      if (point.power < power) continue;
      designs.push(point);
      break;
    }
  }
  const cost = ({ wholePlots, plotSize }: PowerPoint): number => wholePlots * (plotCost + plotSize);
  return designs.sort((left, right) => cost(left) - cost(right) || left.replicates - right.replicates);
}
