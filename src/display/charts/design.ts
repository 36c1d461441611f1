import type { Overview } from "../../analysis/pictures/overview.ts";
import { countOf } from "../../base/text.ts";
import { type DrawableSpec, drawableCanvas, type Trace, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour, tintOf } from "./look.ts";
import { frame } from "./marks.ts";
import { LETTER_WIDTH, levelLegend, plain, thin } from "./spec.ts";

const MOST_COLUMNS = 200;
const MOST_PIECES = 1200;

interface Group {
  label: string;
  plots: number[];
}

/** Whole-plots by block, or else by level, largest first. A design too large to draw gives an even sample. */
export function drawnGroups(design: Overview): Group[] {
  const { dimensions, plotLevel, plotBlock, blocks } = design;
  const [outer, inner] = design.sides;
  const groups = (blocks?.labels ?? outer.levels).map((label): Group => ({ label, plots: [] }));
  for (const [plot, group] of (blocks ? plotBlock : plotLevel).entries()) groups[group].plots.push(plot);
  const firstPart = (plot: number): number => dimensions.groupSize[plot * inner.levels.length];
  const share = Math.min(MOST_COLUMNS, MOST_PIECES / inner.levels.length) / dimensions.wholePlots;
  const fewest = blocks ? outer.levels.length : 2;
  const most = Math.max(2, Math.floor((share * dimensions.wholePlots) / fewest));
  return thin(groups, most).map(({ label, plots }) => {
    plots.sort(
      (i, j) =>
        plotLevel[i] - plotLevel[j] || dimensions.plotSize[j] - dimensions.plotSize[i] || firstPart(j) - firstPart(i),
    );
    return { label, plots: thin(plots, Math.max(fewest, Math.ceil(plots.length * share))) };
  });
}

/** One column a whole-plot: as tall as its units, in the colour of its level, and cut where it is split. */
export function designChart(design: Overview, look: Look): DrawableSpec {
  const { blocks, plotLevel } = design;
  const { groupSize, plotSize } = design.dimensions;
  const [outer, inner] = design.sides;
  const parts = inner.levels.length;
  const groups = drawnGroups(design);
  const count = groups.reduce((sum, { plots }) => sum + plots.length, 0);
  const gap = Math.max(0.7, (0.08 * count) / groups.length);
  let next = 0;
  const spans = groups.map(({ plots }) => {
    const from = next;
    next += plots.length + gap;
    return { from, to: from + plots.length - 1 };
  });
  const columns = groups.flatMap(({ plots }, group) =>
    plots.map((plot, place) => ({ plot, x: spans[group].from + place })),
  );
  const columnWidth = (look.width - 60) / next;

  const pieces = columns.flatMap(({ plot, x }) => {
    let top = 0;
    return inner.levels.map((level, b) => {
      const units = groupSize[plot * parts + b];
      top += units;
      const about = `${plain(`${design.wholePlots.name} ${design.wholePlots.labels[plot]}`)}: ${countOf(plotSize[plot], "unit")}`;
      const text = `${about}<br>${units} at ${plain(`${inner.name} ${level}`)}`;
      return { a: plotLevel[plot], b, x, units, base: top - units, text };
    });
  });
  const data = outer.levels.map((name, a): Trace => {
    const own = pieces.filter((piece) => piece.a === a);
    return {
      type: "bar",
      base: own.map(({ base }) => base),
      width: columnWidth > 5 ? 0.84 : 1,
      name: plain(name, 24),
      x: own.map(({ x }) => x),
      y: own.map(({ units }) => units),
      marker: {
        color: levelColour(look, a),
        opacity: own.map(({ b }) => tintOf(b, parts)),
        line: { color: look.surface, width: columnWidth > 5 ? (parts > 20 ? 0.5 : 1) : 0 },
      },
      hoverinfo: "text",
      hovertext: own.map(({ text }) => text),
    };
  });

  const outlines = spans.map(({ from, to }) => frame(from - 0.5 - gap / 4, to + 0.5 + gap / 4, look));
  const longest = Math.min(16, Math.max(...groups.map(({ label }) => label.length)));
  const every = Math.ceil(((longest * LETTER_WIDTH + 8) * groups.length) / (look.width - 60));
  const upright = every > 1 && groups.length <= 16;
  const ticks = [...groups.keys()].filter((group) => upright || group % every === 0);
  const tallest = Math.max(...columns.map(({ plot }) => plotSize[plot]));
  return {
    data,
    layout: drawableCanvas(look, 330, {
      ...levelLegend(outer),
      barmode: "overlay",
      shapes: blocks && groups.length <= 40 ? outlines : [],
      xaxis: xAxis(look, `Whole-plots, by ${blocks?.name ?? outer.name}`, {
        range: [-0.5 - gap / 2, next - 0.5 - gap / 2],
        tickvals: ticks.map((group) => (spans[group].from + spans[group].to) / 2),
        ticktext: ticks.map((group) => plain(groups[group].label, 16)),
        tickangle: upright ? -90 : 0,
        showgrid: false,
      }),
      yaxis: yAxis(look, "Units", {
        range: [0, tallest * 1.04],
        showgrid: false,
        showline: !blocks,
        ...(tallest <= 8 ? { dtick: 1 } : {}),
      }),
    }),
  };
}
