// The ways in which the factors can have been laid out in one frame, from the likeliest.
import { range } from "../../base/algebra.ts";
import { LIMITS } from "../../intake/limits.ts";
import type { Candidate } from "../guess/candidates.ts";
import { jointly, standTogether } from "../guess/relations.ts";
import { isTime } from "../guess/survey.ts";
import { factorsIn, mapStages } from "../notation/layout-edits.ts";
import { type Layout, stagesIn } from "../notation/notation.ts";
import type { Frame } from "./frames.ts";
import { isUnreplicated, OUT_OF_THE_RUNNING, setOf, weightsOf } from "./layout-weights.ts";
import { IN_FIELD_ORDER, ON_THE_MAP, plotEvidence } from "./plot-evidence.ts";
import { type RankedLayout, rankLayouts } from "./rank-layouts.ts";
import type { Told } from "./told.ts";

export interface Shapes {
  /** Those that belong to plots, and the rest, at which the same plots were measured. */
  factors: Candidate[];
  times: Candidate[];
  /** Over the factors' names, with no ids. Empty where there are only times. */
  layouts: Layout[];
  /** Those with strips across the named plots, which the table cannot rule out. */
  unlikely: Layout[];
  /** What the first rests on. Only a map or named plots prove it. */
  grounds: "plots" | "map" | "field order" | "sorted order" | "names";
}

const MOST_PARTS = 5;

/** Factors that no evidence parts stay together, where there are too many to try every layout. */
function partsOf(count: number, required: number[], plots: (set: number) => number): number[] {
  const singles = range(count).map((bit) => 1 << bit);
  if (count <= MOST_PARTS) return singles;
  const inOrder = count > 8 ? [] : range(2 ** count - 1).filter((set) => set > 0 && plots(set) >= IN_FIELD_ORDER);
  const shown = [...required, ...inOrder].slice(0, Math.max(2, required.length));
  const parts = Map.groupBy(singles, (single) => shown.map((set) => Boolean(set & single)).join());
  return [...parts.values()].map((some) => some.reduce((set, single) => set | single));
}

/** A counter starts again at each level of some factors, and only their names say that a time is not among those. */
function factorsOfPlots({ treatments, observed }: Told, frame: Frame): Candidate[] {
  const isOfPlots = (one: Candidate): boolean =>
    isUnreplicated(frame) ||
    (frame.counter ? !isTime(one) && treatments.length === 0 : frame.units.some(({ holds }) => holds.includes(one)));
  return [...treatments, ...observed.filter(isOfPlots)].sort((x, y) => x.position - y.position);
}

/** Strips are the same in either order, so those of the `outer` factors can come first. */
function withFirst(layout: Layout, outer: number): Layout {
  if (!("sign" in layout)) return layout;
  const holds = (part: Layout): number => Number(factorsIn(part).some((bit) => outer & (1 << Number(bit))));
  const parts = layout.sign === "*" ? layout.parts.toSorted((one, other) => holds(other) - holds(one)) : layout.parts;
  return { ...layout, parts: parts.with(0, withFirst(parts[0], outer)) };
}

export function shapesOf(told: Told, frame: Frame): Shapes {
  const { rows, stated } = told;
  const factors = factorsOfPlots(told, frame).slice(0, LIMITS.factors);
  const times = told.observed.filter((one) => !factors.includes(one));
  if (factors.length === 0) return { factors, times, layouts: [], unlikely: [], grounds: "plots" };
  const { top, block, counter, units } = frame;
  const [whole, outer, inner] = [factors, stated.outer, stated.inner].map((some) => setOf(factors, some));
  const required = [...new Set(units.map(({ holds }) => setOf(factors, holds)))].filter((set) => set > 0);
  const weights = weightsOf(told, frame, factors, plotEvidence(told, top, counter ? [counter] : [], factors, times));

  const firstOf = ({ layout }: RankedLayout): number =>
    stagesIn(layout)[0].factors.reduce((set, bit) => set | (1 << Number(bit)), 0);
  /** Without blocks, the named plots are all that is replicated. */
  const isPossible = (one: RankedLayout): boolean => {
    const [, ...later] = stagesIn(one.layout);
    if (block.length > 0) return true;
    if (later.some(({ within }) => !within.includes(0))) return false;
    if (units.length > 0) return firstOf(one) === required[0];
    if (counter) return later.length > 0 || times.length > 0 || factors.length === 1;
    return later.length === 0 || (later.length === 1 && factors.length > 2);
  };
  const isAsStated = (one: RankedLayout): boolean => {
    const first = firstOf(one);
    const liesInside = stagesIn(one.layout).every(
      ({ factors: own, within }) => within.includes(0) || !own.some((bit) => inner & (1 << Number(bit))),
    );
    return (first & outer) === outer && (outer === 0 || first !== whole || outer === whole) && liesInside;
  };
  const parts = partsOf(factors.length, outer > 0 ? [outer, ...required] : required, weights.plots);
  const possible = rankLayouts(parts, required, weights)
    .map((one) => ({ ...one, layout: withFirst(one.layout, outer) }))
    .filter(isPossible);
  const single: RankedLayout = {
    layout: { factors: range(factors.length).map(String), ids: [], eachRow: false },
    strata: [],
    score: 0,
  };
  const ranked = [possible.filter(isAsStated), possible, [single]].find(({ length }) => length > 0) as RankedLayout[];

  const weakest = Math.min(...ranked[0].strata.filter((set) => !required.includes(set)).map(weights.plots));
  const isSorted = weakest > 0 && standTogether(jointly(rows, [top, ...times]), jointly(rows, []));
  const ofOrder = weakest >= IN_FIELD_ORDER ? "field order" : isSorted ? "sorted order" : "names";
  const grounds =
    ranked[0].strata.length === 0 ? "names" : weakest === Infinity ? "plots" : weakest >= ON_THE_MAP ? "map" : ofOrder;
  const margin = grounds === "map" ? ON_THE_MAP / 2 : (told.places ? 2 : 1) * OUT_OF_THE_RUNNING;
  const named = (layout: Layout): Layout =>
    mapStages(layout, (stage) => ({
      ...stage,
      factors: stage.factors.map((bit) => factors[Number(bit)].name),
    })) as Layout;
  const running = ranked.filter(({ score }) => score > ranked[0].score - margin);
  const unlikely = told.places
    ? []
    : ranked.slice(running.length).filter(({ score }) => score > ranked[0].score - 2 * margin);
  const [layouts, others] = [running, unlikely].map((some) => some.map(({ layout }) => named(layout)));
  return { factors, times, grounds, layouts, unlikely: others };
}
