// Does the slow parts of an analysis while the user is still choosing a file. Each step loads its own code, so that it
// is a task of its own and a drop can come between any two.
import { VIEWS, Workspace } from "./views.tsx";

const STEPS: (() => Promise<unknown>)[] = [
  async () => (await import("../state/analysis-worker.ts")).startAnalysisWorker(),
  async () => (await import("../state/pool.ts")).sharedPool().start(),
  () => Promise.all([Workspace.preload(), VIEWS.results.preload(), import("../state/test-run.ts")]),
  async () => (await import("./rehearse-chart.ts")).rehearseChart(),
];

export async function warmUp(isNeeded: () => boolean): Promise<void> {
  for (const step of STEPS) if (isNeeded()) await step();
}
