// What the charts of the lab and the planner share.
import type { ErrorBar } from "plotly.js";

/** Two Monte Carlo standard errors each way. */
export function monteCarloBars(errors: number[], colour: string): ErrorBar {
  return { type: "data", array: errors.map((error) => 2 * error), color: colour, thickness: 1.5, width: 0 };
}
