// The ways in which a table can be read as an experiment, from the likeliest.

import { range, sum } from "../../base/algebra.ts";
import { listOf } from "../../base/text.ts";
import type { Groups } from "../../intake/labels.ts";
import { crossGroups, groupSizes, spread } from "../../intake/labels.ts";
import { LIMITS } from "../../intake/limits.ts";
import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import type { Layout } from "../notation.ts";
import { joinParts, stagesIn, withRowsAsUnits } from "../notation.ts";
import type { Candidate } from "./candidates.ts";
import { Doubts } from "./doubts.ts";
import { namesOf } from "./layout-roles.ts";
import type { PlotEvidence } from "./plot-evidence.ts";
import { IN_FIELD_ORDER, ON_THE_MAP, plotEvidence } from "./plot-evidence.ts";
import type { Weights } from "./rank-layouts.ts";
import { bitsOf, rankLayouts } from "./rank-layouts.ts";
import { determines, isCoded, jointly, overUnits, standTogether, usualSize } from "./relations.ts";
import type { Replication } from "./replication.ts";
import { replicationOf } from "./replication.ts";
import { factorScore } from "./search.ts";
import type { Survey } from "./survey.ts";
import type { NamedUnit, Treatments } from "./treatments.ts";
import { treatmentsOf } from "./treatments.ts";

export interface Reading {
  layout: Layout;
  site: string[];
  block: string[];
  notRandomized: string[];
  /** Number the samples that are averaged. */
  samples: string[];
  /** The first stage's `@` column repeats from level to level. */
  restarts: boolean;
  /** Every level of the first stage has two whole-plots or more. */
  isReplicated: boolean;
  /** The factors, where they hold too few of their combinations for a mean of each. */
  sparse: Candidate[] | null;
}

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
/** A layout this far behind the best is not worth a question. */
const OUT_OF_THE_RUNNING = 4;
/** For each stage inside another: of two readings, that which claims less replication. */
const LESS_REPLICATION = 0.8;

type Context = { survey: Survey; replication: Replication; treatments: Treatments; top: Groups; doubts: Doubts };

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

/** Whether a column that is finer than its block and treatments names plots, and not samples from one plot. */
function namesPlots({ survey, top, doubts }: Context, { column, holds }: NamedUnit): boolean {
  const [units, treated] = [[column], holds].map((parts) => jointly(survey.rows, [top, ...parts]));
  // Only a randomization scatters the units of one treatment among the others.
  const isScattered = !standTogether(overUnits(units, treated), overUnits(units, top));
  return isScattered || doubts.settle("plots", nameSuggests(column.name, "plot"), column.name);
}

/** For each named unit that the layout needs, the set of factors of its stage's stratum, and its column. */
function idsOf(context: Context, setOf: (some: Candidate[]) => number): Map<number, Candidate> {
  const { survey, replication, treatments, top } = context;
  const ids = new Map<number, Candidate>();
  for (const unit of treatments.units) {
    const [set, earlier] = [setOf(unit.holds), [...ids].filter(([outer]) => (outer & setOf(unit.holds)) === outer)];
    const known = jointly(survey.rows, [top, ...unit.holds, ...earlier.map(([, column]) => column)]);
    const isFiner = crossGroups([known, unit.column]).count > 1.1 * known.count;
    if (ids.has(set)) continue;
    const isFirst = ids.size === 0 && replication.block.length === 0;
    // A column that adds nothing still names the whole-plots, as the user does.
    if (isFiner ? isFirst || namesPlots(context, unit) : ids.size === 0) ids.set(set, unit.column);
  }
  return ids;
}

/** Several rows of one treatment in a plot are units if they are unequal in number or scattered, as samples are not. */
function rowsAreUnits(
  { survey, treatments, doubts }: Context,
  smallest: Groups,
  plots: Groups,
  about: string,
): boolean {
  const { size, groups } = usualSize(smallest);
  if (smallest.count === survey.rows) return true;
  const numbered = treatments.samples.find((one) => !determines(smallest, one) && !nameSuggests(one.name, "subPlot"));
  if (numbered) return doubts.settle("rows", false, numbered.name, nameSuggests(numbered.name, "repeat"));
  if (size === 1 || groups < 0.8 * smallest.count || !standTogether(smallest, plots)) return true;
  return doubts.settle("rows", false, about);
}

/** A level in a row or two is a slip, which the design will name, and no unreplicated treatment. */
function isReplicated(levels: Groups, plots: Groups): boolean {
  const [sizes, { size }] = [groupSizes(levels), usualSize(plots)];
  return spread(levels, plots).every((count, level) => count > 1 || 2 * sizes[level] < size);
}

function readingOf(
  context: Context,
  factors: Candidate[],
  ranked: Layout,
  ids: Map<number, Candidate>,
): Reading & { groupings: Groups[] } {
  const { survey, replication, treatments, top } = context;
  const { site, block, counter, times } = replication;
  const placed = stagesIn(ranked);
  const setAt = (stages: number[]): number =>
    sum(stages.flatMap((stage) => placed[stage].factors.map((bit) => 1 << Number(bit))));
  const idAt = placed.map(
    ({ within }, at) => ids.get(setAt([...within, at])) ?? (at === 0 && ids.size === 0 ? counter : null),
  );
  const stages = placed.map((stage, at) => ({
    factors: stage.factors.map((bit) => factors[Number(bit)].name),
    ids: namesOf(idAt[at] ? [idAt[at]] : []),
    eachRow: false,
  }));
  let next = 0;
  const named = (node: Layout): Layout => ("sign" in node ? { ...node, parts: node.parts.map(named) } : stages[next++]);
  const treated = named(ranked);
  const timed = times.map(({ name }) => ({ factors: [name], ids: [], eachRow: false }));
  // Without blocks, each subject has its own occasions. In blocks, an occasion is shared by all the plots.
  const [first, ...inner] = "sign" in treated && treated.sign === "/" ? treated.parts : [treated];
  const later = [...(inner.length > 0 ? [joinParts("/", inner)] : []), ...timed];
  let layout =
    timed.length === 0
      ? treated
      : block.length > 0
        ? joinParts("*", [treated, ...timed])
        : joinParts("/", [first, joinParts("*", later)]);

  const firstFactors = placed[0].factors.map((bit) => factors[Number(bit)]);
  const plots = jointly(survey.rows, [top, ...firstFactors, ...(idAt[0] ? [idAt[0]] : [])]);
  const smallest = jointly(survey.rows, [plots, ...factors, ...times, ...idAt.filter((id) => id !== null)]);
  const byRows = idAt.at(-1) && times.length === 0 ? null : withRowsAsUnits(layout);
  const isPlain = factors.length + times.length === 2 && placed.length + times.length === 2;
  if (
    byRows &&
    (smallest.count < survey.rows || isPlain) &&
    rowsAreUnits(context, smallest, plots, listOf(namesOf([...factors, ...times])))
  )
    layout = byRows;
  const cells = factors.reduce((product, { count }) => product * count, 1);
  const isSparse =
    jointly(survey.rows, factors).count < 0.7 * cells &&
    factors.length > 2 &&
    !factors.some((one) => treatments.groupings.includes(one));
  return {
    layout,
    site: namesOf(site),
    block: namesOf(block),
    notRandomized: namesOf(times),
    samples: namesOf(treatments.samples),
    restarts: idAt[0] !== null && plots.count > 1.5 * crossGroups([top, idAt[0]]).count,
    isReplicated: isReplicated(jointly(survey.rows, firstFactors), plots),
    sparse: isSparse ? factors : null,
    groupings: [plots, smallest],
  };
}

/** Null where the table shows no factor with replication. */
export function readingsOf(
  survey: Survey,
  given: { site: Candidate[]; block: Candidate[] },
  doubts = new Doubts(),
): Readings | null {
  const replication = replicationOf(survey, given, doubts);
  const treatments = treatmentsOf(survey.rows, replication);
  const { site, block, counter, times } = replication;
  const top = jointly(survey.rows, [...site, ...block]);
  const counted = counter && treatments.units.length === 0 ? [counter] : [];
  const evidenceAmong = (all: Candidate[]): PlotEvidence => plotEvidence(survey, top, counted, all, times);
  const shown = (grouping: Candidate): boolean =>
    [[], ...treatments.factors.map((one) => [one])].some(
      (outer) =>
        !outer.some((one) => determines(one, grouping)) &&
        evidenceAmong(treatments.factors)([...outer, grouping]) >= IN_FIELD_ORDER,
    );
  const factors = [...treatments.factors, ...treatments.groupings.filter(shown)].slice(
    0,
    LIMITS.factors - site.length - times.length,
  );
  const isUnreplicated = block.length === 0 && !counter && treatments.units.length === 0;
  if (factors.length === 0 || (isUnreplicated && (factors.length < 3 || !factors.every(isCoded)))) return null;

  const context = { survey, replication, treatments, top, doubts };
  const setOf = (some: Candidate[]): number => sum(some.map((one) => 1 << factors.indexOf(one)));
  const factorsIn = (set: number): Candidate[] => bitsOf(set).map((bit) => factors[bit]);
  const whole = setOf(factors);
  const ids = idsOf(context, setOf);
  const required = [...new Set(treatments.units.map(({ holds }) => setOf(holds)))];
  const [subjects] = block.length === 0 ? required : [];
  const evidence = evidenceAmong(factors);
  // A set that lacks the holder of a nested factor is the same as the set with it.
  const isOpen = (set: number): boolean =>
    factorsIn(set).some((one) =>
      factorsIn(whole - set).some((other) => treatments.groupings.includes(other) && determines(one, other)),
    );
  const plots = (set: number): number =>
    isOpen(set) ? -10 * ON_THE_MAP : required.includes(set) ? 0 : evidence(factorsIn(set)) * (subjects ? 0.1 : 1);
  const isIndustrial = factors.every(isCoded);
  const isCrossable =
    subjects !== undefined &&
    jointly(survey.rows, [...ids.values(), ...factors]).count >=
      0.8 *
        factorsIn(whole - subjects).reduce(
          (product, { count }) => product * count,
          (ids.get(subjects) as Candidate).count,
        );
  const weights: Weights = {
    plots,
    stage(set, isFirst) {
      const [{ clue }, ...others] = factorsIn(set);
      const named =
        isFirst && others.length === 0
          ? 0.1 * (factorScore(factorsIn(set)[0], "a") - nameScore(clue, { factorB: 1 }))
          : 0;
      const together = treatments.codedTogether.some((some) => setOf(some) === set) ? 2 : 0;
      const large = isFirst && isUnreplicated ? 0.01 * (others.length + 1) : 0;
      return named + together + large + (isFirst ? 0 : isIndustrial ? -0.2 : LESS_REPLICATION);
    },
    // The usual analysis of repeated measures gives each factor within subjects an error of its own.
    crossing: subjects ? (isCrossable && !isIndustrial ? 0.5 : -OUT_OF_THE_RUNNING) : isIndustrial ? -0.5 : 0.4,
  };
  const ranked = rankLayouts(partsOf(factors.length, required, plots), required, weights).filter(
    ({ layout, strata }) => {
      const placed = stagesIn(layout);
      if (isUnreplicated) return placed.length <= 2 && strata.length <= 1;
      const isInsideFirst = placed.slice(1).every(({ within }) => within.includes(0));
      // Without blocks, the named plots are all that is replicated. With them, only a map can show strips across them.
      const outermost =
        required.length === 0 ||
        strata.every((set) => required.some((one) => (set & one) === one) || plots(set) >= ON_THE_MAP);
      return (
        outermost &&
        (block.length > 0 ||
          (isInsideFirst && (placed.length > 1 || times.length > 0 || subjects === whole || factors.length === 1)))
      );
    },
  );
  if (ranked.length === 0) return null;
  const [best] = ranked;
  const isMapped =
    best.strata.length > 0 && best.strata.every((set) => required.includes(set) || plots(set) >= ON_THE_MAP);
  const margin =
    isMapped && best.strata.some((set) => !required.includes(set))
      ? ON_THE_MAP / 2
      : survey.coordinates
        ? 2 * OUT_OF_THE_RUNNING
        : OUT_OF_THE_RUNNING;
  const running = ranked.filter(({ score }) => score > best.score - margin).slice(0, MOST_READINGS);
  // The doubts are those of the first reading.
  const all = running.map(({ layout }, at) =>
    readingOf(at === 0 ? context : { ...context, doubts: doubts.copy() }, factors, layout, ids),
  );
  const weakest = Math.min(...best.strata.filter((set) => !required.includes(set)).map(plots));
  const grounds =
    best.strata.length === 0
      ? "names"
      : weakest === Infinity
        ? "plots"
        : isMapped
          ? "map"
          : weakest >= IN_FIELD_ORDER
            ? "field order"
            : weakest > 0 && standTogether(jointly(survey.rows, [top, ...times]), jointly(survey.rows, []))
              ? "sorted order"
              : "names";
  return { all, grounds, doubts, groupings: all[0].groupings };
}
