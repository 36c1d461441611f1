// The ways in which a table can be read as an experiment, from the likeliest.

import { range } from "../../base/algebra.ts";
import type { Groups } from "../../intake/labels.ts";
import { LIMITS } from "../../intake/limits.ts";
import { stagesIn } from "../notation/notation.ts";
import type { Candidate } from "./candidates.ts";
import { Doubts } from "./doubts.ts";
import type { FactorSets } from "./layout-weights.ts";
import { OUT_OF_THE_RUNNING, setOf, weightsOf } from "./layout-weights.ts";
import { IN_FIELD_ORDER, ON_THE_MAP, plotEvidence } from "./plot-evidence.ts";
import type { RankedLayout, Weights } from "./rank-layouts.ts";
import { rankLayouts } from "./rank-layouts.ts";
import type { Context, Reading } from "./reading.ts";
import { idsOf, readingOf, timesAlone } from "./reading.ts";
import { determines, isCoded, jointly, standTogether } from "./relations.ts";
import type { Replication } from "./replication.ts";
import { replicationOf } from "./replication.ts";
import type { Survey } from "./survey.ts";
import { treatmentsOf } from "./treatments.ts";

export interface Readings {
  /** Those that the table allows. They differ in their layout alone. */
  all: Reading[];
  /** What the first one's layout rests on. Only a map or named plots prove it. */
  grounds: "plots" | "map" | "field order" | "sorted order" | "names";
  doubts: Doubts;
  /** The rows' plots, and their smallest units, for finding the outcome. */
  groupings: Groups[];
}

const MOST_PARTS = 5;
const MOST_READINGS = 8;

/** Factors that no evidence parts stay together, where there are too many to try every layout. */
function partsOf(count: number, required: number[], plots: (set: number) => number): number[] {
  const singles = range(count).map((bit) => 1 << bit);
  if (count <= MOST_PARTS) return singles;
  const shown = [
    ...required,
    ...range(2 ** count - 1).filter((set) => set > 0 && count <= 8 && plots(set) >= IN_FIELD_ORDER),
  ].slice(0, 2);
  const parts = new Map<string, number>();
  for (const single of singles) {
    const key = shown.map((set) => Boolean(set & single)).join();
    parts.set(key, (parts.get(key) ?? 0) | single);
  }
  return [...parts.values()];
}

function factorsOf(
  { survey, replication: { site, times }, treatments, top }: Context,
  counted: Candidate[],
): Candidate[] {
  const evidence = plotEvidence(survey, top, counted, treatments.factors, times);
  const formsPlots = (grouping: Candidate): boolean =>
    [[], ...treatments.factors.map((one) => [one])].some(
      (outer) => !outer.some((one) => determines(one, grouping)) && evidence([...outer, grouping]) >= IN_FIELD_ORDER,
    );
  const factors = [...treatments.factors, ...treatments.groupings.filter(formsPlots)];
  return factors.slice(0, LIMITS.factors - site.length - times.length);
}

/** Without blocks, the named plots are all that is replicated. With them, only a map can show strips across those. */
function isAllowed(
  { layout, strata }: RankedLayout,
  { block, times }: Replication,
  sets: FactorSets,
  { plots }: Weights,
): boolean {
  const { factors, required, subjects, isUnreplicated } = sets;
  const placed = stagesIn(layout);
  if (isUnreplicated) return placed.length <= 2 && strata.length <= 1;
  const isInNamedPlots = (set: number): boolean =>
    required.some((one) => (set & one) === one) || plots(set) >= ON_THE_MAP;
  if (required.length > 0 && !strata.every(isInNamedPlots)) return false;
  if (block.length > 0) return true;
  if (placed.length > 1) return placed.slice(1).every(({ within }) => within.includes(0));
  return times.length > 0 || subjects?.set === setOf(factors, factors) || factors.length === 1;
}

function groundsOf(
  { survey: { rows }, replication, top }: Context,
  { strata }: RankedLayout,
  required: number[],
  { plots }: Weights,
): Readings["grounds"] {
  if (strata.length === 0) return "names";
  const weakest = Math.min(...strata.filter((set) => !required.includes(set)).map(plots));
  if (weakest === Infinity) return "plots";
  if (weakest >= IN_FIELD_ORDER) return weakest >= ON_THE_MAP ? "map" : "field order";
  const isSorted = weakest > 0 && standTogether(jointly(rows, [top, ...replication.times]), jointly(rows, []));
  return isSorted ? "sorted order" : "names";
}

/** Null where the table shows no factor with replication. */
export function readingsOf(
  survey: Survey,
  given: { site: Candidate[]; block: Candidate[] },
  doubts = new Doubts(),
): Readings | null {
  const replication = replicationOf(survey, given, doubts);
  const treatments = treatmentsOf(survey.rows, replication, doubts);
  const { site, block, counter, times } = replication;
  const top = jointly(survey.rows, [...site, ...block]);
  const context = { survey, replication, treatments, top, doubts };
  const counted = counter && treatments.units.length === 0 ? [counter] : [];
  const factors = factorsOf(context, counted);
  if (factors.length === 0) {
    if (block.length === 0 || times.length === 0) return null;
    return {
      all: [timesAlone(context)],
      grounds: "plots",
      doubts,
      groupings: [top, jointly(survey.rows, [top, ...times])],
    };
  }
  const isUnreplicated = block.length === 0 && !counter && treatments.units.length === 0;
  if (isUnreplicated && (factors.length < 3 || !factors.every(isCoded))) return null;

  const ids = idsOf(context, (some) => setOf(factors, some));
  const required = [...new Set(treatments.units.map(({ holds }) => setOf(factors, holds)))];
  const subject = block.length === 0 && ids.get(required[0]);
  const sets = { factors, required, subjects: subject ? { set: required[0], column: subject } : null, isUnreplicated };
  const weights = weightsOf(context, sets, plotEvidence(survey, top, counted, factors, times));
  const ranked = rankLayouts(partsOf(factors.length, required, weights.plots), required, weights).filter((one) =>
    isAllowed(one, replication, sets, weights),
  );
  if (ranked.length === 0) return null;
  const grounds = groundsOf(context, ranked[0], required, weights);
  const margin = grounds === "map" ? ON_THE_MAP / 2 : (survey.coordinates ? 2 : 1) * OUT_OF_THE_RUNNING;
  const running = ranked.filter(({ score }) => score > ranked[0].score - margin).slice(0, MOST_READINGS);
  // The doubts are those of the first reading.
  const all = running.map(({ layout }, at) =>
    readingOf(at === 0 ? context : { ...context, doubts: doubts.copy() }, factors, layout, ids),
  );
  return { all, grounds, doubts, groupings: all[0].groupings };
}
