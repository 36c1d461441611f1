// The marks that many charts are made of. The report can draw them all.
import type { Annotation, Placed, Scatter, Shape } from "./drawable.ts";
import type { Look } from "./look.ts";
import { verticalLine } from "./spec.ts";

type Points = Pick<Scatter, "x" | "y">;

/** Markers that say what they are under the pointer. */
export function dots(marks: Omit<Scatter, "type" | "mode" | "hoverinfo">): Scatter {
  return { type: "scatter", mode: "markers", hoverinfo: "text", ...marks };
}

/** A line that neither the pointer nor the legend names. */
export function polyline(points: Points, line: Scatter["line"]): Scatter {
  return { type: "scatter", mode: "lines", ...points, line, hoverinfo: "skip", showlegend: false };
}

/** The area under some points, or inside them. */
export function shading(points: Points, fillcolor: string, fill: Scatter["fill"] = "tozeroy"): Scatter {
  return { type: "scatter", mode: "none", ...points, fill, fillcolor, hoverinfo: "skip", showlegend: false };
}

/** A box of the chart's full height, behind the marks. */
export function frame(x0: number, x1: number, look: Look): Shape {
  return { ...verticalLine(x0, { color: look.muted, width: 1 }), type: "rect", x1, layer: "below" };
}

export function textAt(placed: Placed): Annotation {
  return { ...placed, showarrow: false, borderpad: 0 };
}

export function textAbove(text: string, x: number, font: Placed["font"], xanchor: Placed["xanchor"]): Annotation {
  return textAt({ text, x, xanchor, yref: "paper", y: 1, yanchor: "bottom", font });
}

/** Beside a mark, on a ground of its own so that no grid line runs through it. */
export function textBeside(text: string, x: number, y: number, xanchor: Placed["xanchor"], look: Look): Annotation {
  return textAt({ text, x, xanchor, y, yshift: 0, bgcolor: look.surface, font: { color: look.ink, size: 12 } });
}
