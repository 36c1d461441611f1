import chiSquarePdf from "@stdlib/stats-base-dists-chisquare-pdf";
import fPdf from "@stdlib/stats-base-dists-f-pdf";
import type { EffectDistribution, Histogram, JointDistribution } from "../../randomization/summary-types.ts";
import { formatNumber } from "../format.ts";
import { type DrawableSpec, drawableCanvas, type Trace, xAxis, yAxis } from "./drawable.ts";
import { type Look, withOpacity } from "./look.ts";
import { polyline, shading, textAbove } from "./marks.ts";
import { verticalLine } from "./spec.ts";

export type Distribution = EffectDistribution | JointDistribution;

const CURVE_POINTS = 120;

export function largeSampleDensity(distribution: Distribution, at: number): number {
  if (!("df" in distribution)) return Math.exp((-at * at) / 2) / Math.sqrt(2 * Math.PI);
  const { df, denominatorDf } = distribution;
  return denominatorDf === undefined ? chiSquarePdf(at, df) : fPdf(at, df, denominatorDf);
}

function statisticName(distribution: Distribution): string {
  if (!("df" in distribution)) return "t = estimate ÷ CR0 standard error";
  return distribution.denominatorDf === undefined ? "Joint T², with the CR0 covariance" : "The ANOVA’s F";
}

export function binDensities({ counts, width, below, above }: Histogram): number[] {
  const total = counts.reduce((sum, count) => sum + count, below + above);
  return counts.map((count) => (total > 0 ? count / total / width : 0));
}

/** The outline of the bins between two values. One path draws far faster than a bar for each bin. */
function outline(histogram: Histogram, low: number, high: number): { x: number[]; y: number[] } {
  const points = binDensities(histogram).flatMap((density, bin) => {
    const left = Math.max(low, histogram.from + bin * histogram.width);
    const right = Math.min(high, histogram.from + (bin + 1) * histogram.width);
    return left < right ? [left, right].map((x) => ({ x, y: density })) : [];
  });
  return { x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
}

/** The draws, with those at least as extreme as the observed value shaded, under their large-sample law. */
export function histogramChart(distribution: Distribution, look: Look, height = 168): DrawableSpec {
  const { histogram, observed } = distribution;
  const joint = "df" in distribution;
  const { from } = histogram;
  const to = from + histogram.width * histogram.counts.length;
  const size = Math.abs(observed);
  const area = (low: number, high: number, colour: string): Trace => shading(outline(histogram, low, high), colour);
  const grid = Array.from({ length: CURVE_POINTS }, (_, step) => from + ((step + 0.5) * (to - from)) / CURVE_POINTS);
  const curve = grid.map((at) => largeSampleDensity(distribution, at));
  // χ² on one degree of freedom is infinite at 0, so the curve's first points do not set the scale.
  const peak = Math.max(...binDensities(histogram), ...curve.slice(2));
  const marked = Math.min(to, Math.max(from, observed));
  const label = `observed ${formatNumber(observed, size < 100 ? 2 : 0)}`;
  const pointed = observed > to ? `${label} →` : observed < from ? `← ${label}` : label;
  const tail = withOpacity(look.emphasis, 0.72);
  const pad = (to - from) * 0.01;
  const place = (marked - from) / (to - from);
  const anchor = place > 0.8 ? "right" : place < 0.2 ? "left" : "center";
  return {
    data: [
      area(joint ? from : -size, size, withOpacity(look.muted, 0.75)),
      area(size, to, tail),
      area(from, joint ? from : -size, tail),
      polyline({ x: grid, y: curve }, { color: look.ink, width: 1.1, dash: "dot" }),
    ],
    layout: drawableCanvas(look, height, {
      // Fixed margins spare Plotly a second pass on each of many updates.
      margin: { l: 20, r: 8, t: 18, b: 38 },
      hovermode: false,
      xaxis: xAxis(look, statisticName(distribution), {
        range: [from - pad, to + pad],
        automargin: false,
        showgrid: false,
        showline: true,
        nticks: 7,
      }),
      yaxis: yAxis(look, "Density", {
        range: [0, peak * 1.06],
        automargin: false,
        showgrid: false,
        showticklabels: false,
      }),
      shapes: [verticalLine(marked, { color: look.emphasis, width: 1.5 })],
      annotations: [textAbove(pointed, marked, { color: look.emphasis, size: 11 }, anchor)],
    }),
  };
}
