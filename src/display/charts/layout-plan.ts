import type { LayoutOverview } from "../../analysis/pictures/layout-overview.ts";
import type { Box, PlanTile } from "../../analysis/pictures/plan-bands.ts";
import { type DrawableSpec, drawableCanvas, type Trace, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour, tintOf } from "./look.ts";
import { dots, polyline } from "./marks.ts";
import { LETTER_WIDTH, levelLegend, plain } from "./spec.ts";

/** How far a strip's outline runs past its block, in pixels, so that it reads as one piece. */
const OVERHANG = 5;

/** The factors that a plan shows by colour and by shade. */
export function planFactors({ stages }: LayoutOverview): { coloured: number; shaded?: number } {
  return { coloured: stages[0].factors[0], shaded: stages[1]?.factors[0] ?? stages[0].factors[1] };
}

export function isStrip({ stages }: LayoutOverview, stage: number): boolean {
  return stages.some(
    ({ within }, other) => other !== stage && !within.includes(stage) && !stages[stage].within.includes(other),
  );
}

function groupsOf<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

const area = ({ x, y }: Box): number => (x[1] - x[0]) * (y[1] - y[0]);

/** The box around some tiles. Null where they lie apart, as the third of three crossed stages must on paper. */
function boxAround(tiles: Box[]): Box | null {
  const span = (side: keyof Box): [number, number] => [
    Math.min(...tiles.map((tile) => tile[side][0])),
    Math.max(...tiles.map((tile) => tile[side][1])),
  ];
  const box = { x: span("x"), y: span("y") };
  return tiles.reduce((total, tile) => total + area(tile), 0) > 0.7 * area(box) ? box : null;
}

function outlines(boxes: Box[], color: string, width: number): Trace {
  const x = boxes.flatMap(({ x }): (number | null)[] => [x[0], x[1], x[1], x[0], x[0], null]);
  const y = boxes.flatMap(({ y }): (number | null)[] => [y[0], y[0], y[1], y[1], y[0], null]);
  return polyline({ x, y }, { color, width });
}

/** One band a block, cut as its stages cut it. A cross marks a lost unit. */
export function layoutPlanChart(layout: LayoutOverview, look: Look): DrawableSpec {
  const { factors, stages, bands, holders } = layout;
  const { coloured, shaded } = planFactors(layout);
  const pitch = Math.max(54, Math.min(220, 290 / bands.length));
  const filledShare = 1 - 18 / pitch;
  const tiles = bands.flatMap((band, at) =>
    band.tiles.map((tile) => {
      const [low, high] = tile.y.map((y) => bands.length - 1 - at + (y - 0.5) * filledShare);
      return { ...tile, y: [low, high] as Box["y"], band: at };
    }),
  );
  const middle = ([from, to]: [number, number]): number => (from + to) / 2;
  const about = (tile: PlanTile): string =>
    factors.map(({ name, levels }, factor) => plain(`${name} ${levels[tile.levels[factor]]}`)).join("<br>");

  const shadeOf = ({ levels }: PlanTile): number =>
    shaded === undefined ? 1 : tintOf(levels[shaded], factors[shaded].levels.length);
  const present = tiles
    .filter(({ isLost }) => !isLost)
    .sort((one, other) => one.levels[coloured] - other.levels[coloured]);
  // The bars of one trace share a width.
  const kinds = groupsOf(present, ({ levels, x }) => `${levels[coloured]} ${(x[1] - x[0]).toPrecision(6)}`);
  const bars = kinds.map((own, at): Trace => {
    const level = own[0].levels[coloured];
    const isFirst = kinds.findIndex(([tile]) => tile.levels[coloured] === level) === at;
    return {
      type: "bar",
      ...(isFirst ? { name: plain(factors[coloured].levels[level], 24) } : { showlegend: false }),
      width: own[0].x[1] - own[0].x[0],
      x: own.map(({ x }) => middle(x)),
      base: own.map(({ y }) => y[0]),
      y: own.map(({ y }) => y[1] - y[0]),
      marker: { color: levelColour(look, level), opacity: own.map(shadeOf), line: { color: look.surface, width: 0.7 } },
      hoverinfo: "text",
      hovertext: own.map(about),
    };
  });

  const overhang = { x: OVERHANG / (look.width - 70), y: OVERHANG / pitch };
  const borders = stages.toReversed().flatMap(({ within }, back): Trace[] => {
    const stage = stages.length - 1 - back;
    const strip = isStrip(layout, stage) && !within.some((outer) => isStrip(layout, outer));
    if (back === 0 && !strip) return [];
    const boxes = groupsOf(tiles, ({ band, units }) => `${band} ${units[stage]}`).flatMap(
      (own) => boxAround(own) ?? [],
    );
    if (!strip) return [outlines(boxes, look.surface, boxes.length > 30 * bands.length ? 1 : 4 / (1 + within.length))];
    if (within.length > 0) return [outlines(boxes, look.ink, 1)];
    const side = stage === 0 ? "y" : "x";
    const longer = boxes.map((box) => ({
      ...box,
      [side]: [box[side][0] - overhang[side], box[side][1] + overhang[side]],
    }));
    return [outlines(longer, look.soft, 1)];
  });
  const lost = tiles.filter(({ isLost }) => isLost);
  const crosses = dots({
    x: lost.map(({ x }) => middle(x)),
    y: lost.map(({ y }) => middle(y)),
    marker: { color: look.ink, size: 9, symbol: "x" },
    hovertext: lost.map((tile) => `<b>Lost</b><br>${about(tile)}`),
    showlegend: false,
  });

  // Where every band has the same columns, the axis can name them.
  const columnsOf = (band: number): { at: number; level: number }[] =>
    groupsOf(
      tiles.filter((tile) => tile.band === band),
      ({ levels }) => String(levels[coloured]),
    )
      .map((own) => ({ at: middle(boxAround(own)?.x ?? own[0].x), level: own[0].levels[coloured] }))
      .sort((one, other) => one.level - other.level);
  const columns = columnsOf(0);
  const spelt = (own: typeof columns): string => own.map(({ at, level }) => `${level} ${at.toFixed(4)}`).join();
  const isAligned = bands.every((_, band) => spelt(columnsOf(band)) === spelt(columns));
  const { name: axisTitle, names } = layout.crossBlocks ?? {
    name: factors[coloured].name,
    names: factors[coloured].levels,
  };
  const ticks =
    layout.crossBlocks?.names.map((_, level) => ({ at: (level + 0.5) / names.length, level })) ??
    (isAligned ? columns : []);
  const letters = Math.floor((look.width - 70) / ticks.length / LETTER_WIDTH) - 1;
  const named = letters >= 3 ? ticks : [];
  return {
    data: [...bars, ...borders, ...(lost.length > 0 ? [crosses] : [])],
    layout: drawableCanvas(look, Math.round(pitch * bands.length) + 84, {
      ...levelLegend(factors[coloured]),
      barmode: "overlay",
      xaxis: xAxis(look, axisTitle, {
        range: [-2 * overhang.x, 1 + 2 * overhang.x],
        tickvals: named.map(({ at }) => at),
        ticktext: named.map(({ level }) => plain(names[level], letters)),
        tickangle: 0,
        showline: false,
        showgrid: false,
      }),
      yaxis: yAxis(look, holders?.name ?? "", {
        range: [-0.5, bands.length - 0.5],
        tickvals: bands.map((_, at) => bands.length - 1 - at),
        ticktext: bands.map(({ label }) => plain(label, 18)),
        showgrid: false,
        showline: false,
      }),
    }),
  };
}
