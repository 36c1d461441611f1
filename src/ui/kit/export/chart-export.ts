import { CHART_COLOURS } from "../../../display/charts/look.ts";
import { loadPlotly } from "../load-plotly.ts";
import type { Chart } from "../Plot.tsx";
import { download, fileStem } from "./deliver.ts";

/** For a page of a paper, whatever the screen. At this scale a PNG has over 300 dots an inch across 16 cm. */
const WIDTH = 720;
const PNG_SCALE = 3;
const MOST_PNG_PIXELS = 16e6;
/** The page's own font would not travel with the picture. */
const FONT = "Helvetica, Arial, sans-serif";

export async function exportChart(title: string, chart: Chart, format: "svg" | "png"): Promise<void> {
  // A copy, since Plotly writes into what it is given.
  const { data, layout } = JSON.parse(
    JSON.stringify(chart({ ...CHART_COLOURS.light, width: WIDTH })),
  ) as ReturnType<Chart>;
  const { width = WIDTH, height } = layout;
  const scale = format === "png" ? Math.min(PNG_SCALE, Math.sqrt(MOST_PNG_PIXELS / (width * height))) : 1;
  const figure = { data, layout: { ...layout, font: { ...layout.font, family: FONT } } };
  const address = await (await loadPlotly(data)).toImage(figure, { format, width, height, scale });
  const body = address.slice(address.indexOf(",") + 1);
  const content =
    format === "svg" ? decodeURIComponent(body) : Uint8Array.from(atob(body), (byte) => byte.charCodeAt(0));
  download(`${fileStem(title)}.${format}`, content);
}
