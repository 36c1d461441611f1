// One reading of a table: a layout of its factors, with the columns that name its units and its times.

import { listOf } from "../../base/text.ts";
import { crossGroups, type Groups, groupSizes, spread } from "../../intake/labels.ts";
import { nameSuggests } from "../../intake/name-hints.ts";
import { type Candidate, namesOf } from "../guess/candidates.ts";
import {
  crossesEvenly,
  determines,
  inOneSequence,
  jointly,
  overUnits,
  standTogether,
  usualSize,
} from "../guess/relations.ts";
import { mapStages, stagesOf } from "../notation/layout-edits.ts";
import { joinParts, type Layout, stagesIn, type WrittenStage, withRowsAsUnits } from "../notation/notation.ts";
import type { Frame, NamedUnit } from "./frames.ts";
import type { Shapes } from "./shapes.ts";
import type { Told } from "./told.ts";

export interface Reading {
  layout: Layout;
  site: string[];
  block: string[];
  notRandomized: string[];
  crossBlock?: string;
  /** Number the samples that are averaged. */
  samples: string[];
  /** The first stage's `@` column repeats from level to level. */
  restarts: boolean;
  /** Every level of the first stage has two whole-plots or more. */
  isReplicated: boolean;
  /** The factors, where they hold too few of their combinations for a mean of each. */
  sparse: Candidate[] | null;
  /** The rows' plots and their smallest units, for finding the outcome. */
  groupings: Groups[];
}

type Dealt = "separate" | "together" | "nested";

/** Whether several named units, or several rows, with one treatment in one place were dealt it one by one. */
export interface Doubt {
  key: "plots" | "rows";
  about: string;
  /** What holds them. */
  holder: string;
  /** From the likeliest. Units that got it together are averaged, or else nested as a stratum of their own. */
  answers: Dealt[];
  /** The table and its names point this way. */
  isLikely: boolean;
}

export type Settle = (doubt: Doubt) => Dealt;

const areSeparate = (
  settle: Settle,
  { isSeparate, ...doubt }: Omit<Doubt, "answers"> & { isSeparate: boolean },
): boolean =>
  settle({ ...doubt, answers: isSeparate ? ["separate", "together"] : ["together", "separate"] }) === "separate";

interface Context {
  told: Told;
  frame: Frame;
  shapes: Shapes;
  settle: Settle;
}

const stageOf = (factors: string[], ids: string[] = []): WrittenStage => ({ factors, ids, eachRow: false });
const nameOf = ({ columns }: NamedUnit): string => listOf(namesOf(columns));

/** Of the units that hold just a stage's factors: those that were dealt them, and any that lie inside those. */
function unitsOfStage(
  { told, frame, settle }: Context,
  own: NamedUnit[],
  treated: Groups,
  isFirst: boolean,
): [NamedUnit?, NamedUnit?] {
  const [large] = own;
  if (!large) return [];
  const small = own.findLast(({ groups }) => groups.count > 1.1 * large.groups.count);
  const isStated = large.columns === told.stated.plots || large.columns.every((one) => told.stated.units.includes(one));
  if (small && !isStated) {
    // Equal units lose nothing by being averaged.
    const isEven = [small.groups, large.groups].every((groups) => usualSize(groups).groups === groups.count);
    const answers: Dealt[] = isEven ? ["together", "separate", "nested"] : ["nested", "separate", "together"];
    const answer = settle({ key: "plots", about: nameOf(small), holder: nameOf(large), answers, isLikely: false });
    return answer === "separate" ? [small] : answer === "nested" ? [large, small] : [large];
  }
  // A column that adds nothing still names the whole-plots, as the user does.
  if (large.groups.count <= 1.1 * treated.count) return isFirst ? [large] : [];
  if (isStated || (isFirst && frame.block.length === 0)) return [large];
  // Only a randomization scatters the units of one treatment among the others.
  if (!standTogether(overUnits(large.groups, treated), overUnits(large.groups, frame.top))) return [large];
  const { name } = large.columns[0];
  const isSeparate = isFirst ? nameSuggests(name, "plot") : !nameSuggests(name, "repeat");
  return areSeparate(settle, {
    key: "plots",
    about: name,
    holder: isFirst ? "block" : "plot",
    isSeparate,
    isLikely: false,
  })
    ? [large]
    : [];
}

/**
 * Several rows of one treatment in a plot are units if they are unequal in number, as samples seldom are, or if they
 * are shuffled. But no row was dealt its time, so those of one occasion are samples.
 */
function rowsAreUnits(
  { told, frame, shapes, settle }: Context,
  smallest: Groups,
  plots: Groups,
  isTimed: boolean,
): boolean {
  const isNamed = ({ groups }: NamedUnit): boolean =>
    groups.count >= smallest.count && groups.count > plots.count && determines(smallest, groups);
  if (told.stated.units.length > 0 || frame.units.some(isNamed)) return false;
  const numbered = frame.samples.find((one) => !determines(smallest, one) && !nameSuggests(one.name, "subPlot"));
  const doubt = { key: "rows", holder: "plot", about: listOf(namesOf([...shapes.factors, ...shapes.times])) } as const;
  if (numbered)
    return areSeparate(settle, {
      ...doubt,
      about: numbered.name,
      isSeparate: false,
      isLikely: nameSuggests(numbered.name, "repeat"),
    });
  const { size, groups } = usualSize(smallest);
  if (isTimed) return size > 1 && areSeparate(settle, { ...doubt, isSeparate: false, isLikely: false });
  if (size === 1 || groups < 0.8 * smallest.count)
    return areSeparate(settle, { ...doubt, isSeparate: true, isLikely: true });
  const isShuffled = !standTogether(smallest, plots) && !inOneSequence(plots, smallest);
  return areSeparate(settle, {
    ...doubt,
    isSeparate: isShuffled,
    isLikely: isShuffled && standTogether(plots, jointly(told.rows, [])),
  });
}

/** A level in a row or two is a slip, which the design will name, and no unreplicated treatment. */
function isReplicated(levels: Groups, plots: Groups): boolean {
  const [sizes, { size }] = [groupSizes(levels), usualSize(plots)];
  return spread(levels, plots).every((count, level) => count > 1 || 2 * sizes[level] < size);
}

/** Without blocks, each subject has its own occasions. In blocks, an occasion that all the plots share crosses them. */
function withTimes(treated: Layout | null, times: Candidate[], { block, top }: Frame, units: Groups): Layout {
  const all = jointly(top.codes.length, times);
  const areCrossed = times.length <= 2 && all.count === times.reduce((product, { count }) => product * count, 1);
  const timed = areCrossed ? times.map(({ name }) => stageOf([name])) : [stageOf(namesOf(times))];
  if (!treated) return joinParts("*", timed);
  if (times.length === 0) return treated;
  const hasBare = stagesOf(treated).some(({ factors }) => factors.length === 0);
  const isShared = crossGroups([units, all]).count >= (0.5 * units.count * crossGroups([top, all]).count) / top.count;
  if (hasBare || !isShared) return joinParts("/", [treated, joinParts("*", timed)]);
  if (block.length > 0) return joinParts("*", [treated, ...timed]);
  const [first, ...inner] = "sign" in treated && treated.sign === "/" ? treated.parts : [treated];
  return joinParts("/", [first, joinParts("*", [...(inner.length > 0 ? [joinParts("/", inner)] : []), ...timed])]);
}

/** The shape with the ids of each stage, and for each stage the units that it makes. */
function withUnits(context: Context, shape: Layout): { layout: Layout; units: Groups[]; ids: Candidate[] } {
  const { told, frame, shapes } = context;
  const placed = stagesIn(shape);
  const units: Groups[] = [];
  let firstIds: Candidate[] = [];
  const layout = mapStages(shape, ({ factors: names }, at) => {
    const { within } = placed[at];
    const held = shapes.factors.filter(({ name }) =>
      [...within, at].some((stage) => placed[stage].factors.includes(name)),
    );
    const treated = jointly(told.rows, [frame.top, ...within.map((stage) => units[stage]), ...held]);
    const own = frame.units.filter(
      ({ holds }) => holds.length === held.length && holds.every((one) => held.includes(one)),
    );
    const [dealt, inside] = at === 0 && frame.across ? [] : unitsOfStage(context, own, treated, at === 0);
    const ids = (dealt?.columns ?? (at === 0 && frame.counter ? [frame.counter] : [])).filter(
      (one) => !held.includes(one) && !frame.block.includes(one),
    );
    const isSplit = shapes.times.length > 0 || placed.some((stage) => stage.within.includes(at));
    const bare = inside && isSplit ? inside.columns : [];
    units[at] = crossGroups([treated, ...ids, ...bare, ...(at === 0 && frame.across ? [frame.across] : [])]);
    if (at === 0) firstIds = ids;
    return joinParts("/", [stageOf(names, namesOf(ids)), ...bare.map(({ name }) => stageOf([], [name]))]);
  }) as Layout;
  return { layout, units, ids: firstIds };
}

export function readingOf(told: Told, frame: Frame, shapes: Shapes, shape: Layout | null, settle: Settle): Reading {
  const context = { told, frame, shapes, settle };
  const [{ rows }, { top, block }, { factors }] = [told, frame, shapes];
  const named = shape && withUnits(context, shape);
  const stages = stagesOf(named?.layout ?? null);
  const first = jointly(
    rows,
    factors.filter(({ name }) => stages[0].factors.includes(name)),
  );
  const plots = crossGroups([top, first, ...(named?.ids ?? [])]);
  const treated = jointly(rows, [top, ...(named?.units ?? [])]);
  const smallest = crossGroups([treated, ...shapes.times]);
  // What falls unevenly on the rows of a plot, as sex does in a class, belongs to those rows and is no time.
  const isTrait = (one: Candidate): boolean =>
    stages.length > 1 &&
    stages.at(-1)?.ids.length === 0 &&
    rows > 1.5 * smallest.count &&
    !crossesEvenly(treated, one, 0.5);
  const [traits, times] = [shapes.times.filter(isTrait), shapes.times.filter((one) => !isTrait(one))];
  const last = (change: (stage: WrittenStage) => WrittenStage): Layout | null =>
    mapStages(named?.layout ?? null, (stage, at) => (at === stages.length - 1 ? change(stage) : stage));
  const dealt = last((stage) => ({ ...stage, factors: [...stage.factors, ...namesOf(traits)] }));
  // A block that has one treatment at a time moves from one to another, and its times are blocks too.
  const isInTurn =
    times.length === 1 &&
    block.length > 0 &&
    told.site.length === 0 &&
    stages.length === 1 &&
    determines(crossGroups([top, ...times]), first);
  let layout = isInTurn ? stageOf(stages[0].factors) : withTimes(dealt, times, frame, treated);

  const isOpen = !isInTurn && (times.length > 0 || stages.at(-1)?.ids.length === 0);
  const numbered = frame.samples.length > 0 && stages.at(-1)?.ids.length === 0 && times.length > 0;
  const byRows = numbered
    ? withTimes(
        last((stage) => ({ ...stage, ids: namesOf(frame.samples) })),
        times,
        frame,
        treated,
      )
    : isOpen && withRowsAsUnits(layout);
  const isPlain = stagesOf(layout).length === 2 && factors.length + times.length === 2;
  // With no other replication, the rows are all that there is.
  const isOnlyUnit = plots.count === first.count && stages.length === 1 && !named?.ids.length;
  if (
    byRows &&
    (smallest.count === rows ? isPlain : isOnlyUnit || rowsAreUnits(context, smallest, plots, times.length > 0))
  )
    layout = byRows;

  const cells = factors.reduce((product, { count }) => product * count, 1);
  const isNested = factors.some((one) => factors.some((other) => other.count < one.count && determines(one, other)));
  const crossBlock = isInTurn ? times[0] : frame.across;
  return {
    layout,
    ...(crossBlock && { crossBlock: crossBlock.name }),
    site: namesOf(told.site),
    block: namesOf(block),
    notRandomized: namesOf(told.observed),
    samples: namesOf(frame.samples).filter((name) => !stagesOf(layout).some(({ ids }) => ids.includes(name))),
    restarts: Boolean(named?.ids.length) && plots.count > 1.5 * crossGroups([top, ...(named?.ids ?? [])]).count,
    isReplicated: isReplicated(first, plots),
    sparse: jointly(rows, factors).count < 0.7 * cells && factors.length > 2 && !isNested ? factors : null,
    groupings: [plots, smallest],
  };
}
