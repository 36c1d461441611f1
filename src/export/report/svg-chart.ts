// Draws the page's own chart specs as SVG, with no Plotly and no DOM, so that the report has the page's charts.
import type { Annotation, DrawableSpec, Shape } from "../../display/charts/drawable.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import {
  axesOf,
  type ChartArea,
  labelOf,
  line,
  paint,
  scale,
  TICK_LINE,
  TITLE_LINE,
  text,
  textWidth,
  ticksOf,
  titleLines,
  widest,
} from "./svg-axes.ts";
import { box, heightRange, markerAt, traceOf } from "./svg-marks.ts";

const LEGEND_ROW = 19;
const ANCHORS = { left: "start", center: "middle", right: "end" } as const;

function legendOf({ data, layout }: DrawableSpec): { height: number; content: Content } {
  if (!layout.showlegend || !layout.legend) return { height: 0, content: null };
  const title = labelOf(layout.legend.title.text);
  let [x, y] = [textWidth(title) + 10, 8];
  const items = data.flatMap((trace) => {
    if (trace.name === undefined) return [];
    const name = labelOf(trace.name);
    const width = textWidth(name) + 30;
    if (x + width > layout.width) [x, y] = [0, y + LEGEND_ROW];
    x += width;
    const marker = trace.type === "bar" ? ({ ...trace.marker, symbol: "square" } as const) : trace.marker;
    return [markerAt(Math.round(x - width + 6), y, marker), text(x - width + 16, y, name, { anchor: "start" })];
  });
  return { height: y + 10, content: [text(0, 8, title, { anchor: "start" }), items] };
}

function shapeOf({ type, x0, x1, line: stroke }: Shape, { x, top, bottom }: ChartArea): Markup {
  switch (type) {
    case "line":
      return line(x(x0), top, x(x1), bottom, stroke.color, stroke.width);
    case "rect":
      return box(x(x0), top, x(x1), bottom, markup` fill="none"${paint("stroke", stroke.color)}`);
  }
}

function annotationOf(note: Annotation, area: ChartArea): Markup {
  const x = note.xref ? area.left : area.x(note.x);
  const y = note.yref ? area.top - 8 : area.y(note.y) - note.yshift;
  return text(x, y, labelOf(note.text), { ...note.font, anchor: ANCHORS[note.xanchor], halo: note.bgcolor });
}

export function svgChart(spec: DrawableSpec, label: string): Markup {
  const { data, layout } = spec;
  const { width, xaxis, yaxis, font, shapes = [], annotations = [] } = layout;
  const legend = legendOf(spec);
  const yRange = yaxis.range ?? heightRange(data);
  const yTicks = ticksOf(yaxis, yRange, 6);
  const [left, right] = [Math.round(TITLE_LINE * titleLines(yaxis).length + widest(yTicks) + 8), width - 12];
  const labelWidth = widest(ticksOf(xaxis, xaxis.range, 6));
  const xTicks = ticksOf(xaxis, xaxis.range, Math.min(7, (right - left) / (1.5 * labelWidth + 24)));
  const tickRoom = xaxis.tickangle
    ? labelWidth
    : TICK_LINE * Math.max(1, ...xTicks.map(({ label }) => label.split("\n").length));
  // A long legend and upright labels add to the height, or they would crush the marks.
  const titleRoom = TITLE_LINE * Math.max(titleLines(xaxis).length - 1, 0);
  const height = Math.round(layout.height + Math.max(0, legend.height - LEGEND_ROW) + tickRoom - TICK_LINE + titleRoom);
  const [top, bottom] = [legend.height + layout.margin.t, Math.round(height - 28 - tickRoom - titleRoom)];
  const area = { left, right, top, bottom, x: scale(xaxis.range, left, right), y: scale(yRange, bottom, top) };
  // A density can be infinite at 0, and is cut off at the top of the chart.
  const inside = { ...area, y: (value: number): number => Math.max(top, area.y(value)) };
  const content = [
    axesOf(area, height, xaxis, xTicks, yaxis, yTicks),
    shapes.map((shape) => shapeOf(shape, area)),
    data.map((trace) => traceOf(trace, inside)),
    annotations.map((note) => annotationOf(note, area)),
    legend.content,
  ];
  return markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="Chart: ${label}" font-size="${font.size}"${paint("fill", font.color)}>${content}</svg>`;
}
