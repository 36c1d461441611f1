// The map of a plan: each plot where the field book puts it, with wider gaps between the larger units.

import type { Data } from "plotly.js";
import { capitalise } from "../../intake/wording.ts";
import { descriptionOf, numbering, replicateNoun } from "../../simulation/planning/field-book.ts";
import { type Extent, groundOf } from "../../simulation/planning/ground.ts";
import { type PlannedDesign, stagesOfPlan } from "../../simulation/planning/plan.ts";
import type { PlannedUnit } from "../../simulation/planning/randomize.ts";
import { type Look, levelColour, tintOf, withOpacity } from "./look.ts";
import { axis, type ChartSpec, canvas, LETTER_WIDTH, plain, thin } from "./spec.ts";

const MOST_PLOTS = 450;
const MOST_ROWS = 36;
// In pixels, which are also the chart's coordinates.
const LINE = 14.5;
const BLOCK_TITLE = 22;
const WIDEST_CELL = 130;
const MARGIN = { l: 44, r: 0, t: 44, b: 6 };
/** Between blocks, and then between the units of each stage that is split further. */
const GAPS = [20, 10, 4];

export interface MappedPlot {
  unit: PlannedUnit;
  number: number;
  place: Extent;
}

/** The plots of one site, and as many whole rows of them as stay legible. */
export function mappedPlots(
  design: PlannedDesign,
  units: PlannedUnit[],
  site: number,
): { shown: MappedPlot[]; all: number } {
  const { stages, placeOf } = groundOf(design);
  const numberOf = numbering(design, stages);
  const plots = units
    .filter((unit) => unit.site === site && unit.places.every((place, stage) => place === 0 || stages.includes(stage)))
    .map((unit) => ({ unit, number: numberOf(unit), place: placeOf(unit) }));
  const columns = 1 + plots.reduce((most, { place }) => Math.max(most, place[1]), 0);
  const rows = Math.max(1, Math.min(MOST_ROWS, Math.floor(MOST_PLOTS / columns)));
  return { shown: plots.filter(({ place }) => place[0] < rows), all: plots.length };
}

export function fieldMapChart(design: PlannedDesign, plots: MappedPlot[], look: Look): ChartSpec {
  const { stages: onGround, extents } = groundOf(design);
  const stages = stagesOfPlan(design);
  const factors = onGround.flatMap((stage) => stages[stage].factors);
  const [rows, columns] = [0, 1].map((way) => 1 + Math.max(...plots.map(({ place }) => place[way])));
  const width = look.width - MARGIN.l;
  const squeeze = Math.min(1, width / columns / 60);
  const gapsBefore = (way: number, place: number): number => {
    let [total, inner] = [0, 0];
    for (const [size, extent] of [...extents.slice(0, -1).entries()].reverse()) {
      // A strip has no edge along its length.
      const isEdge = size === 0 || extent[way] < extents[size - 1][way];
      const gap = !isEdge
        ? inner
        : way === 0 && size === 0 && design.blocked
          ? BLOCK_TITLE + 8
          : squeeze * (GAPS[size] ?? 0);
      total += Math.floor(place / extent[way]) * Math.max(0, gap - inner);
      inner = gap;
    }
    return total;
  };
  const cellWidth = Math.min(WIDEST_CELL, (width - gapsBefore(1, columns - 1)) / columns);
  const letters = Math.floor((cellWidth - 2) / (0.92 * LETTER_WIDTH));
  const label = ({ unit }: MappedPlot, at: number): string => factors[at].levels[unit.levels[factors[at].id]];
  const linesOf = (plot: MappedPlot): string[] => {
    const [first, ...rest] = letters < 3 ? [] : factors.map((_, at) => plain(label(plot, at), letters));
    const number = `<span style="color:${look.soft}">${plot.number}</span>`;
    if (first === undefined) return letters >= String(plots[plots.length - 1].number).length ? [number] : [];
    return letters >= 13
      ? [`${number}  <b>${plain(label(plot, 0), letters - 5)}</b>`, ...rest]
      : [number, `<b>${first}</b>`, ...rest];
  };
  const cellHeight = Math.max(1, linesOf(plots[0]).length) * LINE + 9;
  const top = (row: number): number => (design.blocked ? BLOCK_TITLE : 0) + row * cellHeight + gapsBefore(0, row);
  const left = (column: number): number => column * cellWidth + gapsBefore(1, column);
  const x = plots.map(({ place }) => left(place[1]) + cellWidth / 2);
  const [first, last] = [factors[0], factors[factors.length - 1]];
  const boxes = {
    type: "bar",
    x,
    y: plots.map(() => cellHeight - 1),
    base: plots.map(({ place }) => top(place[0])),
    width: Math.max(cellWidth - 1, cellWidth / 2),
    marker: {
      // Pale throughout, so that the labels stay readable.
      color: plots.map(({ unit: { levels } }) =>
        withOpacity(
          levelColour(look, levels[first.id]),
          first === last ? 0.35 : 0.45 * tintOf(levels[last.id], last.levels.length),
        ),
      ),
      line: { width: 0 },
    },
    hoverinfo: "text",
    hovertext: plots.map((plot) =>
      [
        `Unit ${plot.number}, in row ${plot.place[0] + 1} and column ${plot.place[1] + 1}`,
        ...factors.map(({ name }, at) => plain(`${name} ${label(plot, at)}`)),
      ].join("<br>"),
    ),
  };
  const words = { type: "scatter", mode: "text", textfont: { color: look.ink, size: 11 }, hoverinfo: "skip" };
  const labels = {
    ...words,
    x,
    y: plots.map(({ place }) => top(place[0]) + cellHeight / 2),
    text: plots.map((plot) => linesOf(plot).join("<br>")),
  };
  const corners = design.blocked ? plots.filter(({ unit }) => unit.places.every((place) => place === 0)) : [];
  const blockTitles = {
    ...words,
    x: corners.map(({ place }) => left(place[1])),
    y: corners.map(({ place }) => top(place[0]) - BLOCK_TITLE / 2),
    text: corners.map(
      ({ unit }) => `${extents[0][1] * cellWidth < 50 ? "" : `${capitalise(replicateNoun(design))} `}${unit.block + 1}`,
    ),
    textposition: "middle right",
  };
  const ruler = (title: string, count: number, most: number, middle: (place: number) => number): object => {
    const places = thin([...Array(count).keys()], most);
    const ticks = { tickvals: places.map(middle), ticktext: places.map((place) => String(place + 1)), tickangle: 0 };
    return axis(look, title, { ...ticks, showgrid: false, showline: false });
  };
  const height = top(rows - 1) + cellHeight;
  const used = Math.min(width, left(columns - 1) + cellWidth);
  return {
    data: [boxes, labels, blockTitles] as Data[],
    layout: canvas(look, height + MARGIN.t + MARGIN.b, {
      barmode: "overlay",
      margin: MARGIN,
      xaxis: {
        ...ruler(
          capitalise(descriptionOf(design).crossBlock ?? "column"),
          columns,
          Math.floor(used / 24),
          (column) => left(column) + cellWidth / 2,
        ),
        side: "top",
        domain: [0, used / width],
        range: [0, used],
      },
      yaxis: { ...ruler("Row", rows, rows, (row) => top(row) + cellHeight / 2), range: [height, 0] },
    }),
  };
}
