// What the charts of the lab and the planner share.
import type { ErrorBar, Legend } from "plotly.js";

export const LEGEND_ABOVE: Partial<Legend> = {
  orientation: "h",
  traceorder: "normal",
  x: 0,
  y: 1.02,
  yanchor: "bottom",
  itemclick: false,
  itemdoubleclick: false,
};

/** Two Monte Carlo standard errors each way. */
export function monteCarloBars(errors: number[], colour: string): ErrorBar {
  return { type: "data", array: errors.map((error) => 2 * error), color: colour, thickness: 1.5, width: 0 };
}
