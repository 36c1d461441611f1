// The traces of a chart drawn without Plotly: bars, areas, lines, error bars and markers.
import type { Bars, Marker, Scatter, Trace } from "../../display/charts/drawable.ts";
import type { LevelSymbol } from "../../display/charts/look.ts";
import { paddedRange, type Stroke } from "../../display/charts/spec.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { type ChartArea, line, paint, round } from "./svg-axes.ts";

/** Corners about the origin, for a marker of radius 1. */
const CORNERS: Record<LevelSymbol, number[] | null> = {
  circle: null,
  square: [-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9],
  diamond: [0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0],
  "triangle-up": [0, -1.2, 1.2, 0.9, -1.2, 0.9],
  "triangle-down": [0, 1.2, 1.2, -0.9, -1.2, -0.9],
  cross: [0, -1.5, 0.5, -0.5, 1.5, 0, 0.5, 0.5, 0, 1.5, -0.5, 0.5, -1.5, 0, -0.5, -0.5],
  x: [-1.1, -1.1, 0, -0.6, 1.1, -1.1, 0.6, 0, 1.1, 1.1, 0, 0.6, -1.1, 1.1, -0.6, 0],
};

function rim(stroke: Stroke | undefined): Content {
  return stroke && markup`${paint("stroke", stroke.color)} stroke-width="${stroke.width}"`;
}

export function markerAt(x: number, y: number, marker: Marker | undefined, index = 0): Content {
  if (!marker) return null;
  const radius = (marker.size ?? 10) / 2;
  const looks = [paint("fill", Array.isArray(marker.color) ? marker.color[index] : marker.color), rim(marker.line)];
  const corners = CORNERS[marker.symbol ?? "circle"];
  if (!corners) return markup`<circle cx="${x}" cy="${y}" r="${radius}"${looks}/>`;
  const points = corners.map((offset, at) => round((at % 2 ? y : x) + offset * radius));
  return markup`<polygon points="${points.join(" ")}"${looks}/>`;
}

export function box(x1: number, y1: number, x2: number, y2: number, looks: Content): Markup {
  return markup`<path d="M${x1} ${y1}H${x2}V${y2}H${x1}z"${looks}/>`;
}

function pointsOf(trace: Trace): { x: number; y: number; at: number; starts: boolean }[] {
  return trace.x.flatMap((x, at) => {
    const y = trace.y[at];
    return x === null || y === null ? [] : [{ x, y, at, starts: at === 0 || trace.x[at - 1] === null }];
  });
}

function barsOf(trace: Bars, area: ChartArea): Content {
  const { base, width, marker } = trace;
  const bars = pointsOf(trace).map(({ x, y, at }) => {
    const tint = markup` fill-opacity="${marker.opacity[at].toFixed(2)}"`;
    return box(area.x(x - width / 2), area.y(base[at]), area.x(x + width / 2), area.y(base[at] + y), tint);
  });
  return bars.length > 0 && markup`<g${paint("fill", marker.color)}${rim(marker.line)}>${bars}</g>`;
}

function scatterOf(trace: Scatter, area: ChartArea): Content {
  const { mode, marker, error_x: across, error_y: upward } = trace;
  const points = pointsOf(trace);
  if (points.length === 0) return null;
  const path = points.map(({ x, y, starts }) => `${starts ? "M" : "L"}${area.x(x)} ${area.y(y)}`).join("");
  const foot = trace.fill === "toself" ? "" : `V${area.y(0)}H${area.x(points[0].x)}`;
  const errorBar = (bars: NonNullable<typeof across>, x1: number, y1: number, x2: number, y2: number): Markup =>
    line(area.x(x1), area.y(y1), area.x(x2), area.y(y2), bars.color, bars.thickness);
  return [
    trace.fillcolor && markup`<path d="${path}${foot}z"${paint("fill", trace.fillcolor)}/>`,
    mode.includes("lines") &&
      markup`<path d="${path}" fill="none"${rim(trace.line)}${trace.line?.dash && markup` stroke-dasharray="2 3"`}/>`,
    points.map(({ x, y, at }) => [
      across && errorBar(across, x - across.arrayminus[at], y, x + across.array[at], y),
      upward && errorBar(upward, x, y - upward.arrayminus[at], x, y + upward.array[at]),
      mode.includes("markers") && markerAt(area.x(x), area.y(y), marker, at),
    ]),
  ];
}

export function traceOf(trace: Trace, area: ChartArea): Content {
  return trace.type === "bar" ? barsOf(trace, area) : scatterOf(trace, area);
}

/** The range of heights that holds every point and error bar. */
export function heightRange(traces: Trace[]): [number, number] {
  const heights = traces.flatMap((trace) => {
    const bars = trace.type === "scatter" ? trace.error_y : undefined;
    return trace.y.flatMap((value, at) =>
      value === null ? [] : [value - (bars?.arrayminus[at] ?? 0), value + (bars?.array[at] ?? 0)],
    );
  });
  return paddedRange(heights, 0.05);
}
