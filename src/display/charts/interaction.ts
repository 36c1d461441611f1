import type { Overview } from "../../analysis/pictures/overview.ts";
import { decimalsFor, formatInterval, formatNumber } from "../format.ts";
import type { SideMeans } from "../tables/result-tables.ts";
import { type DrawableSpec, drawableCanvas, type Trace, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour, levelSymbol, withOpacity } from "./look.ts";
import { errorBars, LETTER_WIDTH, levelLegend, plain, thin, wrapped } from "./spec.ts";

/** Past this many levels, lines between them would only tangle. */
export const MANY_LEVELS = 12;
const MOST_BACKGROUND_POINTS = 900;

export function hasManyLevels(design: Overview): boolean {
  return design.sides[1].levels.length > MANY_LEVELS;
}

/** The whole-plots drawn behind the means, for each level: all, or an even sample when they would blot the chart. */
export function backgroundPlots({ sides, dimensions, plotLevel }: Overview): number[][] {
  const most = Math.max(2, Math.min(100, Math.floor(MOST_BACKGROUND_POINTS / dimensions.cells)));
  const byLevel = sides[0].levels.map((): number[] => []);
  for (const [plot, level] of plotLevel.entries()) byLevel[level].push(plot);
  return byLevel.map((plots) => thin(plots, most));
}

/** Cell means along the sub-plot factor, one line for each whole-plot level, over the whole-plots in `behind`. */
export function interactionChart(design: Overview, means: SideMeans, behind: number[][], look: Look): DrawableSpec {
  const [outer, inner] = design.sides;
  const [lines, across] = [outer.levels.length, inner.levels.length];
  const many = hasManyLevels(design);
  const total = (b: number): number => outer.levels.reduce((sum, _, a) => sum + means[a * across + b].estimate, 0);
  const order = [...inner.levels.keys()];
  if (many) order.sort((first, second) => total(first) - total(second));
  const dodge = Math.min(0.08, 0.5 / lines);
  const places = (a: number): number[] => order.map((_, place) => place + (a - (lines - 1) / 2) * dodge);
  const decimals = decimalsFor(means.map(({ se }) => se));

  const background = behind.map((plots, a): Trace => {
    const opacity = plots.length > 30 ? 0.13 : 0.24;
    return {
      type: "scatter",
      mode: many ? "markers" : "lines+markers",
      x: plots.flatMap((): (number | null)[] => [...places(a), null]),
      y: plots.flatMap((plot): (number | null)[] => [...order.map((b) => design.groupMean[plot * across + b]), null]),
      line: { color: withOpacity(levelColour(look, a), opacity), width: 1 },
      marker: { color: withOpacity(levelColour(look, a), opacity + 0.08), size: 4 },
      hoverinfo: "skip",
      showlegend: false,
    };
  });
  const foreground = outer.levels.map((name, a): Trace => {
    const cells = order.map((b) => ({ ...means[a * across + b], b: inner.levels[b] }));
    const colour = levelColour(look, a);
    return {
      type: "scatter",
      mode: many ? "markers" : "lines+markers",
      name: plain(name, 24),
      x: places(a),
      y: cells.map(({ estimate }) => estimate),
      ...(many ? {} : { error_y: errorBars(cells, colour, 1.4) }),
      line: { color: colour, width: 2.4 },
      marker: { color: colour, size: many ? 7 : 9, symbol: levelSymbol(a), line: { color: look.surface, width: 1 } },
      hoverinfo: "text",
      hovertext: cells.map(
        ({ b, estimate, ci }) =>
          `${plain(`${outer.name} ${name}`)}, ${plain(`${inner.name} ${b}`)}<br><b>${formatNumber(estimate, decimals)}</b> (${formatInterval(ci, decimals)})`,
      ),
    };
  });

  const room = (look.width - 70) / across;
  const letters = Math.floor((room - 6) / LETTER_WIDTH);
  const upright = letters < 9 && inner.levels.some((level) => level.length > letters);
  const tickText = (level: string): string => (upright ? plain(level, 18) : wrapped(level, letters, 4).join("<br>"));
  const ticks = [...order.keys()].filter((place) => place % Math.ceil(11 / room) === 0);
  return {
    data: [...background, ...foreground],
    layout: drawableCanvas(look, many ? 380 : 330, {
      ...levelLegend(outer),
      xaxis: xAxis(look, many ? `${inner.name}, in order of its mean` : inner.name, {
        range: many ? [-1, across] : [-0.35, across - 0.65],
        tickvals: ticks,
        ticktext: ticks.map((place) => tickText(inner.levels[order[place]])),
        tickangle: upright ? -90 : 0,
        tickfont: { size: many ? 10 : 11.5 },
        showgrid: many,
        showline: true,
      }),
      yaxis: yAxis(look, `Mean ${design.outcomeName}`),
    }),
  };
}
