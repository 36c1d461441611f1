// The outcome by saturation. The gap between two lines is a direct effect, and a step along one is a spillover.
import type { Analysis } from "../../analysis/result.ts";
import type { TwoStageEffects } from "../../base/cluster-results.ts";
import { decimalsFor, formatInterval, formatNumber, formatPercent } from "../format.ts";
import { asPercent } from "../words/two-stage-words.ts";
import { type DrawableSpec, drawableCanvas, type Trace, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour, levelSymbol } from "./look.ts";
import { errorBars, LETTER_WIDTH, levelLegend, paddedRange, plain, wrapped } from "./spec.ts";

/** Shares closer than this would put their labels on top of each other, so the levels are then spaced evenly. */
const LEAST_GAP = 0.12;

export function saturationTitle({ design }: Analysis): string {
  return `Mean ${design.outcome} by ${design.shares ? "the share treated" : design.factorA.name}`;
}

export function saturationCaption({ level }: Analysis): string {
  return `Means with ${formatPercent(level)} intervals. The gap between the lines is a direct effect. A rise or fall along one line is a spillover.`;
}

export function saturationChart({ means }: TwoStageEffects, { design }: Analysis, look: Look): DrawableSpec {
  const { factorA: outer, factorB: inner, shares } = design;
  const baseline = inner.levels.indexOf(inner.baseline);
  const treated = shares?.byLevel.map((own) => 1 - own[baseline]);
  const order = [...outer.levels.keys()].sort((x, y) => (treated ? treated[x] - treated[y] : 0));
  const isToScale = treated && order.slice(1).every((level, at) => treated[level] - treated[order[at]] >= LEAST_GAP);
  const places = outer.levels.map((_, level) => (isToScale ? treated[level] : order.indexOf(level)));
  const span = Math.max(...places) - Math.min(...places);
  const decimals = decimalsFor(means.map(({ se }) => se));
  const data = inner.levels.map((name, b): Trace => {
    const own = order.flatMap((a) => means.filter(({ at }) => at[0] === a && at[1] === b));
    const [colour, dodge] = [levelColour(look, b), ((b - (inner.levels.length - 1) / 2) * span) / 60];
    return {
      type: "scatter",
      mode: "lines+markers",
      name: plain(name, 24),
      x: own.map(({ at }) => places[at[0]] + dodge),
      y: own.map(({ estimate }) => estimate),
      error_y: errorBars(own, colour, 1.4),
      line: { color: colour, width: 2.4 },
      marker: { color: colour, size: 9, symbol: levelSymbol(b), line: { color: look.surface, width: 1 } },
      hoverinfo: "text",
      hovertext: own.map(
        ({ at, estimate, ci }) =>
          `${plain(`${outer.name} ${outer.levels[at[0]]}, ${inner.name} ${name}`)}<br><b>${formatNumber(estimate, decimals)}</b> (${formatInterval(ci, decimals)})`,
      ),
    };
  });
  const letters = Math.floor((look.width - 90) / order.length / LETTER_WIDTH);
  const tickOf = (level: number): string => {
    const name = wrapped(outer.levels[level], letters, 3).join("<br>");
    if (!treated) return name;
    return asPercent(treated[level]).startsWith(outer.levels[level])
      ? asPercent(treated[level])
      : `${asPercent(treated[level])}<br>${name}`;
  };
  return {
    data,
    layout: drawableCanvas(look, 320, {
      ...levelLegend({ ...inner, baseline }),
      xaxis: xAxis(look, treated ? `Share treated, as set by ${outer.name}` : outer.name, {
        range: paddedRange(places, 0.15),
        tickvals: places,
        ticktext: [...places.keys()].map(tickOf),
        tickangle: 0,
        showgrid: false,
        showline: true,
      }),
      yaxis: yAxis(look, `Mean ${design.outcome}`),
    }),
  };
}
