// Where a plan's plots lie: blocks and plots are rectangles, and strips run right across their holder.
import { range } from "../../base/algebra.ts";
import { stagesOf } from "../../design/notation/layout-edits.ts";
import { type Layout, parseLayout } from "../../design/notation/notation.ts";
import { type PlannedDesign, sizesOf, stagesOfPlan } from "./plan.ts";
import { blocksOf, type PlannedUnit } from "./randomize.ts";
import { product } from "./skeleton.ts";

/** Rows, then columns. */
export type Extent = [number, number];

export interface Ground {
  /** The stages that take up ground. The others measure the same plots again. */
  stages: number[];
  /** In plots: a block, and then one unit of each of those stages, or the part of a strip that the earlier ones leave. */
  extents: Extent[];
  /** From 0, within the unit's site. */
  placeOf: (unit: PlannedUnit) => Extent;
}

/** Times and depths take no ground, unless something is dealt out inside them. */
function groundStages(design: PlannedDesign): number[] {
  const stages = stagesOfPlan(design);
  const isDrawn = stages.map(
    ({ factors }) => factors.length === 0 || factors.some(({ id }) => !design.notRandomized.includes(id)),
  );
  return range(stages.length).filter(
    (at) => isDrawn[at] || stages.some(({ within }, other) => isDrawn[other] && within.includes(at)),
  );
}

/** For each stage that is a strip or splits one, the axis along which its units follow each other. */
function stripAxes(layout: Layout, onGround: number[]): (0 | 1 | null)[] {
  const axes: (0 | 1 | null)[] = [];
  const visit = (node: Layout, axis: 0 | 1 | null): void => {
    if (!("sign" in node)) return void axes.push(axis);
    let next = axes.length;
    const takesGround = node.parts.map((part) => stagesOf(part).filter(() => onGround.includes(next++)).length > 0);
    const crosses = node.sign === "*" && takesGround.filter(Boolean).length > 1;
    for (const [at, part] of node.parts.entries()) {
      const isEven = takesGround.slice(0, at).filter(Boolean).length % 2 === 0;
      visit(part, crosses ? (isEven ? 0 : 1) : axis);
    }
  };
  visit(layout, null);
  return axes;
}

/** A full rectangle near the `wanted` number of columns. Where none is near, the last row is left short. */
function rectangle(size: number, wanted: number, room: number): Extent {
  const fitting = range(Math.min(size, room)).map((at) => at + 1);
  const full = fitting.filter((columns) => size % columns === 0);
  const best = full.find((columns) => columns >= wanted) ?? full[full.length - 1];
  const columns = size > 12 && 2 * best < Math.min(wanted, room) ? Math.min(wanted, room) : best;
  return [Math.ceil(size / columns), columns];
}

export function groundOf(design: PlannedDesign): Ground {
  const [stages, sizes] = [groundStages(design), sizesOf(design)];
  const axes = stripAxes(parseLayout(design.layout), stages);
  // Crossed blocks are the rows and the columns of the map.
  if (design.crossing) axes[0] = 1;
  // Strips cannot wrap, so they take their width first.
  const stripWidth = product(stages.filter((stage) => axes[stage] === 1).map((stage) => sizes[stage]));
  let room = Math.max(1, Math.floor(design.fieldWidth / stripWidth));
  const packed = (size: number, wanted: number): Extent => {
    const grid = rectangle(size, wanted, room);
    room = Math.floor(room / grid[1]);
    return grid;
  };
  const grids = stages.toReversed().map((stage): Extent => {
    const size = sizes[stage];
    if (axes[stage] !== null) return axes[stage] === 0 ? [size, 1] : [1, size];
    return packed(size, stage === stages[0] || size <= 3 ? size : Math.ceil(Math.sqrt(size)));
  });
  const blocks = blocksOf(design);
  const all: Extent[] = [design.crossing ? [blocks, 1] : packed(blocks, blocks), ...grids.reverse()];
  const extents = all.map((_, at): Extent => {
    const inside = all.slice(at + 1);
    return [product(inside.map(([rows]) => rows)), product(inside.map(([, columns]) => columns))];
  });
  const placeOf = ({ block, places }: PlannedUnit): Extent =>
    [block, ...stages.map((stage) => places[stage])].reduce<Extent>(
      ([row, column], place, at) => [
        row + Math.floor(place / all[at][1]) * extents[at][0],
        column + (place % all[at][1]) * extents[at][1],
      ],
      [0, 0],
    );
  return { stages, extents, placeOf };
}
