// Charts are drawn one to a task, with a rest between, so that a page of streaming charts still answers the user
// and leaves the cores to the workers.
import type { Config } from "plotly.js";
import type { ChartSpec } from "../../display/charts/spec.ts";

type Plotly = typeof import("plotly.js");

const CONFIG: Partial<Config> & { showSendToCloud: boolean } = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: false,
};

/** Marks a chart whose newer content is waiting. If that lasts, the style sheet says so. */
const BEHIND = "data-behind";

interface Drawing {
  spec: ChartSpec;
  onDone: (error?: unknown) => void;
}

/** Only the newest drawing of each element waits. */
const waiting = new Map<HTMLElement, Drawing>();
let plotly: Plotly | undefined;
let draining = false;

export async function loadPlotly(): Promise<Plotly> {
  plotly ??= (await import("plotly.js-cartesian-dist-min")).default;
  return plotly;
}

async function drain(): Promise<void> {
  draining = true;
  // Plotly measures its labels, so the font has to be there first.
  await Promise.allSettled([loadPlotly(), document.fonts.ready]);
  let rest = 0;
  while (waiting.size > 0) {
    await new Promise((resolve) => setTimeout(resolve, rest));
    const [next] = waiting;
    if (!next) break;
    const [element, { spec, onDone }] = next;
    waiting.delete(element);
    const isUpdate = element.hasChildNodes();
    const start = performance.now();
    try {
      await (await loadPlotly()).react(element, spec.data, spec.layout, CONFIG);
      onDone();
    } catch (error) {
      onDone(error);
    }
    if (!waiting.has(element)) element.removeAttribute(BEHIND);
    rest = isUpdate ? Math.min(80, 2 * (performance.now() - start)) : 0;
  }
  draining = false;
}

export function draw(element: HTMLElement, drawing: Drawing): void {
  waiting.set(element, drawing);
  element.toggleAttribute(BEHIND, element.hasChildNodes());
  if (!draining) void drain();
}

export function erase(element: HTMLElement): void {
  waiting.delete(element);
  plotly?.purge(element);
}
