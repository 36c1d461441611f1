// From the counts on each side's grid to the interval by inversion, and the curve of p behind it.
// Zhao and Ding propose the inversion (section 7.3); docs/methods.md has how it is done.

import { countWhile } from "../base/algebra.ts";
import { rejects } from "../base/rejects.ts";
import type { OpenInterval } from "../base/results.ts";
import type { CompiledTest } from "./compiled-test.ts";
import { countOffsets, type Tally, type Zoom } from "./counts.ts";
import { pValue } from "./draws.ts";
import { gridPoint } from "./grid.ts";
import { GRID_POINTS } from "./kernel/constants.ts";

/** A second pass over the same assignments, on a fine grid around each end. */
export interface Refinement {
  zoom: Zoom;
  tally: Tally;
}

interface Point {
  effect: number;
  p: number;
}

interface GridPoint extends Point {
  index: number;
}

/** The curve keeps one point in this many. */
const CURVE_STEP = 8;

/**
 * The points of one side that matter, from the estimate outwards: those of the curve, the last, and the pairs around
 * the interval's end and around zero.
 */
function sideOf(
  compiled: CompiledTest,
  { counts, draws, exact }: Tally,
  inversion: number,
  side: number,
  zoom: number | null,
): GridPoint[] {
  const { estimate, se } = compiled.inversions[inversion];
  const changes = countOffsets(compiled).changes(inversion, side);
  const effectAt = (index: number): number => (estimate + se * gridPoint(side, index, zoom)) * compiled.scale;
  const pastZero = countWhile(GRID_POINTS, (index) => Math.sign(effectAt(index)) === Math.sign(effectAt(0)));
  const points: GridPoint[] = [];
  const add = (index: number, extreme: number): void => {
    if (index < (points.at(-1)?.index ?? GRID_POINTS))
      points.push({ index, effect: effectAt(index), p: pValue(extreme, draws, exact) });
  };
  let isEndFound = false;
  for (let index = GRID_POINTS - 1, extreme = 0; index >= 0; index--) {
    const change = counts[changes + index + 1];
    const isOutermost = index === GRID_POINTS - 1;
    const isEnd: boolean =
      !isEndFound &&
      (index === 0 ||
        ((change !== 0 || isOutermost) && !rejects(pValue(extreme + change, draws, exact), compiled.level)));
    const isPaired = isEnd || index === pastZero - 1;
    if (isPaired) add(index + 1, extreme);
    extreme += change;
    if (isPaired || isOutermost || index % CURVE_STEP === 0) add(index, extreme);
    isEndFound ||= isEnd;
  }
  return points.reverse();
}

function lastKept(points: Point[], level: number): number {
  return Math.max(
    0,
    points.findLastIndex(({ p }) => !rejects(p, level)),
  );
}

export function zoomOf(compiled: CompiledTest, tally: Tally): Zoom {
  return compiled.inversions.flatMap((_, inversion) =>
    [0, 1].map((side) => {
      const points = sideOf(compiled, tally, inversion, side, null);
      return Math.min(points[lastKept(points, compiled.level)].index, GRID_POINTS - 2);
    }),
  );
}

function endOf(points: Point[], level: number, draws: number): number | null {
  const last = lastKept(points, level);
  if (last === points.length - 1) return null;
  const [inside, outside] = [points[last], points[last + 1]];
  // Aiming half a draw above 1 − level keeps the end short of a point that is rejected.
  const share = (inside.p - (1 - level) - 0.5 / (draws + 1)) / (inside.p - outside.p);
  return inside.effect + (share > 0 ? Math.min(share, 0.999) : 0) * (outside.effect - inside.effect);
}

/** `pAtZero` is the test's own p. It joins the grid, so that the interval and the test agree about 0. */
export function invert(
  compiled: CompiledTest,
  tally: Tally,
  inversion: number,
  pAtZero: number,
  refinement: Refinement | null,
): { ci: OpenInterval; curve: { effect: number[]; p: number[] } } {
  const { estimate, se } = compiled.inversions[inversion];
  const centre = estimate * compiled.scale;
  const [left, right] = [0, 1].map((side) => {
    const outwards = (effect: number): number => (2 * side - 1) * (effect - centre);
    const withZero = (points: Point[]): Point[] => {
      const beyond = points.findIndex(({ effect }) => outwards(effect) > outwards(0));
      return beyond > 0 ? points.toSpliced(beyond, 0, { effect: 0, p: pAtZero }) : points;
    };
    const wide = sideOf(compiled, tally, inversion, side, null);
    const zoom = refinement?.zoom[2 * inversion + side] ?? 0;
    const points = refinement
      ? [
          ...wide.filter(({ index }) => index < zoom),
          ...sideOf(compiled, refinement.tally, inversion, side, zoom),
          ...wide.filter(({ index }) => index > zoom + 1),
        ]
      : wide;
    const end = endOf(withZero(points), compiled.level, tally.draws);
    const toZero = Math.min(1.1 * Math.abs(centre), 30 * se * compiled.scale);
    const reach = Math.max(
      end === null ? 12 * se * compiled.scale : 1.8 * outwards(end),
      4 * se * compiled.scale,
      toZero,
    );
    const shown = wide.filter(({ effect, index }) => index % CURVE_STEP === 0 && outwards(effect) <= reach);
    return { end, shown: withZero(shown) };
  });
  const points = [...left.shown.slice(1).reverse(), ...right.shown];
  return {
    ci: [left.end, right.end],
    curve: { effect: points.map(({ effect }) => effect), p: points.map(({ p }) => p) },
  };
}
