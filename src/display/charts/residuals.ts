import type { Data, Shape } from "plotly.js";
import type { ResidualPoint } from "../../analysis/residual-plots.ts";
import type { Factor } from "../../design/design.ts";
import { formatNumber } from "../format.ts";
import { type Look, levelColour, levelSymbol } from "./look.ts";
import { axis, type ChartSpec, canvas, horizontalLine, levelLegend, plain } from "./spec.ts";

const HEIGHT = 290;

function markers<Point extends ResidualPoint>(
  points: Point[],
  x: (point: Point) => number,
  factor: Factor,
  look: Look,
): Data[] {
  const crowded = points.length > 300;
  return factor.levels.map((name, level) => {
    const own = points.filter((point) => point.level === level);
    return {
      type: "scatter",
      mode: "markers",
      name: plain(name, 16),
      x: own.map(x),
      y: own.map(({ value }) => value),
      marker: {
        color: levelColour(look, level),
        symbol: levelSymbol(level),
        size: crowded ? 4 : 6,
        opacity: crowded ? 0.5 : 0.85,
      },
      hoverinfo: "text",
      hovertext: own.map(
        ({ wholePlot, value }) =>
          `${plain(wholePlot)}<br>${plain(factor.name)} ${plain(name)}<br><b>${formatNumber(value)}</b>`,
      ),
    };
  });
}

export function residualsChart(
  points: (ResidualPoint & { fitted: number })[],
  factor: Factor,
  outcome: string,
  look: Look,
): ChartSpec {
  return {
    data: markers(points, ({ fitted }) => fitted, factor, look),
    layout: canvas(look, HEIGHT, {
      ...levelLegend(factor),
      xaxis: axis(look, `Fitted ${outcome}`, { showline: true, nticks: 6 }),
      yaxis: axis(look, "Residual"),
      shapes: [horizontalLine(0, { color: look.soft, width: 1 })],
    }),
  };
}

/** The line passes through the quartiles, so that outliers do not tilt it. */
export function normalChart(points: ResidualPoint[], factor: Factor, title: string, look: Look): ChartSpec {
  const [first, last] = [points[0], points[points.length - 1]];
  const lower = points.findLast(({ normalScore }) => normalScore <= -0.674) ?? first;
  const upper = points.find(({ normalScore }) => normalScore >= 0.674) ?? last;
  const slope = (upper.value - lower.value) / (upper.normalScore - lower.normalScore);
  const [y0, y1] = [first, last].map(({ normalScore }) => lower.value + slope * (normalScore - lower.normalScore));
  const line: Partial<Shape> = {
    type: "line",
    x0: first.normalScore,
    x1: last.normalScore,
    y0,
    y1,
    layer: "below",
    line: { color: look.soft, width: 1 },
  };
  return {
    data: markers(points, ({ normalScore }) => normalScore, factor, look),
    layout: canvas(look, HEIGHT, {
      ...levelLegend(factor),
      xaxis: axis(look, "Normal score", { showline: true, nticks: 6 }),
      yaxis: axis(look, title),
      shapes: [line],
    }),
  };
}
