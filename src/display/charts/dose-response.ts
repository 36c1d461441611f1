import type { Curve, CurvePoint, CurveSet, DoseResponse } from "../../base/curve-results.ts";
import { decimalsFor, formatNumber, formatPercent } from "../format.ts";
import { type Naming, titleWithUnit } from "../manuscript/names.ts";
import { type DrawableSpec, drawableCanvas, type Trace, xAxis, yAxis } from "./drawable.ts";
import { type Look, levelColour, levelSymbol, withOpacity } from "./look.ts";
import { dots, polyline, shading } from "./marks.ts";
import { paddedRange, plain, titledLegend } from "./spec.ts";

export const MOST_DRAWN_CURVES = 12;
/** More would hide each other. */
const MOST_BANDS = 4;

type Placer = (amount: number) => number;

function bandOf(band: CurvePoint[], place: Placer, colour: string): Trace {
  const rim = [
    ...band.map(({ amount, ci }) => [amount, ci[0]]),
    ...band.map(({ amount, ci }) => [amount, ci[1]]).reverse(),
  ];
  return shading({ x: rim.map(([x]) => place(x)), y: rim.map(([, y]) => y) }, colour, "toself");
}

/** A dose of 0 stands one usual step to the left of the least other one. */
function logPlacer(amounts: number[]): Placer {
  const logs = amounts.filter((amount) => amount > 0).map(Math.log10);
  const zero = logs[0] - (logs[logs.length - 1] - logs[0]) / Math.min(logs.length - 1, 6);
  return (amount) => (amount > 0 ? Math.log10(amount) : zero);
}

/** The titles of the two axes. A transformed outcome is no longer in its unit. */
export function curveAxes(
  naming: Naming,
  { factor, unit }: DoseResponse,
  outcome: string,
  isTransformed: boolean,
): [string, string] {
  return [
    titleWithUnit(unit ? { ...naming, units: { ...naming.units, [factor]: unit } } : naming, factor),
    isTransformed ? outcome : titleWithUnit(naming, outcome),
  ];
}

export function curvesCaption({ curves }: CurveSet, level: number): string {
  const bands = curves.length > 1 ? "Each band holds its curve’s" : "The band holds the curve’s";
  const zero = curves.some(({ means }) => means[0].amount === 0) ? ", and a dotted line leads to the dose of 0" : "";
  const marks = `Marks are the means.${curves.every(({ logBand }) => logBand) ? ` The axis is logarithmic${zero}.` : ""}`;
  return curves.length > MOST_BANDS
    ? `${marks} The curves are too many for their bands to be drawn.`
    : `${marks} ${bands} ${formatPercent(level)} confidence interval at each amount.`;
}

export function doseResponseChart({ by, curves }: CurveSet, across: string, upward: string, look: Look): DrawableSpec {
  const colourOf = (at: number): string => (by === null ? look.emphasis : levelColour(look, at));
  const amounts = [...new Set(curves.flatMap(({ means }) => means.map(({ amount }) => amount)))].sort((x, y) => x - y);
  const isLog = curves.every(({ logBand }) => logBand);
  const place = isLog ? logPlacer(amounts) : (amount: number): number => amount;
  const drawn = ({ band, logBand }: Curve): CurvePoint[] => (isLog && logBand) || band;
  const line = (points: CurvePoint[], style: Parameters<typeof polyline>[1]): Trace =>
    polyline({ x: points.map(({ amount }) => place(amount)), y: points.map(({ estimate }) => estimate) }, style);
  const places = amounts.map(place);
  const bands = curves.length > MOST_BANDS ? [] : curves;
  const marks = curves.flatMap(({ at, band, means }, index): Trace[] => [
    line(drawn(curves[index]), { color: colourOf(index), width: 2 }),
    ...(isLog && band[0].amount === 0
      ? [line([band[0], drawn(curves[index])[0]], { color: colourOf(index), width: 2, dash: "dot" })]
      : []),
    dots({
      name: plain(Object.values(at).join(", "), 24),
      x: means.map(({ amount }) => place(amount)),
      y: means.map(({ estimate }) => estimate),
      marker: { color: colourOf(index), size: 9, symbol: levelSymbol(index), line: { color: look.surface, width: 1 } },
      hovertext: means.map(
        ({ label, estimate, se }) => `${plain(label)}<br><b>${formatNumber(estimate, decimalsFor([se]))}</b>`,
      ),
    }),
  ]);
  // The amounts that were tried make the best ticks, where they have the room.
  const room = (50 * (places[places.length - 1] - places[0])) / look.width;
  const roomy = [amounts[0]];
  for (const amount of amounts) if (place(amount) - place(roomy[roomy.length - 1]) > room) roomy.push(amount);
  const ticks = (isLog || roomy.length === amounts.length) && {
    tickvals: roomy.map(place),
    ticktext: roomy.map((amount) => `${amount}`.replace("-", "−")),
  };
  return {
    data: [
      ...bands.map((curve, at) => bandOf(drawn(curve), place, withOpacity(colourOf(at), by === null ? 0.16 : 0.11))),
      ...marks,
    ],
    layout: drawableCanvas(look, 330, {
      ...(by !== null && { showlegend: true, legend: titledLegend(by) }),
      xaxis: xAxis(look, across, { range: paddedRange(places, 0.04), showline: true, showgrid: false, ...ticks }),
      yaxis: yAxis(look, upward),
    }),
  };
}
