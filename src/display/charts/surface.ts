// The contour plot of a response surface, and its trace along one amount.
import { contours } from "d3-contour";
import { range } from "../../base/algebra.ts";
import type { Profile, Surface } from "../../base/surface-results.ts";
import { heightOf, type Monomial } from "../../estimation/surface/polynomial.ts";
import { formatNumber } from "../format.ts";
import { settingText } from "../tables/surface-tables.ts";
import { type TableModel, tableOf } from "../tables/table-model.ts";
import { type DrawableSpec, drawableCanvas, xAxis, yAxis } from "./drawable.ts";
import { type Look, withOpacity } from "./look.ts";
import { dots, polyline, shading, textBeside } from "./marks.ts";
import { paddedRange } from "./spec.ts";

const GRID = 60;
const CONTOURS = 8;
const TABLE_STEPS = 4;

/** Two of the surface's amounts, by index: across, and upward. */
export type Plane = [number, number];

/** Heights over a plane, with the other amounts as the profile has them. */
function heightsOver(
  { amounts }: Surface,
  { from, equation }: Profile,
  [across, up]: Plane,
): (x: number, y: number) => number {
  const names = amounts.map(({ name }) => name);
  const polynomial = equation.map(
    (one): Monomial => [one.estimate ?? 0, one.amounts.map((name) => names.indexOf(name))],
  );
  const held = names.map((name) => Number(from.at[name]));
  return (x, y) => heightOf(polynomial, held.with(across, x).with(up, y));
}

const along = ({ low, high }: Surface["amounts"][number], share: number): number => low + share * (high - low);

export function contourCaption(surface: Surface, { from }: Profile, plane: Plane): string {
  const drawn = plane.map((at) => surface.amounts[at].name);
  const held = Object.entries(from.at).flatMap(([name, value]) =>
    drawn.includes(name) ? [] : `${name} = ${settingText(surface, name, value)}`,
  );
  return `Lines join settings with the same predicted mean, and stronger colour is higher. The dot is the chosen setting.${held.length > 0 ? ` Held fixed: ${held.join(", ")}.` : ""}`;
}

export function contourChart(
  surface: Surface,
  profile: Profile,
  plane: Plane,
  titles: string[],
  look: Look,
): DrawableSpec {
  const [[across, up], heightAt] = [plane.map((at) => surface.amounts[at]), heightsOver(surface, profile, plane)];
  // The grid reaches past the plot, which hides the edges along which each contour is closed.
  const shareAt = (place: number): number => (place - 1.5) / (GRID - 3);
  const placed = ([column, row]: number[]): [number, number] => [
    along(across, shareAt(column)),
    along(up, shareAt(row)),
  ];
  const heights = range(GRID ** 2).map((at) => heightAt(...placed([(at % GRID) + 0.5, Math.floor(at / GRID) + 0.5])));
  const isShown = (point: number[], margin = 0): boolean =>
    point.every((place) => Math.abs(shareAt(place) - 0.5) <= 0.5 - margin);
  const levels = contours().size([GRID, GRID]).thresholds(CONTOURS)(heights);
  const pointsOf = (points: (number[] | null)[]) => ({
    x: points.map((point) => point && placed(point)[0]),
    y: points.map((point) => point && placed(point)[1]),
  });
  const clamped = (point: number[]): number[] => point.map((place) => Math.min(Math.max(place, 1.5), GRID - 1.5));
  const rings = levels.map(({ coordinates }) => coordinates.flat());
  const labels = levels.flatMap(({ value }, level) => {
    const inside = rings[level].flat().filter((point) => isShown(point, 0.06));
    const point = inside[Math.floor((inside.length * (1 + (level % 3))) / 4)];
    return point
      ? textBeside(String(Number(value.toPrecision(10))).replace("-", "−"), ...placed(point), "center", look)
      : [];
  });
  const [x, y] = [across, up].map(({ name }) => Number(profile.from.at[name]));
  const isInside = [across, up].every(({ name }) => !profile.from.outside.includes(name));
  return {
    data: [
      ...levels.flatMap(({ coordinates }) =>
        coordinates.map(([outer, ...holes]) =>
          shading(
            pointsOf([...outer, ...holes.flatMap((hole) => [...hole, outer[0]])].map(clamped)),
            withOpacity(look.emphasis, 0.05),
            "toself",
          ),
        ),
      ),
      ...rings.map((own) =>
        polyline(pointsOf(own.flatMap((ring) => [...ring.map((point) => (isShown(point) ? point : null)), null])), {
          color: look.emphasis,
          width: 1,
        }),
      ),
      dots({
        x: isInside ? [x] : [],
        y: isInside ? [y] : [],
        marker: { color: look.ink, size: 11, line: { color: look.surface, width: 2 } },
        hovertext: [`<b>${formatNumber(profile.from.estimate)}</b>`],
      }),
    ],
    layout: drawableCanvas(look, 380, {
      xaxis: xAxis(look, titles[0], {
        range: paddedRange([across.low, across.high], 0.02),
        showgrid: false,
        showline: true,
      }),
      yaxis: yAxis(look, titles[1], { range: paddedRange([up.low, up.high], 0.03), showgrid: false, showline: true }),
      annotations: labels,
    }),
  };
}

/** The numbers of a contour plot, on a coarse grid. */
export function contourTable(surface: Surface, profile: Profile, plane: Plane): TableModel {
  const [[across, up], heightAt] = [plane.map((at) => surface.amounts[at]), heightsOver(surface, profile, plane)];
  const shares = range(TABLE_STEPS + 1).map((step) => step / TABLE_STEPS);
  const points = shares.flatMap((one) => shares.map((other) => [along(across, one), along(up, other)]));
  return tableOf(`Predictions over ${across.name} and ${up.name}`, points, [
    { label: across.name, kind: "number", value: ([x]) => x },
    { label: up.name, kind: "number", value: ([, y]) => y },
    { label: "Mean", kind: "number", value: ([x, y]) => heightAt(x, y) },
  ]);
}

/** All the traces of a profile share their upright axis, so that their slopes can be compared. */
export function traceChart(
  { from, traces }: Profile,
  at: number,
  [across, upward]: string[],
  look: Look,
): DrawableSpec {
  const points = traces[at].points.flatMap(({ amount, estimate, ci }) =>
    estimate === null || !ci ? [] : { amount, estimate, ci },
  );
  const x = points.map(({ amount }) => amount);
  const ends = traces.flatMap((trace) => trace.points.flatMap(({ ci }) => ci ?? []));
  const here = Number(from.at[traces[at].factor]);
  const rim = [...points.map(({ ci }) => ci[0]), ...points.map(({ ci }) => ci[1]).reverse()];
  return {
    data: [
      shading({ x: [...x, ...x.toReversed()], y: rim }, withOpacity(look.emphasis, 0.16), "toself"),
      polyline({ x, y: points.map(({ estimate }) => estimate) }, { color: look.emphasis, width: 2 }),
      dots({
        x: [here],
        y: [from.estimate],
        marker: { color: look.ink, size: 10, line: { color: look.surface, width: 2 } },
        hovertext: [`<b>${formatNumber(from.estimate)}</b>`],
      }),
    ],
    layout: drawableCanvas(look, 200, {
      xaxis: xAxis(look, across, {
        range: paddedRange([...x, here], 0.05),
        showgrid: false,
        showline: true,
        nticks: 4,
      }),
      yaxis: yAxis(look, upward, { range: paddedRange([...ends, from.estimate ?? ends[0]], 0.05), nticks: 5 }),
    }),
  };
}
