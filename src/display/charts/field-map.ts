import type { Data } from "plotly.js";
import type { PlannedPlot } from "../../simulation/planning/field-book.ts";
import type { PlannedDesign } from "../../simulation/planning/plan.ts";
import { type Look, levelColour, tintOf, withOpacity } from "./look.ts";
import { type ChartSpec, canvas, LETTER_WIDTH, plain } from "./spec.ts";

const MOST_UNITS = 450;
const MOST_PLOTS = 96;
// In pixels, which are also the chart's coordinates.
const CELL_HEIGHT = 22;
const LINE = 20;
const PLOT_GAP = 10;
const BLOCK_GAP = 28;

/** As many whole-plots from the start of the plan as stay legible, in whole blocks if one fits. */
export function mappedPlots(plots: PlannedPlot[], { blocked, factorA }: PlannedDesign): PlannedPlot[] {
  const room = Math.max(1, Math.min(MOST_PLOTS, Math.floor(MOST_UNITS / plots[0].unitLevels.length)));
  const together = blocked && room >= factorA.levels.length ? factorA.levels.length : 1;
  return plots.slice(0, room - (room % together));
}

/** Columns of cells in a whole-plot: a full rectangle that is somewhat wider than tall, if the page has room. */
function columnsOf(size: number, most: number): number {
  const wanted = Math.min(most, size <= 3 ? size : Math.ceil(Math.sqrt(size)));
  for (let columns = wanted; columns <= Math.min(most, 2 * wanted); columns++) if (size % columns === 0) return columns;
  return wanted;
}

function measure({ blocked, factorA, factorB }: PlannedDesign, size: number, width: number) {
  const longest = (labels: string[], most: number): number =>
    Math.min(most, Math.max(...labels.map(({ length }) => length)));
  const least = longest(factorB.levels, 10) * LETTER_WIDTH + 14;
  const columns = columnsOf(size, Math.max(1, Math.floor(width / least)));
  const leastPlot = Math.max(columns * least, (longest(factorA.levels, 14) + 5) * LETTER_WIDTH);
  // A group is a block, or a single whole-plot where there are none.
  const [members, gap] = blocked ? [factorA.levels.length, BLOCK_GAP] : [1, 1.5 * PLOT_GAP];
  const fitting = (each: number, between: number): number =>
    Math.max(1, Math.floor((width + between) / (each + between)));
  const across = Math.min(members, fitting(leastPlot, PLOT_GAP));
  const groupsAcross = fitting(across * (leastPlot + PLOT_GAP) - PLOT_GAP, gap);
  const groupStep = (width + gap) / groupsAcross;
  const plotWidth = (groupStep - gap + PLOT_GAP) / across - PLOT_GAP;
  const plotStep = LINE + Math.ceil(size / columns) * CELL_HEIGHT + PLOT_GAP;
  const head = blocked ? LINE + 4 : 0;
  const rowStep = head + Math.ceil(members / across) * plotStep + (blocked ? PLOT_GAP : 0);
  const cornerOf = (plot: number): { x: number; y: number } => {
    const [group, member] = [Math.floor(plot / members), plot % members];
    return {
      x: (group % groupsAcross) * groupStep + (member % across) * (plotWidth + PLOT_GAP),
      y: Math.floor(group / groupsAcross) * rowStep + head + Math.floor(member / across) * plotStep,
    };
  };
  return { columns, plotWidth, plotStep, members, groupWidth: groupStep - gap, cornerOf };
}

/** Each whole-plot as a box in the colour of its level, cut into units that read left to right, row by row. */
export function fieldMapChart(design: PlannedDesign, plots: PlannedPlot[], look: Look): ChartSpec {
  const { factorA, factorB, blocked } = design;
  const size = plots[0].unitLevels.length;
  const { columns, plotWidth, plotStep, members, groupWidth, cornerOf } = measure(design, size, look.width - 2);
  const cellWidth = plotWidth / columns;
  const letters = (width: number): number => Math.floor(width / LETTER_WIDTH);
  const cells = plots.flatMap(({ level, unitLevels }, plot) =>
    unitLevels.map((b, place) => ({
      x: cornerOf(plot).x + ((place % columns) + 0.5) * cellWidth,
      y: cornerOf(plot).y + LINE + (Math.floor(place / columns) + 0.5) * CELL_HEIGHT,
      // Pale throughout, so that the label stays readable.
      colour: withOpacity(levelColour(look, level), 0.5 * tintOf(b, factorB.levels.length)),
      text: plain(factorB.levels[b], letters(cellWidth - 8)),
      about: `Unit ${plot * size + place + 1}, in whole-plot ${plot + 1}<br>${plain(`${factorA.name} ${factorA.levels[level]}`)}<br>${plain(`${factorB.name} ${factorB.levels[b]}`)}`,
    })),
  );
  const titles = plots.map(({ level }, plot) => ({
    x: cornerOf(plot).x,
    y: cornerOf(plot).y + LINE / 2,
    text: `<span style="color:${look.soft}">${plot + 1}</span>  <b>${plain(factorA.levels[level], letters(plotWidth) - 5)}</b>`,
  }));
  const blockCorners = blocked ? [...plots.keys()].filter((plot) => plot % members === 0).map(cornerOf) : [];
  const blockTitles = blockCorners.map(({ x, y }, block) => ({ x, y: y - LINE / 2 - 4, text: `Block ${block + 1}` }));
  const words = (
    items: { x: number; y: number; text: string }[],
    textposition: "middle center" | "middle right",
  ): Data => ({
    type: "scatter",
    mode: "text",
    x: items.map(({ x }) => x),
    y: items.map(({ y }) => y),
    text: items.map(({ text }) => text),
    textposition,
    textfont: { color: look.ink },
    hoverinfo: "skip",
  });
  const boxes = {
    type: "bar",
    x: cells.map(({ x }) => x),
    y: cells.map(() => CELL_HEIGHT - 1),
    base: cells.map(({ y }) => y - CELL_HEIGHT / 2),
    width: cellWidth - 1,
    marker: { color: cells.map(({ colour }) => colour), line: { width: 0 } },
    hoverinfo: "text",
    hovertext: cells.map(({ about }) => about),
  };
  const height = cornerOf(plots.length - 1).y + plotStep;
  return {
    data: [boxes as Data, words(cells, "middle center"), words([...titles, ...blockTitles], "middle right")],
    layout: canvas(look, height, {
      barmode: "overlay",
      margin: { l: 0, r: 0, t: 0, b: 0 },
      xaxis: { visible: false, fixedrange: true, range: [-1, look.width - 1] },
      yaxis: { visible: false, fixedrange: true, range: [height, 0] },
      shapes: blockCorners.map(({ x, y }) => ({
        type: "line",
        x0: x,
        x1: x + groupWidth,
        y0: y - 3,
        y1: y - 3,
        line: { color: look.soft, width: 1 },
      })),
    }),
  };
}
