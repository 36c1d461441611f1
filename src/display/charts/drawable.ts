// The part of Plotly's language that the report can draw by itself. A chart that the report shows is written in these
// types, so a mark or an option that export/report has not learnt fails to compile.
import type { LevelSymbol, Look } from "./look.ts";
import {
  type BareCanvas,
  bareAxis,
  bareCanvas,
  type ChartSpec,
  type errorBars,
  type levelLegend,
  type Stroke,
  UPRIGHT_LETTERS,
  type VerticalLine,
} from "./spec.ts";

interface Marks {
  /** Shown in the legend. */
  name?: string;
  showlegend?: false;
  /** Null breaks a line. */
  x: (number | null)[];
  y: (number | null)[];
  // Only the page has a pointer.
  hoverinfo: "text" | "skip";
  hovertext?: string[];
}

export interface Bars extends Marks {
  type: "bar";
  base: number[];
  width: number;
  marker: { color: string; opacity: number[]; line: Stroke };
}

export interface Marker {
  color: string | string[];
  size?: number;
  symbol?: LevelSymbol;
  line?: Stroke;
}

export interface Scatter extends Marks {
  type: "scatter";
  mode: "none" | "lines" | "markers" | "lines+markers";
  fill?: "tozeroy" | "toself";
  fillcolor?: string;
  line?: Stroke & { dash?: "dot" };
  marker?: Marker;
  error_x?: ReturnType<typeof errorBars>;
  error_y?: ReturnType<typeof errorBars>;
}

export type Trace = Bars | Scatter;

/** Both kinds span the chart's height. */
export type Shape = VerticalLine | (Omit<VerticalLine, "type"> & { type: "rect"; layer: "below" });

/** A text and its place: on the left edge, at a point, or above the chart. */
export type Placed = {
  text: string;
  xanchor: "left" | "center" | "right";
  bgcolor?: string;
  font: { color: string; size?: number };
} & (
  | { xref: "paper"; x: 0; yref?: never; y: number; yshift: number }
  | { xref?: never; x: number; yref?: never; y: number; yshift: number }
  | { xref?: never; x: number; yref: "paper"; y: 1; yanchor: "bottom" }
);

export type Annotation = Placed & { showarrow: false; borderpad: 0 };

interface AxisOptions {
  range?: [number, number];
  tickvals?: number[];
  ticktext?: string[];
  tickangle?: 0 | -90;
  tickfont?: { color?: string; size?: number };
  dtick?: number;
  showgrid?: boolean;
  showline?: boolean;
  showticklabels?: boolean;
  // The report finds its own ticks and margins.
  nticks?: number;
  automargin?: boolean;
}

type Ranged = { range: [number, number] };

export type Axis = Omit<ReturnType<typeof bareAxis>, "automargin"> & AxisOptions;

interface CanvasOptions extends Partial<ReturnType<typeof levelLegend>> {
  xaxis: Axis & Ranged;
  yaxis: Axis;
  shapes?: Shape[];
  annotations?: Annotation[];
  margin?: BareCanvas["margin"];
  barmode?: "overlay";
  hovermode?: BareCanvas["hovermode"];
}

export interface DrawableSpec extends ChartSpec {
  data: Trace[];
  layout: BareCanvas & CanvasOptions;
}

export function xAxis(look: Look, title: string, more: AxisOptions & Ranged): Axis & Ranged {
  return { ...bareAxis(look, title), ...more };
}

export function yAxis(look: Look, title: string, more: AxisOptions = {}): Axis {
  return { ...bareAxis(look, title, UPRIGHT_LETTERS), ...more };
}

export function drawableCanvas(look: Look, height: number, more: CanvasOptions): DrawableSpec["layout"] {
  return { ...bareCanvas(look, height), ...more };
}
