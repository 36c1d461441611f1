import type { Data } from "plotly.js";

export type Plotly = typeof import("plotly.js");

/** The smallest build of Plotly that draws these traces. Only heat maps and contours need the larger. */
export async function loadPlotly(traces: Data[] = []): Promise<Plotly> {
  const isBasic = traces.every(({ type }) => type === "scatter" || type === "bar");
  return (await (isBasic ? import("plotly.js-basic-dist-min") : import("plotly.js-cartesian-dist-min"))).default;
}
