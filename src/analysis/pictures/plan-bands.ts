// A schematic of a layout: each block is a unit square, which each stage cuts into its units in the order of their levels.

import { range } from "../../base/algebra.ts";
import { cached } from "../../base/cached.ts";
import type { Design } from "../../design/design.ts";

export interface Box {
  x: [number, number];
  y: [number, number];
}

/** One smallest unit; in a very large design, all those of one treatment in one holder. */
export interface PlanTile extends Box {
  /** By factor. */
  levels: number[];
  /** By stage, the unit that it lies in. */
  units: number[];
  isLost: boolean;
}

export interface PlanBand {
  /** Of the block or site. Empty without either. */
  label: string;
  tiles: PlanTile[];
  /** Some units of its first stage are not drawn. */
  isSample: boolean;
}

const MOST_BANDS = 12;
const MOST_COLUMNS = 60;
const MOST_TILES = 1500;

/** At most `most` of the items, in their order: first those that must show, and then an even spread of the rest. */
function sampleOf(items: number[], most: number, mustShow: Set<number>): number[] {
  if (items.length <= most) return items;
  const kept = new Set(items.filter((item) => mustShow.has(item)).slice(0, most));
  const rest = items.filter((item) => !kept.has(item));
  const room = most - kept.size;
  for (const pick of range(room)) kept.add(rest[Math.floor(((pick + 0.5) * rest.length) / room)]);
  return items.filter((item) => kept.has(item));
}

/** Strips run at right angles, and keep their direction when they are split. Other splits turn each time. */
function directionsOf({ stages }: Design): (keyof Box)[] {
  const crosses = (one: number, other: number): boolean =>
    one !== other && !stages[one].within.includes(other) && !stages[other].within.includes(one);
  const directions: (keyof Box)[] = [];
  for (const [stage, { within }] of stages.entries()) {
    const earlier = range(stage).findLast((other) => crosses(stage, other));
    const holder = within.at(-1);
    const follows = holder !== undefined && stages.some((_, other) => crosses(stage, other) && crosses(holder, other));
    const from = earlier ?? holder;
    if (follows) directions.push(directions[holder]);
    else directions.push(from === undefined || directions[from] === "y" ? "x" : "y");
  }
  return directions;
}

/** Crossing blocks keep their places, so that they line up from band to band. */
function byLevels({ factors, stages, crossBlocks }: Design, stage: number): (left: number, right: number) => number {
  const across = stage === 0 && crossBlocks ? [crossBlocks.codes] : [];
  const codes = [...across, ...stages[stage].factors.map((factor) => factors[factor].codes), stages[stage].units.codes];
  return (left, right) => codes.reduce((order, own) => order || own[left] - own[right], 0);
}

function tilesOf(design: Design, units: number[], merges: boolean): PlanTile[] {
  const { factors, stages, outcome } = design;
  const tiles = new Map<number, PlanTile>();
  const pieceOf = (stage: number, unit: number): string =>
    merges && stage > 0 && stage === stages.length - 1
      ? stages[stage].factors.map((factor) => factors[factor].codes[unit]).join()
      : String(stages[stage].units.codes[unit]);
  for (const unit of new Map(
    units.map((one) => [stages.map((_, stage) => pieceOf(stage, one)).join(" "), one]),
  ).values())
    tiles.set(unit, {
      x: [0, 1],
      y: [0, 1],
      levels: factors.map(({ codes }) => codes[unit]),
      units: stages.map((stage) => stage.units.codes[unit]),
      isLost: Number.isNaN(outcome[unit]),
    });
  for (const [stage, direction] of directionsOf(design).entries()) {
    const places = new Map<number, Map<string, number>>();
    const placesIn = (unit: number): Map<string, number> =>
      cached(places, stages[stage].holders.codes[unit], () => new Map());
    for (const unit of [...tiles.keys()].sort(byLevels(design, stage))) {
      const [own, piece] = [placesIn(unit), pieceOf(stage, unit)];
      if (!own.has(piece)) own.set(piece, own.size);
    }
    for (const [unit, tile] of tiles) {
      const [[from, to], own] = [tile[direction], placesIn(unit)];
      const across = stage === 0 ? design.crossBlocks : undefined;
      const step = (to - from) / (across?.count ?? own.size);
      const place = across?.codes[unit] ?? own.get(pieceOf(stage, unit)) ?? 0;
      tile[direction] = [from + place * step, from + (place + 1) * step];
    }
  }
  return [...tiles.values()];
}

/** `design` holds its lost units. One too large to draw gives a sample, which favours the parts with gaps. */
export function planBands(design: Design): PlanBand[] {
  const { factors, stages, blocks, outcome } = design;
  const { holders, units: columns } = stages[0];
  const lost = range(design.units).filter((unit) => Number.isNaN(outcome[unit]));
  const withGaps = ({ codes }: { codes: Int32Array }): Set<number> => new Set(lost.map((unit) => codes[unit]));
  const mostBands = Math.max(1, Math.min(MOST_BANDS, Math.floor((MOST_TILES * holders.count) / design.units)));
  const members = new Map(
    sampleOf(range(holders.count), mostBands, withGaps(holders)).map((holder): [number, number[]] => [holder, []]),
  );
  for (const [unit, holder] of holders.codes.entries()) members.get(holder)?.push(unit);
  const sites = factors.filter(({ stage }) => stage === null);
  return [...members].map(([holder, units]) => {
    const firsts = [...new Map(units.map((unit) => [columns.codes[unit], unit])).values()].sort(byLevels(design, 0));
    const all = firsts.map((unit) => columns.codes[unit]);
    const drawn = new Set(sampleOf(all, MOST_COLUMNS, withGaps(columns)));
    const shown = units.filter((unit) => drawn.has(columns.codes[unit]));
    return {
      label: blocks?.names[holder] ?? sites.map(({ levels, codes }) => levels[codes[units[0]]]).join(" / "),
      tiles: tilesOf(design, shown, shown.length > MOST_TILES),
      isSample: drawn.size < all.length,
    };
  });
}
