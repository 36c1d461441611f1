import type { LayoutOverview } from "../../analysis/pictures/layout-overview.ts";
import { formatNumber } from "../format.ts";
import { meansDecimals, type PanelMean, type PanelRoles, panelMeans } from "../selection/panel-means.ts";
import { type DrawableSpec, drawableCanvas, type Trace, xAxis, yAxis } from "./drawable.ts";
import { MANY_LEVELS } from "./interaction.ts";
import { type Look, levelColour, levelSymbol, withOpacity } from "./look.ts";
import { frame, polyline, textAbove } from "./marks.ts";
import { errorBars, LETTER_WIDTH, levelLegend, paddedRange, plain } from "./spec.ts";

const MOST_ABREAST = 6;
const GAP = 0.3;

/** The levels of the panel factor, in rows that each fit one chart. */
export function panelRows({ factors }: LayoutOverview, { panels }: PanelRoles): number[][] {
  const levels = panels === undefined ? [0] : [...factors[panels].levels.keys()];
  const size = Math.ceil(levels.length / Math.ceil(levels.length / MOST_ABREAST));
  return levels.filter((level) => level % size === 0).map((first) => levels.slice(first, first + size));
}

/** An interaction plot with one panel for each level in `row`. All rows have one scale. */
export function panelsChart(
  layout: LayoutOverview,
  roles: PanelRoles,
  row: number[],
  look: Look,
  withPlots = false,
): DrawableSpec {
  const { factors, outcomeName } = layout;
  const [across, lines, panels] = [roles.across, roles.lines, roles.panels].map((factor) =>
    factor === undefined ? undefined : factors[factor],
  );
  const means = panelMeans(layout, roles);
  const { name, levels } = across ?? factors[0];
  // A nested factor has other levels in each panel.
  let next = 0;
  const spans = row.map((panel) => {
    const own = [...new Set(means.filter((mean) => mean.panel === panel).map((mean) => mean.across))];
    const from = next;
    next += own.length + GAP;
    return { panel, from, levels: own.sort((one, other) => one - other) };
  });
  const many = spans.some((span) => span.levels.length > MANY_LEVELS);
  const decimals = meansDecimals(means);
  const about = (mean: PanelMean): string =>
    [
      panels && `${panels.name} ${panels.levels[mean.panel]}`,
      lines && `${lines.name} ${lines.levels[mean.line]}`,
      `${name} ${levels[mean.across]}`,
    ]
      .flatMap((part) => (part ? plain(part) : []))
      .join(", ");

  const hasBars = means.some(({ ci }) => ci);
  const count = lines?.levels.length ?? 1;
  // Bars at one time would hide each other.
  const aside = (line: number): number => (hasBars ? (line - (count - 1) / 2) * Math.min(0.08, 0.5 / count) : 0);
  const colourOf = (line: number): string => (lines ? levelColour(look, line) : look.ink);
  const courses = withPlots && layout.courses?.factor === roles.across ? layout.courses.plots : [];
  const behind = courses.flatMap(({ levels: own, values }): Trace[] => {
    const [line, panel] = [roles.lines, roles.panels].map((factor) => (factor === undefined ? 0 : own[factor]));
    const span = spans.find((one) => one.panel === panel);
    if (!span) return [];
    const x = span.levels.map((_, place) => span.from + place + aside(line));
    return [
      polyline({ x, y: span.levels.map((at) => values[at]) }, { color: withOpacity(colourOf(line), 0.25), width: 1 }),
    ];
  });
  const data = (lines?.levels ?? [outcomeName]).map((level, line): Trace => {
    const own = new Map(
      means.filter((mean) => mean.line === line).map((mean) => [`${mean.panel} ${mean.across}`, mean]),
    );
    const points = spans.flatMap((span) => [
      ...span.levels.map((at, place) => ({ x: span.from + place + aside(line), mean: own.get(`${span.panel} ${at}`) })),
      { x: null, mean: undefined },
    ]);
    const colour = colourOf(line);
    const bars = points.map(({ mean }) => ({ estimate: mean?.mean ?? 0, ci: mean?.ci ?? null }));
    return {
      type: "scatter",
      mode: many ? "markers" : "lines+markers",
      name: plain(level, 24),
      x: points.map(({ x, mean }) => (mean ? x : null)),
      y: points.map(({ mean }) => mean?.mean ?? null),
      ...(hasBars && { error_y: errorBars(bars, colour, 1.4) }),
      line: { color: colour, width: 2 },
      marker: { color: colour, size: many ? 6 : 8, symbol: levelSymbol(line), line: { color: look.surface, width: 1 } },
      hoverinfo: "text",
      hovertext: points.map(({ mean }) =>
        mean ? `${about(mean)}<br><b>${formatNumber(mean.mean, decimals)}</b>` : "",
      ),
    };
  });

  const room = (look.width - 70) / next;
  const upright = levels.some((level) => level.length * LETTER_WIDTH + 4 > room);
  const ticks = spans.flatMap(({ from, levels: own }) =>
    own.flatMap((level, place) => (place % Math.ceil(12 / room) === 0 ? [{ at: from + place, level }] : [])),
  );
  const frames = spans.map(({ from, levels: own }) => frame(from - 0.5, from + own.length - 0.5, look));
  const titles = spans.flatMap(({ panel, from, levels: own }) => {
    if (!panels) return [];
    const letters = Math.max(3, Math.floor((own.length * room) / LETTER_WIDTH));
    const isRoomy = row.every((one) => `${panels.name} ${panels.levels[one]}`.length <= letters);
    const title = plain(isRoomy ? `${panels.name} ${panels.levels[panel]}` : panels.levels[panel], letters);
    return textAbove(title, from + (own.length - 1) / 2, { color: look.ink }, "center");
  });
  const values = [
    ...means.flatMap(({ mean, ci }) => ci ?? mean),
    ...courses.flatMap((plot) => plot.values.filter((value) => value !== null)),
  ];
  const legend = lines && levelLegend(lines);
  return {
    data: [...behind, ...data],
    layout: drawableCanvas(look, 350, {
      ...(legend && { ...legend, legend: { ...legend.legend, y: panels ? 1.09 : 1.02 } }),
      margin: { l: 8, r: 8, t: panels ? 22 : 8, b: 40 },
      shapes: panels ? frames : [],
      annotations: titles,
      xaxis: xAxis(look, panels ? `${name}, in a panel for each ${panels.name}` : name, {
        range: [-0.55, next - GAP - 0.45],
        tickvals: ticks.map(({ at }) => at),
        ticktext: ticks.map(({ level }) => plain(levels[level], 18)),
        tickangle: upright ? -90 : 0,
        showgrid: false,
        showline: !panels,
      }),
      yaxis: yAxis(look, `Mean ${outcomeName}`, { range: paddedRange(values, 0.08), showline: !panels }),
    }),
  };
}
