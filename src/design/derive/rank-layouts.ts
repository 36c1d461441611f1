// Weighs every way of nesting and crossing some factors. A set of factors is a mask of bits.

import { range, sum } from "../../base/algebra.ts";
import { LIMITS } from "../../intake/limits.ts";
import type { Layout } from "../notation/notation.ts";
import { joinParts } from "../notation/notation.ts";

export interface RankedLayout {
  /** Its stages name factors by their bits: "0", "1". */
  layout: Layout;
  /** The sets of factors that name its sizes of unit, but the smallest. */
  strata: number[];
  score: number;
}

export interface Weights {
  /** The evidence that a set names plots. */
  plots(set: number): number;
  /** What it says for a layout that it has a stage of this set, inside others or not. */
  stage(set: number, isFirst: boolean): number;
  crossing: number;
}

type Shape = { layout: Layout; strata: number[]; stages: { set: number; isFirst: boolean }[]; crossings: number };

export const bitsOf = (set: number): number[] => range(31).filter((bit) => set & (1 << bit));

/** `parts` are the sets that are never split. */
function shapesOf(parts: number[], known: Map<number, Shape[]>): Shape[] {
  const whole = sum(parts);
  const found = known.get(whole);
  if (found) return found;
  const stage = { factors: bitsOf(whole).map(String), ids: [], eachRow: false };
  const shapes: Shape[] = [{ layout: stage, strata: [whole], stages: [{ set: whole, isFirst: true }], crossings: 0 }];
  for (let pick = 1; pick < 2 ** parts.length - 1; pick++) {
    const [lefts, rights] = [1, 0].map((side) =>
      shapesOf(
        parts.filter((_, at) => ((pick >> at) & 1) === side),
        known,
      ),
    );
    const taken = sum(parts.filter((_, at) => (pick >> at) & 1));
    for (const left of lefts) {
      const sign = "sign" in left.layout ? left.layout.sign : null;
      for (const right of rights) {
        const crossings = left.crossings + right.crossings;
        if (sign !== "/") {
          const strata = [...left.strata, ...right.strata.map((set) => set | taken)];
          const stages = [...left.stages, ...right.stages.map(({ set }) => ({ set, isFirst: false }))];
          shapes.push({ layout: joinParts("/", [left.layout, right.layout]), strata, stages, crossings });
        }
        if (sign !== "*" && pick & 1) {
          const strata = [
            ...left.strata,
            ...right.strata,
            ...left.strata.flatMap((one) => right.strata.map((other) => one | other)),
          ];
          const stages = [...left.stages, ...right.stages];
          shapes.push({
            layout: joinParts("*", [left.layout, right.layout]),
            strata,
            stages,
            crossings: crossings + 1,
          });
        }
      }
    }
  }
  known.set(whole, shapes);
  return shapes;
}

/** From the best. Each has a size of unit for every set in `required`. */
export function rankLayouts(parts: number[], required: number[], weights: Weights): RankedLayout[] {
  const whole = sum(parts);
  const evidence = new Map<number, number>();
  const plots = (set: number): number => {
    if (!evidence.has(set)) evidence.set(set, weights.plots(set));
    return evidence.get(set) ?? 0;
  };
  return shapesOf(parts, new Map())
    .filter(({ strata }) => strata.length < LIMITS.strata / 2 && required.every((set) => strata.includes(set)))
    .map(({ layout, strata: all, stages, crossings }) => {
      const strata = all.filter((set) => set !== whole);
      const prior = sum(stages.map(({ set, isFirst }) => weights.stage(set, isFirst))) + crossings * weights.crossing;
      return { layout, strata, score: sum(strata.map(plots)) + prior };
    })
    .sort((left, right) => right.score - left.score);
}
