// Does the slow parts of a first analysis while the user is still choosing a file. Every import is dynamic, so that
// each step is a task of its own and a drop can come between any two.
import type { ChartSpec } from "../../display/charts/spec.ts";

/** Plotly's code is compiled as it is first run, so a chart that nobody sees uses the common marks once. */
const REHEARSAL: ChartSpec = {
  data: [
    { type: "bar", x: [0, 1], y: [1, 2] },
    { type: "scatter", mode: "lines+markers", x: [0, 1], y: [1, 2], error_x: { type: "data", array: [1, 1] } },
  ],
  layout: {
    width: 300,
    height: 200,
    shapes: [{ type: "line", x0: 0, x1: 1, y0: 0, y1: 1 }],
    annotations: [{ text: "0", x: 0, y: 0, showarrow: false }],
  },
};

async function rehearseChart(): Promise<void> {
  const { draw, erase } = await import("../kit/draw-queue.ts");
  const stage = document.body.appendChild(document.createElement("div"));
  stage.style.cssText = "position: fixed; top: 0; width: 0; height: 0; overflow: hidden; visibility: hidden";
  await new Promise((onDone) => draw(stage, { spec: REHEARSAL, onDone }));
  erase(stage);
  stage.remove();
}

const STEPS: (() => Promise<unknown>)[] = [
  async () => (await import("../state/analysis-worker.ts")).startAnalysisWorker(),
  async () => (await import("../state/pool.ts")).sharedPool().start(),
  () => Promise.all([import("../workspace/Workspace.tsx"), import("../views/results/ResultsView.tsx")]),
  rehearseChart,
];

export async function warmUp(isNeeded: () => boolean): Promise<void> {
  for (const step of STEPS) if (isNeeded()) await step();
}
