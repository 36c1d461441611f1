import type { Curve, CurveSet, DoseResponse } from "../../base/curve-results.ts";
import { decimalsFor, formatNumber, formatPercent } from "../format.ts";
import { type Naming, titleWithUnit } from "../manuscript/names.ts";
import { type DrawableSpec, drawableCanvas, type Trace, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour, levelSymbol, withOpacity } from "./look.ts";
import { dots, polyline, shading } from "./marks.ts";
import { paddedRange, plain, titledLegend } from "./spec.ts";

export const MOST_DRAWN_CURVES = 12;
/** More would hide each other. */
const MOST_BANDS = 4;

function bandOf({ band }: Curve, colour: string): Trace {
  const rim = [
    ...band.map(({ amount, ci }) => [amount, ci[0]]),
    ...band.map(({ amount, ci }) => [amount, ci[1]]).reverse(),
  ];
  return shading({ x: rim.map(([x]) => x), y: rim.map(([, y]) => y) }, colour, "toself");
}

/** The titles of the two axes. A transformed outcome is no longer in its unit. */
export function curveAxes(
  naming: Naming,
  { factor }: DoseResponse,
  outcome: string,
  isTransformed: boolean,
): [string, string] {
  return [titleWithUnit(naming, factor), isTransformed ? outcome : titleWithUnit(naming, outcome)];
}

export function curvesCaption({ curves }: CurveSet, level: number): string {
  const bands = curves.length > 1 ? "Each band holds its curve’s" : "The band holds the curve’s";
  return curves.length > MOST_BANDS
    ? "Marks are the means. The curves are too many for their bands to be drawn."
    : `Marks are the means. ${bands} ${formatPercent(level)} confidence interval at each amount.`;
}

export function doseResponseChart({ by, curves }: CurveSet, across: string, upward: string, look: Look): DrawableSpec {
  const colourOf = (at: number): string => (by === null ? look.emphasis : levelColour(look, at));
  const amounts = [...new Set(curves.flatMap(({ means }) => means.map(({ amount }) => amount)))].sort((x, y) => x - y);
  const [low, high] = [amounts[0], amounts[amounts.length - 1]];
  const bands = curves.length > MOST_BANDS ? [] : curves;
  const marks = curves.flatMap(({ at, band, means }, index): Trace[] => [
    polyline(
      { x: band.map(({ amount }) => amount), y: band.map(({ estimate }) => estimate) },
      { color: colourOf(index), width: 2 },
    ),
    dots({
      name: plain(Object.values(at).join(", "), 24),
      x: means.map(({ amount }) => amount),
      y: means.map(({ estimate }) => estimate),
      marker: { color: colourOf(index), size: 9, symbol: levelSymbol(index), line: { color: look.surface, width: 1 } },
      hovertext: means.map(
        ({ label, estimate, se }) => `${plain(label)}<br><b>${formatNumber(estimate, decimalsFor([se]))}</b>`,
      ),
    }),
  ]);
  // The amounts that were tried make the best ticks, where they have the room.
  const hasRoom = amounts.slice(1).every((amount, at) => ((amount - amounts[at]) / (high - low)) * look.width > 50);
  const ticks = hasRoom ? { tickvals: amounts, ticktext: amounts.map((amount) => `${amount}`.replace("-", "−")) } : {};
  return {
    data: [...bands.map((curve, at) => bandOf(curve, withOpacity(colourOf(at), by === null ? 0.16 : 0.11))), ...marks],
    layout: drawableCanvas(look, 330, {
      ...(by !== null && { showlegend: true, legend: titledLegend(by) }),
      xaxis: xAxis(look, across, { range: paddedRange(amounts, 0.04), showline: true, showgrid: false, ...ticks }),
      yaxis: yAxis(look, upward),
    }),
  };
}
