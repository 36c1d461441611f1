// One reading of a table: a layout of its factors, with the columns that name its units.

import { sum } from "../../base/algebra.ts";
import { listOf } from "../../base/text.ts";
import type { Groups } from "../../intake/labels.ts";
import { crossGroups, groupSizes, spread } from "../../intake/labels.ts";
import { nameSuggests } from "../../intake/name-hints.ts";
import { mapStages } from "../notation/layout-edits.ts";
import type { Layout } from "../notation/notation.ts";
import { joinParts, stagesIn, withRowsAsUnits } from "../notation/notation.ts";
import type { Candidate } from "./candidates.ts";
import type { Doubts } from "./doubts.ts";
import { namesOf } from "./layout-roles.ts";
import { determines, inOneSequence, jointly, overUnits, standTogether, usualSize } from "./relations.ts";
import type { Replication } from "./replication.ts";
import type { Survey } from "./survey.ts";
import type { NamedUnit, Treatments } from "./treatments.ts";

export interface Reading {
  layout: Layout;
  site: string[];
  block: string[];
  notRandomized: string[];
  /** The periods of a crossover or stepped wedge. */
  crossBlock?: string;
  /** Number the samples that are averaged. */
  samples: string[];
  /** The first stage's `@` column repeats from level to level. */
  restarts: boolean;
  /** Every level of the first stage has two whole-plots or more. */
  isReplicated: boolean;
  /** The factors, where they hold too few of their combinations for a mean of each. */
  sparse: Candidate[] | null;
}

export type Context = { survey: Survey; replication: Replication; treatments: Treatments; top: Groups; doubts: Doubts };

/** Whether a column that is finer than its block and treatments names plots, and not samples from one plot. */
function namesPlots({ survey, top, doubts }: Context, { column, holds }: NamedUnit): boolean {
  const [units, treated] = [[column], holds].map((parts) => jointly(survey.rows, [top, ...parts]));
  // Only a randomization scatters the units of one treatment among the others.
  const isScattered = !standTogether(overUnits(units, treated), overUnits(units, top));
  return isScattered || doubts.settle("plots", nameSuggests(column.name, "plot"), column.name);
}

/** For each named unit that the layout needs, the set of factors of its stage's stratum, and its column. */
export function idsOf(context: Context, setOf: (some: Candidate[]) => number): Map<number, Candidate> {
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

/**
 * Several rows of one treatment in a plot are units if they are unequal in number, as samples seldom are, or if they
 * are shuffled. But no row was dealt its time, so those of one occasion are samples.
 */
function rowsAreUnits(
  { survey, replication, treatments, doubts }: Context,
  smallest: Groups,
  plots: Groups,
  factors: Candidate[],
): boolean {
  if (smallest.count === survey.rows) return true;
  const numbered = treatments.samples.find((one) => !determines(smallest, one) && !nameSuggests(one.name, "subPlot"));
  if (numbered) return doubts.settle("rows", false, numbered.name, nameSuggests(numbered.name, "repeat"));
  const about = listOf(namesOf([...factors, ...replication.times]));
  const { size, groups } = usualSize(smallest);
  if (size > 1 && replication.times.length > 0) return doubts.settle("rows", false, about);
  if (size === 1 || groups < 0.8 * smallest.count) return true;
  const isShuffled = !standTogether(smallest, plots) && !inOneSequence(plots, smallest);
  return doubts.settle("rows", isShuffled, about, isShuffled && standTogether(plots, jointly(survey.rows, [])));
}

/** A level in a row or two is a slip, which the design will name, and no unreplicated treatment. */
function isReplicated(levels: Groups, plots: Groups): boolean {
  const [sizes, { size }] = [groupSizes(levels), usualSize(plots)];
  return spread(levels, plots).every((count, level) => count > 1 || 2 * sizes[level] < size);
}

export function readingOf(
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
  const treated = mapStages(ranked, (_, at) => stages[at]) as Layout;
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
  if (byRows && (smallest.count < survey.rows || isPlain) && rowsAreUnits(context, smallest, plots, factors))
    layout = byRows;
  const cells = factors.reduce((product, { count }) => product * count, 1);
  const isSparse =
    jointly(survey.rows, factors).count < 0.7 * cells &&
    factors.length > 2 &&
    !factors.some((one) => treatments.groupings.includes(one));
  // A block that has one treatment at a time moves from one to another, and its times are blocks too.
  const isInTurn =
    times.length === 1 &&
    block.length > 0 &&
    placed.length === 1 &&
    jointly(survey.rows, [top, ...times]).count === jointly(survey.rows, [top, ...times, ...factors]).count;
  return {
    layout: isInTurn ? { factors: stages[0].factors, ids: [], eachRow: false } : layout,
    ...(isInTurn && { crossBlock: times[0].name }),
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

/** Subjects or blocks that had no treatment, and were measured on each occasion. */
export function timesAlone({ replication: { site, block, times }, treatments }: Context): Reading {
  return {
    layout: joinParts(
      "*",
      times.map(({ name }) => ({ factors: [name], ids: [], eachRow: false })),
    ),
    site: namesOf(site),
    block: namesOf(block),
    notRandomized: namesOf(times),
    samples: namesOf(treatments.samples),
    restarts: false,
    isReplicated: true,
    sparse: null,
  };
}
