// Plotly's code is compiled as it is first run, so a chart that nobody sees uses the common marks and axes once.
import { CHART_COLOURS } from "../../display/charts/look.ts";
import { axis, type ChartSpec, canvas, errorBars, titledLegend, verticalLine } from "../../display/charts/spec.ts";
import { draw, erase } from "../kit/draw-queue.ts";

function rehearsal(): ChartSpec {
  const look = { ...CHART_COLOURS.light, width: 300 };
  const points = { x: [0, 1], y: [1, 2] };
  const bars = errorBars([{ estimate: 0, ci: [-1, 1] }], look.ink);
  return {
    data: [
      { type: "bar", ...points },
      { type: "scatter", mode: "lines+markers", ...points, error_x: bars },
    ],
    layout: canvas(look, 200, {
      xaxis: axis(look, "x"),
      yaxis: axis(look, "y", { tickvals: [1], ticktext: ["1"] }),
      shapes: [verticalLine(0, { color: look.ink, width: 1 })],
      annotations: [{ text: "0", x: 0, y: 0, showarrow: false }],
      showlegend: true,
      legend: titledLegend("z"),
    }),
  };
}

let isRehearsed = false;

export async function rehearseChart(): Promise<void> {
  if (isRehearsed) return;
  isRehearsed = true;
  const stage = document.body.appendChild(document.createElement("div"));
  stage.style.cssText = "position: fixed; top: 0; width: 0; height: 0; overflow: hidden; visibility: hidden";
  await new Promise((onDone) => draw(stage, { spec: rehearsal(), onDone }));
  erase(stage);
  stage.remove();
}
