// What a draw does in any layout: which units trade labels with which.
import { range } from "../base/algebra.ts";
import type { Redraw } from "../base/settings.ts";
import { CellGrid } from "../design/cell-grid.ts";
import type { Design } from "../design/design.ts";
import { levelsOf } from "../design/design.ts";
import type { Groups } from "../intake/labels.ts";
import { bucketed, crossGroups, firstRows } from "../intake/labels.ts";
import { stagesOf } from "./assignments.ts";

export interface StageDeals {
  units: Groups;
  /**
   * Over the design's units: the stage's combination of factors, with the site in the first stage's. A nested factor
   * counts by its rank among its siblings, so that its labels fit whichever level its holder is dealt.
   */
  labels: Groups;
  /** The stage's units in the sets that trade labels. Each is named by a unit of the design; they ascend by label. */
  deals: number[][];
  isRedrawn: boolean;
}

export interface Deals {
  /** By stage. */
  stages: StageDeals[];
  /** What a draw shuffles: the stages, but with crossed blocks in the place of the first. */
  dealt: StageDeals[];
  /** By factor: a draw can change its level in some unit. */
  moves: boolean[];
  /** By factor, over the design's units: the level's rank among its siblings. */
  ranks: Groups[];
}

export function membersOf(units: Iterable<number>, { codes, count }: Groups): number[][] {
  const members = range(count).map((): number[] => []);
  for (const unit of units) members[codes[unit]].push(unit);
  return members;
}

/** How often each code occurs among some units, in the order in which they first do. */
export function frequenciesOf(units: number[], codes: Int32Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (const unit of units) counts.set(codes[unit], (counts.get(codes[unit]) ?? 0) + 1);
  return counts;
}

export function sizesOf(units: number[], codes: Int32Array): Int32Array {
  return Int32Array.from(frequenciesOf(units, codes).values());
}

export function dealsOf(design: Design, redraw: Redraw): Deals {
  const { factors } = design;
  const grid = new CellGrid(design, true);
  const { redrawA, redrawB } = stagesOf(redraw);
  const ranks = factors.map(({ codes }, factor) => ({
    codes: codes.map((level) => grid.ranks[factor][level]),
    count: grid.radix(factor),
  }));
  const stages = design.stages.map((stage, index): StageDeals => {
    const own = ranks.filter((_, factor) => (factors[factor].stage ?? 0) === index);
    const labels = own.length > 0 ? crossGroups(own) : { codes: new Int32Array(design.units), count: 1 };
    const inPlace = stage.factors.map((factor) => factors[factor]).filter(({ randomized }) => !randomized);
    const firsts = firstRows(stage.units).sort();
    const labelOf = firsts.map((unit) => labels.codes[unit]);
    const units = bucketed(labelOf, labels.count).members.map((at) => firsts[at]);
    const deals = membersOf(units, crossGroups([stage.holders, ...inPlace.map(levelsOf)]));
    return { units: stage.units, labels, deals, isRedrawn: index === 0 ? redrawA : redrawB };
  });
  const moves = factors.map(
    ({ stage, codes }) =>
      stage !== null &&
      stages[stage].isRedrawn &&
      stages[stage].deals.some((units) => units.some((unit) => codes[unit] !== codes[units[0]])),
  );
  return {
    stages,
    dealt: design.crossBlocks ? [...wholeBlocks(design, redrawA), ...stages.slice(1)] : stages,
    moves,
    ranks,
  };
}

/**
 * Where two sets of blocks cross, whole blocks trade places. A block's label is then its own number, and a plot gets the
 * treatment that was observed where its two labels meet.
 */
function wholeBlocks({ blocks, crossBlocks }: Design, isRedrawn: boolean): StageDeals[] {
  return [blocks, crossBlocks].flatMap((groups) =>
    groups
      ? {
          units: groups,
          labels: groups,
          deals: [[...firstRows(groups)]],
          isRedrawn: isRedrawn && (groups === blocks || Boolean(crossBlocks?.randomized)),
        }
      : [],
  );
}

/**
 * Whether the holders that can trade treatments have the same labels inside them, and as many of each. With the same
 * labels a draw makes no new treatment; with the same counts it is the observed design in another order.
 */
export function likenessOf(design: Design, { stages, moves, ranks }: Deals): { labels: boolean; counts: boolean } {
  const likeness = { labels: true, counts: true };
  for (const [index, { within, holders, units }] of design.stages.entries()) {
    const outer = within.flatMap((stage) => design.stages[stage].factors);
    if (!outer.some((factor) => moves[factor])) continue;
    const inPlace = outer.filter((factor) => !moves[factor]).map((factor) => ranks[factor]);
    const kinds = crossGroups([design.stages[0].holders, ...inPlace]);
    const models: Map<number, number>[] = [];
    for (const members of membersOf(firstRows(units), holders)) {
      const counts = frequenciesOf(members, stages[index].labels.codes);
      models[kinds.codes[members[0]]] ??= counts;
      const model = models[kinds.codes[members[0]]];
      likeness.labels &&= counts.size === model.size && [...counts.keys()].every((label) => model.has(label));
      likeness.counts &&= likeness.labels && [...counts].every(([label, count]) => model.get(label) === count);
    }
  }
  return likeness;
}
