// The shared parts of a chart. A chart is a pure function from numbers and a Look to a ChartSpec.
import type { Data, ErrorBar, Layout, LayoutAxis, Legend, Shape } from "plotly.js";
import type { Estimate } from "../../base/results.ts";
import type { Factor } from "../../design/design.ts";
import type { Look } from "./look.ts";

export interface ChartSpec {
  data: Data[];
  layout: Partial<Layout> & { height: number };
}

/** About how many pixels a letter of a label takes. */
export const LETTER_WIDTH = 6.2;

/** Plotly reads tags, entities and %{templates} in every label, so users' text must pass through here. */
export function plain(text: string, longest = 60): string {
  const letters = [...text];
  const cut = letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : text;
  return cut.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("%{", "%&#123;");
}

/** Users' text as at most `most` lines of `width` letters, broken between words. Each line has been through `plain`. */
export function wrapped(text: string, width: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && (lines.length === most || lines[last].length + word.length < width)) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line) => plain(line, width));
}

const TITLE_LINES = 3;
/** Letters that fit along the upright axis of a chart of the usual height. */
export const UPRIGHT_LETTERS = 36;

/** A title of more than `letters` wraps. */
export function bareAxis(
  look: Look,
  title: string,
  letters = Math.max(24, Math.floor((look.width - 110) / LETTER_WIDTH)),
) {
  return {
    title: { text: wrapped(title, letters, TITLE_LINES).join("<br>"), standoff: 8, font: { size: 12 } },
    automargin: true,
    // Dragging scrolls the page, as a reader on a phone expects.
    fixedrange: true,
    gridcolor: look.grid,
    linecolor: look.muted,
    tickcolor: look.surface,
    ticks: "outside",
    ticklen: 4,
    zeroline: false,
    exponentformat: "power",
    separatethousands: true,
  } satisfies Partial<LayoutAxis>;
}

export function axis(look: Look, title: string, more: Partial<LayoutAxis> = {}): Partial<LayoutAxis> {
  return { ...bareAxis(look, title), ...more };
}

export interface BareCanvas
  extends Pick<Layout, "paper_bgcolor" | "plot_bgcolor" | "hoverlabel" | "hovermode" | "dragmode" | "showlegend"> {
  width: number;
  height: number;
  margin: { l: number; r: number; t: number; b: number };
  font: { family: string; size: number; color: string };
}

export function bareCanvas(look: Look, height: number): BareCanvas {
  return {
    width: look.width,
    margin: { l: 8, r: 8, t: 8, b: 40 },
    paper_bgcolor: look.surface,
    plot_bgcolor: look.surface,
    font: { family: '"Inter Variable", system-ui, sans-serif', size: 11.5, color: look.soft },
    hoverlabel: { bgcolor: look.surface, bordercolor: look.muted, font: { color: look.ink, size: 12 }, align: "left" },
    hovermode: "closest",
    dragmode: false,
    showlegend: false,
    height,
  };
}

/** All of a chart but its marks, which Plotly calls its layout. */
export function canvas(look: Look, height: number, more: Partial<Layout>): ChartSpec["layout"] {
  return { ...bareCanvas(look, height), ...more, height };
}

export interface Stroke {
  color: string;
  width: number;
}

export interface VerticalLine {
  type: "line";
  x0: number;
  x1: number;
  yref: "paper";
  y0: 0;
  y1: 1;
  line: Stroke;
}

export function verticalLine(x: number, line: Stroke): VerticalLine {
  return { type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line };
}

export function horizontalLine(y: number, line: Shape["line"]): Partial<Shape> {
  return { type: "line", y0: y, y1: y, xref: "paper", x0: 0, x1: 1, line };
}

export function errorBars(rows: Pick<Estimate, "estimate" | "ci">[], colour: string, thickness = 1.8) {
  return {
    type: "data",
    symmetric: false,
    array: rows.map(({ estimate, ci }) => (ci ? ci[1] - estimate : 0)),
    arrayminus: rows.map(({ estimate, ci }) => (ci ? estimate - ci[0] : 0)),
    color: colour,
    thickness,
    width: 0,
  } satisfies ErrorBar;
}

/** An axis range that holds these values, with a share of their span to spare at each end. */
export function paddedRange(values: number[], share: number): [number, number] {
  const low = values.reduce((least, value) => Math.min(least, value), Infinity);
  const high = values.reduce((most, value) => Math.max(most, value), -Infinity);
  const pad = share * (high - low) || 1;
  return [low - pad, high + pad];
}

export function rangeWithZero(values: number[]): [number, number] {
  return paddedRange([0, ...values], 0.04);
}

/** At most `most` of the items, evenly spread, with the first and the last among them. */
export function thin<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  return Array.from({ length: most }, (_, pick) => items[Math.round((pick * (items.length - 1)) / (most - 1))]);
}

export const LEGEND_ABOVE: Partial<Legend> = {
  orientation: "h",
  traceorder: "normal",
  x: 0,
  y: 1.02,
  yanchor: "bottom",
  itemclick: false,
  itemdoubleclick: false,
};

type TitledLegend = Partial<Legend> & { title: { text: string } };

export function titledLegend(title: string): TitledLegend {
  return { ...LEGEND_ABOVE, title: { text: `${plain(title, 24)} `, side: "left", font: { size: 13 } } };
}

/** A legend of a factor's levels above the chart, unless it would outgrow the chart. */
export function levelLegend({ name, levels }: Factor): { showlegend: boolean; legend: TitledLegend } {
  return { showlegend: levels.length <= 16, legend: titledLegend(name) };
}
