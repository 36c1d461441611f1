// The figure of a paper: a bar for each mean, with its standard error and its letters.

import type { MeansComparison, TermMean, TermMeans } from "../../base/means-results.ts";
import type { Interval } from "../../base/results.ts";
import { listOf } from "../../base/text.ts";
import { decimalsFor, formatNumber, formatPercent } from "../format.ts";
import { CONTROL_MARK, comparisonMarks, marksKey, runsKey } from "../words/letter-text.ts";
import { prose } from "../words/sentences.ts";
import { type DrawableSpec, drawableCanvas, type Trace, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour } from "./look.ts";
import { textAt } from "./marks.ts";
import { errorBars, LETTER_WIDTH, plain, titledLegend, wrapped } from "./spec.ts";

/** More bars leave no room for their letters. */
export const MOST_BARS = 48;
/** More would repeat a colour. */
const MOST_COLOURS = 8;
/** Of the distance between two groups. */
const GROUP_WIDTH = 0.8;
const HEIGHT = 330;
const LINE_HEIGHT = 13;

export interface UsualFigureOptions {
  /** As it was measured, since the means of a transformed one are drawn on the original scale. */
  outcome: string;
  /** The confidence level of the analysis. */
  level: number;
  /** One of the term's. By default the last: for an interaction, its last factor at each level of the others. */
  comparison?: MeansComparison;
  title?: string | null;
  /** With its units: "Grain yield (t/ha)". */
  axisTitle?: string | null;
  /** Of the means, which are printed above their bars where there is room. */
  decimals?: number | null;
}

export interface UsualFigure {
  title: string;
  caption: string;
  chart(look: Look): DrawableSpec;
}

interface Bar {
  name: string;
  colour: number;
  x: number;
  estimate: number;
  /** One standard error either side; for a mean taken back to the original scale, its confidence interval. */
  ci: Interval;
  mark: string;
}

interface Arranged {
  bars: Bar[];
  width: number;
  across: string[];
  groups: string[];
  /** The factor that has colours, and its levels. Null where every bar has a label of its own. */
  legend: { name: string; levels: string[] } | null;
}

function heightOf({ estimate, se, original }: TermMean): Pick<Bar, "estimate" | "ci"> | null {
  if (original !== undefined) return original?.ci ? { estimate: original.estimate, ci: original.ci } : null;
  return estimate === null || se === null ? null : { estimate, ci: [estimate - se, estimate + se] };
}

/** The bars that letters compare stand together, unless they are too many to tell apart by colour. */
function arranged(term: TermMeans, comparison: MeansComparison): Arranged {
  const levelsOf = (factor: string): string[] => [...new Set(term.means.map(({ levels }) => levels[factor]))];
  const candidates = term.factors.length > 1 ? [comparison.factor ?? [], term.factors.toReversed()].flat() : [];
  const coloured = candidates.find((factor) => levelsOf(factor).length <= MOST_COLOURS);
  const legend = coloured === undefined ? null : { name: coloured, levels: levelsOf(coloured) };
  const across = term.factors.filter((factor) => factor !== coloured);
  const keys = term.means.map(({ levels }) => JSON.stringify(across.map((factor) => levels[factor])));
  const groups = [...new Set(keys)];
  const members = groups.map((group) => keys.flatMap((key, mean) => (key === group ? mean : [])));
  const width = (legend ? GROUP_WIDTH : 0.62) / Math.max(...members.map(({ length }) => length));
  const marks = comparisonMarks(comparison);
  const bars = members.flatMap((means, group) =>
    means.flatMap((mean, place): Bar[] => {
      const [{ label, levels }, height] = [term.means[mean], heightOf(term.means[mean])];
      const colour = legend?.levels.indexOf(levels[legend.name]) ?? 0;
      const x = group + (place - (means.length - 1) / 2) * width;
      return height ? [{ name: label, colour, x, ...height, mark: marks.get(mean) ?? "" }] : [];
    }),
  );
  return { bars, width, across, groups: groups.map((key) => JSON.parse(key).join(", ")), legend };
}

function tracesOf({ bars, width, legend }: Arranged, decimals: number, look: Look): Trace[] {
  const columns = (legend?.levels ?? [undefined]).map((level, colour): Trace => {
    const own = bars.filter((bar) => bar.colour === colour);
    return {
      type: "bar",
      name: level === undefined ? undefined : plain(level, 24),
      x: own.map(({ x }) => x),
      y: own.map(({ estimate }) => estimate),
      base: own.map(() => 0),
      width,
      marker: {
        color: levelColour(look, colour),
        opacity: own.map(() => 0.8),
        line: { color: look.surface, width: 1 },
      },
      hoverinfo: "text",
      hovertext: own.map((bar) => `${plain(bar.name)}<br><b>${formatNumber(bar.estimate, decimals)}</b> ${bar.mark}`),
    };
  });
  const errors: Trace = {
    type: "scatter",
    mode: "none",
    showlegend: false,
    x: bars.map(({ x }) => x),
    y: bars.map(({ estimate }) => estimate),
    error_y: errorBars(bars, look.ink, 1.4),
    hoverinfo: "skip",
  };
  return [...columns, errors];
}

/** From the bar outward. Letters that are wider than their bar are stacked. */
function linesOf(bars: Bar[], decimals: number, room: number): string[][] {
  const values = bars.map(({ estimate }) => formatNumber(estimate, decimals));
  const hasValues = values.every(({ length }) => length <= room);
  return bars.map(({ mark }, at) => {
    const text = mark === CONTROL_MARK ? "C" : mark;
    const pieces =
      text.includes(" ") || text.includes("–") ? text.split(" ") : text.match(new RegExp(`.{1,${room}}`, "g"));
    const lines = text.length <= room ? [text] : (pieces ?? []).toReversed();
    return [...(hasValues ? [values[at]] : []), ...lines.filter(Boolean)];
  });
}

function chartOf(all: Arranged, axisTitle: string, decimals: number, look: Look): DrawableSpec {
  const { bars, width, across, groups, legend } = all;
  const groupRoom = (look.width - 70) / groups.length / LETTER_WIDTH;
  const lines = linesOf(bars, decimals, Math.max(1, Math.floor((groupRoom * (legend ? width : 1)) / 1.05)));
  const [low, high] = [Math.min(0, ...bars.map(({ ci }) => ci[0])), Math.max(0, ...bars.map(({ ci }) => ci[1]))];
  const share = Math.min(0.4, (LINE_HEIGHT * Math.max(...lines.map(({ length }) => length)) + 10) / (HEIGHT - 80));
  const sides = [bars.some(({ estimate }) => estimate < 0), bars.some(({ estimate }) => estimate >= 0)].map(Number);
  const pad = ((high - low || 1) * share) / (1 - share * (sides[0] + sides[1]));
  const annotations = bars.flatMap(({ x, estimate, ci }, bar) =>
    lines[bar].map((text, line) => {
      const isValue = line === 0 && text === formatNumber(estimate, decimals);
      return textAt({
        text: plain(text),
        x,
        xanchor: "center",
        y: ci[estimate < 0 ? 0 : 1],
        yshift: (estimate < 0 ? -1 : 1) * (9 + LINE_HEIGHT * line),
        font: isValue ? { color: look.soft, size: 10.5 } : { color: look.ink, size: text === "*" ? 15 : 12 },
      });
    }),
  );
  const isUpright = groups.some((name) => name.split(" ").some(({ length }) => length > groupRoom - 0.5));
  return {
    data: tracesOf(all, decimals, look),
    layout: drawableCanvas(look, HEIGHT, {
      ...(legend && { showlegend: true, legend: titledLegend(legend.name) }),
      barmode: "overlay",
      xaxis: xAxis(look, across.join(", "), {
        range: [-0.55, groups.length - 0.45],
        tickvals: groups.map((_, group) => group),
        ticktext: groups.map((name) =>
          isUpright ? plain(name, 18) : wrapped(name, Math.floor(groupRoom), 3).join("<br>"),
        ),
        tickangle: isUpright ? -90 : 0,
        tickfont: { color: look.ink },
        showgrid: false,
        showline: true,
      }),
      yaxis: yAxis(look, axisTitle, { range: [low - sides[0] * pad, high + sides[1] * pad] }),
      annotations,
    }),
  };
}

/** Null where the term has no estimates, or more than `MOST_BARS` means. */
export function usualFigure(term: TermMeans, options: UsualFigureOptions): UsualFigure | null {
  if (term.means.length > MOST_BARS) return null;
  const { outcome, level, comparison = term.comparisons[term.comparisons.length - 1] } = options;
  const all = arranged(term, comparison);
  if (all.bars.length === 0) return null;
  const errors = all.bars.map(({ ci }) => (ci[1] - ci[0]) / (term.scale ? 4 : 2));
  const decimals = options.decimals ?? decimalsFor(errors, 2);
  const others = listOf(term.factors.filter((factor) => factor !== comparison.factor));
  const reading = [
    term.scale
      ? `Means were compared as ${term.scale.label}, and are taken back to the original scale. Error bars are ${formatPercent(level)} confidence intervals.`
      : "Error bars reach one standard error either side.",
    comparison.lettersReason ?? marksKey(term, level),
    !comparison.lettersReason &&
      comparison.factor &&
      `Levels of ${comparison.factor} are compared at the same ${others} only.`,
    all.bars.some(({ mark }) => mark === CONTROL_MARK) && "C marks the control.",
    runsKey(all.bars.map(({ mark }) => mark)),
  ];
  return {
    title: options.title || `Mean ${outcome} by ${listOf(term.factors)}`,
    caption: prose(reading),
    chart: (look) => chartOf(all, options.axisTitle || outcome, decimals, look),
  };
}
