import type { ResidualPoint } from "../../analysis/pictures/residual-plots.ts";
import type { Factor } from "../../design/design.ts";
import { formatNumber } from "../format.ts";
import { type DrawableSpec, drawableCanvas, type Scatter, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour, levelSymbol, withOpacity } from "./look.ts";
import { dots, polyline } from "./marks.ts";
import { levelLegend, paddedRange, plain } from "./spec.ts";

const HEIGHT = 290;
const PADDING = 0.06;

/** Colours say nothing without a legend, which too many levels cannot have. */
function isColoured(points: ResidualPoint[], factor: Factor): boolean {
  return points[0].level !== null && levelLegend(factor).showlegend;
}

function markers<Point extends ResidualPoint>(
  points: Point[],
  x: (point: Point) => number,
  factor: Factor,
  look: Look,
): Scatter[] {
  const size = points.length > 300 ? 4 : 6;
  const about = ({ name, level, value }: Point): string => {
    const treatment = level === null ? "" : `${plain(factor.name)} ${plain(factor.levels[level])}<br>`;
    return `${plain(name)}<br>${treatment}<b>${formatNumber(value)}</b>`;
  };
  const trace = (own: Point[], marker: Scatter["marker"]): Scatter =>
    dots({ x: own.map(x), y: own.map(({ value }) => value), marker, hovertext: own.map(about) });
  const opacity = points.length > 300 ? 0.5 : 0.85;
  if (!isColoured(points, factor)) return [trace(points, { color: withOpacity(look.soft, opacity), size })];
  return factor.levels.map((name, level) => ({
    ...trace(
      points.filter((point) => point.level === level),
      { color: withOpacity(levelColour(look, level), opacity), symbol: levelSymbol(level), size },
    ),
    name: plain(name, 16),
  }));
}

function guide(x: number[], y: number[], look: Look): Scatter {
  return polyline({ x, y }, { color: look.soft, width: 1 });
}

export function residualsChart(
  points: (ResidualPoint & { fitted: number })[],
  factor: Factor,
  outcome: string,
  look: Look,
): DrawableSpec {
  const values = points.map(({ fitted }) => fitted);
  const range = paddedRange(values, PADDING);
  return {
    data: [guide(range, [0, 0], look), ...markers(points, ({ fitted }) => fitted, factor, look)],
    layout: drawableCanvas(look, HEIGHT, {
      ...(isColoured(points, factor) && levelLegend(factor)),
      xaxis: xAxis(look, `Fitted ${outcome}`, { range, showline: true, nticks: 6 }),
      yaxis: yAxis(look, "Residual"),
    }),
  };
}

/** The line passes through the quartiles, so that outliers do not tilt it. */
export function normalChart(points: ResidualPoint[], factor: Factor, title: string, look: Look): DrawableSpec {
  const [first, last] = [points[0], points[points.length - 1]];
  const lower = points.findLast(({ normalScore }) => normalScore <= -0.674) ?? first;
  const upper = points.find(({ normalScore }) => normalScore >= 0.674) ?? last;
  const slope = (upper.value - lower.value) / (upper.normalScore - lower.normalScore);
  const ends = [first.normalScore, last.normalScore];
  const heights = ends.map((score) => lower.value + slope * (score - lower.normalScore));
  return {
    data: [guide(ends, heights, look), ...markers(points, ({ normalScore }) => normalScore, factor, look)],
    layout: drawableCanvas(look, HEIGHT, {
      ...(isColoured(points, factor) && levelLegend(factor)),
      xaxis: xAxis(look, "Normal score", { range: paddedRange(ends, PADDING), showline: true, nticks: 6 }),
      yaxis: yAxis(look, title),
    }),
  };
}
