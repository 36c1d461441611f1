// Charts are drawn one to a task, with a rest between, so that a page of streaming charts still answers the user
// and leaves the cores to the workers.
import type { Config } from "plotly.js";
import type { ChartSpec } from "../../display/charts/spec.ts";
import { loadPlotly, type Plotly } from "./load-plotly.ts";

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
const drawnBy = new WeakMap<HTMLElement, Plotly>();
let draining = false;

async function drain(): Promise<void> {
  draining = true;
  // Plotly measures its labels, so the font has to be there first.
  await Promise.allSettled([loadPlotly(), document.fonts.ready]);
  let rest = 0;
  while (waiting.size > 0) {
    await new Promise((resolve) => setTimeout(resolve, rest));
    const [next] = waiting;
    if (!next) break;
    const [element, drawing] = next;
    const { spec, onDone } = drawing;
    const loading = loadPlotly(spec.data);
    await loading.catch(() => undefined);
    if (waiting.get(element) !== drawing) continue;
    waiting.delete(element);
    const isUpdate = element.hasChildNodes();
    const start = performance.now();
    try {
      const plotly = await loading;
      if (drawnBy.get(element) !== plotly) drawnBy.get(element)?.purge(element);
      drawnBy.set(element, plotly);
      await plotly.react(element, spec.data, spec.layout, CONFIG);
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
  drawnBy.get(element)?.purge(element);
}
