// Deals a plan's treatments out, stage by stage. The order in which it uses its random numbers is a promise.

import { range } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";
import { dealSequences } from "./crossing.ts";
import {
  combinationsOf,
  type PlannedDesign,
  type PlannedFactor,
  sequenceCount,
  sizesOf,
  stagesOfPlan,
} from "./plan.ts";
import { armSizes, hasShares } from "./saturation.ts";
import { product } from "./skeleton.ts";

/** One row of the field book. */
export interface PlannedUnit {
  site: number;
  /** Within its site; 0 without blocks. */
  block: number;
  /** For each stage, its place among that stage's units in their holder. */
  places: number[];
  /** By the factor's letter. */
  levels: Record<string, number>;
}

/** The digits of a number in which the last place runs fastest. */
function digitsOf(number: number, radices: number[]): number[] {
  return radices.map((radix, at) => Math.floor(number / product(radices.slice(at + 1))) % radix);
}

/** Numbers, from 0 and right through the trial, the unit that these stages make. */
export function numberOf(
  { site, block, places }: PlannedUnit,
  stages: number[],
  blocks: number,
  sizes: number[],
): number {
  return stages.reduce((number, stage) => number * sizes[stage] + places[stage], site * blocks + block);
}

export const blocksOf = ({ blocked, replicates }: PlannedDesign): number => (blocked ? replicates : 1);

function levelsAt(combination: number, factors: PlannedFactor[]): Record<string, number> {
  const digits = digitsOf(
    combination,
    factors.map(({ levels }) => levels.length),
  );
  return Object.fromEntries(factors.map(({ id }, at) => [id, digits[at]]));
}

/** The treatments of one holder's units. Factors that are not randomized keep their order, and the rest move inside it. */
function deal(size: number, fixed: PlannedFactor[], free: PlannedFactor[], random: Random): Record<string, number>[] {
  return range(combinationsOf(fixed)).flatMap((kept, _, { length }) =>
    random
      .shuffle(range(size / length).map((place) => place % combinationsOf(free)))
      .map((drawn) => ({ ...levelsAt(kept, fixed), ...levelsAt(drawn, free) })),
  );
}

/** The treatments of the units of a whole-plot at this level, in a saturation trial. */
function dealShare(design: PlannedDesign, levels: Record<string, number>, random: Random): Record<string, number>[] {
  const [[outer], [inner]] = stagesOfPlan(design).map(({ factors }) => factors);
  const [untreated, treated] = armSizes(design)[levels[outer.id]];
  return random.shuffle(range(untreated + treated).map((place) => ({ [inner.id]: Number(place >= untreated) })));
}

/** In the order of the field book: by site, by block, and then by each stage's places. */
export function randomize(design: PlannedDesign, seed: number): PlannedUnit[] {
  const [sizes, blocks, random] = [sizesOf(design), blocksOf(design), new Random(seed)];
  const radices = [Math.max(1, design.sites.length), blocks, ...sizes];
  const units = range(product(radices)).map((number): PlannedUnit => {
    const [site, block, ...places] = digitsOf(number, radices);
    return { site, block, places, levels: {} };
  });
  for (const [stage, { factors, within }] of stagesOfPlan(design).entries()) {
    const [fixed, free] = [true, false].map((is) =>
      factors.filter(({ id }) => design.notRandomized.includes(id) === is),
    );
    const { crossing } = design;
    const sequences = stage === 0 && crossing ? dealSequences(crossing, sequenceCount(design), blocks, random) : [];
    const deals = sequences.map((own) => own.map((combination) => levelsAt(combination, factors)));
    for (const unit of units) {
      const holder = numberOf(unit, within, blocks, sizes);
      deals[holder] ??=
        stage > 0 && hasShares(design)
          ? dealShare(design, unit.levels, random)
          : deal(sizes[stage], fixed, free, random);
      Object.assign(unit.levels, deals[holder][unit.places[stage]]);
    }
  }
  return units;
}
